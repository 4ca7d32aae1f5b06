import assert from "node:assert/strict";
import { test } from "node:test";
import {
  changing,
  colouredPixels,
  drop,
  kansa,
  press,
  runToEnd,
  saved,
  sees,
  type,
  useSite,
} from "./support.js";

const site = useSite();
const field = (page, key) => page.locator(`#editor [name="${key}"]`);
const ROOM = `
problem = { domain = { shape = "rectangle", x = [10, 14], y = [0, 3] }, u0 = "0" }
space.centres = 200
time.end = 2`;

async function edit(t, scene) {
  const page = await site.open(t, scene.startsWith("#") ? scene : "#preset=kink");
  if (!scene.startsWith("#")) await changing(page, () => drop(page, "scene.toml", scene));
  await press(page, "Edit");
  return page;
}

/** Where the sources' yellow lies on a canvas, as a part of its width. */
const sourcePlace = (page, selector) =>
  page.locator(selector).evaluate(async (source) => {
    for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
    const pen = new OffscreenCanvas(source.width, source.height).getContext("2d");
    pen.drawImage(source, 0, 0);
    const { data } = pen.getImageData(0, 0, source.width, source.height);
    const first = data.findIndex(
      (red, i) => i % 4 === 0 && red === 255 && data[i + 1] === 214 && data[i + 2] === 64,
    );
    return first < 0 ? NaN : ((first / 4) % source.width) / source.width;
  });

test("the equation gains and loses its terms as they are typed", async (t) => {
  const page = await edit(t, "#preset=plucked-string");
  const shows = (text) => sees(page, "#equation", new RegExp(`^${text}$`));
  await shows("utt−Δu=0");
  await type(page, "problem.damping", "0.5");
  await shows("utt\\+γut−Δu=0");
  await type(page, "problem.speed", "1 - x/2");
  await type(page, "problem.source", "sin(t)");
  await shows("uttc2\\+γut−Δu=f");
  await sees(page, "#typeset", "f=sin(t)");
  await type(page, "problem.speed", "x - 2");
  await sees(page, '[data-key="problem.speed"] .message', "greater than 0");
  for (const key of ["speed", "damping", "source"]) await type(page, `problem.${key}`, "");
  await shows("utt−Δu=0");
});

test("sources and media are added, changed and deleted, and survive Undo and a link", async (t) => {
  const page = await edit(t, ROOM);
  for (const noun of ["source", "source", "medium"]) await changing(page, () => press(page, `Add a ${noun}`));
  for (const shape of ["disc", "annulus", "polygon", "rectangle"])
    await changing(page, () => field(page, "media.1.shape").selectOption(shape));
  for (const [key, bad, message, good] of [
    ["media.1.speed", "-1", "greater than 0", "0,8"],
    ["sources.2.at", "0, 0", "outside the domain", "11 + t/2, 1"],
    ["sources.2.frequency", "", "missing", "0.4"],
  ]) {
    await type(page, key, bad);
    await sees(page, `[data-key="${key}"] > .message`, message);
    await changing(page, () => type(page, key, good));
  }
  await changing(page, () => press(page, "Delete source 1"));
  assert.equal(await field(page, "sources.1.frequency").inputValue(), "0.4");
  const [live] = (await runToEnd(page, [[12, 1]])).runs;
  const [native] = JSON.parse(kansa("run", page.url(), "--json", "--probe=12,1").stdout).runs;
  assert.ok(live.work > 0 && Math.abs(live.probes[0] - native.probes[0]) < 1e-9);
  const reopened = await edit(t, new URL(page.url()).hash);
  assert.match(await field(reopened, "sources.1.at").inputValue(), /11 \+ t\/2, 1/);
  await press(page, "Undo");
  await field(page, "sources.2.at").waitFor();
});

test("a pause in typing a place does not rewrite it", async (t) => {
  const page = await edit(t, `${ROOM}\nsources = [{ at = [12, 1], frequency = 0.5 }]`);
  await changing(page, () => field(page, "sources.1.at").fill("11, 1"));
  await changing(page, () => page.keyboard.type(".5"));
  assert.match(kansa("scene", page.url()).stdout, /at = .11, 1\.5/);
  await changing(page, () => field(page, "sources.1.at").fill("(11, 2)"));
  assert.equal(await field(page, "sources.1.at").inputValue(), "(11, 2)");
  assert.ok((await runToEnd(page)).runs[0].work > 0);
});

test("an entry that has the focus does not follow into the next scene", async (t) => {
  const page = await edit(t, `${ROOM}\nsources = [{ at = [12, 1], frequency = 0.5 }]`);
  await changing(page, () => field(page, "sources.1.frequency").fill("0.4"));
  await page.evaluate(() => void (location.hash = "#preset=kink"));
  assert.equal((await sees(page, "#title", "kink").then(() => runToEnd(page))).runs[0].work, 0);
  assert.equal(await page.locator(".entry, .message").count(), 0);
});

test("an absorbing side shows its layer's field, and lets the wave out", async (t) => {
  const page = await edit(t, "#preset=plucked-string");
  assert.ok(await field(page, "problem.boundary.layer").isHidden());
  await changing(page, () => field(page, "problem.boundary.kind").selectOption("absorbing"));
  await type(page, "problem.boundary.layer", "-1");
  await sees(page, '[data-key="problem.boundary.layer"] .message', "negative");
  await changing(page, () => type(page, "problem.boundary.layer", "0.1"));
  const [run] = (await runToEnd(page)).runs;
  assert.ok(run.dissipated > 0.9 * run.start_energy);
});

test("a driven scene shows its ledger, with no warning, and saves it", async (t) => {
  const page = await site.open(t, "#preset=driven-string&problem.damping=0.3&view.numerics=true");
  const [run] = (await runToEnd(page)).runs;
  await sees(page, "#readout", /work .*, dissipated .*balanced to \d+ digits/);
  await sees(page, "#drift-name", "ledger");
  assert.equal(await page.locator("#warnings li").count(), 0);
  assert.ok((await colouredPixels(page, "[data-chart=ledger] canvas")) > 300);
  await press(page, "Share");
  const [header, ...rows] = String(await saved(page, "Energy CSV"))
    .trim()
    .split("\n")
    .map((row) => row.split(","));
  assert.deepEqual(header.slice(9), ["work", "dissipated", "poked"]);
  assert.deepEqual(rows.at(-1).slice(9).map(Number), [run.work, run.dissipated, 0]);
  assert.ok(rows.every((row) => Number(row[5]) <= 1e-2));
});

test("a note is no warning", async (t) => {
  const page = await site.open(t, "#preset=standing-string&time.step=0.05&view.numerics=true");
  await sees(page, "#notes", "order 2");
  assert.equal(await page.locator("#warnings li").count(), 0);
  assert.ok(await page.isHidden("[data-chart=ledger]"));
});

test("a moving source is drawn where it is, on the map and on the surface", async (t) => {
  const page = await edit(t, `${ROOM}\nsources = [{ at = ["11 + t", 1.5], frequency = 0.5 }]`);
  const start = await sourcePlace(page, "#plot");
  await runToEnd(page);
  await sees(page, "#state", "Finished");
  assert.ok((await sourcePlace(page, "#plot")) > start + 0.2);
  await page.getByLabel("Surface").check();
  assert.ok((await sourcePlace(page, "#surface")) > 0.5);
});
