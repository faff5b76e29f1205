// The HTML file that the page exports, opened from disk.

import { readFileSync, writeFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { exportHtml } from "./html-file";
import { expect, Scope, test } from "./scope";

const MARKUP = "</script><!--<img src=x onerror=alert(1)>$&";
const PROGRAM = `# </pre></title>${MARKUP}
words = sc.parallelize(["${MARKUP}"] + ["w%d" % (n % 3) for n in range(299)], 2)
counts = words.map(lambda word: (word, 1)).reduceByKey(lambda a, b: a + b)
print(sorted(counts.collect()))`;

/** Notes each request, error and dialog. */
async function open(context, address: string) {
  const [page, problems] = [await context.newPage(), []];
  page.on("request", (request) => request.url() === address || problems.push(request.url()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("dialog", (dialog) => problems.push(dialog.message()) && dialog.dismiss());
  await page.goto(address);
  return { file: new Scope(page), page, problems };
}

test("the file steps, animates and follows with no request, and its text stays text", async ({ scope, browser }) => {
  await scope.run(PROGRAM, "('w2', 99)");
  await scope.goTo("The shuffle sends");
  const [step, sentence] = [await scope.scrubber.inputValue(), await scope.narration.textContent()];
  const { path, address } = await exportHtml(scope);
  const context = await browser.newContext({ offline: true, colorScheme: "dark" });
  const { file, page, problems } = await open(context, address);
  await expect(file.narration).toHaveText(sentence);
  await expect(file.scrubber).toHaveValue(step);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(page.getByRole("region", { name: "Program" })).toContainText(PROGRAM.split("\n")[0]);
  await expect(file.output).toContainText(`[('${MARKUP}', 1), ('w0', 100), ('w1', 100), ('w2', 99)]`);
  const call = () => page.locator(".current-call").allTextContents();
  expect((await call()).join("")).toBe("reduceByKey(lambda a, b: a + b)");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await page.keyboard.press("Home");
  await expect(file.scrubber).toHaveValue("1");
  await page.locator(".lines .method", { hasText: "map" }).click();
  await page.waitForFunction(() => document.querySelector(".chip[data-state=moving]"));
  await expect(file.narration).toContainText("map");
  await expect(page.locator(".chip[data-state=moving]")).toHaveCount(0);
  await file.picture.locator(".chip", { hasText: "w0" }).first().click();
  await expect(file.card).toContainText("('w0', 100)");
  await expect(file.card).toContainText("not recorded in this file");
  await file.picture.locator("[data-records]").first().click();
  await expect(page.getByRole("dialog")).toContainText(/of (150|300)\. The others were not recorded/);
  await page.getByRole("button", { name: "Follow record 1", exact: true }).click();
  await expect(file.card).toContainText(MARKUP);

  await file.button("Licences").click();
  await expect(page.getByRole("dialog")).toContainText("Apache License");
  await file.button("Close").click();
  await page.getByRole("banner").getByRole("combobox").selectOption("ko");
  await expect(page.locator(".sentence")).toContainText(/[가-힣]/);
  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await expect(page.locator("img")).toHaveCount(0);
  expect(problems).toEqual([]);

  const plain = await open(await browser.newContext({ javaScriptEnabled: false }), address);
  await expect(plain.page.locator(".still > svg")).toBeVisible();
  await expect(plain.page.locator(".still > svg")).toContainText("The shuffle sends");
  await expect(plain.page.locator("pre")).toContainText([PROGRAM, `('${MARKUP}', 1)`]);
  expect(plain.problems).toEqual([]);
  await plain.page.context().close();

  writeFileSync(path, readFileSync(path).subarray(0, -100));
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("damaged or cut short");
  await expect(page.locator(".still > svg")).toBeVisible();
  await context.close();
});

test("the file of a run that failed has the steps up to the error", async ({ scope, context }) => {
  await scope.run("print('before')\nsc.parallelize([1, 0], 1).map(lambda n: 1 / n).collect()", "ZeroDivisionError");
  const { file, page, problems } = await open(context, (await exportHtml(scope)).address);
  await expect(file.output).toContainText("before");
  await expect(file.output.getByRole("alert")).toContainText("ZeroDivisionError");
  await file.button("Last step").click();
  await expect(file.narration).toContainText("ZeroDivisionError");
  await expect(page.locator(".error-line")).toHaveAttribute("data-line", "2");
  expect(problems).toEqual([]);
});
