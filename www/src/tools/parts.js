// A scene's sources, walls, media and instruments, as things with handles.

import { labelOf } from "../edit/labels.js";
import { cleared, toToml, viewChanges } from "../run/values.js";

/** @import { Run } from "../run/run.js" */
/** @import { Session } from "../run/session.js" */
/** @import { Changes } from "../run/values.js" */
/**
 * @typedef {object} Part
 * @property {string} key
 * @property {string} name
 * @property {number[][]} points its handles
 * @property {(points: number[][]) => Changes} moveTo
 * @property {(points: number[][], run: Run) => number[][][]} outline by the run on screen, which may be a newer one
 * @property {Changes} removal
 * @property {boolean} [mustBeInside]
 * @property {boolean} [isUpright] whether it cannot turn
 */

/**
 * A point's coordinates as they were written: numbers, or formulas.
 * @param {unknown} value
 * @returns {unknown[]}
 */
function coordinates(value) {
  if (typeof value !== "string") return [value].flat();
  return value.replace(/^\s*\[|\]\s*$/g, "").split(/,(?![^(]*\))/);
}

/**
 * A formula moves by a term at its end, and so still follows its sliders.
 * @param {unknown} written
 * @param {number} by
 */
function shifted(written, by) {
  const exact = (/** @type {number} */ value) =>
    Number(value.toPrecision(12)) * Number(Math.abs(value) > 1e-12 * Math.abs(by));
  if (Number.isFinite(Number(written))) return exact(Number(written) + by);
  const [, formula, sign, size] = /^([^?]*[\w)]) ([+-]) ([\d.]+)$/.exec(String(written)) ?? [];
  const offset = exact(by + (formula ? Number(sign + size) : 0));
  const start = formula ?? (/[?<>]/.test(String(written)) && by ? `(${written})` : String(written).trim());
  return offset ? `${start} ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}` : start;
}

/**
 * An entry's handles as written, and the keys that follow from them.
 * @param {Record<string, unknown>} entry
 * @returns {[unknown[][], (handles: unknown[][], points: number[][]) => Record<string, unknown>]}
 */
function handlesOf(entry) {
  const named = ["at", "from", "to", "centre"].filter((key) => key in entry);
  const shape = String(entry.shape).toLowerCase();
  if (named.length)
    return [
      named.map((key) => coordinates(entry[key])),
      (handles) => Object.fromEntries(named.map((key, i) => [key, handles[i]])),
    ];
  if (["disc", "annulus", "ellipse"].includes(shape)) return [[[0, 0]], ([centre]) => ({ centre })];
  if (shape === "polygon" && Array.isArray(entry.vertices) && !Object(entry.holes).length)
    return [entry.vertices.map(coordinates), (vertices) => ({ vertices })];
  if (!["rectangle", "interval"].includes(shape)) return [[], () => ({})];
  const axes = ["x", "y"].filter((axis) => axis in entry);
  /** @type {(handles: unknown[][], points: number[][], i: number) => unknown[]} */
  const range = ([a, b], [p, q], i) => (p[i] < q[i] ? [a[i], b[i]] : [b[i], a[i]]);
  return [
    [0, 1].map((end) => axes.map((axis) => coordinates(entry[axis])[end])),
    (handles, points) => Object.fromEntries(axes.map((axis, i) => [axis, range(handles, points, i)])),
  ];
}

/**
 * @param {Run} run
 * @param {string} key
 * @param {Record<string, unknown>} entry
 * @returns {Part}
 */
export function partOf({ stage, info }, key, entry) {
  const [written, keysFor] = handlesOf(entry);
  // A source that moves has its handle where it starts.
  const number = (/** @type {unknown} */ value) =>
    stage.number(String(value).replace(/(?<![A-Za-z_])t(?!\w)/g, "(0)")) ?? NaN;
  const start = written.map((handle) => handle.slice(0, info.dimension).map(number));
  const points = start.flat().every(Number.isFinite) ? start : [];
  const moved = (/** @type {number[][]} */ to) =>
    to.length
      ? keysFor(
          to.map((point, i) => point.map((value, axis) => shifted(written[i][axis], value - start[i][axis]))),
          to,
        )
      : {};
  return {
    key,
    name: String(labelOf(key)),
    points,
    moveTo: (to) => Object.entries(moved(to)).map(([name, value]) => [`${key}.${name}`, toToml(value)]),
    outline: (to, shown) =>
      "shape" in entry && info.dimension === 2
        ? shown.stage.outlineOf(key.split(".")[0], toToml({ ...entry, ...moved(to) }))
        : [],
    removal: cleared(key),
    mustBeInside: !("shape" in entry),
    isUpright: "x" in entry,
  };
}

/**
 * @param {Run} run
 * @returns {Part[]}
 */
function instruments({ view, info }) {
  const own = (/** @type {number[]} */ point) => point.slice(0, info.dimension);
  /** @type {(i: number, points: number[][]) => Changes} */
  const withProbe = (i, points) => [
    ["view.probes", toToml([...view.probes.slice(0, i), ...points, ...view.probes.slice(i + 1)].map(own))],
  ];
  const probes = view.probes.map((at, i) => ({
    key: `view.probes.${i + 1}`,
    name: `Probe ${i + 1}`,
    points: [own(at)],
    moveTo: (/** @type {number[][]} */ to) => withProbe(i, to),
    removal: withProbe(i, []),
    mustBeInside: true,
  }));
  const lines = /** @type {const} */ (["screen", "ruler"]).map((name) => ({
    key: `view.${name}`,
    name: String(labelOf(`view.${name}`)),
    points: view[name]?.map(own) ?? [],
    moveTo: (/** @type {number[][]} */ to) => /** @type {Changes} */ ([[`view.${name}`, toToml(to)]]),
    removal: viewChanges({ [name]: null }),
  }));
  return [...lines.filter(({ points }) => points.length), ...probes].map((part) => ({
    ...part,
    outline: () => [],
  }));
}

/**
 * From the bottom to the top. They follow the draft, so that a part which the solver refuses can be moved again.
 * @param {Session} session
 * @param {Run} run
 * @returns {Part[]}
 */
export function partsOf(session, run) {
  const ends = (run.info.dimension === 1 ? run.info.sides : []).map((side) => ({
    key: `problem.boundary.sides.${side}`,
    name: `The ${side} end`,
    points: [],
    moveTo: () => [],
    outline: () => [],
    removal: [],
  }));
  const listed = ["media", "walls", "sources"].flatMap((list) => {
    const entries = session.value(list);
    return Array.isArray(entries)
      ? entries.map((entry, i) => partOf(run, `${list}.${i + 1}`, Object(entry)))
      : [];
  });
  return [...ends, ...listed, ...instruments(run)];
}
