// How a part's handles move under a hand or a key. They land on round coordinates.

import { clamp } from "../clamp.js";
import { rounded } from "./placing.js";

/** @import { Reading } from "./reading.js" */

/** A line within this slope of an axis snaps onto it. */
const SNAPPING_SLOPE = 0.06;
/** An end that is this part of the domain's size from its edge goes onto it, so that no gap is left. */
const SNAPPING_GAP = 0.02;

/**
 * @param {Reading} scene
 * @param {number[]} point
 * @param {number[]} [other] the line's other end
 */
export function snapped({ bounds, size, dimension }, point, other) {
  if (dimension === 3) return point.map((value) => rounded(value, size / 10));
  return point.slice(0, dimension).map((asked, axis) => {
    const value = clamp(asked, bounds[axis][0], bounds[axis][1]);
    const isLevel =
      other?.length === 2 &&
      Math.abs(value - other[axis]) < SNAPPING_SLOPE * Math.abs(point[1 - axis] - other[1 - axis]);
    const edge = other && bounds[axis].find((edge) => Math.abs(edge - value) < SNAPPING_GAP * size);
    return isLevel ? other[axis] : (edge ?? rounded(value, size));
  });
}

/**
 * So many decimals drop the dust of a sum.
 * @param {number[]} terms
 */
const digitsFor = (...terms) => clamp(12 - Math.ceil(Math.log10(Math.max(...terms.map(Math.abs)))), 0, 100);

/**
 * @param {number[][]} points
 * @param {number[]} by
 */
export const translated = (points, by) =>
  points.map((point) =>
    point.map((value, axis) =>
      by[axis] ? Number((value + by[axis]).toFixed(digitsFor(value, by[axis]))) : value,
    ),
  );

/** @param {number[][]} points */
export const middleOf = (points) =>
  [0, 1].map((axis) => points.reduce((sum, point) => sum + (point[axis] ?? 0), 0) / points.length);

/**
 * Turns and stretches the points about their middle.
 * @param {Reading} scene
 * @param {number[][]} points
 * @param {number} degrees
 * @param {number} factor
 */
export function transformed({ size }, points, degrees, factor) {
  const middle = middleOf(points);
  const [cosine, sine] = [Math.cos, Math.sin].map((part) => factor * part((degrees * Math.PI) / 180));
  return points.map((point) => {
    const [x, y] = middle.map((value, axis) => (point[axis] ?? 0) - value);
    const turned = [middle[0] + cosine * x - sine * y, middle[1] + sine * x + cosine * y];
    return turned.slice(0, point.length).map((value) => rounded(value, size / 100));
  });
}

/**
 * Brings a source or a probe back inside the domain. A line gives way at the ends that stick out.
 * @param {Reading} scene
 * @param {number[][]} points
 */
export function heldInside(scene, points) {
  const { bounds, size } = scene;
  const boxed = points.map((point) =>
    point.map((value, axis) => clamp(value, bounds[axis][0], bounds[axis][1])),
  );
  return boxed.map((point, i) => {
    const other = boxed[boxed.length - 1 - i];
    const way = Array.from({ length: 20 }, (_, k) =>
      k ? point.map((value, axis) => rounded(value + (k / 40) * (other[axis] - value), size)) : point,
    );
    return way.find((place) => scene.contains(place)) ?? point;
  });
}
