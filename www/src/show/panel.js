// Reads a position on a plot as data. Positions are in the CSS pixels of the plot's canvas.

/** @import { Panel } from "#wasm" */

/** @type {(panel: Panel, position: number[]) => boolean} */
export const isOnPanel = ({ area }, position) =>
  position.every((value, axis) => value >= area[axis] && value <= area[axis] + area[2 + axis]);

/** @type {(panel: Panel, position: number[]) => number[]} */
export const pointIn = ({ area, x, y }, [left, top]) => [
  x[0] + ((left - area[0]) / area[2]) * (x[1] - x[0]),
  y[1] - ((top - area[1]) / area[3]) * (y[1] - y[0]),
];
