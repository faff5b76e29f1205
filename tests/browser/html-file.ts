// Exports the pictured run as one HTML file, for any browser to open from disk.

import { pathToFileURL } from "node:url";
import { test } from "@playwright/test";
import type { Scope } from "./scope";

export async function exportHtml(scope: Scope) {
  await scope.settled();
  await scope.button("Export").click();
  const started = scope.page.waitForEvent("download");
  await scope.button("HTML").click();
  const download = await started;
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  await scope.button("Close").click();
  return { path, address: pathToFileURL(path).href };
}
