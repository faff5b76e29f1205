// A real JupyterLab on loopback, with all of its state in one folder. The wheel's test and the benchmark use it.

import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { FrameLocator, Locator, Page } from "@playwright/test";

const SETTINGS = {
  "@jupyterlab/apputils-extension/notification": { fetchNews: "false", checkForUpdates: false },
  "@jupyterlab/docmanager-extension/plugin": { autosave: false },
};

export class Jupyter {
  /** Where the notebooks are. */
  readonly work: string;
  readonly environment: NodeJS.ProcessEnv;
  private readonly token = randomUUID();
  private server?: ChildProcess;
  private address = "";

  /** `tools` is the environment with JupyterLab, and `python` runs the kernels. */
  constructor(
    private readonly tools: string,
    private readonly home: string,
    python: string,
    env: Record<string, string> = {},
  ) {
    this.work = join(home, "work");
    const places = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"];
    const inherited = Object.entries(process.env).filter(([name]) => !/^(RDDSCOPE_|PYTHONPATH$)/.test(name));
    this.environment = Object.fromEntries([...inherited, ...places.map((name) => [name, join(home, name)])]);
    const argv = [python, "-m", "ipykernel_launcher", "-f", "{connection_file}"];
    write(join(home, "JUPYTER_DATA_DIR/kernels/tried/kernel.json"), {
      argv,
      env,
      display_name: "Tried",
      language: "python",
    });
    for (const [name, values] of Object.entries(SETTINGS)) {
      write(join(home, "JUPYTER_CONFIG_DIR/lab/user-settings", `${name}.jupyterlab-settings`), values);
    }
  }

  async start(): Promise<void> {
    mkdirSync(this.work, { recursive: true });
    const options = [
      ...["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", `--IdentityProvider.token=${this.token}`],
      ...["--LabApp.extension_manager=readonly", "--LabApp.news_url=None", "--LabApp.expose_app_in_browser=True"],
    ];
    this.server = spawn(join(this.tools, "bin/jupyter-lab"), options, {
      cwd: this.work,
      env: this.environment,
      stdio: "ignore",
    });
    const runtime = join(this.home, "JUPYTER_RUNTIME_DIR");
    mkdirSync(runtime, { recursive: true });
    while (!this.address) {
      if (this.server.exitCode !== null) throw new Error("JupyterLab did not start");
      await sleep(200);
      const file = readdirSync(runtime).find((name) => /^jpserver-\d+\.json$/.test(name));
      this.address =
        (file && readFileSync(join(runtime, file), "utf8").match(/http:\/\/127\.0\.0\.1:\d+\//)?.[0]) ?? "";
    }
  }

  async stop(): Promise<void> {
    if (this.server?.exitCode === null && this.server.kill()) await once(this.server, "exit");
  }

  writeNotebook(name: string, sources: string[]): void {
    const cell = (source: string, position: number) => {
      return { id: `cell-${position}`, cell_type: "code", source, metadata: {}, outputs: [], execution_count: null };
    };
    const metadata = { kernelspec: { name: "tried", display_name: "Tried" } };
    write(join(this.work, name), { nbformat: 4, nbformat_minor: 5, metadata, cells: sources.map(cell) });
  }

  async open(page: Page, name: string): Promise<Lab> {
    await page.goto(`${this.address}lab/workspaces/${randomUUID()}/tree/${name}?token=${this.token}`);
    await page.waitForFunction(() => {
      const session = Reflect.get(window, "jupyterapp")?.shell.currentWidget?.sessionContext;
      return session?.isReady && session.kernelDisplayStatus === "idle";
    });
    await page.evaluate(async () => void (await Reflect.get(window, "jupyterapp").restored));
    return new Lab(page);
  }
}

/** One open notebook. */
export class Lab {
  constructor(readonly page: Page) {}

  cell(position: number): Locator {
    return this.page.locator(`.jp-Cell[data-windowed-list-index="${position}"]`);
  }

  player(position: number): FrameLocator {
    return this.cell(position).frameLocator(".rddscope-picture iframe");
  }

  async select(position: number): Promise<void> {
    await this.page.evaluate(async (position) => {
      const notebook = Reflect.get(window, "jupyterapp").shell.currentWidget.content;
      notebook.deselectAll();
      notebook.activeCellIndex = position;
      await notebook.scrollToItem(position, "start");
    }, position);
  }

  /** One of the menus' commands, by its id. It returns when the command has ended. */
  async command(id: string): Promise<void> {
    await this.page.evaluate(async (id) => void (await Reflect.get(window, "jupyterapp").commands.execute(id)), id);
  }
}

function write(path: string, value: unknown): void {
  mkdirSync(join(path, ".."), { recursive: true });
  writeFileSync(path, JSON.stringify(value));
}
