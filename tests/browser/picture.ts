// Takes the README's screenshot: `make picture`.

import { test } from "./scope";

test("the opening example, in the middle of its shuffle", async ({ scope, page }) => {
  await scope.goTo("first merges equal keys");
  await scope.scrubber.blur();
  await scope.freezeNextStepAt(0.95);
  await page.screenshot({ path: "docs/shuffle.png" });
});
