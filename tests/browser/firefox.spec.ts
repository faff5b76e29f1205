// The main path in Firefox. Playwright drives only its own patched build, so Puppeteer drives the system's.

import { execFileSync } from "node:child_process";
import puppeteer from "puppeteer-core";
import { exportHtml } from "./html-file";
import { expect, test } from "./scope";
import { WORD_COUNTS } from "./word-counts";

test("Firefox runs and steps a program in each language, keeps it, and opens a link and a file", async ({
  baseURL,
  scope,
}) => {
  const file = await exportHtml(scope);
  const found = () => execFileSync("sh", ["-c", "command -v firefox-esr || command -v firefox"]).toString().trim();
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? found(),
    // Puppeteer sets a viewport by a command that some releases of Firefox ESR lack.
    defaultViewport: null,
    args: ["--width=1280", "--height=810"],
  });
  try {
    const page = await browser.newPage();
    const problems = [];
    page.on("pageerror", (error) => problems.push(String(error)));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    const region = (name: string, on = page) =>
      expect.poll(() => on.evaluate((name) => document.querySelector(`[aria-label=${name}]`)?.textContent ?? "", name));

    await page.goto(baseURL);
    await region("Output").toContain("('fig', 4)");
    for (const [program, printed] of Object.values(WORD_COUNTS)) {
      const editor = await page.waitForSelector(".cm-content");
      await editor.focus();
      await page.keyboard.down("Control");
      await page.keyboard.press("a");
      await page.keyboard.up("Control");
      await page.keyboard.type(program);
      await region("Output").toContain(printed);
      await page.click("[aria-label='First step']");
      for (let step = 0; step < 5; step++) await page.keyboard.press("ArrowRight");
      await region("Narration").toContain("The shuffle sends");
      await expect.poll(() => page.$$eval(".chip[data-state=moving]", (chips) => chips.length)).toBe(0);
    }
    await page.screenshot({ path: test.info().outputPath("firefox.png") });

    await page.click("button::-p-text(Share)");
    const box = await page.waitForSelector("dialog :is(input, textarea)[readonly]");
    const link = await box.evaluate((box) => box.value);
    const visitor = await (await browser.createBrowserContext()).newPage();
    await visitor.goto(link);
    await region("Narration", visitor).toContain("The shuffle sends");
    await visitor.close();

    await page.reload();
    await region("Output").toContain(WORD_COUNTS.Scala[1]);

    await page.goto(file.address);
    await (await page.waitForSelector("[aria-label='Last step']")).click();
    await region("Narration").toContain("driver");
    await region("Picture").toContain("fig");
    expect(problems).toEqual([]);
  } finally {
    await browser.close();
  }
});
