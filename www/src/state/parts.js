// A scene's sources, walls, media and instruments, as things with handles.

import { read } from "./reading.js";
import { draftOf } from "./steps.js";
import { choiceOf, cleared, isSame } from "./values.js";
import { coordinatesOf, listOf, shifted, writtenProbes } from "./written.js";

/** @import { Reading } from "./reading.js" */
/** @import { Changes } from "./values.js" */
/**
 * @typedef {object} Part
 * @property {string} key
 * @property {string} name
 * @property {number[][]} points its handles
 * @property {(points: number[][]) => Changes} moveTo
 * @property {(points: number[][]) => number[][][]} outline
 * @property {Changes} removal
 * @property {boolean} [mustBeInside]
 * @property {boolean} [isUpright] whether it cannot turn
 */

/** By list and shape. Any other shape is called after itself and its list. @type {Record<string, string | undefined>} */
const NAMES = {
  "walls segment": "Wall",
  "walls slits": "Slits",
  "walls mirror": "Mirror",
  "walls disc": "Disc",
  "media segment": "Block",
  "media rectangle": "Block",
  "media lens": "Lens",
};

/**
 * @param {Reading} scene
 * @param {string} list
 * @param {Record<string, unknown>} entry
 */
function nounFor(scene, list, entry) {
  const shape = choiceOf(entry.shape);
  if (list === "sources")
    return "count" in entry ? "Row of sources" : "to" in entry ? "Line source" : "Source";
  if (shape !== "interval")
    return NAMES[`${list} ${shape}`] ?? `${list === "walls" ? "Wall" : "Medium"} (${shape})`;
  const [own, around] = [entry.speed, scene.value("problem.speed") ?? 1].map((speed) => scene.number(speed));
  return own < around ? "Heavier stretch" : own > around ? "Lighter stretch" : "Stretch";
}

/**
 * An entry's handles as written, and the keys that follow from them.
 * @param {Record<string, unknown>} entry
 * @param {number} dimension
 * @returns {[unknown[][], (handles: unknown[][], points: number[][]) => Record<string, unknown>]}
 */
function handlesOf(entry, dimension) {
  const named = ["at", "from", "to", "centre"].filter((key) => key in entry);
  const shape = choiceOf(entry.shape);
  if (named.length)
    return [
      named.map((key) => coordinatesOf(entry[key], dimension)),
      (handles) => Object.fromEntries(named.map((key, i) => [key, handles[i]])),
    ];
  if (["disc", "annulus", "ellipse"].includes(shape)) return [[[0, 0]], ([centre]) => ({ centre })];
  if (shape === "polygon") {
    const loops = [entry.vertices, ...listOf(entry.holes)].map((loop) => listOf(loop).map(listOf));
    const starts = loops.map((_, i) => loops.slice(0, i).flat().length);
    return [
      loops.flat(),
      (handles) => {
        const [vertices, ...holes] = starts.map((start, i) => handles.slice(start, starts[i + 1]));
        return { vertices, ...(holes.length && { holes }) };
      },
    ];
  }
  if (!["rectangle", "interval"].includes(shape)) return [[], () => ({})];
  const axes = ["x", "y"].filter((axis) => axis in entry);
  /** @type {(handles: unknown[][], points: number[][], i: number) => unknown[]} */
  const range = ([a, b], [p, q], i) => (p[i] < q[i] ? [a[i], b[i]] : [b[i], a[i]]);
  return [
    [0, 1].map((end) => axes.map((axis) => listOf(entry[axis])[end])),
    (handles, points) => Object.fromEntries(axes.map((axis, i) => [axis, range(handles, points, i)])),
  ];
}

/**
 * Where written points are, and how they are written once they have moved. A source that moves is where it starts.
 * @param {Reading} scene
 * @param {unknown[][]} written
 */
