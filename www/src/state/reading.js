// What a scene's text says: its values, its fault, and the shape of its domain. All follows from the text alone.

import { CheckedScene, editScene, sceneValues, valueInForce } from "#wasm";
import { choiceOf, lookUp } from "./values.js";

/**
 * @typedef {object} Fault
 * @property {string} message
 * @property {string} [key]
 * @property {string} [reason]
 * @property {[number, number] | null} [span]
 * @property {string | null} [remedy]
 * @property {string} [parameter]
 */

/** Each holds memory in the solver's module. */
const MOST_REMEMBERED = 24;
/** For a scene that is too faulty to have a domain. */
const SOME_BOUNDS = [
  [-1, 1],
  [-1, 1],
];

/**
 * An error as plain data, which can be stored.
 * @param {unknown} error
 * @returns {Fault}
 */
export const faultFrom = (error) => ({ ...Object(error), message: Object(error).message });

/** @type {Record<string, number | undefined>} */
const DIMENSIONS = { interval: 1, sphere: 3, torus: 3, surface: 3 };

/**
 * The coordinates of a point in a domain of this shape.
 * @param {unknown} shape
 */
export const dimensionOf = (shape) => DIMENSIONS[choiceOf(shape)] ?? 2;

export class Reading {
  /** @type {Fault | null} */
  fault = null;
  /** @type {CheckedScene | null} */
  #held = null;

  /** @param {string} scene */
  constructor(scene) {
    this.scene = scene;
    /** Without the settings that were left to defaults. */
    this.values = sceneValues(scene);
    try {
      this.#held = new CheckedScene(scene);
    } catch (error) {
      this.fault = faultFrom(error);
    }
    /** The lowest and highest value of each coordinate. @type {number[][]} */
    this.bounds = this.#held?.bounds() ?? SOME_BOUNDS;
    this.dimension = dimensionOf(this.value("problem.domain.shape"));
    this.size = Math.max(...this.bounds.map(([low, high]) => high - low));
  }

  /** Nothing, for a faulty scene. */
  get checked() {
    return this.fault ? null : (this.#held ??= new CheckedScene(this.scene));
  }

  release() {
    this.#held?.free();
    this.#held = null;
  }

  /** @param {string} key */
  value(key) {
    return lookUp(this.values, key);
  }

  /**
   * The same, or else what a default chose when the scene ran.
   * @param {string} key
   */
  inForce(key) {
    return valueInForce(this.scene, key);
  }

  /** @param {unknown} written a number, or a formula in the parameters */
  number(written) {
    return typeof written === "number" ? written : (this.checked?.number(String(written)) ?? NaN);
  }

  /** @param {number[]} point */
  contains([x, y = 0]) {
    return this.checked?.contains(x, y) ?? false;
  }
}

/** @type {Map<string, Reading>} */
const remembered = new Map();

/** @param {string} scene */
export function read(scene) {
  const reading = remembered.get(scene) ?? new Reading(scene);
  remembered.delete(scene);
  remembered.set(scene, reading);
  const [oldest] = remembered.values();
  if (remembered.size > MOST_REMEMBERED && remembered.delete(oldest.scene)) oldest.release();
  return reading;
}

/**
 * The scene with just these keys changed, sound or not.
 * @param {string} scene
 * @param {import("./values.js").Changes} changes
 */
export function changed(scene, changes) {
  if (!changes.length) return scene;
  return editScene(
    scene,
    changes.map(([key, value]) => [key, value ?? null]),
  );
}
