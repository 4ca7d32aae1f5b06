// Draws a part's handles, and the area that takes hold of it.

import { clamp } from "../clamp.js";
import { shape } from "../dom.js";

/** @import { Panel } from "#wasm" */
/** @import { Part } from "../state/parts.js" */

/** More handles than this would hide the part. */
const MOST_HANDLES = 12;
/** How far down a string's plot each kind of part is drawn. crate/plot has the same. */
const LEVELS = /** @type {const} */ ([
  ["view.probes", 0.1],
  ["view.ruler", 0.85],
  ["media", 0.93],
  ["", 0.5],
]);

const CLIPPED = { "clip-path": "url(#plot-area)" };
/** In pixels: half of the widest line. */
const MARGIN = 3;

/**
 * What keeps the parts off the axes and the colour bar.
 * @param {Panel} panel
 */
export function plotClip({ area: [left, top, width, height] }) {
  const box = { x: left - MARGIN, y: top - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
  return shape("clipPath", { id: "plot-area" }, shape("rect", box));
}

/**
 * @param {Part} part
 * @param {number[][]} points where its handles are now
 * @param {Panel} panel
 * @param {boolean} isSelected
 */
export function sketch(part, points, { area: [left, top, width, height], x, y }, isSelected) {
  const level = LEVELS.find(([start]) => part.key.startsWith(start))?.[1] ?? 0;
  const place = (/** @type {number[]} */ point) => [
    left + (width * (point[0] - x[0])) / (x[1] - x[0]),
    top + height * (point.length === 1 ? level : (y[1] - point[1]) / (y[1] - y[0])),
  ];
  const within = (/** @type {number[]} */ [across, down]) => [
    clamp(across, left, left + width),
    clamp(down, top, top + height),
  ];
  const side = part.key.endsWith(".left") ? left : part.key.endsWith(".right") ? left + width : null;
  const axis =
    side !== null
      ? [
          [side, top],
          [side, top + height],
        ]
      : points.length <= 2 && !(part.isUpright && points[0]?.length === 2)
        ? points.map(place)
        : [];
  const loops = part.outline(points).map((loop) => `M${loop.map(place).join("L")}Z`);
  const isMedium = part.key.startsWith("media");
  const [from, to] = points.map(place);
  // A stretch of a string is shaded from the top of the plot to its foot.
  const band = points[0]?.length === 1 && to ? `M${from[0]},${top}H${to[0]}v${height}H${from[0]}Z` : "";
  const line = axis.length ? `M${axis.join("L")}h0.01` : "";
  const handles = (isSelected && points.length <= MOST_HANDLES ? points : []).flatMap((point, i) => {
    const [cx, cy] = within(place(point));
    // An end beyond the plot is taken at its edge. A point has nothing there to take.
    if (points.length === 1 && String([cx, cy]) !== String(place(point))) return [];
    return shape("circle", {
      cx,
      cy,
      r: points.length === 1 ? 12 : 6,
      class: points.length === 1 ? "ring" : "handle",
      "data-handle": i,
    });
  });
  const where = points.length <= 2 ? points.map((point) => ` (${point.join(", ")})`).join(" to") : "";
  return shape(
    "g",
    {
      tabindex: 0,
      role: "button",
      "aria-label": part.name + where,
      "aria-pressed": String(isSelected),
      "aria-describedby": "part-help",
      "data-part": part.key,
    },
    shape("title", {}, part.name),
    shape("path", {
      class: isMedium ? "inside" : "grip solid",
      d: loops.join("") || (isMedium ? band : ""),
      ...CLIPPED,
    }),
    ...["halo", "line"].map((name) => shape("path", { class: name, d: loops.join("") || line, ...CLIPPED })),
    shape("path", {
      class: "grip",
      d: isMedium ? loops.join("") || line : line,
      ...(side === null && CLIPPED),
    }),
    ...handles,
  );
}
