import { execFileSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

const port = process.env.RDDSCOPE_TEST_PORT ?? "8391";

// A plain file server, with the site under a sub-path. RDDSCOPE_SITE=dist tests the optimised site.
export default defineConfig({
  testMatch: "*.spec.ts",
  outputDir: "../../target/browser-tests",
  timeout: 180_000,
  expect: { timeout: 60_000 },
  workers: 2,
  reporter: "list",
  webServer: {
    command: `python3 -m http.server ${port} --bind 127.0.0.1 --directory ../..`,
    url: `http://127.0.0.1:${port}/`,
    stderr: "ignore",
  },
  use: {
    baseURL: `http://127.0.0.1:${port}/${process.env.RDDSCOPE_SITE ?? "target/site"}/`,
    // Only offline.spec.ts pays for copying the site into the cache.
    serviceWorkers: "block",
    // `More` is open, so that a test can reach any control. first-screen.spec.ts starts without that.
    storageState: {
      cookies: [],
      origins: [{ origin: `http://127.0.0.1:${port}`, localStorage: [{ name: "rddscope.tools", value: "all" }] }],
    },
    viewport: { width: 1440, height: 810 },
    launchOptions: {
      executablePath: process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim(),
      args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
    },
  },
});
