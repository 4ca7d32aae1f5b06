// The ripple tank is built by hand, and measured.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { changing, colouredPixels, kansa, press, runToEnd, sceneOf, sees, time, useSite } from "./support.js";

const site = useSite();
const TANK = "#preset=empty-tank&time.end=9&solver.check=false";
const choose = (page, tool) => page.getByRole("radio", { name: tool, exact: true }).check();
const entryOf = (page, list) => new RegExp(`^${list} = (.*)$`, "m").exec(sceneOf(page))?.[1] ?? "";
const endsOf = (page, list) =>
  ["from", "to"].map((key) => JSON.parse(new RegExp(`${key} = (\\[.*?\\])`).exec(entryOf(page, list))[1]));

/** The pixel at these parts of the map's width and height. */
async function pixel(page, across, down) {
  const [{ x, y }, [left, top, width, height]] = [
    await page.locator("#plot").boundingBox(),
    JSON.parse(await page.getAttribute("#plot", "data-area")),
  ];
  return [x + left + across * width, y + top + down * height];
}

async function drag(page, from, to) {
  await page.mouse.move(...(await pixel(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await pixel(page, ...to)), { steps: 5 });
  await page.mouse.up();
}

/** The page and the command agree, and the wave has come through the slits and nowhere else. */
async function assertDoubleSlit(page) {
  assert.match(entryOf(page, "walls"), /^\[\{ shape = "slits".*count = 2[^}]*\}\]$/);
  const [[x, low], [, high]] = endsOf(page, "walls").sort((a, b) => a[1] - b[1]);
  const [middle, spacing] = [(low + high) / 2, Number(/spacing = ([\d.]+)/.exec(entryOf(page, "walls"))[1])];
  const probes = [-1, 1].map((side) => [x + 1.1, middle + (side * spacing) / 2]);
  const [live] = (await runToEnd(page, probes)).runs;
  const [native] = JSON.parse(
    kansa("run", page.url(), "--json", ...probes.map((probe) => `--probe=${probe}`)).stdout,
  ).runs;
  live.probes.forEach((u, i) => assert.ok(Math.abs(u - native.probes[i]) < 1e-8));
  assert.ok(
    Math.abs(live.probes[0] - live.probes[1]) < 5e-3 && Math.abs(live.probes[0]) > 0.01,
    String(live.probes),
  );
}

test("a double slit is built from an empty tank by pointer alone", async (t) => {
  const page = await site.open(t, TANK);
  await choose(page, "Line");
  await changing(page, async () => page.mouse.click(...(await pixel(page, 0.2, 0.5))));
  await choose(page, "Slits");
  await changing(page, () => drag(page, [0.5, 0.005], [0.505, 0.995]));
  const [[before]] = endsOf(page, "walls");
  await changing(page, () => drag(page, [0.5, 0.2], [0.4, 0.2]));
  assert.ok(endsOf(page, "walls")[0][0] < before - 1);
  await page.evaluate(axe.source);
  assert.deepEqual(
    (await page.evaluate(() => window.axe.run({ preload: false }))).violations.map(({ id }) => id),
    [],
  );
  await assertDoubleSlit(page);
  await changing(page, () => press(page, "Delete"));
  assert.equal(entryOf(page, "walls"), "");
  await changing(page, () => press(page, "Undo"));
  assert.match(entryOf(page, "walls"), /slits/);
});

test("a double slit is built by keyboard alone", async (t) => {
  const page = await site.open(t, TANK);
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const tabTo = async (key, id) => {
    for (let i = 0; i < 30 && (await page.evaluate(() => document.activeElement.id)) !== id; i++)
      await keys(key);
  };
  await tabTo("Tab", "tool-poke");
  await keys(...Array(3).fill("ArrowDown"), "Tab", ...Array(10).fill("ArrowLeft"));
  await changing(page, () => keys("Enter"));
  await tabTo("Shift+Tab", "tool-poke");
  await keys(...Array(6).fill("ArrowDown"), "Tab");
  await changing(page, () => keys("Enter"));
  const upright = endsOf(page, "walls");
  await changing(page, () => keys("Shift+ArrowLeft", "Shift+ArrowUp"));
  const [[x0, y0], [x1, y1]] = endsOf(page, "walls");
  assert.ok(Math.abs(Math.atan2(y1 - y0, x1 - x0) - (105 * Math.PI) / 180) < 0.01);
  assert.ok(Math.hypot(x1 - x0, y1 - y0) > 1.1 * (upright[1][1] - upright[0][1]));
  await changing(page, () => keys("Control+z"));
  await changing(page, () => keys(...Array(8).fill("ArrowLeft")));
  await assertDoubleSlit(page);
});

