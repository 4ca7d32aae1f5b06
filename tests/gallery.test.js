import assert from "node:assert/strict";
import { test } from "node:test";
import { changing, kansa, press, sees, useSite } from "./support.js";

const site = useSite();

test("the gallery offers every preset once, and loads its thumbnails only when it opens", async (t) => {
  const page = await site.open(t, "", { serviceWorkers: "block" });
  const hasLoaded = (count) =>
    performance
      .getEntriesByType("resource")
      .filter(({ name }) => name.endsWith(".webp") && !name.includes("/opening-")).length === count;
  assert.ok(await page.evaluate(hasLoaded, 0));

  await press(page, "Gallery");
  const offered = await page
    .locator("#presets button")
    .evaluateAll((buttons) => buttons.map(({ dataset }) => dataset.preset ?? dataset.start));
  assert.deepEqual(offered.sort(), kansa("presets").stdout.match(/^\S+/gm).sort());
  assert.equal(await page.locator("#presets h3").count(), 8);
  await page.waitForFunction(hasLoaded, await page.locator("[data-preset]").count());
});

test("the gallery starts from an empty string or tank", async (t) => {
  const page = await site.open(t, "#preset=kink");
  for (const [start, title] of [
    ["string", "String"],
    ["tank", "Ripple tank"],
  ]) {
    await press(page, "Gallery");
    await changing(page, () => press(page, `Start with an empty ${start}`));
    await sees(page, "#title", title);
    assert.ok((await page.isHidden("#gallery")) && (await page.isHidden("#alert")));
  }
});
