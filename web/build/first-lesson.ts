// Runs the program that the page opens on, so that the first picture need not wait for an interpreter.
//
// The request comes from the page's own wasm and the trace from the workers' own, so neither can be out of date.

import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { hash } from "./hash";

/** `make serve` builds again after each change, and most changes leave the workers as they are. */
const REMEMBERED = "target/first-traces";

/** What the page's wasm exports. */
interface Page {
  supply_korean(text: string): void;
  first_request(language: string): unknown;
  first_still(language: string, trace: unknown, locale: string): string;
}

export async function loadPage(site: string): Promise<Page> {
  const find = (pattern: RegExp) =>
    readFileSync(join(site, readdirSync(site).find((name) => pattern.test(name)) ?? ""));
  const page = await import(`data:text/javascript;base64,${find(/^rddscope-web.*\.js$/).toString("base64")}`);
  page.initSync({ module: find(/^rddscope-web.*\.wasm$/) });
  return page;
}

export function firstTrace(site: string, page: Page, language: string): unknown {
  const script = readFileSync(join(site, `${language}-worker.js`), "utf8");
  const wasm = readFileSync(join(site, `${language}-worker_bg.wasm`));
  const request = JSON.stringify(page.first_request(language), plain);
  const file = join(REMEMBERED, `${hash(script, wasm, request)}.json`);
  mkdirSync(REMEMBERED, { recursive: true });
  if (!existsSync(file)) writeFileSync(file, run(script, wasm, request));
  return JSON.parse(readFileSync(file, "utf8"));
}

/** Plays the page's part for one request. A worker answers before its message handler returns. */
function run(script: string, wasm: Buffer<ArrayBuffer>, request: string): string {
  const messages: unknown[] = [];
  const postMessage = (message: unknown) => void messages.push(message);
  const worker = createContext({ TextDecoder, TextEncoder, crypto, performance, postMessage, onmessage: null });
  const evaluate = (code: string) => runInContext(code, worker);
  evaluate(`self = globalThis; ${script}`);
  // Values are made inside the worker's context, since the glue asks them for their classes.
  worker.onmessage({ data: [new (evaluate("WebAssembly.Module"))(wasm)] });
  worker.onmessage({ data: evaluate("JSON.parse")(request) });
  const trace = messages.findLast((message) => Object.hasOwn(Object(message), "rdds"));
  if (!trace || Object(trace).failure) {
    throw new Error(`The first lesson does not run. Its worker said: ${JSON.stringify(messages, plain)}`);
  }
  return JSON.stringify(trace, plain);
}

function plain(_key: string, value: unknown): unknown {
  const kind = Object.prototype.toString.call(value);
  if (kind === "[object Map]") return Object.fromEntries(value as Map<string, unknown>);
  if (kind === "[object Uint8Array]") return [...(value as Uint8Array)];
  return value ?? null;
}
