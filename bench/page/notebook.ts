// A cell in a real JupyterLab, from the key press that runs it to its player's first picture.

import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "@playwright/test";
import { Jupyter } from "../../tests/browser/jupyter";

/** The paths are JupyterLab's environment, the Python package's folder, the command and the program. */
export async function timeCells(page: Page, site: string, cells: number, paths: string[]): Promise<number[]> {
  const [tools = "", PYTHONPATH = "", RDDSCOPE_COMMAND = "", program = ""] = paths;
  const home = mkdtempSync(join(tmpdir(), "rddscope-bench-"));
  const environment = { PYTHONPATH, RDDSCOPE_COMMAND, RDDSCOPE_PAGE: site };
  const jupyter = new Jupyter(tools, home, join(tools, "bin/python"), environment);
  try {
    const cell = `%%rddscope\n${readFileSync(program, "utf8")}`;
    jupyter.writeNotebook("lesson.ipynb", ["%load_ext rddscope", ...Array<string>(cells).fill(cell)]);
    await jupyter.start();
    const lab = await jupyter.open(page, "lesson.ipynb");
    await lab.command("notebook:run-cell");
    const seconds = [];
    for (let position = 1; position <= cells; position++) {
      await lab.select(position);
      await lab.cell(position).locator(".cm-line").first().click();
      await sleep(1000);
      const picture = lab.player(position).locator(".picture svg");
      const start = performance.now();
      await page.keyboard.press("ControlOrMeta+Enter");
      // Playwright's own waiting looks ever more rarely.
      while (!(await picture.count().catch(() => 0))) await sleep(20);
      seconds.push((performance.now() - start) / 1000);
    }
    return seconds;
  } finally {
    await jupyter.stop();
    rmSync(home, { recursive: true });
  }
}
