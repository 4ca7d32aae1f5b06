// How far a part can follow the hand.

import { clamp } from "../clamp.js";
import { heldInside, middleOf, translated } from "./motion.js";
import { rounded } from "./placing.js";
import { read } from "./reading.js";
import { judge } from "./steps.js";

/** @import { Part } from "./parts.js" */

/** A part then stops within about 1 % of the way from its limit. */
const HALVINGS = 7;

/**
 * A part's middle stays in the domain's box, or at least gets no further out.
 * @param {import("./reading.js").Reading} scene
 * @param {Part} part
 * @param {number[][]} points
 */
function heldInView({ bounds }, part, points) {
  const [before, now] = [part.points, points].map(middleOf);
  const back = bounds.map(
    ([low, high], axis) =>
      clamp(now[axis], Math.min(low, before[axis]), Math.max(high, before[axis])) - now[axis],
  );
  return translated(points, back);
}

/**
 * The handles' places, as near to those that are asked for as the scene allows.
 * @param {import("./steps.js").Step} step
 * @param {Part} part
 * @param {number[][]} asked
 */
export function reachable(step, part, asked) {
  const scene = read(step.scene);
  const goal = part.mustBeInside ? heldInside(scene, asked) : heldInView(scene, part, asked);
  const fits = (/** @type {number[][]} */ points) => !judge(step, part.moveTo(points)).refusal;
  if (fits(goal)) return goal;
  const partWay = (/** @type {number} */ share) =>
    part.points.map((point, i) => {
      const by = point.map((value, axis) => rounded(share * (goal[i][axis] - value), scene.size / 10));
      return translated([point], by)[0];
    });
  let [good, bad] = [0, 1];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (good + bad) / 2;
    [good, bad] = fits(partWay(middle)) ? [middle, bad] : [good, middle];
  }
  return partWay(good);
}
