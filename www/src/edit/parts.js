// The editor's section for what is placed in the domain.

import { byId } from "../dom.js";
import { findSpot, slower } from "../state/placing.js";
import { retunedSignal, waveformOf, WAVEFORMS, withWaveform } from "../state/signals.js";
import { entryFields, makeList } from "./list.js";
import { KIND_WORDS } from "./sides.js";
import { choiceOf } from "../state/values.js";

/** @import { List } from "./list.js" */

/** @type {List} */
const SOURCES = {
  key: "sources",
  noun: "source",
  fields(session, key) {
    const [{ dimension }, source] = [session.draft, () => Object(session.value(key))];
    /** @type {(name: "frequency" | "start") => import("./field.js").Field["companions"]} */
    const retuning = (name) => (typed, before) => retunedSignal(before, key, name, typed);
    const waveform = {
      read: () => waveformOf(source()),
      changesFor: (/** @type {string} */ name) =>
        withWaveform(key, { frequency: findSpot(session.scene, 0, 0).frequency, ...source() }, name),
    };
    return [
      { key: "at", hint: ["x", "[x, y]", "[x, y, z]"][dimension - 1] },
      ...(dimension === 2 || "to" in source() ? [{ key: "to", hint: "for a line" }] : []),
      {
        key: "count",
        hint: "a solid line",
        isShown: () => "to" in source() || "count" in source(),
        isHalf: true,
      },
      {
        key: "phase_step",
        hint: "0 radians",
        isShown: () => "count" in source() || "phase_step" in source(),
        isHalf: true,
      },
      { key: "waveform", label: "Signal", options: WAVEFORMS, derived: waveform, isHalf: true },
      { key: "frequency", hint: "cycles in unit time", companions: retuning("frequency"), isHalf: true },
      { key: "amplitude", hint: "1", isHalf: true },
      { key: "start", hint: "0", companions: retuning("start"), isHalf: true },
      {
        key: "phase",
        hint: "0",
        isShown: () => !("signal" in source()) || "phase" in source(),
        isHalf: true,
      },
      { key: "cycles", hint: "endless", isShown: () => "cycles" in source(), isHalf: true },
      { key: "signal", label: "Its formula in t", isShown: () => "signal" in source(), isHalf: false },
    ];
  },
  start: ({ at, frequency }) => ({ at, frequency }),
};

/** @type {(shapes: string[]) => List} */
const media = (shapes) => ({
  key: "media",
  noun: "medium",
  shapes,
  fields: () => [
    { key: "speed", label: "Speed c", hint: "as around it", isHalf: true },
    { key: "damping", label: "Damping γ", hint: "as around it", isHalf: true },
  ],
  start: ({ speed }) => ({ speed: slower(speed) }),
});

/**
 * @param {string[]} shapes
 * @param {string[]} kinds of boundary
 * @returns {List}
 */
const walls = (shapes, kinds) => ({
  key: "walls",
  noun: "wall",
  shapes: ["segment", ...shapes.filter((shape) => !["segment", "interval"].includes(shape))],
  fields: (session, key) => [
    {
      key: "kind",
      label: "Kind",
      words: KIND_WORDS,
      options: kinds.filter((kind) => kind !== "periodic"),
      isHalf: true,
    },
    { key: "value", label: "u or ∂u/∂n", hint: "0", isHalf: true },
    ...(choiceOf(session.value(`${key}.kind`)) === "robin" ? [{ key: "stiffness", isHalf: true }] : []),
    ...(choiceOf(session.value(`${key}.kind`)) === "absorbing" || session.value(`${key}.layer`) !== undefined
      ? [{ key: "layer", label: "Width of the absorbing layer", hint: "0" }]
      : []),
  ],
  start: () => ({ kind: "neumann" }),
});

/** @param {import("#wasm").Catalogue} choices */
function listsOf(choices) {
  const shapes = choices.shapes.map(([name]) => name);
  return [SOURCES, media(shapes), walls(shapes, new Map(choices.menus).get("problem.boundary.kind") ?? [])];
}

/**
 * The fields of a source, a medium or a wall. Anything else has none.
 * @param {import("../run/session.js").Session} session
 * @param {import("#wasm").Catalogue} choices
 * @param {string} key
 */
export function fieldsOf(session, choices, key) {
  const list = listsOf(choices).find((list) => key.startsWith(`${list.key}.`));
  return list ? entryFields(session, choices, list, key) : [];
}

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {import("#wasm").Catalogue} choices
 * @returns {() => void} brings the section up to date
 */
export function installParts(player, session, choices) {
  // Each list starts at another place, so that a first medium does not lie on the first source.
  const lists = listsOf(choices).map((list, i) =>
    makeList(session, choices, list, (index) =>
      findSpot(session.scene, index + 2 * i, player.run?.info.spacing ?? 0),
    ),
  );
  byId("parts").append(...lists.map(({ element }) => element));
  return () => lists.forEach((list) => list.update());
}
