import assert from "node:assert/strict";
import { test } from "node:test";
import { animationFrames } from "../scripts/lib/browser.js";
import {
  changing,
  clickPicture,
  colouredPixels,
  kansa,
  moves,
  press,
  runToEnd,
  sees,
  time,
  useSite,
} from "./support.js";

const site = useSite();
const MOTION = { reducedMotion: "no-preference" };

test("the page opens on a wave that moves, and plays, pauses, steps and resets", async (t) => {
  const page = await site.open(t, "", MOTION);
  await moves(page);
  await press(page, "Pause");
  await press(page, "Reset");
  await sees(page, "#state", "Paused at t = 0.00 ");
  await press(page, "One step");
  await sees(page, "#clock", "t = 0.01");
  await press(page, "Play");
  await sees(page, "#clock", /t = 0\.[1-9]/);
});

for (const [name, bound] of Object.entries({ pde1: 2e-2, pde2: 3.5e-4, pde3: null, pde4: null })) {
  test(`${name} runs to its end as on the command line`, async (t) => {
    const { runs, memory_bytes: bytes } = await runToEnd(await site.visit(t, `#preset=${name}`), [[1, 0]]);
    const [native] = JSON.parse(kansa("run", name, "--json", "--probe=1,0").stdout).runs;
    assert.deepEqual(Object.keys(runs[0]).sort(), Object.keys(native).sort());
    assert.equal(runs[0].time, native.time);
    assert.ok(
      runs[0].max_energy_error <= 1e-11 &&
        bytes < 5e8 &&
        Math.abs(runs[0].probes[0] - native.probes[0]) < 1e-6,
    );
    assert.ok(bound ? runs[0].l2_error <= bound : runs[0].l2_error === null);
  });
}

test("a preset from the gallery opens, and back and forward follow", async (t) => {
  const page = await site.open(t, "#preset=kink");
  await press(page, "Gallery");
  const images = await page
    .locator("[data-preset]")
    .evaluateAll((all) => all.map((button) => getComputedStyle(button, "::before").backgroundImage));
  assert.ok(images.length >= 19 && images.every((image) => image.includes(".webp")));
  await changing(page, () => page.click("[data-preset=drum]"));
  await page.goBack();
  await sees(page, "#title", "kink");
  await page.goForward();
  await sees(page, "#title", "Drum");
});

test("four methods run side by side, and one that blows up leaves the others", async (t) => {
  const page = await site.open(t, "#preset=drum");
  await press(page, "Edit");
  for (const label of ["Galerkin–Euler", "Galerkin–RK4", "LS Kansa–CN"])
    await changing(page, () => page.getByLabel(label, { exact: true }).check());
  assert.deepEqual(
    (await runToEnd(page)).runs.map((run) => run.time === 8),
    [true, false, true, true],
  );
  await sees(page, "#warnings", "Galerkin–Euler stopped at t = ");
  assert.equal(await page.locator("#readout tbody tr").count(), 4);
});

test("the timeline goes back to the same numbers", async (t) => {
  const page = await site.open(t, "#preset=standing-string&time.step=0.002");
  const first = await runToEnd(page, [0.3]);
  await page.fill("#timeline", "125");
  await sees(page, "#clock", "t = 0.250");
  await page.hover("#plot");
  const [, u, x] = /u = (\S+) at x = (\S+)/.exec(await page.textContent("#hover"));
  assert.ok(Math.abs(u - Math.sin(Math.PI * x) * Math.SQRT1_2) < 1e-3);
  assert.deepEqual((await runToEnd(page, [0.3])).runs, first.runs);
});

for (const [name, probes] of Object.entries({
  ripples: [
    [0.2, 0.1],
    [-0.5, 0.4],
  ],
  drum: [
    [0.2, 0.1],
    [-0.5, 0.4],
  ],
  breather: [[1], [-7]],
})) {
  test(`pokes in ${name} replay from the link, in a fresh browser and on the command line`, async (t) => {
    const page = await site.open(t, `#preset=${name}&time.end=2&time.step=0.02`);
    for (const [step, across] of [
      ["20", 0.4],
      ["70", 0.55],
    ]) {
      await page.fill("#timeline", step);
      await sees(page, "#clock", `t = ${(0.02 * step).toFixed(2)}`);
      await changing(page, () => clickPicture(page, across, 0.45));
    }
    const live = (await runToEnd(page, probes)).runs[0];
    assert.equal(kansa("scene", page.url()).stdout.match(/height = /g).length, 2);
    const fresh = (await runToEnd(await site.visit(t, page.url()), probes)).runs[0];
    const [native] = JSON.parse(
      kansa("run", page.url(), "--json", ...probes.map((probe) => `--probe=${probe}`)).stdout,
    ).runs;
    for (const other of [fresh, native])
      live.probes.forEach((u, i) =>
        assert.ok(Math.abs(u - other.probes[i]) <= 1e-9, `${u} and ${other.probes[i]}`),
      );
    assert.ok(live.max_energy_error <= 1e-11);
  });
}

test("a finger pokes too", async (t) => {
  const page = await site.open(t, "#preset=kink", { hasTouch: true, viewport: { width: 360, height: 740 } });
  await page.tap("#plot");
  await page.locator("#clear-pokes").waitFor();
});

