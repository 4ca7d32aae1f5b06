// Keeps the page's state for each entry of the browser's history, through Back, Forward and a reload.

import { meta } from "../dom.js";

/** @import { State } from "../state/update.js" */
/** @typedef {{ state: State, isAlone: boolean }} Entry It is alone if no other scene has been opened beside it. */

/** For one entry. A tab may store about five million in all. */
const MOST_CHARACTERS = 1e6;
const PREFIX = "kansa-waves entry ";

/** @type {Map<string, Entry>} */
const entries = new Map();

/** Another release may have another shape of state, and opens the link. @param {string} id */
const keyOf = (id) => `${PREFIX}${meta("release")} ${id}`;

/**
 * The steps that are furthest from the present go first.
 * @param {Entry} entry
 * @returns {string}
 */
function packed(entry) {
  const [text, { past, future }] = [JSON.stringify(entry), entry.state];
  if (text.length <= MOST_CHARACTERS || past.length + future.length === 0) return text;
  const nearer = {
    past: past.slice(Math.ceil(past.length / 2)),
    future: future.slice(0, future.length >> 1),
  };
  return packed({ ...entry, state: { ...entry.state, ...nearer, act: null } });
}

/**
 * @param {string} id
 * @param {Entry} entry
 */
export function keepEntry(id, entry) {
  entries.set(id, entry);
  try {
    // An old copy would be worse than none, since the address is newer.
    sessionStorage.removeItem(keyOf(id));
    const [text, others] = [
      packed(entry),
      Object.keys(sessionStorage).filter((key) => key.startsWith(PREFIX)),
    ];
    while (!fits(keyOf(id), text) && others.length) sessionStorage.removeItem(String(others.pop()));
  } catch {
    // A sandbox has no storage. A reload then opens the link.
  }
}

/**
 * @param {string} key
 * @param {string} text
 */
function fits(key, text) {
  try {
    sessionStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {string} id
 * @returns {Entry | null}
 */
export function keptEntry(id) {
  try {
    return entries.get(id) ?? JSON.parse(sessionStorage.getItem(keyOf(id)) ?? "null");
  } catch {
    return null;
  }
}
