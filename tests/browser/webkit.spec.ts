// The main path in WebKit, Safari's engine. Playwright drives only its own patched build, so Selenium drives Debian's.

import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { Builder, By, Key, until } from "selenium-webdriver";
import { exportHtml } from "./html-file";
import { expect, test } from "./scope";
import { WORD_COUNTS } from "./word-counts";

test.skip(process.platform !== "linux", "WebKit's driver is Linux's");

const port = Number(process.env.RDDSCOPE_TEST_PORT ?? "8391") + 1;
const address = `http://127.0.0.1:${port}`;
const isListening = () => fetch(`${address}/status`).then(Boolean, () => false);

test("WebKit runs and steps a program in each language, keeps it, and opens a link and a file", async ({
  baseURL,
  scope,
}) => {
  const file = await exportHtml(scope);
  const server = spawn("xvfb-run", ["-a", "-s", "-screen 0 1280x900x24", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  try {
    await expect.poll(isListening).toBe(true);
    const browser = await new Builder().usingServer(address).withCapabilities({ browserName: "MiniBrowser" }).build();
    const find = (locator) => browser.wait(until.elementLocated(locator), 60_000);
    const read = (script: string) => expect.poll(() => browser.executeScript(`return ${script}`));
    const region = (name: string) => read(`document.querySelector("[aria-label=${name}]")?.textContent ?? ""`);

    // An iPad on its side.
    await browser.manage().window().setRect({ width: 1180, height: 820 });
    await browser.get(baseURL);
    await region("Output").toContain("('fig', 4)");
    await browser.executeScript(`window.problems = [];
      addEventListener("error", (event) => problems.push(event.message));
      addEventListener("unhandledrejection", (event) => problems.push(String(event.reason)));`);
    for (const [program, printed] of Object.values(WORD_COUNTS)) {
      await (await find(By.css(".cm-content"))).click();
      await browser.actions().keyDown(Key.CONTROL).sendKeys("a").keyUp(Key.CONTROL).perform();
      await browser.actions().sendKeys(program.replace("\n", Key.ENTER)).perform();
      await region("Output").toContain(printed);
      await (await find(By.css("[aria-label='First step']"))).click();
      for (let step = 0; step < 5; step++) await browser.actions().sendKeys(Key.ARROW_RIGHT).perform();
      await region("Narration").toContain("The shuffle sends");
      const moving = 'document.querySelectorAll(".chip[data-state=moving]").length';
      await browser.executeAsyncScript(`const look = () => ${moving} ? arguments[0]() : setTimeout(look, 20); look()`);
      await read(moving).toBe(0);
    }
    writeFileSync(test.info().outputPath("webkit.png"), await browser.takeScreenshot(), "base64");
    await read('getComputedStyle(document.querySelector(".chip")).webkitUserSelect').toBe("none");
    await read("document.documentElement.scrollWidth - innerWidth").toBeLessThanOrEqual(0);

    await (await find(By.xpath("//button[normalize-space()='Share']"))).click();
    const link = await (await find(By.css("dialog :is(input, textarea)[readonly]"))).getProperty("value");
    await read("problems").toEqual([]);

    await browser.navigate().refresh();
    await region("Output").toContain(WORD_COUNTS.Scala[1]);
    await browser.executeScript("localStorage.clear()");
    await browser.get("about:blank");
    await browser.get(link);
    await region("Narration").toContain("The shuffle sends");

    await browser.get(file.address);
    await (await find(By.css("[aria-label='Last step']"))).click();
    await region("Narration").toContain("driver");
    await region("Picture").toContain("fig");
    await browser.quit();
  } finally {
    process.kill(-server.pid);
  }
});
