// What else changes with an edit that calls for another basis. The settings of one do not suit the other.

import { radialKeys } from "#wasm";
import { choiceOf, cleared } from "./values.js";

/** @import { Reading } from "./reading.js" */

/** The sizes that suit one number of centres on one domain. */
export const SIZES = ["space.collocation", "space.quadrature", "space.shape"];

/** @param {Reading} scene */
export const methodsOf = (scene) =>
  String(scene.value("solver.methods") ?? "")
    .split(",")
    .map(choiceOf)
    .filter(Boolean);

/** @param {Reading} scene */
export const usesSplines = (scene) => choiceOf(scene.inForce("space.kernel")) === "spline";

/**
 * A single method may not suit the new problem. A comparison of several was chosen, and stays.
 * @param {Reading} scene
 */
export const forgetLoneMethod = (scene) =>
  cleared(...(methodsOf(scene).length > 1 ? [] : ["solver.methods"]));

/**
 * Leaves the basis to the defaults, which then take splines.
 * @param {Reading} scene
 */
export function leaveRadial(scene) {
  if (choiceOf(scene.value("space.kernel")) === "spline") return [];
  const hasKansa = methodsOf(scene).some((name) => name.includes("kansa"));
  return cleared(
    ...radialKeys(),
    "space.kernel",
    "space.centres",
    "time.step",
    ...(hasKansa ? ["solver.methods"] : []),
  );
}

/** @param {Reading} scene */
export const leaveSplines = (scene) => [
  ...cleared("space.kernel", "space.levels", "space.centres", "time.step", "solver.energy"),
  ...forgetLoneMethod(scene),
];

/**
 * @param {Reading} scene
 * @param {unknown} kernel the new one
 */
export function forKernel(scene, kernel) {
  if (kernel === "spline") return [...leaveRadial(scene), ...cleared("solver.energy")];
  return usesSplines(scene) ? leaveSplines(scene) : cleared("space.shape");
}

/**
 * Absorbing sides want no energy constraint and, in two dimensions, splines.
 * @param {Reading} scene
 */
export function forAbsorbing(scene) {
  const isPinned = scene.value("space.kernel") !== undefined && methodsOf(scene).length <= 1;
  return [...forgetLoneMethod(scene), ...(scene.dimension === 2 && isPinned ? leaveRadial(scene) : [])];
}
