// Check: a student's way through an exercise, the progress that is kept, and what a teacher's link gives away.

import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { expect, Scope, test } from "./scope";

const block = (label: string, content: string) => `\`\`\`${label}\n${content}\n\`\`\`\n`;
const answer = (middle: string) =>
  `pairs = sc.textFile("votes.txt", 2).map(lambda word: (word, 1))\n${middle}\nprint(sorted(counts))`;
const START = answer("counts = pairs.groupByKey().mapValues(len).collect()");
const RIGHT = answer("counts = pairs.reduceByKey(lambda a, b: a + b).collect()");
const EXERCISE = [
  "---\nrddscope-lesson: 2\n---\n# Votes\n> Count the votes.\n",
  block("python", START),
  block("python solution", `${RIGHT} # the teacher's own`),
  block("task", "shuffled: 4\ncollected: 5\ncomputed-twice: no"),
  block("file votes.txt", "yes\nno\n".repeat(20).trim()),
  block("data recount votes.txt", "yes\nno\nblank\n".repeat(4).trim()),
  block("secret hidden votes.txt", "spoilt\nyes"),
].join("\n");

const lesson = (page: Page) => page.getByRole("region", { name: "Lesson" });
const broken = (page: Page) => lesson(page).locator("li", { has: page.getByRole("img", { name: "Not met" }) });
const lessons = (page: Page) => page.getByRole("combobox", { name: "Examples" });

async function openExercise(page: Page) {
  const file = { name: "votes.md", mimeType: "text/markdown", buffer: Buffer.from(EXERCISE) };
  await page.getByLabel("Open lesson").setInputFiles(file);
  await expect(lesson(page)).toContainText("[('no', 20), ('yes', 20)]");
}

async function check(scope: Scope, program: string, outcome: string) {
  await scope.program.fill(program);
  await scope.program.press("Control+Enter");
  await expect(lesson(scope.page).getByRole("status")).toContainText(outcome);
}

test("Check says what holds, opens the step that shows why, and cannot be cheated", async ({ scope, page }) => {
  await expect(scope.button("Check")).toHaveCount(0);
  await openExercise(page);
  await expect(lesson(page)).toContainText("Shuffle at most 4 records.");
  await expect(scope.button("Solution")).toHaveCount(0);

  await scope.button("Check").click();
  await expect(broken(page)).toHaveText(/shuffles 40 records\. That is 10 times the budget/);
  await expect(scope.narration).toContainText("groupByKey");
  await expect(scope.narration).toContainText("40");
  await scope.program.fill(RIGHT);
  await expect(lesson(page).getByRole("status")).toHaveText("Changed since this check.");
  await expect(scope.button("Show why")).toHaveCount(0);

  await check(scope, answer("pairs.count()\ncounts = [('no', 20), ('yes', 20)]"), "Not yet");
  await expect(broken(page).getByRole("definition")).toHaveText([/'blank', 4/, "[('no', 20), ('yes', 20)]"]);
  await expect(lesson(page)).not.toContainText("spoilt");
  await expect(page.locator(".other-data")).toContainText("recount");
  await scope.run(RIGHT, "('blank', 4)");
  await scope.button("Back to my data").click();
  await expect(scope.output).toContainText("('no', 20)");

  // Now the page's own run would keep to the budget.
  await page.getByRole("combobox", { name: "Cores" }).selectOption("1");
  await check(scope, RIGHT.replace(", 2)", ", 3 * sc.defaultParallelism // 2)"), "Not yet");
  await expect(page.locator(".other-data")).toContainText("own files and settings");

  await check(scope, answer("counts = pairs.map(lambda pair: 1 // 0).collect()"), "Not yet");
  await expect(broken(page).first()).toContainText("line 2. ZeroDivisionError");
  await expect(scope.narration).toContainText("fails");

  await check(scope, "while True: pass", "Still checking");
  await scope.button("Stop").click();
  await expect(scope.program).toHaveText("while True: pass");
  await check(scope, RIGHT, "Solved.");
});

test("progress outlasts other lessons, undo and a second tab, and a link has no solution", async ({ scope, page }) => {
  await openExercise(page);
  await scope.button("Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const shared = inflateSync(Buffer.from(link.split("share=1.")[1], "base64url")).toString();
  expect(shared).toContain("recount");
  expect(shared).not.toMatch(/reduceByKey|teacher's own|spoilt/);
  await scope.button("Close").click();

  const student = new Scope(await page.context().newPage());
  await student.page.goto(link);
  await check(student, RIGHT, "Solved.");
  await expect(lesson(page).getByRole("img", { name: "Solved" })).toBeVisible();
  const stored = await page.evaluate(() => Object.entries(localStorage).find(([key]) => key.includes(".progress.")));
  const sample = JSON.parse(readFileSync(new URL("../formats/progress-1.json", import.meta.url), "utf8"));
  expect(JSON.parse(stored[1])).toEqual({ ...sample, answers: [{ language: "python", program: RIGHT }] });
  await student.page.close();

  await scope.button("Back to my answer").click();
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await scope.run(`${RIGHT}\nprint("mine")`, "mine");
  await expect(lesson(page)).toContainText("cannot store your progress");
  await lessons(page).selectOption("word-count");
  await expect(scope.button("Check")).toHaveCount(0);
  await openExercise(page);
  await expect(scope.program).toContainText("mine");
  await scope.program.press("Control+z");
  await expect(lessons(page)).toHaveValue("word-count");
  await openExercise(page);
  await expect(scope.program).toContainText("mine");
});

test("the course shows a solution only on request, and ticks what is solved", async ({ scope, page }) => {
  const language = page.getByRole("combobox", { name: "Language", exact: true });
  await lessons(page).selectOption("exercise-map");
  await language.selectOption("Scala");
  await scope.button("Solution").click();
  const solution = page.getByRole("dialog").locator("pre");
  await expect(solution).toHaveCount(0);
  await scope.button("Show the solution").click();
  const program = await solution.innerText();
  await scope.button("Close").click();
  await check(scope, `${program}\n// mine`, "Solved.");

  await scope.button("Next lesson").click();
  await page.reload();
  await expect(lessons(page).locator("option", { hasText: "✓" })).toHaveAttribute("value", "exercise-map");
  await expect(lessons(page).locator("optgroup[label*='(1 of ']")).toHaveCount(1);
  await scope.button("Previous lesson").click();
  await expect(scope.program).toContainText("// mine");
});
