// Where a new source or shape starts: inside the domain, and at a size that suits it.

import { exampleShape } from "#wasm";

/** @import { Reading } from "./reading.js" */
/**
 * @typedef {object} Spot
 * @property {number[]} at with as many coordinates as the domain has
 * @property {number} size the domain's
 * @property {number} speed of the waves there
 * @property {unknown} frequency
 */

/** On a line, in the plane and on a closed surface. */
const WAVES_ACROSS = [8, 16, 2];

/** Parts of the domain's box, in the order in which they are tried. A surface's are at its top. */
const PLACES = [0.5, 0.3, 0.7, 0.15, 0.85].flatMap((up) =>
  [0.5, 0.3, 0.7, 0.15, 0.85].map((across) => [across, up, 1]),
);

/**
 * To about a hundredth of `size`, so that it is short to read.
 * @param {number} value
 * @param {number} size
 */
export function rounded(value, size) {
  const unit = 10 ** Math.floor(Math.log10(size / 50));
  return Number((Math.round(value / unit) * unit).toPrecision(14));
}

/** @param {number} value */
export const tidy = (value) => Number(value.toPrecision(2));

/** A Robin side starts about halfway between a free one and a fixed one. @param {Reading} scene */
export const usualStiffness = (scene) => tidy(4 / scene.size);

/** A new medium's speed. @param {number} around that of the waves around it */
export const slower = (around) => tidy(0.7 * around);

/**
 * The wave that a new part should suit: that of the first source, or else one that the centres can hold.
 * @param {Reading} scene
 * @param {number[]} point
 * @param {number} spacing the centres'
 */
export function waveAt(scene, point, spacing) {
  const local = scene.checked?.speedAt(Float64Array.from(point)) ?? NaN;
  const speed = local > 0 && Number.isFinite(local) ? local : 1;
  const written = scene.value("sources.1.frequency");
  // Centres that are left to the default follow the wave.
  const isFixed = (scene.value("space.centres") ?? scene.value("space.points")) !== undefined;
  const usual = Math.max(scene.size / WAVES_ACROSS[scene.dimension - 1], isFixed ? 7.5 * spacing : 0);
  // A formula is taken as it is, so that one slider tunes both sources.
  const frequency = scene.number(written) > 0 ? written : tidy(speed / usual);
  return { speed, frequency, wavelength: speed / scene.number(frequency) };
}

/**
 * @param {Reading} scene
 * @param {number} index entries with different ones start in different places
 * @param {number} spacing the centres'
 * @returns {Spot}
 */
export function findSpot(scene, index, spacing) {
  const { bounds, size } = scene;
  const places = PLACES.map((parts) =>
    bounds.map(([low, high], axis) => rounded(low + parts[axis] * (high - low), size)),
  );
  const inside = places.filter((place) => scene.contains(place));
  const at = inside[index % inside.length] ?? roomiestPlace(scene).at;
  return { at, size, ...waveAt(scene, at, spacing) };
}

/**
 * About the place that is furthest from all sides and walls, and how far that is.
 * @param {Reading} scene
 */
export function roomiestPlace(scene) {
  const [xs, ys = [0]] = scene.bounds.map(([low, high]) =>
    Array.from({ length: 39 }, (_, i) => rounded(high - ((i + 1) / 40) * (high - low), scene.size / 10)),
  );
  const places = xs.flatMap((x) => ys.map((y) => ({ at: [x, y], room: scene.checked?.depth(x, y) ?? 0 })));
  const { at, room } = places.reduce((best, place) => (place.room > best.room ? place : best));
  return { at: at.slice(0, scene.dimension), room };
}

/**
 * A shape of this kind that reaches so far from the spot.
 * @param {string} shape
 * @param {{ at: number[], size: number }} spot
 * @param {number} reach
 */
export function shapeValues(shape, { at, size }, reach) {
  const example = exampleShape(shape, reach);
  /** @type {(value: unknown, axis: number) => unknown} */
  const along = (value, axis) => {
    if (Array.isArray(value)) return value.map((inner) => along(inner, axis));
    return typeof value === "number"
      ? rounded(value + at[axis], size)
      : at[axis]
        ? `${at[axis]} + ${value}`
        : value;
  };
  /** @type {(value: unknown[]) => unknown} */
  const points = (value) =>
    value.map((inner, axis) => (Array.isArray(inner) ? points(inner) : along(inner, axis)));
  const moved = Object.entries(Object(example)).map(([key, value]) => {
    const isPoints = ["centre", "vertices", "holes", "from", "to"].includes(key);
    const axis = ["x", "y"].indexOf(key);
    return [key, isPoints ? points(value) : axis < 0 ? value : along(value, axis)];
  });
  return Object.fromEntries(moved);
}

/**
 * The keys of a small shape of this kind at the spot.
 * @param {string} shape
 * @param {Spot} spot
 */
export const smallShape = (shape, spot) => shapeValues(shape, spot, rounded(spot.size / 7, spot.size));
