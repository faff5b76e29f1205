import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "./scope";

const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

test("a missing file offers an upload, which a tutorial's path then finds", async ({ scope, page }) => {
  await scope.run('print(sc.textFile("hdfs://namenode:9000/user/me/poem.txt").collect())', "Input path does not exist");
  const inCp949 = [0xbe, 0xc8, 0xb3, 0xe7, 0x0d, 0x0a];
  await page.getByLabel("Upload poem.txt").setInputFiles(file("other name.txt", inCp949));
  await expect(scope.output).toContainText("['안녕']");
  await expect(scope.output).toContainText("poem.txt was read in its place");
  await expect(scope.output).toContainText("Real Spark needs UTF-8");
  await page.getByRole("tab", { name: "Files" }).click();
  await scope.button("poem.txt").click();
  await expect(page.getByRole("textbox", { name: "File content" })).toHaveValue("안녕\n");
});

test("the decoder is fetched when a run first reads an old encoding, even in a file of its own", async ({
  scope,
  page,
}) => {
  const fetched = [];
  page.on("request", (request) => /decoder.*wasm/.test(request.url()) && fetched.push(request.url()));
  const program = (encoding) =>
    `print("begun")\nopen("t", "wb").write("caf\\xe9".encode("${encoding}"))\nprint(sc.textFile("t").map(len).sum(), "${encoding}")`;
  await scope.run(program("utf-8"), "4 utf-8");
  expect(fetched).toEqual([]);
  await scope.run(program("latin-1"), "4 latin-1");
  await expect(scope.output).toContainText("Real Spark needs UTF-8");
  expect((await scope.output.innerText()).match(/begun/g)).toHaveLength(1);
  expect(fetched).toHaveLength(1);
});

test("a file can be typed, given as an argument, and deleted", async ({ scope, page }) => {
  await scope.run("import sys\nprint(sc.textFile(sys.argv[1]).collect())", "IndexError");
  await page.getByRole("textbox", { name: "Arguments" }).fill("'my notes.txt'");
  await page.getByRole("tab", { name: "Files" }).click();
  await page.getByRole("textbox", { name: "File name" }).fill("my notes.txt");
  await scope.button("New file").click();
  await expect(page.getByRole("textbox", { name: "File content" })).toBeFocused();
  await page.keyboard.type("one\ntwo");
  await expect(scope.output).toContainText("['one', 'two']");
  await scope.button("← All files").click();
  await scope.button("Delete my notes.txt").click();
  await expect(scope.output).toContainText("Input path does not exist");
});

test("saved files can be viewed and downloaded, and never block the next run", async ({ scope, page }) => {
  const saving = (letters) => `sc.parallelize("${letters}", 2).saveAsTextFile("out")\nprint("saved ${letters}")`;
  await scope.run(saving("ab"), "saved ab");
  await scope.run(saving("wxyz"), "saved wxyz");
  await scope.button("Last step").click();
  expect(await scope.trays("files")).toEqual([["part-00000"], ["part-00001"]]);
  await page.getByRole("tab", { name: "Files" }).click();
  await expect(scope.button("out/_SUCCESS")).toBeVisible();
  const download = page.waitForEvent("download");
  await scope.button("Download out/part-00001").click();
  expect(readFileSync(await (await download).path(), "utf8")).toBe("y\nz\n");
  await scope.button("out/part-00000").click();
  await expect(page.getByRole("textbox", { name: "File content" })).toHaveValue("w\nx\n");
});

test("after a save the output points to the files, and offers their folder as one zip", async ({ scope, page }) => {
  await scope.run('sc.parallelize("abc", 2).saveAsTextFile("runs/letters")', "The program saved 3 files.");
  const download = page.waitForEvent("download");
  await scope.button("Download runs/letters as a zip").press("Enter");
  const files = Object.entries(unzipSync(readFileSync(await (await download).path())));
  expect(Object.fromEntries(files.map(([name, content]) => [name, strFromU8(content)]))).toEqual({
    "letters/_SUCCESS": "",
    "letters/part-00000": "a\n",
    "letters/part-00001": "b\nc\n",
  });
  await scope.button("Show the files").click();
  await expect(scope.button("runs/letters/part-00001")).toBeVisible();
});

