// Points as they were written, in numbers or formulas. A gesture moves them without losing the formulas.

import { entriesOf, shiftedFormula } from "#wasm";

/** @import { Reading } from "./reading.js" */

/** @param {unknown} written */
const plainNumber = (written) => (String(written).trim() ? Number(String(written).replace(",", ".")) : NaN);

/**
 * A list may have been typed as one text.
 * @param {unknown} value
 * @returns {unknown[]}
 */
export function listOf(value) {
  if (typeof value !== "string") return value === undefined ? [] : [value].flat();
  return entriesOf(value).map((entry) => (Number.isNaN(plainNumber(entry)) ? entry : plainNumber(entry)));
}

/**
 * @param {unknown} point
 * @param {number} dimension
 */
export const coordinatesOf = (point, dimension) =>
  dimension === 1 && !Number.isNaN(plainNumber(point)) ? [plainNumber(point)] : listOf(point);

/**
 * The probes, each as its coordinates. On a string, each is one coordinate.
 * @param {Reading} scene
 */
export function writtenProbes(scene) {
  const entries = listOf(scene.value("view.probes"));
  const isLonePoint =
    scene.dimension > 1 && entries.length === scene.dimension && listOf(entries[0]).length === 1;
  return isLonePoint ? [entries] : entries;
}

/**
 * @param {unknown} written
 * @param {number} from its value
 * @param {number} to
 */
export function shifted(written, from, to) {
  if (from === to) return written;
  return Number.isNaN(plainNumber(written)) ? shiftedFormula(String(written), to - from) : to;
}
