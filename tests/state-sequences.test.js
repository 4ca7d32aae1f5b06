// Seeded sequences of all that a user can do, played against the page's state.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fragmentOf, sceneFromLink } from "#wasm";
import { changed, read } from "../www/src/state/reading.js";
import { draftOf } from "../www/src/state/steps.js";
import { TOOLS } from "../www/src/state/tools.js";
import { isSame, isWithin, viewChanges } from "../www/src/state/values.js";
import { Desk } from "./state-support.js";

const [SEQUENCES, EVENTS] = [2000, 14];
const SCENES = [
  "empty-tank",
  "empty-string",
  "standing-string",
  "double-slit",
  "heavier-string",
  "ripples&view.probes=[[0.5,0],[-0.9,0]]",
  "kink&solver.energy=9&pokes=[{time=1,at=[15],height=1,width=1}]",
];
/** What people type into each field. Some of it is sound only in some scenes. */
const TYPED = {
  "time.end": ["3", "pi", "-1", "1o", ""],
  "time.step": ["0.01", "0", ""],
  "problem.u0": ["0", "exp(-x^2)", "a x", "sin(x", "y", ""],
  "problem.exact": ["0", "cos(x - t)", "coss(t)", ""],
  "problem.direction": ["right", "rihgt", ""],
  "problem.speed": ["2", "343", "fast", ""],
  "problem.boundary.kind": ["neumann", "absorbing", "periodic", "dirichlet"],
  "problem.domain.x": ["[-1, 2]", "0, 12", "[2, 1]", "[0, 1"],
  "problem.domain": [
    { shape: "disc", radius: 3 },
    { shape: "interval", x: [0, 4] },
  ],
  "parameters.a": ["2", "1,000", ""],
  "space.centres": ["40", "4o", ""],
  "space.kernel": ["spline", "matern", ""],
  "sources.1.frequency": ["2", "a", "0"],
  "walls.1.thickness": ["0.1", "thin"],
  "walls.2.thickness": ["0.1", "-1"],
  "media.1.speed": ["0.5", "0"],
  "view.range": ["-2, 2", "3", ""],
  title: ["Mine", "<b>1 = 2</b>"],
};

/** Park and Miller's generator. */
function randomFrom(seed) {
  let state = (seed * 2_654_435_761) % 2_147_483_647;
  const part = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return { part, pick: (list) => list[Math.floor(part() * list.length)] };
}

/** An event, and the keys that it names. */
function nextEvent(desk, { part, pick }) {
  const { present, selection } = desk.state;
  const { bounds, dimension } = read(present.scene);
  const place = () => bounds.map(([low, high]) => low + (1.2 * part() - 0.1) * (high - low));
  // The probes are one key.
  const keyOf = (key) => (key?.startsWith("view.probes") ? ["view.probes"] : key ? [key] : []);
  const own = pick(desk.parts);
  const type = () => {
    const key = pick(Object.keys(TYPED).filter((key) => !/\.\d\./.test(key) || desk.field(key)));
    const act = key === "problem.domain" ? undefined : key;
    return [{ type: "edit", changes: [[key, pick(TYPED[key])]], act }, [key]];
  };
  const build = () => {
    const tool = pick(TOOLS.filter((tool) => tool.key && tool.dimensions.includes(dimension)));
    desk.send({ type: "tool", name: tool.name });
    const key = tool.make ? `${tool.key}.${(desk.field(tool.key)?.length ?? 0) + 1}` : `view.${tool.key}`;
    return [{ type: "place", from: place(), to: pick([undefined, place()]), spacing: 0.1 }, [key]];
  };
  const drag = () => {
    const [from, to, handle] = [place(), place(), pick([null, 0, 1])];
    const points = own?.points.map((point, i) =>
      handle === null ? point.map((value, axis) => value + to[axis] - from[axis]) : i === handle ? to : point,
    );
    return [{ type: "move", key: own?.key, points }, keyOf(own?.key)];
  };
  const poke = () => {
    const at = place();
    if (!read(present.scene).contains(at)) return [{ type: "finish" }, []];
    const key = `pokes.${(desk.values.pokes?.length ?? 0) + 1}`;
    const scene = changed(present.scene, [[key, { time: 0, at, height: 1, width: 0.3 }]]);
    return [{ type: "poked", scene }, [key]];
  };
  const plain = (event) => () => [event, []];
  const select = plain({ type: "select", key: own?.key ?? null });
  const remove = () => [{ type: "delete" }, keyOf(selection)];
  const look = () => [{ type: "view", view: { colours: pick(["water", "magma"]) } }, ["view.colours"]];
  const reload = plain({ type: "resume", state: JSON.parse(JSON.stringify(desk.state)) });
  const simple = ["finish", "undo", "undo", "redo"].map((type) => plain({ type }));
  return pick([
    type,
    type,
    type,
    type,
    build,
    build,
    drag,
    drag,
    select,
    remove,
    poke,
    look,
    reload,
    ...simple,
  ])();
}

