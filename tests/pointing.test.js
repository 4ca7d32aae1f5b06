// In each browser, the page acts on what the mouse points at.

import assert from "node:assert/strict";
import { test } from "node:test";
import { sceneFromLink, sceneValues } from "#wasm";
import { HANDS } from "./browsers.js";
import "./state-support.js";
import { until, useSite } from "./support.js";
import { hasWebKit } from "./webkit.js";

const site = useSite();
const PAUSED = "solver.check=false&view.time=0";
const PARTS = [
  ["Lens", [-4, 0.8], '{ shape = "lens", from = [-4.4, -2], to = [-4.4, 2], thickness = 2, speed = 0.7 }'],
  ["Block", [0.6, 0.8], '{ shape = "segment", from = [0, -2], to = [0, 2], thickness = 2.4, speed = 0.7 }'],
  ["Mirror", [5, 2], '{ shape = "mirror", from = [5, -2], to = [5, 2], focus = 30, thickness = 0.1 }'],
];

/** Reads the scene from the address, and finds the pixel of a point. */
function eyesOn(hand) {
  const scene = async () => sceneValues(sceneFromLink(await hand.evaluate(() => location.hash)));
  const isReady = () =>
    document.getElementById("picture").ariaBusy === "false" &&
    "area" in document.getElementById("plot").dataset;
  const frames = async () => {
    for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
  };
  return {
    scene,
    async settled() {
      await until(() => hand.evaluate(isReady));
      await hand.evaluate(frames);
    },
    async pixel([x, y], [[left, right], [bottom, top]]) {
      const [box, area] = await hand.evaluate(() => {
        const plot = document.getElementById("plot");
        return [plot.getBoundingClientRect().toJSON(), JSON.parse(plot.dataset.area)];
      });
      const across = box.x + area[0] + (area[2] * (x - left)) / (right - left);
      return [across, box.y + area[1] + (area[3] * (top - y)) / (top - bottom)].map(Math.round);
    },
  };
}

for (const [browser, open] of Object.entries(HANDS)) {
  const skip = browser === "WebKit" && !hasWebKit && "it is not installed";

  test(`in ${browser}, each of three parts is clicked, dragged and deleted`, { skip }, async (t) => {
    const hand = await open(site, t);
    const { scene, settled, pixel } = eyesOn(hand);
    const [lens, block, mirror] = PARTS.map((part) => part[2]);
    const parts = `media=[${lens},${block}]&walls=[${mirror}]`;
    await hand.goto(`${site.url}#preset=empty-tank&space.centres=1200&time.step=&${PAUSED}&${parts}`);
    await settled();
    const { x, y } = (await scene()).problem.domain;
    const stroke = async (...points) => {
      await hand.stroke(await Promise.all(points.map((point) => pixel(point, [x, y]))));
      await settled();
    };
    const entries = () => scene().then(({ media = [], walls = [] }) => [...media, ...walls]);

    for (const [name, at] of PARTS) {
      await stroke(at);
      assert.equal(await hand.evaluate(() => document.getElementById("inspector-name").textContent), name);
    }
    // Each is taken while another is selected.
    for (const [i, [, [across, up]]] of PARTS.entries()) {
      const before = await entries();
      await stroke([across, up], [across, up - 0.5], [across, up - 1]);
      const after = await entries();
      assert.deepEqual(after.toSpliced(i, 1), before.toSpliced(i, 1));
      assert.ok(
        Math.abs(after[i].from[1] + 3) < 0.11 && after[i].from[0] === before[i].from[0],
        JSON.stringify(after),
      );
    }
    for (const [, [across, up]] of PARTS) {
      const before = await entries();
      await stroke([across, up - 1]);
      await hand.press("Delete");
      await settled();
      assert.deepEqual(await entries(), before.slice(1));
    }
    assert.equal((await scene()).pokes, undefined);
  });

  test(
    `in ${browser}, pokes across the opening scene peak where they were asked for`,
    { skip },
    async (t) => {
      const hand = await open(site, t);
      const { scene, settled, pixel } = eyesOn(hand);
      await hand.goto(site.url);
      await settled();
      const opening = await hand.evaluate(() => location.hash);
      await hand.goto(
        `${site.url}${opening}&view.mode=plain&problem.u0=0&time.end=1e-3&time.step=&${PAUSED}`,
      );
      await until(async () => (await hand.evaluate(() => location.hash)).startsWith("#v"));
      const bounds = [0, 1].map(() => [-1, 1]);
      const heights = [];
      for (const at of [
        [0, 0],
        [0.45, 0.1],
        [-0.3, 0.55],
        [-0.5, -0.52],
        [0.05, -0.74],
        [0.62, 0.6],
      ]) {
        await settled();
        await hand.stroke([await pixel(at, bounds)]);
        await until(async () => (await scene()).pokes);
        const around = [
          [0, 0],
          [0.04, 0],
          [-0.04, 0],
          [0, 0.04],
          [0, -0.04],
        ].map(([x, y]) => [at[0] + x, at[1] + y]);
        const [peak, ...beside] = (await hand.evaluate((probes) => window.kansa.runToEnd(probes), around))
          .runs[0].probes;
        assert.ok(peak > Math.max(...beside), `at ${at}: ${peak} beside ${beside}`);
        heights.push(peak);
        await hand.evaluate(() => document.getElementById("undo").click());
        await until(async () => !(await scene()).pokes);
      }
      assert.ok(Math.min(...heights) > 0.9 * Math.max(...heights), String(heights));
    },
  );
}
