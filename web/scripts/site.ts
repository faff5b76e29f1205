// What the page asks of the browser besides the DOM. web/src/site.rs is the other side of this interface.

import { decodeText } from "./site/decoder";
import { downloadedShare, startWorker } from "./site/interpreters";
import * as largeFiles from "./site/large-files";
import { fetchFile, isEmbedded, keepOffline, loadScript } from "./site/release";
import { showStill } from "./site/still";
import { watchLoading } from "./site/trouble";

/** A page that is not served over HTTPS has no clipboard API, but can still copy what is selected. */
async function copyField(field: HTMLInputElement | HTMLTextAreaElement): Promise<boolean> {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    return document.execCommand("copy");
  }
}

async function fetchKorean(): Promise<unknown> {
  try {
    return await (await fetchFile("korean.json", AbortSignal.timeout(30_000))).json();
  } catch {
    return undefined;
  }
}

async function fetchPlayer(): Promise<string | undefined> {
  try {
    return await (await fetchFile("player.txt")).text();
  } catch {
    return undefined;
  }
}

function formatTime(milliseconds: number, locale: string): string {
  return new Date(milliseconds).toLocaleString(locale, { dateStyle: "medium", timeStyle: "short" });
}

const loading = { decodeText, downloadedShare, fetchKorean, isEmbedded, keepOffline, loadScript, startWorker };
Object.assign(globalThis, { site: { ...loading, ...largeFiles, copyField, fetchPlayer, formatTime } });
watchLoading();
showStill();
