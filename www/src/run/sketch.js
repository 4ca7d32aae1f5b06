// The coarser run that stands in for a scene while the hand moves.

import { changed } from "../state/reading.js";
import { lookUp } from "../state/values.js";

/** So much of a default's centres gives the double slit's fringes to 3 %. With a quarter, they are 26 % off. */
const SHARE = 0.3;
/** Further levels would only sharpen the wave at corners. */
const LEVELS = 2;
/** A run with fewer follows the hand as it is. */
const LEAST_CENTRES = 8000;

/**
 * @param {import("./run.js").Run} run
 * @returns {number | null} the centres for a sketch of scenes like this run's, if they need one
 */
export function sketchCentres(run) {
  const centres = Number(lookUp(run.values, "space.centres"));
  if (run.isSketch) return centres;
  return run.info.space.splines && centres >= LEAST_CENTRES ? Math.round(SHARE * centres) : null;
}

/**
 * @param {string} scene
 * @param {number} centres
 */
export const sketchOf = (scene, centres) =>
  changed(scene, [
    ["space.centres", centres],
    ["space.levels", LEVELS],
    ["solver.check", false],
  ]);
