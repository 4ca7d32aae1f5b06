import assert from "node:assert/strict";
import { test } from "node:test";
import { changing, PHONE, press, sees, useSite } from "./support.js";

const site = useSite();

test("saying no to a heavy scene goes back to the one on screen", async (t) => {
  const page = await site.open(t, "#preset=kink");
  for (const title of ["One", "Two"]) {
    await page.goto(`${site.url}#preset=pde4&space.symmetry=false&title=${title}`);
    await sees(page, "#alert", `“${title}” is heavy`);
  }
  await changing(page, () => press(page, "Dismiss"));
  assert.match(page.url(), /preset=kink$/);
});

test("on a phone a heavy poke asks first, and a light one leaves its value and moves nothing", async (t) => {
  const page = await site.open(t, "#preset=kink", PHONE);
  const box = await page.locator("#plot").boundingBox();
  await changing(page, () => page.tap("#plot"));
  await sees(page, "#hover", "u = ");
  assert.deepEqual(await page.locator("#plot").boundingBox(), box);
  await page.setViewportSize({ width: 740, height: 360 });
  const { y, height } = await page.locator("#play").boundingBox();
  assert.ok(y + height <= 360 && (await page.locator("#plot").boundingBox()).height > 220);

  const heavy = await site.open(t, "#preset=pde4&view.mode=plain", PHONE);
  await heavy.tap("#plot", { position: { x: 120, y: 120 } });
  await sees(heavy, "#alert", /symmetry.*[MG]B/);
  assert.ok(await heavy.isHidden("#setup"));
});
