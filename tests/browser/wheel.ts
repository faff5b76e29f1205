// `make check-package`: the wheel, installed in a new environment outside the checkout, and used from Jupyter.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, test } from "@playwright/test";
import { Jupyter, type Lab } from "./jupyter";

const PACKAGES = resolve(process.env.CARGO_TARGET_DIR ?? "target", "packages");
const TOOLS = process.env.RDDSCOPE_JUPYTER ?? "";
const LOAD = "%load_ext rddscope\nlines = ['to be or not to be', 'that is the question']";
const COUNT = `%%rddscope
pairs = sc.parallelize(lines, 2).flatMap(str.split).map(lambda word: (word, 1))
counts = pairs.reduceByKey(lambda a, b: a + b)
print(counts.lookup("be"))`;

let home: string;
let jupyter: Jupyter;

function run(command: string, words: string[], env = jupyter.environment) {
  return execFileSync(command, words, { cwd: home, env, encoding: "utf8", stdio: "pipe" });
}

function saved(name: string) {
  return JSON.parse(readFileSync(join(jupyter.work, name), "utf8"));
}

async function expectPlayer(lab: Lab, position: number) {
  await lab.select(position);
  await expect(lab.player(position).locator(".picture svg").first()).toBeVisible();
}

test.describe.configure({ mode: "serial", timeout: 400_000 });

test.beforeAll(async () => {
  test.setTimeout(300_000);
  home = mkdtempSync(join(tmpdir(), "rddscope-check-"));
  jupyter = new Jupyter(TOOLS, home, join(home, "my env/bin/python"));
  const wheel = readdirSync(PACKAGES).find((name) => name.endsWith(".whl"));
  expect(wheel, "run make package first").toBeDefined();
  run(process.env.RDDSCOPE_PYTHON ?? "python3", ["-m", "venv", "my env"]);
  run("my env/bin/python", ["-m", "pip", "install", "--no-index", join(PACKAGES, wheel)]);
  await jupyter.start();
});

test.afterAll(async () => {
  await jupyter.stop();
  rmSync(home, { recursive: true });
});

test("the wheel alone gives the command and a typed module, with nothing on PATH", () => {
  const use = `import rddscope
result = rddscope.run("print(sc.textFile('a').count())", files={"a": "1\\n2\\n"})
print(result.output, len(result.jobs), result.records_shuffled + 1)`;
  writeFileSync(join(home, "use.py"), use);
  writeFileSync(join(home, "wrong.py"), "import rddscope\nrddscope.run('1', cores='two')");
  writeFileSync(join(home, "p.scala"), "println(sc.range(0, 5).sum())");
  expect(run("my env/bin/python", ["use.py"], {})).toBe("2\n 1 1\n");
  expect(run("my env/bin/python", ["-m", "rddscope", "run", "p.scala"], {})).toBe("10.0\n");
  run("my env/bin/rddscope", ["draw", "p.scala", "-o", "p.html"], {});
  expect(statSync(join(home, "p.html")).size).toBeGreaterThan(100_000);

  const types = ["--strict", "--python-executable", "my env/bin/python"];
  run("mypy", [...types, "use.py"]);
  expect(() => run("mypy", [...types, "wrong.py"])).toThrow();
  const installed = run("my env/bin/python", ["-m", "pip", "show", "--files", "rddscope"]);
  for (const file of ["licenses/LICENSE", "licenses/notices.txt", "rddscope/source.tar.gz"]) {
    expect(installed).toContain(file);
  }
});

test("the example runs through a real kernel, and its HTML has players or else stills", async ({ browser }) => {
  // Version 7 can go idle in the middle of Run All, with requests left waiting: ipython/ipykernel#1554.
  run("my env/bin/python", ["-m", "pip", "install", "ipykernel<7"]);
  copyFileSync("examples/notebook.ipynb", join(jupyter.work, "example.ipynb"));
  const nbconvert = (...words: string[]) => run(join(TOOLS, "bin/jupyter-nbconvert"), [...words, "work/example.ipynb"]);
  nbconvert("--execute", "--inplace", "--ExecutePreprocessor.kernel_name=tried");
  const outputs = saved("example.ipynb").cells.flatMap((cell) => cell.outputs ?? []);
  expect(outputs.filter((output) => output.name === "stderr")).toEqual([]);
  expect(outputs.flatMap((output) => output.text ?? []).join("")).toContain("[('be', 2), ('to', 2)]");

  nbconvert("--to", "html", "--template", "basic");
  for (const javaScriptEnabled of [true, false]) {
    const page = await browser.newPage({ javaScriptEnabled, offline: true });
    await page.goto(`file://${join(jupyter.work, "example.html")}`);
    await expect(page.locator(`.rddscope-picture ${javaScriptEnabled ? "iframe" : "img"}`)).toHaveCount(3);
    await page.close();
  }
});

