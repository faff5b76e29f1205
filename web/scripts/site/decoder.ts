// Loads web/src/bin/decoder.rs when a file first needs it.

import { fetchFile, loadScript } from "./release";

declare const wasm_bindgen: ((options: { module_or_path: ArrayBuffer }) => Promise<unknown>) & {
  decode(bytes: Uint8Array): [text: string, ...unknown[]];
};

let started: Promise<unknown> | undefined;

export async function decodeText(bytes: Uint8Array): Promise<string | undefined> {
  // The array is a view of the page's wasm memory, which may grow while this waits.
  const copy = bytes.slice();
  try {
    started ??= start();
    await started;
    return wasm_bindgen.decode(copy)[0];
  } catch {
    started = undefined;
    return undefined;
  }
}

async function start(): Promise<unknown> {
  const [response] = await Promise.all([fetchFile("decoder_bg.wasm"), loadScript("decoder.js")]);
  return wasm_bindgen({ module_or_path: await response.arrayBuffer() });
}
