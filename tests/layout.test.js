// The page is laid out around the picture.

import assert from "node:assert/strict";
import { test } from "node:test";
import { GROUPS, STARTS } from "../www/src/panels/gallery-groups.js";
import { changing, drawn, press, sees, useSite } from "./support.js";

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

/** Runs before the page: notes the box of each word that a canvas holds. */
function noteLabels() {
  const { fillText, clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...box) {
    this.canvas.labels = [];
    clearRect.apply(this, box);
  };
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    const ink = this.measureText(text);
    const [low, high] = [
      { x: x - ink.actualBoundingBoxLeft, y: y - ink.actualBoundingBoxAscent },
      { x: x + ink.actualBoundingBoxRight, y: y + ink.actualBoundingBoxDescent },
    ].map((corner) => this.getTransform().transformPoint(corner));
    if (text.trim()) this.canvas.labels?.push({ text, low, high });
    fillText.call(this, text, x, y);
  };
}

/** Runs in the page: each plot's size, and the labels that overlap on its canvas. */
function measurePlots() {
  const canvases = [...document.querySelectorAll("#plot, #charts canvas")].filter((own) => own.clientWidth);
  const meet = (a, b) => ["x", "y"].every((axis) => a.low[axis] < b.high[axis] && b.low[axis] < a.high[axis]);
  return canvases.map(({ id, parentElement, labels, dataset, clientWidth, clientHeight }) => {
    const [, , width, height] = dataset.area ? JSON.parse(dataset.area) : [0, 0, clientWidth, clientHeight];
    const overlaps = labels.flatMap((a, i) =>
      labels
        .slice(0, i)
        .filter((b) => meet(a, b))
        .map((b) => `${a.text} and ${b.text}`),
    );
    return { name: id || parentElement.dataset.chart, width, height, overlaps };
  });
}

test("every preset can be read on a phone, a laptop and a projector, and a tank fills them", async (t) => {
  const page = await site.open(t, "#preset=kink", { script: noteLabels });
  const [faults, phone] = [[], { width: 390, height: 720 }];
  for (const preset of [...Object.values(GROUPS).flatMap(Object.keys), ...Object.keys(STARTS)]) {
    await changing(page, () =>
      page.evaluate((hash) => (location.hash = hash), `preset=${preset}&solver.check=false`),
    );
    await sees(page, "#state", / at t = /);
    const isTank = preset in GROUPS["Ripple tank"] || preset === "empty-tank";
    for (const [screen, share] of [
      [phone, 0],
      [LAPTOP, 0.5],
      [PROJECTOR, 0.75],
    ]) {
      await page.setViewportSize(screen);
      if (screen === PROJECTOR) await page.keyboard.press("p");
      const play = await boxOf(page, "#play");
      const [wave, ...charts] = await page.evaluate(measurePlots);
      const note = (isWrong, what) => isWrong && faults.push(`${preset} at ${screen.width}: ${what}`);
      note(play.y + play.height > screen.height, "Play is below the screen");
      note(isTank && shareOf(wave, screen) < share, `the tank has ${shareOf(wave, screen)}`);
      note(isTank && screen === phone && wave.width < phone.width - 1, `the tank is ${wave.width} wide`);
      for (const { name, height, overlaps } of [wave, ...charts]) {
        note(height < 120, `${name} is ${height} high`);
        note(overlaps.length, `${name} overprints ${overlaps}`);
      }
    }
    await page.keyboard.press("p");
  }
  assert.deepEqual(faults, []);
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
