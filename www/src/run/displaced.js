// Makes room for an edit, by taking out what can no longer be in the scene.

import { CheckedScene, editScene, factsOfKey, sceneValues } from "#wasm";
import { lookUp, toToml } from "./values.js";

/**
 * A poke or an instrument gives way to any edit.
 * @param {string} key
 */
function slightPartOf(key) {
  const [list, number] = key.split(".");
  if (list === "pokes") return number && `${list}.${number}`;
  return factsOfKey(key)?.effect === "presentation" && factsOfKey(key)?.holdsPoints ? key : undefined;
}

/**
 * What the cheap checks find wrong with a scene.
 * @param {string} scene
 */
export function faultOf(scene) {
  try {
    new CheckedScene(scene).free();
    return null;
  } catch (error) {
    return /** @type {import("./remote.js").Fault} */ (error);
  }
}

/**
 * @param {string} scene
 * @param {string[]} edited the keys that the edit is about, which stay
 * @param {RegExp} [yielding] matches the start of further keys that may go
 * @returns {[scene: string, removed: string[]]}
 */
export function makeRoom(scene, edited, yielding) {
  /** @type {string[]} */
  const removed = [];
  for (let key; (key = faultOf(scene)?.key);) {
    const part = slightPartOf(key) || yielding?.exec(key)?.[0];
    const value = part && lookUp(sceneValues(scene), part);
    // A scene that has lost its only data starts at rest.
    if (key === "problem.u0" && value === undefined && removed.length) {
      scene = editScene(scene, [[key, "0"]]);
      continue;
    }
    if (!part || value === undefined || edited.some((own) => `${own}.`.startsWith(`${part}.`))) break;
    const fits = (/** @type {unknown} */ probe) =>
      faultOf(editScene(scene, [[part, toToml([probe])]]))?.key !== part;
    const rest = part === "view.probes" && Array.isArray(value) ? value.filter(fits) : [];
    scene = editScene(scene, [[part, rest.length < Object(value).length ? toToml(rest) : ""]]);
    removed.push(part.replace(/^(\w+)\.\d+$/, "$1.N"));
  }
  return [scene, removed];
}
