// Makes the workers that run programs. A language is fetched and compiled once, so every later worker starts quickly.

import { fetchFile, sizeOf } from "./release";

/** An interpreter, or the decoder of old encodings. */
interface Part {
  script: string;
  module: WebAssembly.Module;
}

/** A download that makes no headway for this long is given up, so that it can be tried again. */
const STALL_MILLISECONDS = 30_000;

const parts = new Map<string, Promise<Part>>();
const addresses = new Map<string, string>();
const shares = new Map<string, number>();
/** Most visitors never read a file in an old encoding. Once a run has met one, every new worker gets the decoder. */
let isDecoderNeeded = false;

/** Stands for a `Worker` from the start, though the real one can be made only when its language has arrived. */
class Pending extends EventTarget {
  private worker?: Worker;
  private isEnded = false;

  constructor(language: string) {
    super();
    Promise.all([part(`${language}-worker`), isDecoderNeeded ? part("decoder") : undefined])
      .then(([interpreter, decoder]) => this.isEnded || this.start(interpreter, decoder))
      .catch((error) => this.fail(String(error)));
  }

  /** The page sends nothing before the worker has said that it is ready. */
  postMessage(message: unknown): void {
    this.worker?.postMessage(message);
  }

  terminate(): void {
    this.isEnded = true;
    this.worker?.terminate();
  }

  private start({ script, module }: Part, decoder?: Part): void {
    // The glue of both has the same name.
    const before = decoder ? `const decoder = (() => {${decoder.script}\nreturn wasm_bindgen})();\n` : "";
    this.worker = new Worker(addressOf(before + script));
    this.worker.onmessage = ({ data }) => {
      isDecoderNeeded ||= data === "needs-decoder";
      this.dispatchEvent(new MessageEvent("message", { data }));
    };
    this.worker.onerror = (event) => {
      // The page explains it.
      event.preventDefault();
      this.fail(event.message);
    };
    this.worker.postMessage([module, decoder?.module]);
  }

  private fail(message: string): void {
    this.dispatchEvent(new ErrorEvent("error", { message }));
  }
}

export function startWorker(language: string): Pending {
  return new Pending(language);
}

/** From 0 to 1 while a language downloads. The window gets a `download` event whenever this changes. */
export function downloadedShare(language: string): number | undefined {
  return shares.get(`${language}-worker`);
}

/** A worker obeys the page's Content-Security-Policy only if it starts from a blob: address. */
function addressOf(script: string): string {
  const address = addresses.get(script) ?? URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  addresses.set(script, address);
  return address;
}

function part(name: string): Promise<Part> {
  const found = parts.get(name) ?? download(name);
  parts.set(name, found);
  return found;
}

async function download(name: string): Promise<Part> {
  const stall = new AbortController();
  const watch = () => setTimeout(() => stall.abort(), STALL_MILLISECONDS);
  let watchdog = watch();
  const report = (share?: number) => {
    clearTimeout(watchdog);
    if (share !== undefined) watchdog = watch();
    if (share === shares.get(name)) return;
    if (share === undefined) shares.delete(name);
    else shares.set(name, share);
    dispatchEvent(new Event("download"));
  };
  try {
    const [script, module] = await Promise.all([
      fetchFile(`${name}.js`, AbortSignal.timeout(STALL_MILLISECONDS)).then((response) => response.text()),
      compile(`${name}_bg.wasm`, report, stall.signal),
    ]);
    return { script, module };
  } catch (error) {
    // The next worker tries again.
    parts.delete(name);
    throw error;
  }
}

async function compile(
  name: string,
  report: (share?: number) => void,
  signal: AbortSignal,
): Promise<WebAssembly.Module> {
  const response = await fetchFile(name, signal);
  // Content-Length would be that of the compressed file.
  const counted = count(response.clone(), (bytes) => report(Math.floor((100 * bytes) / sizeOf(name)) / 100));
  // Streaming compiles during the download, but insists on a type that not every file server knows.
  const compiled =
    response.headers.get("content-type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : response.arrayBuffer().then((bytes) => WebAssembly.compile(bytes));
  return (await Promise.all([compiled, counted.finally(report)]))[0];
}

async function count(response: Response, onBytes: (bytes: number) => void): Promise<void> {
  const reader = response.body?.getReader();
  let bytes = 0;
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    bytes += chunk.value.length;
    onBytes(bytes);
  }
}
