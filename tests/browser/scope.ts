// The page as a user sees it: accessible names, and where things are on the screen.

import { test as base, expect, type Page } from "@playwright/test";

export class Scope {
  constructor(readonly page: Page) {}

  get program() {
    const editor = this.page.getByRole("textbox", { name: "Program" });
    const fillSelected = editor.fill.bind(editor);
    // Playwright selects behind the editor's back, and a highlight that arrives before the text undoes that.
    const fill = (text: string) => editor.press("ControlOrMeta+a").then(() => fillSelected(text));
    return Object.assign(editor, { fill });
  }

  get picture() {
    return this.page.getByRole("region", { name: "Picture" });
  }

  get overview() {
    return this.page.getByRole("region", { name: "Overview" });
  }

  get card() {
    return this.page.getByRole("region", { name: "Element" });
  }

  get narration() {
    return this.page.getByRole("region", { name: "Narration" });
  }

  get output() {
    return this.page.getByRole("region", { name: "Output" });
  }

  get scrubber() {
    return this.page.getByRole("slider", { name: "Step" });
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Pastes a program, and waits for something that it prints or raises. */
  async run(program: string, printed: string | RegExp) {
    await this.program.fill(program);
    await expect(this.output).toContainText(printed);
  }

  /** As with Ctrl+V, at wherever the focus is. */
  async paste(text: string) {
    await this.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      const event = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
      document.activeElement.dispatchEvent(event);
    }, text);
  }

  /** Waits until no repeat of the run is on its way. */
  async settled() {
    await expect(this.page.locator("[data-repeating]")).toHaveCount(0);
  }

  async showWholeJob() {
    await this.button("Whole job").click();
  }

  /** Scrubs to the first step whose sentence has these words. */
  async goTo(words: string) {
    const steps = Number(await this.scrubber.getAttribute("max"));
    for (let step = 1; step <= steps; step++) {
      await this.scrubber.fill(String(step));
      if ((await this.narration.innerText()).includes(words)) return;
    }
    throw new Error(`no step says "${words}"`);
  }

  /** Takes over the clock, and stops it this many seconds into the next step. */
  async freezeNextStepAt(seconds: number) {
    await this.page.clock.install({ time: 0 });
    await this.page.clock.pauseAt(60_000);
    await this.button("Next step").dispatchEvent("click");
    await this.pass(seconds);
  }

  async pass(seconds: number) {
    for (let frame = 0; frame < seconds * 20; frame++) {
      await this.page.clock.runFor(50);
    }
  }

  /** The values that rest in each tray of a column, found by position alone. */
  trays(column: string, state = "resting") {
    return this.picture.evaluate(
      (picture, [column, state]) => {
        const chips = [...picture.querySelectorAll(`.chip[data-state=${state}]`)];
        return [...picture.querySelectorAll(`[data-column="${column}"] .tray > rect:first-of-type`)].map((tray) => {
          const around = tray.getBoundingClientRect();
          const isInside = (chip) => {
            const at = chip.getBoundingClientRect();
            return (
              at.left >= around.left && at.right <= around.right && at.top >= around.top && at.bottom <= around.bottom
            );
          };
          return chips.filter(isInside).map((chip) => chip.querySelector("text").textContent);
        });
      },
      [column, state],
    );
  }

  /** The values in flight whose middles are past one column's middle and short of another's. */
  between(from: string, to: string) {
    return this.picture.evaluate(
      (picture, columns) => {
        const middle = (element) => element.getBoundingClientRect().left + element.getBoundingClientRect().width / 2;
        const [left, right] = columns.map((name) =>
          middle(picture.querySelector(`[data-column="${name}"] .tray > rect`)),
        );
        const flying = [...picture.querySelectorAll(".chip[data-state=moving]")];
        const crossing = flying.filter((chip) => middle(chip) > left + 2 && middle(chip) < right - 2);
        return crossing.map((chip) => chip.querySelector("text").textContent).sort();
      },
      [from, to],
    );
  }
}

/** Every test also fails on an error in the console, and on a request to another host. */
export const test = base.extend<{ scope: Scope }>({
  scope: async ({ page, baseURL }, use) => {
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on(
      "request",
      (request) =>
        request.url().startsWith(baseURL) || /^(data|blob):/.test(request.url()) || problems.push(request.url()),
    );
    await page.goto("./");
    const scope = new Scope(page);
    await expect(scope.output).toContainText("('fig', 4)");
    await expect(scope.program).toBeVisible();
    await use(scope);
    expect(problems).toEqual([]);
  },
});

/** For `test.use`: a first visit, with `More` closed. */
export const NEW_VISITOR = { storageState: { cookies: [], origins: [] } };

export { expect };
