// Starts the Python worker's wasm, and tells the page if that fails.

declare function importScripts(address: string): void;
declare function wasm_bindgen(options: { module_or_path: string }): Promise<unknown>;

importScripts("./python-worker.js");
wasm_bindgen({ module_or_path: "./python-worker_bg.wasm" }).catch(reportError);
