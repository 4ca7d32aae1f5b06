// What placing, dragging and drawing do to the page's state.

import assert from "node:assert/strict";
import { test } from "node:test";
import { shiftedFormula } from "#wasm";
import { LoopNotes } from "../www/src/state/loops.js";
import { Desk } from "./state-support.js";

const lengthOf = ({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1]);

function polygon(holes = "") {
  const domain = `{ shape = "polygon", vertices = [[0, 0], ["a", 0], ["a", 2], [0, 2]]${holes} }`;
  return new Desk(`ripples&problem.u0=0&parameters.a=2&problem.domain=${domain}`);
}
const HOLE = ', holes = [[[0.5, 0.5], ["a/2", 0.5], [0.5, 1]]]';

/** `change` does to the loops what a hand would. */
function draw(desk, change) {
  const notes = new LoopNotes(desk.state.present);
  return desk.send({ type: "edit", changes: notes.changesFor(change(notes.loops) ?? notes.loops) });
}

test("a seventh probe is refused, and the six stay through the next edit", () => {
  const desk = new Desk("empty-tank");
  for (let i = 0; i < 7; i++) desk.place("probe", [i, 0]);
  assert.match(desk.effect("decline").fault.reason, /limit is 6/);
  assert.equal(desk.type("time.end", "3").values.view.probes.length, 6);
});

test("a wall takes away only the probe that it covers, and says so", () => {
  const desk = new Desk("empty-tank").place("probe", [0, 0]).place("probe", [3, 0]).place("wall", [0, 0]);
  assert.deepEqual(desk.values.view.probes, [[3, 0]]);
  assert.ok(desk.effect("tell").removed.includes("view.probes.1"));
});

test("a gesture changes only the numbers that it moves", () => {
  const wall = '[{ shape = "segment", from = ["a", "-a"], to = "(a, 2a)", thickness = "a/10" }]';
  const desk = new Desk(`empty-tank&parameters.a=1&walls=${wall}&view.probes=[["3a", 0], [-3, "a"]]`);
  desk.drag("walls.1", [0, -0.5], 0).drag("view.probes.2", [1, 0]);
  assert.deepEqual(desk.values.walls[0], {
    shape: "segment",
    from: ["a", "-a - 0.5"],
    to: "(a, 2a)",
    thickness: "a/10",
  });
  assert.deepEqual(desk.values.view.probes, [
    ["3a", 0],
    [-2, "a"],
  ]);
  assert.deepEqual(desk.drag("walls.1", [0, 0.5], 0).values.walls[0].from, ["a", "-a"]);
});

test("a formula moves as a whole", () => {
  for (const [written, moved] of [
    ["a + 0.1", "a + 0.3"],
    ["a - 0.2", "a"],
    ["2 * - 3", "2 * - 3 + 0.2"],
    ["t < 1 ? 0 : t - 1", "(t < 1 ? 0 : t - 1) + 0.2"],
    ["max(a, b - 1)", "max(a, b - 1) + 0.2"],
  ])
    assert.equal(shiftedFormula(written, 0.2), moved);
});

test("a polygon keeps its formulas when another vertex is dragged, or a hole is drawn", () => {
  const desk = draw(polygon(), ([outline]) => void (outline[0][0] = -0.5));
  draw(desk, (loops) => [
    ...loops,
    [
      [0.5, 0.5],
      [1, 0.5],
      [0.5, 1],
    ],
  ]);
  const { vertices, holes } = desk.values.problem.domain;
  assert.deepEqual(
    [vertices, holes.length],
    [
      [
        [-0.5, 0],
        ["a", 0],
        ["a", 2],
        [0, 2],
      ],
      1,
    ],
  );
});

test("holes outlast a typo in their field, and go with a word when the outline is drawn anew", () => {
  const desk = polygon(HOLE);
  const [{ holes }, typo] = [desk.values.problem.domain, "[[[0.5, 0.5], [1, 0.5], [0.5, 1]]"];
  draw(desk.type("problem.domain.holes", typo), ([outline]) => void (outline[0][0] = -0.5));
  const { domain } = desk.values.problem;
  assert.deepEqual(
    [domain.vertices[0], domain.holes, desk.field("problem.domain.holes")],
    [[-0.5, 0], holes, typo],
  );
  const anew = draw(polygon(HOLE), () => [
    [
      [0, 0],
      [3, 0],
      [0, 3],
    ],
  ]);
  assert.deepEqual(
    [anew.values.problem.domain.holes, anew.effect("tell").removed],
    [undefined, ["problem.domain.holes"]],
  );
});

test("a lens and slits shrink to their limits, and a part stays in the tank", () => {
  const desk = new Desk("empty-tank").place("lens", [-3, -2], [-3, 2]).place("slits", [3, -4], [3, 4]);
  const { media, walls } = desk.drag("media.1", [0, -3.9], 1).drag("walls.1", [0, -7.9], 1).values;
  for (const [part, least] of [
    [media[0], media[0].thickness],
    [walls[0], walls[0].spacing + walls[0].width],
  ])
    assert.ok(lengthOf(part) >= least && lengthOf(part) < 1.1 * least, JSON.stringify(part));
  assert.equal(desk.drag("media.1", [100, 0]).values.media[0].from[0], desk.values.problem.domain.x[1]);
});

test("nudges are one step, which Undo takes back at once", () => {
  const desk = new Desk("empty-tank").place("source", [0, 0]);
  for (const x of [0.2, 0.4]) desk.send({ type: "move", key: "sources.1", points: [[x, 0]], act: "keys" });
  assert.deepEqual(desk.values.sources[0].at, [0.4, 0]);
  assert.deepEqual(desk.send({ type: "undo" }).values.sources[0].at, [0, 0]);
});

test("new parts suit the scene's speed and wavelength, and are called what they are", () => {
  const desk = new Desk("empty-tank&problem.speed=343").place("source", [-6, 0]);
  assert.ok(Math.abs(343 / desk.values.sources[0].frequency - 1) < 0.2);
  desk
    .type("sources.1.frequency", "440")
    .place("slits", [-2, 0])
    .place("lens", [2, 0])
    .place("line", [-4, 0]);
  const { walls, media, sources } = desk.values;
  assert.deepEqual([walls[0].spacing, media[0].speed, sources[1].frequency], [2.3, 240, 440]);
  assert.deepEqual(
    desk.parts.map(({ name }) => name),
    ["Lens", "Slits", "Source", "Line source"],
  );
});

test("a row's sources lie half a wavelength apart, and a disc lies where it was dragged", () => {
  const desk = new Desk("two-sources").place("row", [-6, 0]).place("disc", [2, 1], [5, 1]);
  const [{ at, to, count }, { centre, radius }] = [desk.values.sources[2], desk.values.walls[0]];
  assert.ok(Math.abs((to[1] - at[1]) / (count - 1) - 0.5) < 0.05);
  assert.deepEqual([centre, radius], [[3.5, 1], 1.5]);
  assert.deepEqual(
    desk.parts.map(({ name }) => name),
    ["Disc", "Source 1", "Source 2", "Row of sources"],
  );
});

test("one click of the Line tool reaches from one open side to the opposite one", () => {
  const { sources, problem } = new Desk("empty-tank").place("line", [-5, 1.3]).values;
  assert.deepEqual(
    [sources[0].at, sources[0].to],
    problem.domain.y.map((y) => [-5, y]),
  );
  assert.deepEqual(problem.boundary, { kind: "absorbing" });
});