test("pokes in still water are all of one height", async (t) => {
  const page = await site.open(t, TANK);
  for (const across of [0.3, 0.32, 0.34, 0.7])
    await changing(page, async () => page.mouse.click(...(await pixel(page, across, 0.5))));
  const heights = entryOf(page, "pokes").match(/height = [\d.]+/g);
  assert.deepEqual(heights, Array(4).fill(heights[0]));
});

test("every tool makes something that runs", async (t) => {
  const page = await site.open(t, `${TANK}&space.centres=1500&time.step=&time.end=0.5`, { hasTouch: true });
  for (const [i, tool] of [
    "Source",
    "Wall",
    "Mirror",
    "Block",
    "Lens",
    "Screen",
    "Ruler",
    "Probe",
  ].entries()) {
    await choose(page, tool);
    await changing(page, async () =>
      page.touchscreen.tap(...(await pixel(page, 0.1 + 0.11 * i, i > 5 ? 0.9 : 0.5))),
    );
  }
  assert.equal(await page.locator("#handles [data-part]").count(), 8);
  assert.equal((await runToEnd(page)).runs[0].time, 0.5);
});

test("a string's end is driven, and its probe reads the drive's frequency past the final time", async (t) => {
  const page = await site.open(t, "#preset=empty-string&time.end=3&view.endless=false&view.speed=10");
  for (const [side, hold] of [
    ["right", "absorbing"],
    ["left", "driven"],
  ]) {
    await page.locator(`[data-part$=${side}]`).focus();
    await choose(page, hold);
    await runToEnd(page);
  }
  assert.match(sceneOf(page), /left = \{ kind = "dirichlet", value = "[^"]*sin\(2pi/);
  await choose(page, "Probe");
  for (const across of [0.1, 0.2])
    await changing(page, async () => page.mouse.click(...(await pixel(page, across, 0.6))));
  await press(page, "Keep going");
  await sees(page, "#clock", /t = [1-9]\d\./);
  await press(page, "Share");
  await page.check("#at-time");
  const other = await site.open(t, await page.inputValue("#link"));
  await sees(other, "#clock", await page.textContent("#clock"));
  assert.ok((await time(other)) > 10 && (await colouredPixels(other, "[data-chart=tones] canvas")) > 100);
  await sees(other, "#probe-place", await page.textContent("#probe-place"));
});

test("a source and a driven end have a menu of signals, which follow their frequency", async (t) => {
  const page = await site.open(t, "#preset=empty-string&time.end=1&solver.check=false");
  const field = (label) => page.locator("#inspector").getByLabel(label, { exact: true });
  async function tune(waveform, frequency) {
    await changing(page, () => field("Signal").selectOption(waveform));
    await field("Frequency").fill(frequency);
    await changing(page, () => field("Frequency").press("Enter"));
    assert.deepEqual(
      [await field("Signal").inputValue(), await field("Frequency").inputValue()],
      [waveform, frequency],
    );
  }
  await choose(page, "Source");
  await changing(page, async () => page.mouse.click(...(await pixel(page, 0.5, 0.5))));
  await tune("burst", "1.25");
  assert.match(entryOf(page, "sources"), /^(?=.*cycles = 3)(?=.*frequency = 1.25)/);
  await tune("beats", "1.5");
  assert.match(entryOf(page, "sources"), /^(?!.*cycles).*signal = "sin\(2pi\*1.5\*t\) sin/);
  // One end is selected while the other has the focus.
  for (const across of [1, 0]) await page.mouse.click(...(await pixel(page, across, 0.3)));
  await changing(page, () => choose(page, "driven"));
  await tune("pulse", "0.75");
  assert.match(sceneOf(page), /left = \{ kind = "dirichlet", value = "[\d.]+ exp\(-\(pi\*0.75\*t/);
  await changing(page, () => choose(page, "free"));
  await changing(page, () => page.locator('#inspector [name$="left.value"]').fill("sin(t)^2"));
  assert.ok(await page.getByRole("radio", { name: "free" }).isChecked());
});

test("the plain page speaks to students, and Numerics adds the rest", async (t) => {
  const page = await site.open(t, "#preset=standing-string");
  const charts = () =>
    page.locator("#charts figure:visible").evaluateAll((all) => all.map((figure) => figure.dataset.chart));
  assert.deepEqual(await charts(), ["energy"]);
  assert.doesNotMatch(await page.innerText("main"), /Kansa|Galerkin|drift/i);
  await changing(page, () => press(page, "Numerics"));
  assert.deepEqual(await charts(), ["error", "energy", "drift", "correction"]);
  await sees(page, "#readout", "Kansa");
  assert.equal(await (await site.open(t, "#preset=pde2")).getAttribute("#level", "aria-pressed"), "true");
});
