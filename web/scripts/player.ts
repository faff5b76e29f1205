// Starts web/src/bin/player.rs from the document that holds it, and speaks to the notebook around it, if there is one.

declare const wasm_bindgen: (options: { module_or_path: ArrayBuffer }) => Promise<unknown>;

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
let imposedTheme: unknown = document.querySelector<HTMLMetaElement>("meta[name=theme]")?.content;

/** web/build/player.ts has packed it. */
function unpacked(id: string): Response {
  const text = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip")));
}

function applyTheme(): void {
  const isDark = imposedTheme ? imposedTheme === "dark" : systemIsDark.matches;
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

/** Below a cell the player is as high as it needs to be, and its frame must follow. */
function tellHeight(): void {
  if (!document.querySelector("main.in-cell")) return;
  parent.postMessage({ rddscopeHeight: Math.ceil(document.body.getBoundingClientRect().height) }, "*");
}

async function start(): Promise<void> {
  await wasm_bindgen({ module_or_path: await unpacked("wasm").arrayBuffer() });
}

// The player's share of what web/src/site.rs asks for. Like an embedded page, it leaves the browser's storage alone.
Object.assign(globalThis, { site: { isEmbedded: () => true, fetchKorean: () => unpacked("korean").text() } });
applyTheme();
systemIsDark.addEventListener("change", applyTheme);
addEventListener("message", ({ source, data }) => {
  if (source !== parent || !data?.rddscopeTheme) return;
  imposedTheme = data.rddscopeTheme;
  applyTheme();
});
new ResizeObserver(tellHeight).observe(document.body);
// If this fails, as in a browser without WebAssembly, the file's still stays, and says what the player needs.
void start();

export {};
