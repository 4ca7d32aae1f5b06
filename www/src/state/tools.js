// The toolbox's tools, and what each puts into a scene.

import { clamp } from "../clamp.js";
import { middleOf } from "./motion.js";
import { rounded, slower, tidy } from "./placing.js";

const MOST_IN_A_ROW = 24;

/**
 * @typedef {object} Setting What a new part's sizes follow.
 * @property {number} size the domain's
 * @property {number} speed of the waves where it is put
 * @property {number} wavelength
 * @property {unknown} frequency
 * @property {number} length from one end of the part to the other
 */
/**
 * @typedef {object} Tool
 * @property {string} name
 * @property {string} label short enough for its button
 * @property {string} hint
 * @property {string} icon a path in a box of 24 by 24
 * @property {number[]} dimensions
 * @property {string} [key] of the list, or of the view, that it adds to
 * @property {number} [reach] A click makes it this part of the domain long. Without one, it is a point.
 * @property {(ends: number[][], setting: Setting) => Record<string, unknown>} [make]
 */

/** @type {(ends: number[][], setting: Setting) => Record<string, unknown>} */
const source = ([at, to], { frequency }) => ({ at, ...(to && { to }), frequency });

/** @type {(shape: string, ends: number[][], setting: Setting) => Record<string, unknown>} */
const strip = (shape, [from, to], { size }) => ({ shape, from, to, thickness: tidy(size / 160) });

/** @type {Tool[]} */
export const TOOLS = [
  {
    name: "poke",
    label: "Poke",
    hint: "Click the wave to disturb it",
    icon: "M2 18c6 0 6-11 10-11s4 11 10 11",
    dimensions: [1, 2, 3],
  },
  {
    name: "probe",
    label: "Probe",
    hint: "Click to follow one point",
    icon: "M12 21c-4-5-6-8-6-11a6 6 0 0 1 12 0c0 3-2 6-6 11zM12 9.5v1",
    dimensions: [1, 2, 3],
    key: "probes",
  },
  {
    name: "source",
    label: "Source",
    hint: "Click to place a point source",
    icon: "M12 11.5v1M7 12a5 5 0 1 0 10 0a5 5 0 1 0-10 0M2.5 12a9.5 9.5 0 1 0 19 0a9.5 9.5 0 1 0-19 0",
    dimensions: [1, 2, 3],
    key: "sources",
    make: source,
  },
  {
    name: "line",
    label: "Line",
    hint: "Click or drag to place a line source",
    icon: "M4 3v18M5 3v18M12 5v14M19 7v10",
    dimensions: [2],
    key: "sources",
    reach: 2,
    make: source,
  },
  {
    name: "row",
    label: "Row",
    hint: "Click or drag to place a row of sources, whose phase step steers their beam",
    icon: "M6 4v.5M6 9.3v.5M6 14.6v.5M6 20v.5M11 6l4 12M16 4l4 12",
    dimensions: [2],
    key: "sources",
    reach: 0.3,
    make(ends, setting) {
      // Half a wavelength apart, they send out one beam to each side.
      const count = clamp(Math.round((2 * setting.length) / setting.wavelength) + 1, 2, MOST_IN_A_ROW);
      return { ...source(ends, setting), amplitude: 0.5, count, phase_step: 1 };
    },
  },
  {
    name: "wall",
    label: "Wall",
    hint: "Click or drag to place a wall",
    icon: "M11 3v18M12.5 3v18",
    dimensions: [2],
    key: "walls",
    reach: 0.4,
    make: (ends, setting) => strip("segment", ends, setting),
  },
  {
    name: "slits",
    label: "Slits",
    hint: "Click or drag to place a wall with slits",
    icon: "M11 2v4M12.5 2v4M11 10.5v3M12.5 10.5v3M11 18v4M12.5 18v4",
    dimensions: [2],
    key: "walls",
    reach: 2,
    make(ends, setting) {
      const spacing = Math.min(3 * setting.wavelength, setting.length / 3);
      return { ...strip("slits", ends, setting), count: 2, width: tidy(spacing / 5), spacing: tidy(spacing) };
    },
  },
  {
    name: "mirror",
    label: "Mirror",
    hint: "Click or drag to place a parabolic mirror",
    icon: "M11 3q14 9 0 18M8 11.5v1",
    dimensions: [2],
    key: "walls",
    reach: 0.55,
    make: (ends, setting) => ({ ...strip("mirror", ends, setting), focus: tidy(0.45 * setting.length) }),
  },
  {
    name: "disc",
    label: "Disc",
    hint: "Click, or drag across it, to place a round obstacle",
    icon: "M5 12a7 7 0 1 0 14 0a7 7 0 1 0-14 0",
    dimensions: [2],
    key: "walls",
    reach: 0.2,
    make: (ends, { length }) => ({
      shape: "disc",
      centre: middleOf(ends).map((value) => rounded(value, length)),
      radius: tidy(length / 2),
    }),
  },
  {
    name: "block",
    label: "Block",
    hint: "Click or drag to place a block of a slower medium",
    icon: "M6 4h12v16H6z",
    dimensions: [2],
    key: "media",
    reach: 0.45,
    make: ([from, to], { length, speed }) => ({
      shape: "segment",
      from,
      to,
      thickness: tidy(length / 2),
      speed: slower(speed),
    }),
  },
  {
    name: "lens",
    label: "Lens",
    hint: "Click or drag to place a lens",
    icon: "M12 2q10 10 0 20q-10-10 0-20z",
    dimensions: [2],
    key: "media",
    reach: 0.55,
    make: ([from, to], { length, speed }) => ({
      shape: "lens",
      from,
      to,
      thickness: tidy(0.35 * length),
      speed: slower(speed),
    }),
  },
  {
    name: "heavier",
    label: "Heavier",
    hint: "Click or drag to make a stretch of the string heavier",
    icon: "M2 12h20M9 10.5h8v3H9z",
    dimensions: [1],
    key: "media",
    reach: 0.25,
    make: (ends, { speed }) => ({
      shape: "interval",
      x: ends.flat().sort((a, b) => a - b),
      speed: tidy(0.5 * speed),
    }),
  },
  {
    name: "screen",
    label: "Screen",
    hint: "Click or drag to place a screen, which measures the intensity",
    icon: "M19 2v20M19 3q-9 2.5 0 5q-28 4 0 8q-9 2.5 0 5",
    dimensions: [2],
    key: "screen",
    reach: 0.7,
  },
  {
    name: "ruler",
    label: "Ruler",
    hint: "Drag to measure a length",
    icon: "M2 8h20v8H2zM7 8v4M12 8v4M17 8v4",
    dimensions: [1, 2],
    key: "ruler",
    reach: 0.3,
  },
];

/** @param {string} name */
export const toolNamed = (name) => TOOLS.find((tool) => tool.name === name) ?? TOOLS[0];

/**
 * Whether it works on the flat picture, and takes a drag.
 * @param {Tool} tool
 */
export const isBuilding = (tool) => Boolean(tool.make ?? tool.reach);