/** The keys at which two scenes differ. A point, or a list of points, is one key. */
function differences(before, after, path = "") {
  if (isSame(before, after)) return [];
  const isList = /^(sources|media|walls|pokes)$/.test(path);
  const isTable = (value) =>
    value === undefined || (typeof value === "object" && (isList || !Array.isArray(value)));
  if (!isTable(before) || !isTable(after)) return [path];
  return Object.keys({ ...before, ...after }).flatMap((name) =>
    differences(before?.[name], after?.[name], `${path && `${path}.`}${isList ? Number(name) + 1 : name}`),
  );
}

/** Takes out the entries that went, one after another, so that those that stayed line up again. */
function without(values, keys) {
  const rest = structuredClone(values);
  for (const [list, number] of keys.map((key) => key.split("."))) rest[list]?.splice(number - 1, 1);
  return rest;
}

function assertOnlyNamedKeysChanged(before, desk, event, named) {
  const { removed = [], changed: others = [] } = desk.effect("tell") ?? {};
  const isEntry = (key) => /^\w+\.\d+$/.test(key);
  const deleted = event.type === "delete" && !desk.effect("decline") ? named.filter(isEntry) : [];
  const rest = without(before, [...deleted, ...removed.filter(isEntry)]);
  const told = [
    ...named.filter((key) => !deleted.includes(key)),
    ...others,
    ...removed.filter((key) => !isEntry(key)),
  ];
  // A parameter's slider goes with it.
  const allowed = told.flatMap((key) => [
    key.replace(/^view\.probes.*/, "view.probes"),
    key.replace("parameters.", "sliders."),
  ]);
  const strays = differences(rest, desk.values).filter((key) => !allowed.some((own) => isWithin(key, own)));
  assert.deepEqual(strays, []);
}

function play(seed, counts) {
  const random = randomFrom(seed);
  const desk = new Desk(random.pick(SCENES));
  const first = desk.state.present.scene;
  const count = (name) => (counts[name] = (counts[name] ?? 0) + 1);
  for (let i = 0; i < EVENTS; i++) {
    const [event, named] = nextEvent(desk, random);
    const { present, past, act, view } = desk.state;
    // Each keystroke is measured from before the first.
    const base = act && event.act === act ? changed(past.at(-1).scene, viewChanges(view)) : present.scene;
    const frozen = JSON.stringify(desk.state);
    const before = desk.state;
    desk.send(event);
    const now = desk.state.present;
    assert.equal(JSON.stringify(before), frozen, "the old state is left as it was");
    assert.equal(read(now.scene).fault, null, "a sound scene stays sound");
    assert.equal(Boolean(now.refusal), now.refused.length > 0, "what waits has a reason");
    assert.ok(draftOf(now) && (!desk.state.selection || desk.part(desk.state.selection)));
    if (now.scene !== present.scene && !["view", "poked"].includes(event.type))
      assert.ok(desk.effect("run"), "a new scene is run");
    if (now.scene !== present.scene) count(event.type);
    if (desk.effect("tell")?.removed.length) count("notice");
    if (event.type === "edit" && now.refused.some(([key]) => key === named[0])) {
      count("typo");
      assert.deepEqual(desk.values, read(base).values, "a refused edit changes nothing");
    }
    if (!["undo", "redo"].includes(event.type))
      assertOnlyNamedKeysChanged(read(base).values, desk, event, named);
  }
  const last = desk.finish().state;
  assert.deepEqual(
    read(sceneFromLink(fragmentOf(last.present.scene))).values,
    desk.values,
    "the link gives the scene",
  );
  for (let i = 0; i < last.past.length; i++) desk.reload().send({ type: "undo" });
  assert.deepEqual(
    desk.values,
    read(changed(first, viewChanges(last.view))).values,
    "undo gives the first scene",
  );
  for (let i = 0; i < last.past.length; i++) desk.send({ type: "redo" });
  assert.deepEqual(draftOf(desk.state.present).values, draftOf(last.present).values, "redo gives the last");
}

test("no event changes a key that neither it nor a notice names, and all can be undone", () => {
  const counts = {};
  for (let seed = 1; seed <= SEQUENCES; seed++) {
    try {
      play(seed, counts);
    } catch (error) {
      throw new Error(`Sequence ${seed} fails.`, { cause: error });
    }
  }
  for (const name of ["edit", "typo", "notice", "place", "move", "delete", "poked", "undo", "redo"])
    assert.ok(counts[name] >= 100, `too few of ${name} changed anything: ${JSON.stringify(counts)}`);
});
