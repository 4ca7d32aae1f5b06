// The page is laid out around the picture.

import assert from "node:assert/strict";
import { test } from "node:test";
import { drawn, press, useSite } from "./support.js";

const site = useSite();
const LAPTOP = { width: 1280, height: 800 };
const PROJECTOR = { width: 1920, height: 1080 };
const boxOf = async (page, selector) => (await drawn(page, selector)).boundingBox();
const shareOf = (part, whole) => (part.width * part.height) / (whole.width * whole.height);
const openCharts = async (page) =>
  (await drawn(page, "#charts canvas:visible")).evaluateAll((all) =>
    all.map((canvas) => ({
      name: canvas.parentElement.dataset.chart,
      ...canvas.getBoundingClientRect().toJSON(),
    })),
  );

test("the tank has half of a laptop's window, and its picture three quarters of a presentation", async (t) => {
  const page = await site.open(t, "#preset=double-slit", { viewport: LAPTOP });
  const [, , width, height] = JSON.parse(await (await drawn(page, "#plot")).getAttribute("data-area"));
  assert.ok(shareOf({ width, height }, LAPTOP) >= 0.5, `${width} × ${height}`);
  await page.setViewportSize(PROJECTOR);
  await press(page, "Presentation mode");
  const picture = await boxOf(page, "#plot");
  assert.ok(shareOf(picture, PROJECTOR) >= 0.75, JSON.stringify(picture));
});

test("on a phone the picture has the whole width, and Play is on the first screen", async (t) => {
  const viewport = { width: 390, height: 720 };
  for (const preset of ["double-slit", "pde3"]) {
    const page = await site.open(t, `#preset=${preset}`, { viewport, isMobile: true, hasTouch: true });
    const [picture, play] = [await boxOf(page, "#plot"), await boxOf(page, "#play")];
    assert.equal(Math.round(picture.width), viewport.width);
    assert.ok(play.y > picture.y && play.y + play.height <= viewport.height, preset);
  }
});

test("only the charts that can be read are open, and a click opens another", async (t) => {
  for (const viewport of [LAPTOP, PROJECTOR]) {
    const page = await site.open(t, "#preset=pde1", { viewport });
    if (viewport === PROJECTOR) await press(page, "Presentation mode");
    const before = await openCharts(page);
    assert.ok(before.every(({ name }) => name !== "correction"));
    await press(page, "Show the correction chart");
    const after = await openCharts(page);
    assert.ok(after.some(({ name }) => name === "correction"));
    for (const { name, height, bottom } of [...before, ...after])
      assert.ok(height >= 150 && bottom <= viewport.height, `${name}: ${height} px high, down to ${bottom}`);
  }
});

test("the accuracy is a small badge, and leads with Numerics", async (t) => {
  const page = await site.open(t, "#preset=kink", { viewport: LAPTOP });
  const sizeOf = async (selector) =>
    (await drawn(page, selector)).evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
  const text = await sizeOf("body");
  assert.ok((await sizeOf("#accuracy-headline")) < text);
  await press(page, "Numerics");
  assert.ok((await sizeOf("#accuracy-headline")) > 1.2 * text);
});

test("an embed keeps the charts of its screen and its probes, and has no column without them", async (t) => {
  const viewport = { width: 800, height: 560 };
  for (const [scene, names] of [
    ["double-slit", ["screen"]],
    ["kink&view.probe=[0,0]", ["probe"]],
  ]) {
    const page = await site.open(t, `?embed#preset=${scene}`, { viewport });
    assert.deepEqual(
      (await openCharts(page)).map(({ name }) => name),
      names,
    );
  }
  assert.ok(await (await site.open(t, "?embed#preset=kink", { viewport })).isHidden("#numerics"));
});

test("a part's card stands beside the editor", async (t) => {
  const page = await site.open(t, "#preset=double-slit", { viewport: LAPTOP });
  await press(page, "Edit");
  await page.locator('[data-part="walls.1"]').focus();
  const [card, editor] = [await boxOf(page, "#inspector"), await boxOf(page, "#editor")];
  assert.ok(card.x + card.width <= editor.x);
});
