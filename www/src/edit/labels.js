// The editor's words for a scene's keys, for messages.

import { factsOfKey } from "#wasm";

/** Of the keys that belong to a shape. Their fields add them. @type {Map<string, string>} */
export const labels = new Map();

/** @param {string} key */
const shortLabel = (key) => (factsOfKey(key)?.label ?? labels.get(key))?.split(/[,;] /)[0];

/** @type {Record<string, string | undefined>} */
const NOUNS = { pokes: "poke", sources: "source", media: "medium", walls: "wall" };

/** @param {string} text */
export const capitalised = (text) => text.replace(/^[a-z]/, (letter) => letter.toUpperCase());

/**
 * @param {string} key
 * @returns {string | undefined}
 */
export function labelOf(key) {
  const [list, number, inner] = key.split(".");
  const [noun, side] = [NOUNS[list], /^problem\.boundary\.sides\.(\w+)$/.exec(key)?.[1]];
  if (noun && number) return `${capitalised(noun)} ${number}${inner ? `, ${shortLabel(key) ?? inner}` : ""}`;
  if (list === "parameters" && number) return `Parameter ${number}`;
  return side ? `Condition on ${side}` : noun ? capitalised(list) : shortLabel(key);
}

/** @param {string} text from the solver, which speaks of keys */
export const withLabels = (text) =>
  text.replace(/(?<![“\w.])[a-z]+(\.\w+)+/g, (key) => (labelOf(key) ? `“${labelOf(key)}”` : key));

/**
 * A solver's reason as a sentence, with labels for keys. A symbol at its start keeps its case.
 * @param {string} reason
 */
export function inLabels(reason) {
  const worded = withLabels(reason);
  const startsWithWord =
    /^(a|it|its|the|th(is|at|e[sry]e?)|[a-z]{4,}|an|at|no|in|on|one|two|use) (?![=<>])/.test(worded);
  return `${startsWithWord ? capitalised(worded) : worded}.`;
}

/** @param {import("../run/remote.js").Fault} fault */
export function describe({ key, reason, message }) {
  const label = key && labelOf(key);
  return label && reason ? `${label}: ${inLabels(reason)}` : message;
}

/**
 * As "2 pokes and “Shape ε”".
 * @param {string[]} keys
 */
export function listed(keys) {
  const listOf = (/** @type {string} */ key) => /^(?:view\.)?([a-z]+)\.\d+$/.exec(key)?.[1];
  const names = keys.map((key) => {
    const list = listOf(key);
    if (!list) return `“${labelOf(key) ?? key}”`;
    const count = keys.filter((other) => listOf(other) === list).length;
    return count > 1 ? `${count} ${list}` : `a ${NOUNS[list] ?? "probe"}`;
  });
  return new Intl.ListFormat("en-GB").format(new Set(names));
}