test("every field, the probe, the diagram and the overlay draw something", async (t) => {
  const page = await site.open(t, "#preset=breather&view.time=10");
  await sees(page, "#clock", "t = 10.00");
  await page.getByLabel("Space–time").check();
  // Low enough to be on the part of the diagram that is drawn.
  const { width, height } = await page.locator("#plot").boundingBox();
  await page.hover("#plot", { position: { x: width / 2, y: 0.85 * height } });
  const counts = new Set();
  for (const field of ["velocity", "energy", "error", "u"]) {
    await page.selectOption("#field", field);
    // The value under the pointer names the field of the frame on screen.
    await sees(page, "#hover", new RegExp(`^${field} = `));
    counts.add(await colouredPixels(page, "#plot"));
  }
  assert.ok(counts.size === 4 && Math.min(...counts) > 3000, [...counts].join());
  await page.getByLabel("Probe", { exact: true }).check();
  await clickPicture(page, 0.48, 0.8);
  await press(page, "Edit");
  await page.check("#show-spectrum");
  await sees(page, "#growth", "linear Kansa step");
  for (const chart of ["probe", "spectrum"])
    assert.ok((await colouredPixels(page, `[data-chart=${chart}] canvas`)) > 50);
});

test("zero data draw their lines on every axis", async (t) => {
  const page = await site.open(t, "#preset=kink&problem.exact=0&view.numerics=true");
  await runToEnd(page);
  for (const canvas of ["#plot", "[data-chart=energy] canvas", "[data-chart=drift] canvas"])
    assert.ok((await colouredPixels(page, canvas)) > 100);
});

test("a blow-up says why and when, and keeps its last frame", async (t) => {
  const page = await site.open(t, "#preset=blow-up&time.end=3");
  await runToEnd(page);
  await sees(page, "#warnings", /stopped at t = 1.99.*blows up/);
  assert.ok((await colouredPixels(page, "#plot")) > 100);
});

test("a throttled processor and a hidden tab change no number and leave no gap", async (t) => {
  const address = "#preset=pde2&time.end=3&view.speed=0.3";
  const calm = await runToEnd(await site.visit(t, address), [1]);
  const page = await site.open(t, address, MOTION);
  const tools = await page.context().newCDPSession(page);
  await tools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await moves(page);
  // A hidden tab gets no animation frames, and then one whose time stamp is a minute on.
  await page.evaluate(() => {
    const request = requestAnimationFrame;
    window.requestAnimationFrame = (callback) => request((now) => callback(now + 60_000));
  });
  // The page gets the late stamp within two frames, and the rest show what it makes of it.
  await animationFrames(page, 10);
  const shown = await page.textContent("#clock");
  await page.locator("#clock", { hasNotText: shown }).waitFor();
  assert.ok((await time(page)) < 3);
  assert.deepEqual((await runToEnd(page, [1])).runs, calm.runs);
});

test("a million steps leave the memory where it was", async (t) => {
  const bytes = async (end) =>
    (
      await runToEnd(
        await site.visit(t, `#preset=standing-string&space.centres=12&time.step=0.001&time.end=${end}`),
      )
    ).memory_bytes;
  assert.ok((await bytes(1000)) < 1.2 * (await bytes(10)));
});

test("a study runs, and another is cancelled", async (t) => {
  const page = await site.open(
    t,
    "#preset=breather&time.end=2&solver.methods=ec-kansa-cnab&solver.check=false",
  );
  await press(page, "Studies");
  await page.getByRole("button", { name: "Example 2" }).click();
  await page.click("#study-cancel");
  await sees(page, "#study-status", "Cancelled");
  await page.fill("#sweep-values", "0.04, 0.02, 0.01");
  await press(page, "Run sweep");
  await sees(page, "#report caption", /fitted order (1\.9|2\.0)/);
  assert.ok((await colouredPixels(page, "#report canvas")) > 100);
  await page.fill("#sweep-values", "0.04");
  await press(page, "Run sweep");
  await sees(page, "#study-status", "a sweep takes from 2");
  assert.ok((await page.isVisible("#report table")) && (await page.isVisible("#study-csv")));
  await page.getByRole("button", { name: "Example 4" }).click();
  await sees(page, "#report td", "Halton");
  assert.equal(page.workers().length, 1);
  await page.getByRole("button", { name: "Example 2" }).click();
  await page.click("#study-cancel");
  assert.ok((await page.textContent("#report")) === "" && (await page.isHidden("#study-csv")));
});

test("the lessons lead through their scenes", async (t) => {
  const page = await site.open(t, "#preset=drum");
  for (const [lesson, steps] of [7, 6, 6, 6, 6, 7].entries()) {
    await press(page, "Lessons");
    await changing(page, () => page.locator("#lesson-list button").nth(lesson).click());
    for (let step = 1; step <= steps; step++) {
      if (await page.isVisible("#lesson-reveal")) {
        await page.keyboard.press("PageDown");
        assert.ok(await page.isVisible("#lesson-answer"));
      }
      if (step < steps) await changing(page, () => page.keyboard.press("PageDown"));
    }
    await page.keyboard.press("PageDown");
    await sees(page, "#lesson-place", `${steps} of ${steps}`);
    await press(page, "Finish");
    assert.ok((await page.isHidden("#lesson")) && (await page.isHidden("#alert")));
  }
});