test("in JupyterLab ten cells step, are small when saved, and show again", async ({ page, browser }, info) => {
  const more = Array.from(
    { length: 9 },
    (_, n) => `%%rddscope\nprint(counts.map(lambda pair: (pair[1] + ${n}, 1)).groupByKey().count())`,
  );
  jupyter.writeNotebook("ten.ipynb", [LOAD, COUNT, ...more]);
  let lab = await jupyter.open(page, "ten.ipynb");
  await lab.command("notebook:run-all-cells");
  await expectPlayer(lab, 10);
  await expectPlayer(lab, 1);
  await expect(lab.cell(1).locator(".jp-OutputArea-output").first()).toHaveText("[2]");
  const position = lab.player(1).locator(".position");
  await lab.player(1).getByRole("button", { name: "Next step" }).click();
  await expect(position).toHaveText(/^2 \//);
  // In JupyterLab itself, these would add a cell and cut one.
  for (const key of ["a", "x", "ArrowRight"]) await page.keyboard.press(key);
  await expect(position).toHaveText(/^3 \//);
  await page.screenshot({ path: info.outputPath("running.png") });

  // The first two pictures carry the player, and can be run again or cleared.
  await lab.command("notebook:run-cell");
  await expect(position).toHaveText(/^1 \//);
  await lab.command("notebook:clear-cell-output");
  await lab.command("docmanager:save");
  expect(saved("ten.ipynb").cells.map((cell) => cell.id)).toEqual(Array.from({ length: 11 }, (_, n) => `cell-${n}`));
  const stranger = await browser.newPage();
  await expectPlayer(await jupyter.open(stranger, "ten.ipynb"), 10);
  await stranger.close();

  await lab.command("notebook:run-all-cells");
  await lab.command("docmanager:save");
  // The player of `make quick-package` is not optimised, and counts as the largest that an HTML file may be.
  const sizes = saved("ten.ipynb").cells.map((cell) => JSON.stringify(cell).length);
  const excess = 2 * Math.max(0, Math.max(...sizes) - 1_500_000);
  expect(statSync(join(jupyter.work, "ten.ipynb")).size - excess).toBeLessThan(4_000_000);

  // Any change outside JupyterLab makes a notebook untrusted. A copy has a new kernel, in which nothing has run.
  const notebook = saved("ten.ipynb");
  copyFileSync(join(jupyter.work, "ten.ipynb"), join(jupyter.work, "copy.ipynb"));
  notebook.cells[0].source = "# mailed";
  writeFileSync(join(jupyter.work, "mailed.ipynb"), JSON.stringify(notebook));
  lab = await jupyter.open(await browser.newPage(), "copy.ipynb");
  await expectPlayer(lab, 10);
  await lab.player(10).getByRole("button", { name: "Next step" }).click();
  await expect(lab.player(10).locator(".position")).toHaveText(/^2 \//);
  await lab.page.screenshot({ path: info.outputPath("reopened.png") });

  await jupyter.open(lab.page, "mailed.ipynb");
  await lab.select(1);
  const still = lab.cell(1).locator(".jp-OutputArea img");
  await expect.poll(() => still.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(300);
  await expect(lab.page.locator(".jp-OutputArea iframe")).toHaveCount(0);
  await lab.page.screenshot({ path: info.outputPath("untrusted.png") });
  await lab.page.close();
});

test("in JupyterLab an error stops Run All, and an interrupt ends the run", async ({ page }, info) => {
  const failing = "%%rddscope\nsc.parallelize([2, 0], 1).map(lambda n: 1 / n).collect()";
  const endless = "%%rddscope --time-limit 271\nprint('begun')\nwhile True: pass";
  jupyter.writeNotebook("errors.ipynb", [LOAD, failing, endless, "%%rddscope\nn = globals().get('n', 0) + 1\nn"]);
  const lab = await jupyter.open(page, "errors.ipynb");
  const output = (position: number) => lab.cell(position).locator(".jp-OutputArea");
  await lab.command("notebook:run-all-cells");
  await expect(output(1)).toContainText("line 2, in <lambda>");
  await expect(output(2)).toHaveText("");
  await expectPlayer(lab, 1);
  await page.screenshot({ path: info.outputPath("error.png") });

  const runs = () =>
    run("ps", ["-A", "-ww", "-o", "args"])
      .split("\n")
      .filter((line) => line.includes(`${home}/my env/bin/rddscope`));
  await lab.select(2);
  const running = lab.command("notebook:run-cell");
  await expect(output(2)).toContainText("begun");
  expect(runs()).toHaveLength(1);
  await lab.command("notebook:interrupt-kernel");
  await running;
  expect(runs()).toEqual([]);

  await lab.select(3);
  for (const _ of [1, 2]) await lab.command("notebook:run-cell");
  await expect(output(3)).toHaveText("1");
  await lab.command("docmanager:save");
  const errors = saved("errors.ipynb").cells.flatMap((cell) => cell.outputs.filter((output) => output.ename));
  expect(errors.map((error) => error.ename)).toEqual(["ZeroDivisionError", "KeyboardInterrupt"]);
  expect(JSON.stringify(errors)).not.toContain(".py");
});
