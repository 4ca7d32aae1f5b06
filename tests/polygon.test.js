// Drawing a polygon, with a mouse, a finger and keys.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  changing,
  PHONE,
  press,
  runToEnd,
  sceneOf,
  sees,
  type,
  typeWithoutPause,
  useSite,
} from "./support.js";

const site = useSite();
const TRIANGLE = [
  [30, 198],
  [270, 198],
  [150, 22],
];
const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const HOLE = [
  [100, 165],
  [130, 165],
  [115, 130],
];

/** Places are in the drawing's own units, 300 by 220. */
async function openDrawing(t, options = {}) {
  const page = await site.open(t, "#preset=l-membrane&problem.exact=&problem.u0=0&space.centres=80", options);
  await press(page, "Edit");
  const canvas = page.locator("#polygon-canvas");
  const scale = (await canvas.boundingBox()).width / 300;
  const at = ([x, y]) => ({ x: x * scale, y: y * scale });
  const touch = (place) => canvas[options.hasTouch ? "tap" : "click"]({ position: at(place) });
  return {
    page,
    touch,
    drag: (from, to) => canvas.dragTo(canvas, { sourcePosition: at(from), targetPosition: at(to) }),
    async draw(button, corners) {
      await press(page, button);
      for (const corner of corners) await touch(corner);
    },
    /** The outline and then the holes. */
    async loops() {
      await runToEnd(page);
      const read = (key) => page.inputValue(`[name="problem.domain.${key}"]`);
      return [JSON.parse(await read("vertices")), ...JSON.parse((await read("holes")) || "[]")];
    },
  };
}

/** All presses seem to come at one moment, however slow the machine is. */
const stopTheClock = () => Object.defineProperty(Event.prototype, "timeStamp", { get: () => 0 });

test("a polygon is drawn, gets a hole, and has its vertices dragged", async (t) => {
  const { page, draw } = await openDrawing(t, { script: stopTheClock });
  await draw("Draw anew", TRIANGLE);
  await changing(page, () => press(page, "Finish"));
  await draw("Draw a hole", [
    [135, 154],
    [165, 154],
    [150, 121],
  ]);
  await changing(page, () => press(page, "Finish"));
  const [vertex, canvas] = [page.locator('[data-vertex="0 2"]'), page.locator("#polygon-canvas")];
  await changing(page, () => vertex.dragTo(canvas, { targetPosition: { x: 140, y: 10 } }));
  await changing(page, () => vertex.press("ArrowRight"));
  await changing(page, () => vertex.press("+"));
  const [, vertices, holes] = /vertices = (.*), holes = (.*) }/.exec(sceneOf(page));
  assert.deepEqual([JSON.parse(vertices).length, JSON.parse(holes)[0].length], [4, 3]);
  await type(page, "problem.domain.vertices", "[[0, 0], [1, 1], [1, 0], [0, 1]]");
  await sees(page, ".message", "crosses itself");
});

test("the vertex that closed a loop can be dragged at once", async (t) => {
  const { draw, drag, loops } = await openDrawing(t, { script: stopTheClock });
  await draw("Draw a hole", [...HOLE, HOLE[0]]);
  const [, before] = await loops();
  await drag(HOLE[0], [85, 175]);
  const [, after] = await loops();
  assert.ok(after[0][0] < before[0][0] && after[0][1] < before[0][1]);
  assert.deepEqual(after.slice(1), before.slice(1));
});

test("a double-click that closes a loop adds no vertex where the drawing has put a dot since", async (t) => {
  const { page, draw, drag, touch, loops } = await openDrawing(t, { script: stopTheClock });
  const first = [150, 187];
  await draw("Draw anew", [first, [260, 187], [260, 87], [150, 87], first]);
  const dot = page.locator('[data-vertex="0 0 new"]');
  const [x, y] = [await dot.getAttribute("cx"), await dot.getAttribute("cy")];
  assert.ok(Math.hypot(x - first[0], y - first[1]) < 2);
  await touch(first);
  // A hand slips a little.
  await drag(first, [156, 191]);
  assert.equal((await loops())[0].length, 4);
  assert.equal(await page.locator("[data-vertex][tabindex]").count(), 4);
});

test("vertices that are still being typed outlast a press on the drawing", async (t) => {
  const { page, drag } = await openDrawing(t);
  await typeWithoutPause(page, "problem.domain.vertices", '[[-1, -1], ["2/2", -1], [1, 1], [-1, 1]]');
  await drag([73, 187], [50, 200]);
  await runToEnd(page);
  const [first, ...others] = JSON.parse(/vertices = (.*?\]\])/.exec(sceneOf(page))[1]);
  assert.ok(first[0] < -1 && first[1] < -1);
  assert.deepEqual(others, [["2/2", -1], ...SQUARE.slice(2)]);
});

test("an outline that is typed while a hole is being drawn stays", async (t) => {
  const { page, draw, touch, loops } = await openDrawing(t);
  await draw("Draw a hole", HOLE.slice(0, 2));
  await type(page, "problem.domain.vertices", JSON.stringify(SQUARE));
  await touch(HOLE[2]);
  await press(page, "Finish");
  const [outline, hole] = await loops();
  assert.deepEqual([outline, hole.length], [SQUARE, 3]);
});

test("a finger draws short edges, and hits the dot of one", async (t) => {
  const { draw, touch, loops } = await openDrawing(t, PHONE);
  await draw("Draw a hole", [
    [100, 165],
    [130, 165],
    [130, 151],
    [100, 151],
    [100, 165],
  ]);
  assert.equal((await loops())[1].length, 4);
  await touch([115, 165]);
  assert.equal((await loops())[1].length, 5);
});

test("the focus stays on the drawing after Escape, Finish and a click", async (t) => {
  const { page, draw, touch, loops } = await openDrawing(t);
  const focused = () => page.evaluate(() => document.activeElement.dataset.vertex);
  await draw("Draw a hole", HOLE);
  await page.press('[data-vertex="1 2"]', "Escape");
  assert.deepEqual([(await loops()).length, await focused()], [1, "0 0"]);
  await draw("Draw a hole", HOLE);
  await page.press("#draw-finish", "Enter");
  assert.deepEqual([(await loops()).length, await focused()], [2, "0 0"]);
  await touch(HOLE[1]);
  assert.equal(await focused(), "1 1");
  await page.click('[data-vertex="0 0 new"]', { button: "right" });
  assert.equal((await loops())[0].length, 6);
});
