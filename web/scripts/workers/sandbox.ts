// Starts a language's worker. The build puts this behind wasm-bindgen's glue, and the page sends the compiled module.
//
// A program may be a stranger's. The interpreters give it no way to call JavaScript. Should one ever fail at that, the
// worker has nothing left that reaches the network, the browser's storage or another tab.

interface Glue {
  initSync(options: { module: WebAssembly.Module }): unknown;
}

declare const wasm_bindgen: Glue;
/** The page puts this before the script once a run has needed it, and then sends its module too. */
declare const decoder: Glue & { decode(bytes: Uint8Array): unknown };

/** What stays is listed, so that whatever a later browser adds is taken away too. */
const HARMLESS = new Set(
  `AggregateError Array ArrayBuffer BigInt BigInt64Array BigUint64Array Boolean DataView Date Error FinalizationRegistry
   Float32Array Float64Array Function Infinity Int16Array Int32Array Int8Array Intl JSON Map Math NaN Number Object
   Promise RangeError ReferenceError Reflect RegExp Set String Symbol SyntaxError TypeError Uint16Array Uint32Array
   Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet WebAssembly constructor globalThis isFinite isNaN parseFloat
   parseInt undefined
   TextDecoder TextEncoder addEventListener console crypto onmessage performance postMessage queueMicrotask
   removeEventListener self`.split(/\s+/),
);

function takeAwayAllElse(): void {
  // fetch, indexedDB and their like are properties of the global object's prototypes.
  for (let holder = globalThis; Object.getPrototypeOf(holder) !== null; holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.getOwnPropertyNames(holder).filter((name) => !HARMLESS.has(name))) {
      Reflect.deleteProperty(holder, name);
    }
  }
}

function askForDecoder(): never {
  postMessage("needs-decoder");
  throw new Error("the run goes on in a worker that has the decoder");
}

self.onmessage = ({ data: [module, decoderModule] }) => {
  self.onmessage = null;
  takeAwayAllElse();
  if (decoderModule) decoder.initSync({ module: decoderModule });
  Object.assign(globalThis, { decodeOldEncoding: decoderModule ? decoder.decode : askForDecoder });
  wasm_bindgen.initSync({ module });
};
