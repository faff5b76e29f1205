// A chapter presented with a clicker, and a comparison that is shared or asked.

import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { cutOff } from "./readable";
import { expect, NEW_VISITOR, Scope, test } from "./scope";

test.use({ ...NEW_VISITOR, viewport: { width: 1280, height: 720 }, contextOptions: { reducedMotion: "reduce" } });

const region = (page: Page | Locator, name: string) => page.getByRole("region", { name, exact: true });
const slide = (page: Page) => page.locator(".title-slide");

test("a clicker goes from a lesson's title through its steps to the next lesson, and back", async ({ scope, page }) => {
  await page.keyboard.press("F5");
  await expect(slide(page)).toContainText(/Lesson 1\s*A first look\s*This program counts fruit.*Try/);
  await expect(scope.picture).toBeHidden();
  await page.keyboard.press("PageDown");
  await expect(page.locator(".position")).toHaveText(/^1 \//);
  await expect(scope.picture).toBeVisible();
  await page.keyboard.press("End");
  await expect(page.getByRole("button", { name: "Next lesson →" })).toBeInViewport();
  await page.keyboard.press("PageDown");
  await expect(slide(page).getByRole("heading")).toHaveText("An RDD is cut into partitions");
  await page.keyboard.press("PageDown");
  await expect(scope.program).toContainText("yam");
  await expect(page.locator(".position")).toHaveText(/^1 \//);
  await page.keyboard.press("PageUp");
  await expect(slide(page)).toContainText("Lesson 2");
  await page.keyboard.press("PageUp");
  await expect(slide(page)).toContainText("Lesson 1");
});

for (const locale of ["en", "ko"]) {
  test(`every lesson's first slide fits the screen in ${locale}`, async ({ page }) => {
    await page.goto(`./?locale=${locale}&language=scala&lesson=exercise-choose-join`);
    await expect(page.locator(".cm-content")).toContainText("rides");
    await page.keyboard.press("F5");
    const count = await page.locator("header optgroup option").count();
    for (let number = count; number >= 1; number--) {
      await expect(slide(page).locator(".number")).toHaveText(new RegExp(` ${number}$`));
      expect(await slide(page).evaluate((it) => it.scrollHeight - it.clientHeight), `lesson ${number}`).toBe(0);
      await page.keyboard.press("PageUp");
    }
  });

  test(`no sentence or chip is cut with executors shown, in ${locale}`, async ({ page }) => {
    await page.addInitScript(() => localStorage.setItem("rddscope.tools", "all"));
    for (const lesson of ["word-count", "join", "eviction", "recovery", "shared-variables"]) {
      await page.goto(`./?locale=${locale}&language=scala&lesson=${lesson}`);
      await page.locator(".experiments [type=checkbox]").check();
      await page.keyboard.press("F5");
      await page.keyboard.press("PageDown");
      await expect(page.locator(".picture")).toBeVisible();
      expect.soft(await cutOff(page), lesson).toEqual([]);
    }
  });

  test(`no sentence or chip is cut in a comparison, in ${locale}`, async ({ page }) => {
    await page.addInitScript(() => localStorage.setItem("rddscope.tools", "all"));
    await page.goto(`./?locale=${locale}&language=scala`);
    await page.getByRole("button", { name: locale === "en" ? "Compare" : "비교", exact: true }).click();
    for (let pair = 0; pair < 4; pair++) {
      await page.locator(".choosing > select").first().selectOption({ index: pair });
      await expect(page.locator(".costs tbody tr").first().locator("td")).toHaveText([/\d/, /\d/]);
      await page.keyboard.press("F5");
      await expect(page.locator("header")).toBeHidden();
      expect.soft(await cutOff(page), `pair ${pair}`).toEqual([]);
      await page.keyboard.press("Escape");
    }
  });
}

test("a comparison is shared at its step, with its edits", async ({ scope, page, browser }) => {
  await scope.button("More").click();
  await scope.button("Compare").click();
  const editor = (page: Page) => region(page, "reduceByKey").getByRole("textbox", { name: "Program" });
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.insertText("\nprint('edited', 6 * 7)");
  await expect(region(page, "reduceByKey")).toContainText("edited 42");
  await scope.scrubber.fill("5");
  await scope.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("this comparison at step 5");

  const visitor = new Scope(await browser.newPage());
  await visitor.page.goto(await page.getByRole("textbox", { name: "Link", exact: true }).inputValue());
  await expect(region(visitor.page, "reduceByKey")).toContainText("edited 42");
  await expect(visitor.scrubber).toHaveValue("5");
  await visitor.page.close();
});

test("a comparison that is asked shows its figures only after the answer", async ({ scope, page, browser }) => {
  const figures = (page: Page) => page.getByRole("table", { name: "Whole run" });
  await scope.button("More").click();
  await scope.button("Compare").click();
  await scope.button("Predict").click();
  await expect(region(page, "Question")).toContainText("Which side will shuffle fewer records?");
  await scope.button("Share").click();

  const visitor = await browser.newPage();
  await visitor.goto(await page.getByRole("textbox", { name: "Link", exact: true }).inputValue());
  const question = region(visitor, "Question");
  await expect(question).toContainText("Which side will shuffle fewer records?");
  await expect(figures(visitor)).toBeHidden();
  await visitor.keyboard.press("b");
  await expect(question).toContainText(/Right.*8 for groupByKey, and 5 for reduceByKey/);
  await visitor.keyboard.press("PageDown");
  await expect(figures(visitor)).toBeVisible();
  await visitor.close();
});

test("a stored link to a comparison opens whole, in Korean too", async ({ page }) => {
  const link = readFileSync(new URL("../formats/link-1-comparison.txt", import.meta.url), "utf8").trim();
  await page.goto(`./?locale=ko#${link}`);
  await expect(region(page, "문제")).toContainText("더 적게 셔플할까요?");
  await expect(page.locator(".comparison .cm-content")).toContainText(["coalesce(2)", "repartition(2)"]);
  await page.keyboard.press("1");
  await expect(region(page, "문제")).toContainText(/ 0, .* 4\./);
});
