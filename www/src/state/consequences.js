// What else changes with a key, because it belonged to the scene as it was.

import {
  forAbsorbing,
  forgetLoneMethod,
  forKernel,
  leaveRadial,
  leaveSplines,
  SIZES,
  usesSplines,
} from "./basis.js";
import { usualStiffness } from "./placing.js";
import { dimensionOf } from "./reading.js";
import { cleared, entryOf, isEmpty, isWithin } from "./values.js";

/** @import { Reading } from "./reading.js" */
/** @import { Changes } from "./values.js" */
/** @typedef {(scene: Reading, value: unknown, key: string) => Changes} Rule */

const BOUNDARY = "problem.boundary";

/** A fixed colour scale suited the old data, and a mode takes the place of all initial data. */
const forNewData = () => cleared("view.range", "problem.mode");

/** @type {Rule} */
function forStiffness(scene, kind, key) {
  const own = key.replace(/kind$/, "stiffness");
  return kind === "robin" ? [[own, scene.value(own) ?? usualStiffness(scene)]] : cleared(own);
}

/** @type {Rule} */
function forKind(scene, kind, key) {
  const path = key.slice(0, -".kind".length);
  const [own, usual] = [path, BOUNDARY].map((from) => scene.value(`${from}.value`));
  const takesNoValue = kind === "periodic" || kind === "absorbing";
  // A side that gets a kind of its own no longer follows the others, and so needs their value.
  const isParting = kind && !takesNoValue && scene.value(path) === undefined && String(usual ?? 0) !== "0";
  return [
    ...cleared(...(takesNoValue && String(own ?? 0) !== "0" ? [`${path}.value`] : [])),
    ...(kind === "absorbing" ? forAbsorbing(scene) : []),
    ...forStiffness(scene, kind, key),
    ...(isParting ? /** @type {Changes} */ ([[`${path}.value`, usual]]) : []),
  ];
}

/** @type {Rule} */
function forDomain(scene, domain) {
  if (dimensionOf(Object(domain).shape) === scene.dimension) return cleared(...SIZES);
  return [
    ...cleared(...SIZES, "space.centres", "space.points", "time.step", "view.zoom", "view.centre"),
    ...forgetLoneMethod(scene),
  ];
}

/** @type {Rule} */
function forExact(scene, exact) {
  // A scene at rest says so only because it must have some data.
  const atRest = ["problem.u0", "problem.v0"].filter((key) => String(scene.value(key)) === "0");
  return [...forNewData(), ...cleared(...(isEmpty(exact) ? [] : atRest))];
}

/** @type {Rule} */
function forOwnCentres(scene, points) {
  if (isEmpty(points)) return cleared(...SIZES);
  // Splines would take only their number.
  return usesSplines(scene) ? leaveSplines(scene) : cleared("space.centres");
}

/** A `*` stands for a side's name or an entry's number. @type {Record<string, Rule | undefined>} */
const RULES = {
  "problem.domain": forDomain,
  "problem.boundary.kind": forKind,
  "problem.boundary.sides.*.kind": forKind,
  "problem.source": () => cleared("view.range"),
  "problem.u0": forNewData,
  "problem.v0": forNewData,
  "problem.exact": forExact,
  "problem.direction": (_, way) =>
    isEmpty(way) ? [] : cleared("problem.v0", "problem.exact", "problem.mode"),
  "problem.mode": () => cleared("view.range"),
  // A radial kernel reaches through a wall.
  "walls.*": (scene, _, key) => (scene.value(key) === undefined ? leaveRadial(scene) : []),
  "walls.*.kind": (scene, kind, key) => [
    ...(kind === "absorbing" ? forAbsorbing(scene) : []),
    ...forStiffness(scene, kind, key),
  ],
  "space.layout": () => cleared("space.collocation", "space.quadrature", "space.collocate_boundary"),
  "space.centres": (_, count) => (isEmpty(count) ? [] : cleared("space.points")),
  "space.points": forOwnCentres,
  "space.kernel": forKernel,
};

/**
 * @param {Reading} scene before the change
 * @param {import("./values.js").Change} change
 * @returns {Changes}
 */
export function consequencesOf(scene, [key, value]) {
  const wildcard = entryOf(key) ? 1 : isWithin(key, `${BOUNDARY}.sides`) ? 3 : -1;
  const pattern = key.split(".").map((name, depth) => (depth === wildcard ? "*" : name));
  const changesEnergy =
    ["problem", "sources", "media", "walls"].includes(pattern[0]) && key !== "problem.damping";
  return [
    ...cleared(...(changesEnergy ? ["solver.energy"] : [])),
    ...(RULES[pattern.join(".")]?.(scene, value, key) ?? []),
  ];
}
