// Makes the player: one HTML document with all that it needs inside. crates/recording puts a run into it.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const text = (path: string) => readFileSync(path, "utf8");

export function playerDocument(glue: string, wasm: Buffer, korean: string): string {
  const script = `${glue}\n${text("target/scripts/player.js")}`;
  const parts = [
    element("script", 'type="text/plain" id="notices"', text("target/player-notices.txt")),
    element("style", "", text("target/scripts/recorded.css")),
    element("script", 'type="text/plain" id="wasm"', packed(wasm)),
    element("script", 'type="text/plain" id="korean"', packed(korean)),
    // A module waits for the end of the document, where the run is.
    element("script", 'type="module"', script),
  ];
  const fillings: Record<string, string | undefined> = {
    hash: `sha256-${createHash("sha256").update(script).digest("base64")}`,
    version: /^version = "(.*)"/m.exec(text("Cargo.toml"))?.[1],
    icon: `data:image/svg+xml;base64,${readFileSync("web/icon.svg", "base64")}`,
    parts: parts.join("\n"),
  };
  return text("web/player.html").replace(/\$(\w+)/g, (mark, name) => fillings[name] ?? mark);
}

function packed(content: Buffer | string): string {
  return gzipSync(content, { level: 9 }).toString("base64");
}

function element(tag: string, attributes: string, content: string): string {
  if (/<\/(script|style)|<!--/i.test(content)) throw new Error(`The player's <${tag} ${attributes}> would end early`);
  return `<${tag} ${attributes}>${content}</${tag}>`;
}
