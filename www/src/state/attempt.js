// Tries an edit on a scene, with its consequences, and takes out what can no longer be there.

import { factsOfKey, sceneValues } from "#wasm";
import { consequencesOf } from "./consequences.js";
import { changed, read } from "./reading.js";
import { cleared, entryOf, isEmpty, isSame, isWithin } from "./values.js";
import { writtenProbes } from "./written.js";

/** @import { Changes } from "./values.js" */
/**
 * The keys that changed beside those of the edit. An entry of a list has the number that it had when it went.
 * @typedef {{ removed: string[], changed: string[] }} Aside
 */
/** @typedef {Aside & { scene: string, fault: import("./reading.js").Fault | null }} Outcome */

/** What was written for one shape of the domain, and may be impossible on another. */
const OF_ONE_SHAPE = [
  ...["sources", "media", "walls", "solver.methods", "view.screen_formula", "view.probe_formula"],
  ...["points", "kernel", "levels", "layout", "collocate_boundary"].map((name) => `space.${name}`),
  ...["kind", "value", "layer", "stiffness"].map((name) => `problem.boundary.${name}`),
  ...["u0", "v0", "exact", "direction", "mode", "potential", "speed", "damping", "source"].map(
    (name) => `problem.${name}`,
  ),
];

/**
 * What may go if this key is at fault. A poke or an instrument gives way to any edit.
 * @param {string} key
 * @param {boolean} isNewShape
 */
function yieldingPart(key, isNewShape) {
  const [entry, facts] = [entryOf(key), factsOfKey(key)];
  if (entry) return isNewShape || entry.list === "pokes" ? `${entry.list}.${entry.number}` : undefined;
  if (facts?.effect === "presentation" && facts.holdsPoints) return key;
  if (!isNewShape) return undefined;
  if (isWithin(key, "problem.boundary.sides")) return key.split(".").slice(0, 4).join(".");
  return OF_ONE_SHAPE.find((outer) => isWithin(key, outer));
}

/**
 * @param {Outcome} outcome
 * @param {Changes} changes whose own keys stay
 * @returns {Outcome}
 */
function withRoom(outcome, changes) {
  const { scene, fault, removed } = outcome;
  const [key, reading] = [fault?.key, read(scene)];
  if (!key) return outcome;
  const next = (/** @type {import("./values.js").Change} */ change, /** @type {Partial<Aside>} */ aside) => {
    const after = changed(scene, [change]);
    return withRoom({ ...outcome, ...aside, scene: after, fault: read(after).fault }, changes);
  };
  const isNewShape = changes.some(([own]) => own === "problem.domain");
  // A scene that has lost its only data starts at rest.
  if (key === "problem.u0" && reading.value(key) === undefined) {
    const hasLostData = isNewShape || changes.some(([own, value]) => entryOf(own) && isEmpty(value));
    if (!hasLostData) return outcome;
    return next([key, "0"], removed.includes(key) ? {} : { changed: [...outcome.changed, key] });
  }
  const part = yieldingPart(key, isNewShape);
  if (!part || reading.value(part) === undefined || changes.some(([own]) => isWithin(own, part)))
    return outcome;
  if (part !== "view.probes") return next([part, null], { removed: [...removed, part] });
  const probes = writtenProbes(reading);
  const inside = probes.filter((probe) => read(changed(scene, [[part, [probe]]])).fault?.key !== part);
  const gone = probes.flatMap((probe, i) => (inside.includes(probe) ? [] : [`${part}.${i + 1}`]));
  return gone.length ? next([part, inside], { removed: [...removed, ...gone] }) : outcome;
}

/**
 * Throws if the changes cannot even be written down.
 * @param {string} scene
 * @param {Changes} changes
 * @returns {Outcome}
 */
export function attempt(scene, changes) {
  const before = read(scene);
  /** @param {import("./values.js").Change} change */
  function isNews(change) {
    // A key inside an entry that an earlier change adds cannot be written alone.
    const entry = entryOf(change[0]);
    if (entry && before.value(`${entry.list}.${entry.number}`) === undefined) return true;
    return !isSame(sceneValues(changed(scene, [change])), before.values);
  }
  const others = changes
    .flatMap((change) => [...(isNews(change) ? consequencesOf(before, change) : []), ...(change[2] ?? [])])
    .filter(([key, value]) => !isSame(before.value(key), value ?? undefined));
  if (!others.length && isSame(sceneValues(changed(scene, changes)), before.values))
    return { scene, fault: before.fault, removed: [], changed: [] };
  // A link's opening time belongs to the run that it was made from.
  const after = changed(scene, [...cleared("view.time"), ...others, ...changes]);
  const aside = others.filter(([key]) => !changes.some(([own]) => own === key));
  const keysOf = (/** @type {boolean} */ areRemoved) => [
    ...new Set(aside.filter(([, value]) => isEmpty(value) === areRemoved).map(([key]) => key)),
  ];
  return withRoom(
    { scene: after, fault: read(after).fault, removed: keysOf(true), changed: keysOf(false) },
    changes,
  );
}
