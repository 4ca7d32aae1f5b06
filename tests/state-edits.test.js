// What typing does to the page's state: an edit is taken whole or refused whole.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Desk } from "./state-support.js";

const POINTS = Array.from({ length: 23 }, (_, i) => (i - 1) / 20);
const withCentres = () =>
  new Desk("standing-string").send({ type: "edit", changes: [["space.points", POINTS]] });

test("a refused entry stays in its field, and erases nothing", () => {
  for (const [desk, key, text] of [
    [new Desk("standing-string"), "problem.direction", "right"],
    [withCentres(), "space.centres", "4o"],
  ]) {
    const before = desk.values;
    desk.type(key, text);
    assert.deepEqual([desk.values, desk.field(key), desk.effect("run")], [before, text, undefined]);
    assert.ok(desk.state.present.refusal.key);
  }
});

test("what a half-typed value displaced comes back, and Undo does not pass through its keystrokes", () => {
  const desk = withCentres();
  const keys = (text) => desk.send({ type: "edit", changes: [["space.centres", text]], act: "centres" });
  assert.deepEqual(keys("4").effect("tell").removed, ["space.points"]);
  assert.deepEqual(keys("4o").values.space.points, POINTS);
  assert.equal(keys("40").values.space.centres, 40);
  desk.send({ type: "undo" });
  assert.deepEqual([desk.values.space.points, desk.state.present.refused], [POINTS, []]);
});

test("a typo holds up no other field, and is taken once it makes sense", () => {
  const desk = new Desk("kink").type("problem.v0", "k x").type("time.end", "3");
  assert.deepEqual(
    [desk.values.time.end, desk.values.problem.v0, desk.field("problem.v0")],
    [3, undefined, "k x"],
  );
  desk.type("parameters.k", "2");
  assert.deepEqual([desk.values.problem.v0, desk.effect("tell").changed], ["k x", ["problem.v0"]]);
});

test("an edit that only the solver refuses is taken back with its consequences", () => {
  const desk = withCentres();
  const [before, fault] = [desk.values, { key: "space.centres", message: "too many" }];
  desk.type("space.centres", "9000").send({ type: "refused", fault });
  assert.deepEqual(
    [desk.values, desk.field("space.centres"), desk.state.present.refusal],
    [before, 9000, fault],
  );
  desk.type("time.end", "3").send({ type: "refused", fault });
  assert.deepEqual(
    [desk.values.time.end, desk.values.space, desk.field("space.centres")],
    [3, before.space, 9000],
  );
});

test("a typo follows its entry when an earlier one is deleted", () => {
  const desk = new Desk("empty-tank")
    .place("wall", [-2, 0])
    .place("wall", [2, 0])
    .type("walls.2.thickness", "thin");
  desk.send({ type: "edit", changes: [["walls.1", null]] });
  assert.deepEqual([desk.values.walls.length, desk.field("walls.1.thickness")], [1, "thin"]);
});

test("deleting a wall that was refused changes nothing else", () => {
  const desk = new Desk("pde4-tuned");
  const before = desk.values;
  desk.send({ type: "edit", changes: [["walls.1", { shape: "disc", radius: "wide" }]] });
  desk.send({ type: "edit", changes: [["walls.1", null]] });
  assert.deepEqual([desk.values, desk.field("walls.1")], [before, undefined]);
});

test("a kernel is known in any case", () => {
  const desk = new Desk("empty-tank&space.kernel=Spline&space.centres=5000").place("wall", [2, 0]);
  assert.equal(desk.values.space.centres, 5000);
});

test("centres take a scene off splines, and an exact solution takes the place of rest", () => {
  const points = Array.from({ length: 41 }, (_, i) => i / 4);
  const desk = new Desk("empty-string&space.kernel=spline&space.centres=400");
  desk.send({ type: "edit", changes: [["space.points", points]] });
  assert.deepEqual(desk.values.space, { points });
  assert.ok(desk.effect("tell").removed.includes("space.kernel"));
  desk.type("problem.exact", "exp(-(x - 5 - t)^2)");
  assert.deepEqual([desk.values.problem.u0, desk.effect("tell").removed], [undefined, ["problem.u0"]]);
});

test("a new shape keeps the words and formulas, and says what could not stay", () => {
  const desk = new Desk("ripples&title=Mine");
  const { u0 } = desk.values.problem;
  const reshape = (domain) => desk.send({ type: "edit", changes: [["problem.domain", domain]] });
  reshape({ shape: "rectangle", x: [-1, 1], y: [-1, 1] });
  assert.deepEqual([desk.values.title, desk.values.problem.u0], ["Mine", u0]);
  assert.ok(
    reshape({ shape: "interval", x: [-1, 1] })
      .effect("tell")
      .removed.includes("problem.u0"),
  );
  assert.equal(desk.send({ type: "undo" }).values.problem.u0, u0);
});

test("a new range keeps loaded centres, and a side's kind keeps its value", () => {
  const desk = withCentres().type("problem.boundary.value", "0.1").type("problem.domain.x", "0, 0.98");
  assert.deepEqual(desk.values.space.points, POINTS);
  desk.type("problem.boundary.sides.left.kind", "dirichlet");
  assert.deepEqual(desk.values.problem.boundary.sides.left, { value: "0.1", kind: "dirichlet" });
});

test("Undo leaves the view alone, and another scene starts with no steps and the first tool", () => {
  const desk = new Desk("drum").type("time.end", "3").send({ type: "view", view: { colours: "magma" } });
  desk.send({ type: "undo" }).send({ type: "tool", name: "probe" });
  assert.deepEqual([desk.values.time.end, desk.values.view.colours], [8, "magma"]);
  const [left, { scene }] = [desk.state, new Desk("kink").state.present];
  const { past, future, tool } = desk.send({ type: "open", scene, way: "visit" }).state;
  assert.deepEqual([past, future, tool, desk.effect("visit").left], [[], [], "poke", left]);
});

test("where Back cannot return to the scene before, Undo does", () => {
  const desk = new Desk("drum").type("time.end", "3");
  desk
    .send({ type: "open", scene: new Desk("kink").state.present.scene, way: "step" })
    .send({ type: "undo" });
  assert.deepEqual([desk.values.title, desk.values.time.end], ["Drum", 3]);
});
