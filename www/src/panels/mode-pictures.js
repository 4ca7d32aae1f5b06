// A small picture of a mode's shape.

import { make, shape } from "../dom.js";

/** @import { FoundModes } from "#wasm" */

/** The level of u = 0. */
const REST = 128;

/** @param {Uint8Array} levels */
function curve(levels) {
  const points = [...levels].map((level, i) => `${i},${REST - level}`).join(" ");
  const viewBox = `0 -140 ${levels.length - 1} 280`;
  return shape(
    "svg",
    { viewBox, preserveAspectRatio: "none", "aria-hidden": "true" },
    shape("path", { d: `M0 0H${levels.length}`, class: "rest" }),
    shape("polyline", { points }),
  );
}

/**
 * @param {Uint8Array} pixels
 * @param {FoundModes} found
 */
function imageOf(pixels, { columns, rows }) {
  const canvas = make("canvas", { width: `${columns}`, height: `${rows}` });
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(pixels), columns), 0, 0);
  return canvas.toDataURL();
}

/** @param {string} href */
const body = (href) =>
  shape("svg", { viewBox: "0 0 1 1", "aria-hidden": "true" }, shape("image", { href, width: 1, height: 1 }));

/**
 * @param {string} href
 * @param {import("../run/run.js").Run} run
 */
function map(href, { bounds: [[left, right], [bottom, top]], info, size }) {
  // In hundredths of the domain's size, as SVG has few digits. The lowest row comes first, so the whole is flipped.
  const [unit, margin] = [size / 100, 2];
  const [width, height] = [(right - left) / unit, (top - bottom) / unit];
  const loops = info.outline.map(
    (loop) => `M${loop.map(([x, y]) => [(x - left) / unit, (y - bottom) / unit]).join(" ")}Z`,
  );
  return shape(
    "svg",
    {
      viewBox: [-margin, -height - margin, width + 2 * margin, height + 2 * margin].join(" "),
      "aria-hidden": "true",
    },
    shape(
      "g",
      { transform: "scale(1 -1)" },
      shape("image", { href, width, height, preserveAspectRatio: "none" }),
      shape("path", { d: loops.join("") }),
    ),
  );
}

/**
 * @param {FoundModes & { pictures: Uint8Array }} found
 * @param {number} index
 * @param {import("../run/run.js").Run} run
 */
export function modePicture(found, index, run) {
  const count = found.pictures.length / found.frequencies.length;
  const own = found.pictures.subarray(index * count, (index + 1) * count);
  if (found.rows === 1) return curve(own);
  return run.isCurved ? body(imageOf(own, found)) : map(imageOf(own, found), run);
}