function movable(scene, written) {
  const start = written.map((point) => point.slice(0, scene.dimension).map((value) => scene.number(value)));
  const isSound = start.every((point) => point.length === scene.dimension && point.every(Number.isFinite));
  return {
    points: isSound ? start : [],
    at: (/** @type {number[][]} */ to) =>
      to.map((point, i) => point.map((value, axis) => shifted(written[i][axis], start[i][axis], value))),
  };
}

/**
 * @param {Reading} scene a sound one, which need not hold the entry
 * @param {string} key
 * @param {Record<string, unknown>} entry
 * @returns {Part}
 */
export function partOf(scene, key, entry) {
  const [list] = key.split(".");
  const [written, keysFor] = handlesOf(entry, scene.dimension);
  const { points, at } = movable(scene, written);
  /** @param {number[][]} to */
  function moves(to) {
    if (!points.length) return [];
    const before = keysFor(at(points), points);
    return Object.entries(keysFor(at(to), to)).filter(([name, value]) => !isSame(value, before[name]));
  }
  return {
    key,
    name: nounFor(scene, list, entry),
    points,
    moveTo: (to) => moves(to).map(([name, value]) => [`${key}.${name}`, value]),
    outline: (to) =>
      "shape" in entry && scene.dimension === 2
        ? (scene.checked?.outlineOf(list, { ...entry, ...Object.fromEntries(moves(to)) }) ?? [])
        : [],
    removal: cleared(key),
    mustBeInside: !("shape" in entry),
    isUpright: "x" in entry,
  };
}

/**
 * @param {Reading} scene
 * @returns {Part[]}
 */
function instruments(scene) {
  const coordinates = (/** @type {unknown} */ point) => coordinatesOf(point, scene.dimension);
  const lines = ["Screen", "Ruler"].flatMap((name) => {
    const key = `view.${name.toLowerCase()}`;
    const { points, at } = movable(scene, listOf(scene.value(key)).map(coordinates));
    /** @type {Part["moveTo"]} */
    const moveTo = (to) => [[key, at(to)]];
    return points.length ? [{ key, name, points, moveTo, removal: cleared(key) }] : [];
  });
  const probes = writtenProbes(scene).map((probe, i, all) => {
    const { points, at } = movable(scene, [coordinates(probe)]);
    /** @type {(own: unknown[]) => Changes} */
    const withOwn = (own) => [["view.probes", [...all.slice(0, i), ...own, ...all.slice(i + 1)]]];
    /** @type {Part["moveTo"]} */
    const moveTo = (to) => withOwn(at(to));
    const [key, name] = [`view.probes.${i + 1}`, `Probe ${i + 1}`];
    return { key, name, points, moveTo, removal: withOwn([]), mustBeInside: true };
  });
  return [...lines, ...probes].map((part) => ({ ...part, outline: () => [] }));
}

/**
 * From the bottom to the top. They include what was refused, so that such a part can be moved or deleted.
 * @param {import("./steps.js").Step} step
 * @returns {Part[]}
 */
export function partsOf(step) {
  const [scene, draft] = [read(step.scene), draftOf(step)];
  if (scene.fault) return [];
  const [media, walls, sources] = ["media", "walls", "sources"].map((list) =>
    listOf(draft.value(list))
      .map((entry, i) => partOf(scene, `${list}.${i + 1}`, Object(entry)))
      .map((part, i, all) =>
        // The number is the one that the editor and the solver's messages use.
        all.filter(({ name }) => name === part.name).length > 1
          ? { ...part, name: `${part.name} ${i + 1}` }
          : part,
      ),
  );
  const ends = (scene.dimension === 1 ? ["left", "right"] : []).map((side) => ({
    key: `problem.boundary.sides.${side}`,
    name: `The ${side} end`,
    points: [],
    moveTo: () => [],
    outline: () => [],
    removal: [],
  }));
  return [...media, ...ends, ...walls, ...sources, ...instruments(scene)];
}