test("a dropped notebook opens as the program, and a dropped file as data", async ({ scope, page }) => {
  const cells = [
    { cell_type: "markdown", source: ["# Title"] },
    { cell_type: "code", source: ["!pip install pyspark\n", "print(sc.textFile('dropped.txt').first())"] },
  ];
  const dataTransfer = await page.evaluateHandle((notebook) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([notebook], "lesson.ipynb"));
    transfer.items.add(new File(["from the drop"], "dropped.txt"));
    return transfer;
  }, JSON.stringify({ cells }));
  await scope.picture.dispatchEvent("drop", { dataTransfer });
  await expect(scope.output).toContainText("from the drop");
});

test("a Python file that the program imports is kept as a module, and shared with it", async ({ scope, page }) => {
  const program = "import tides\nprint(sc.parallelize([2, 0], 1).map(tides.height).collect())";
  await scope.run(program, "No module named 'tides'");
  await page.getByLabel("Upload tides.py").setInputFiles(file("tides.py", "def height(n):\n    return 8 // n\n"));
  await expect(scope.output).toContainText("The error arose in tides.py, on line 2.");

  await page.getByRole("tab", { name: "Files" }).click();
  const mended = file("tides.py", "def height(n):\n    return 8 + n\n");
  await page.getByLabel("Upload", { exact: true }).setInputFiles(mended);
  await expect(scope.output).toHaveText("[10, 8]");
  await scope.button("Share").click();
  await expect(page.getByRole("dialog").getByRole("checkbox", { checked: true })).toHaveAccessibleName("tides.py");
});

test("of Python files that are uploaded together, the one that imports the other opens", async ({ scope, page }) => {
  await page.getByRole("tab", { name: "Files" }).click();
  const files = [file("moon.py", "PHASE = 'waxing'"), file("main.py", "import moon\nprint(moon.PHASE)")];
  await page.getByLabel("Upload", { exact: true }).setInputFiles(files);
  await expect(scope.output).toHaveText("waxing");
});

test("a double click deletes one file, and a deletion or a replacing upload can be undone", async ({ scope, page }) => {
  const upload = (...files) => page.getByLabel("Upload", { exact: true }).setInputFiles(files);
  await scope.run("print(open('a.txt').read(), open('b.txt').read())", "FileNotFoundError");
  await page.getByRole("tab", { name: "Files" }).click();
  await upload(file("a.txt", "old"), file("b.txt", "bee"));
  await expect(scope.output).toHaveText("old bee");
  await scope.button("Delete a.txt").dblclick();
  await expect(scope.output).toContainText("FileNotFoundError");
  await expect(scope.button("Delete b.txt")).toBeVisible();
  await scope.button("Undo deleting a.txt").press("Enter");
  await expect(scope.output).toHaveText("old bee");

  await upload(file("a.txt", "new"), file("b.txt", "bee"));
  await expect(scope.output).toHaveText("new bee");
  await expect(page.getByRole("alert")).toHaveText("The upload has replaced a.txt.");
  await scope.button("Undo").click();
  await expect(scope.output).toHaveText("old bee");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("an upload outlasts the Files tab, and one that is too large is told on any tab", async ({ scope, page }) => {
  await scope.run("print(open('slow.txt').read())", "FileNotFoundError");
  await page.evaluate(() => {
    const [read, gate] = [Blob.prototype.arrayBuffer, new Promise((open) => Object.assign(window, { open }))];
    Blob.prototype.arrayBuffer = function () {
      return gate.then(() => read.call(this));
    };
  });
  await page.getByRole("tab", { name: "Files" }).click();
  await page.getByLabel("Upload", { exact: true }).setInputFiles(file("slow.txt", "arrived"));
  await page.getByRole("tab", { name: "Program" }).click();
  await page.evaluate(() => window.open());
  await expect(scope.output).toHaveText("arrived");

  await page.getByRole("tab", { name: "Jobs" }).click();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new ArrayBuffer(56_000_000)], "huge.log"));
    return transfer;
  });
  await scope.picture.dispatchEvent("drop", { dataTransfer });
  await expect(page.getByRole("alert")).toContainText("huge.log is larger than");
  await scope.button("Dismiss").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
});
