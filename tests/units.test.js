// A scene in metres, seconds and hertz, with its sounds, its textbook's curve and an outline from a file.

import assert from "node:assert/strict";
import { test } from "node:test";
import { changing, edit, kansa, press, sceneOf, sees, type, until, useFolder, useSite } from "./support.js";

const site = useSite();
const file = useFolder();

/** Runs before the page: notes what it plays. */
function listen() {
  window.heard = [];
  for (const Kind of [OscillatorNode, AudioBufferSourceNode]) {
    const { start } = Kind.prototype;
    Kind.prototype.start = function (...times) {
      const samples = this.buffer?.getChannelData(0);
      const periods = samples?.filter((u, i) => u >= 0 && samples[i - 1] < 0).length;
      window.heard.push(this.frequency?.value ?? (periods * this.playbackRate.value) / this.buffer.duration);
      start.apply(this, times);
    };
  }
}

test("a pipe shows its units, takes them in its fields, and sounds at its own pitch", async (t) => {
  const page = await edit(site, t, "#preset=organ-pipe&problem.u0=sin(pi x/(2L))&view.time=0.005", {
    script: listen,
  });
  await sees(page, "#clock", /t = 5\.0\d* ms/);
  await sees(page, "#probe-place", "u(351 mm, t)");
  await page.locator("#sliders [type=range]").first().fill("0.5");
  await until(() => sceneOf(page).includes('L = "50 cm"'));
  await type(page, "time.end", "0,2 s");
  await sees(page, "#state", "of 200");
  await press(page, "listen");
  await sees(page, "#notice", "at its own pitch");
  await press(page, "Modes");
  await sees(page, "#mode-list button", "ν = 171.5 Hz");
  await press(page, "Play the sound");
  const [probe, lowest, next] = await page.evaluate(() => window.heard);
  assert.ok(
    Math.abs(probe - 171.5) < 6 && Math.abs(lowest - 171.5) < 0.01 && Math.abs(next - 514.5) < 0.05,
    `${[probe, lowest, next]}`,
  );
});

test("the textbook's curve is drawn beside the computed one", async (t) => {
  const page = await site.open(
    t,
    "#preset=standing-string&view.probes=0.25&view.probe_formula=sin(pi x) cos(pi t)&view.time=2",
  );
  const chart = page.locator('[data-chart="probe"]');
  await until(async () => {
    await chart.locator("canvas").hover({ position: { x: 70 + Math.random(), y: 100 } });
    const [computed, textbook] = (await chart.locator(".values span").allTextContents()).map((text) =>
      Number(text.replace("textbook", "")),
    );
    return Math.abs(computed) > 0.01 && Math.abs(computed - textbook) < 1e-3;
  });
});

test("an airfoil's file becomes a wall, on the page and in the command", async (t) => {
  const wing = file("wing.dat", "A WING 2412\n 1.0 0.0\n 0.5 0.2\n 0.0 0.0\n 0.5 -0.1\n 1.0 0.0\n");
  const page = await edit(site, t, "#preset=disc-shadow&time.end=1&solver.check=false");
  await changing(page, () => page.selectOption('#editor [name="walls.1.shape"]', "polygon"));
  await changing(page, () => page.setInputFiles('[data-key="walls"] .outline input', wing));
  const wall = (scene) => /^walls = .*/m.exec(scene)[0].replaceAll(".0", "");
  await until(
    () =>
      /dirichlet/.test(wall(sceneOf(page))) &&
      wall(sceneOf(page)).includes("[[1, 0], [0.5, 0.2], [0, 0], [0.5, -0.1]]"),
  );
  assert.match(
    wall(kansa("scene", "disc-shadow", `--outline=walls.1=${wing}`).stdout),
    /dirichlet.*\[\[1, 0\], \[0.5, 0.2\]/,
  );
});
