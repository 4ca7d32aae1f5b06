// What a tool puts into a scene, at a size that suits the scene's own speed and wavelength.

import { heldInside, middleOf, snapped } from "./motion.js";
import { partOf } from "./parts.js";
import { rounded, waveAt } from "./placing.js";
import { read } from "./reading.js";
import { draftOf } from "./steps.js";
import { listOf, writtenProbes } from "./written.js";

/** @import { Reading } from "./reading.js" */
/** @import { Tool } from "./tools.js" */
/** @typedef {{ from: number[], to?: number[], spacing: number }} Stroke A click, or a drag. `spacing` is the centres'. */

/**
 * A click stands a part upright, about the place of the click.
 * @param {Reading} scene
 * @param {Tool} tool
 * @param {Stroke} stroke
 */
function endsFor(scene, { reach, key }, { from, to }) {
  const start = snapped(scene, from);
  const end = to && snapped(scene, to, start);
  if (!reach) return [end ?? start];
  const axis = key === "ruler" ? 0 : scene.dimension - 1;
  const [low, high] = scene.bounds[axis];
  // Across the whole domain, the middle of the part is that of the domain.
  const beside = (/** @type {number} */ way) =>
    reach > 1 ? (way < 0 ? low : high) : rounded(start[axis] + (way * reach * (high - low)) / 2, scene.size);
  const isDragged = end && String(end) !== String(start);
  const ends = isDragged
    ? [snapped(scene, from, end), end]
    : [-1, 1].map((way) => start.map((value, i) => (i === axis ? beside(way) : value)));
  return key === "sources" ? heldInside(scene, ends) : ends;
}

/**
 * The new part's key, the changes that add it, and how it looks until then.
 * @param {import("./steps.js").Step} step
 * @param {Tool} tool
 * @param {Stroke} stroke
 * @returns {{ key: string, changes: import("./values.js").Changes, part: import("./parts.js").Part }}
 */
export function newPart(step, tool, stroke) {
  const scene = read(step.scene);
  if (tool.key === "probes") {
    // A probe stays exactly where its value was read.
    const at = stroke.from.slice(0, scene.dimension).map((value) => rounded(value, scene.size / 100));
    const probes = [...writtenProbes(scene), at];
    const key = `view.probes.${probes.length}`;
    return { key, changes: [["view.probes", probes]], part: partOf(scene, key, { at }) };
  }
  const ends = endsFor(scene, tool, stroke);
  if (!tool.make) {
    const key = `view.${tool.key}`;
    return { key, changes: [[key, ends]], part: partOf(scene, key, { at: ends[0], to: ends[1] }) };
  }
  const length = Math.hypot(...ends[0].map((value, axis) => value - ends[ends.length - 1][axis]));
  const entry = tool.make(ends, {
    size: scene.size,
    length,
    ...waveAt(scene, middleOf(ends), stroke.spacing),
  });
  const key = `${tool.key}.${listOf(draftOf(step).value(String(tool.key))).length + 1}`;
  return { key, changes: [[key, entry]], part: partOf(scene, key, entry) };
}
