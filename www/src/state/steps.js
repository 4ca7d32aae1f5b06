// One step of the undo stack, and the step that an edit makes of it. An edit is taken whole or refused whole.

import { attempt } from "./attempt.js";
import { changed, read } from "./reading.js";
import { entryOf, isEmpty, isSame, isWithin } from "./values.js";

/** @import { Aside, Outcome } from "./attempt.js" */
/** @import { Fault } from "./reading.js" */
/** @import { Changes } from "./values.js" */
/**
 * @typedef {object} Step
 * @property {string} scene as it was written. Once it has run, it also lists what the defaults chose.
 * @property {Fault | null} fault of the scene itself. Only one that was opened like this has any.
 * @property {Changes} refused What was typed and not taken. It stays in its fields, and each edit tries it again.
 * @property {Fault | null} refusal why
 * @property {Step | null} fallback what the step becomes if the solver refuses the scene. One that has run has none.
 */
/** @typedef {Aside & { step: Step, refusal: Fault | null }} Verdict `refusal` is that of the edit itself. */

/**
 * @param {string} scene
 * @returns {Step}
 */
export const firstStep = (scene) => ({
  scene,
  fault: read(scene).fault,
  refused: [],
  refusal: null,
  fallback: null,
});

/**
 * What the fields show: the scene with the entries that it has refused.
 * @param {Step} step
 */
export const draftOf = ({ scene, refused }) => read(changed(scene, refused));

/**
 * @param {Step} one
 * @param {Step} other
 */
export const saySame = (one, other) =>
  isSame(read(one.scene).values, read(other.scene).values) && isSame(one.refused, other.refused);

/**
 * @param {Changes} earlier
 * @param {Changes} later
 */
const outlasting = (earlier, later) => earlier.filter(([key]) => !later.some(([own]) => isWithin(key, own)));

/**
 * @param {Step} base
 * @param {Outcome} outcome a sound one
 * @param {Pick<Step, "refused" | "refusal" | "fallback">} rest
 * @returns {Verdict}
 */
function taken(base, { scene, removed, changed }, rest) {
  const own = scene === base.scene ? { fault: base.fault, fallback: base.fallback } : { fault: null };
  return { step: { ...rest, ...own, scene }, removed, changed, refusal: null };
}

/**
 * @param {Step} base
 * @param {Changes} changes
 * @returns {Verdict}
 */
function withChanges(base, changes) {
  const waiting = outlasting(base.refused, changes);
  const all = [...waiting, ...changes];
  const whole = attempt(base.scene, all);
  const untaken = { ...base, refused: all, refusal: whole.fault };
  const needsWaiting = changes.some(([own]) => {
    const entry = entryOf(own);
    const isBeyond = entry && entry.number > listLength(base.scene, entry.list) + Number(!entry.inner.length);
    return isBeyond || waiting.some(([key]) => isWithin(own, key));
  });
  // A typo in one field does not hold up the others.
  const alone = waiting.length && changes.length && !needsWaiting ? attempt(base.scene, changes) : null;
  const beside =
    alone &&
    !alone.fault &&
    taken(base, alone, { refused: waiting, refusal: whole.fault, fallback: untaken });
  if (whole.fault)
    return beside || { step: untaken, removed: [], changed: [], refusal: (alone ?? whole).fault };
  const verdict = taken(base, whole, {
    refused: [],
    refusal: null,
    fallback: beside ? beside.step : untaken,
  });
  return { ...verdict, changed: [...verdict.changed, ...waiting.map(([key]) => key)] };
}

/**
 * @param {string} scene
 * @param {string} list
 * @returns {number}
 */
const listLength = (scene, list) => Object(read(scene).value(list)).length ?? 0;

/**
 * Deleting an entry renumbers those after it, so it cannot wait among the refused.
 * @param {Step} base
 * @param {{ list: string, number: number }} gone
 * @returns {Verdict}
 */
function withoutEntry(base, { list, number }) {
  // One that was refused has never been in the scene.
  const outcome = attempt(
    base.scene,
    number > listLength(base.scene, list) ? [] : [[`${list}.${number}`, null]],
  );
  if (outcome.fault && !base.fault) return { step: base, removed: [], changed: [], refusal: outcome.fault };
  const refused = base.refused.flatMap(([key, ...rest]) => {
    const entry = entryOf(key);
    const renumbered =
      entry?.list === list && entry.number > number
        ? [list, entry.number - 1, ...entry.inner].join(".")
        : key;
    return isWithin(key, `${list}.${number}`) ? [] : /** @type {Changes} */ ([[renumbered, ...rest]]);
  });
  const rest = { ...firstStep(outcome.scene), refused };
  const again = refused.length ? withChanges(rest, []) : { step: rest, removed: [], changed: [] };
  return {
    step: again.step,
    removed: [...outcome.removed, ...again.removed],
    changed: [...outcome.changed, ...again.changed],
    refusal: null,
  };
}

/** A move of the hand is judged for its limits, and again as an edit. @type {[Step, Changes, Verdict] | null} */
let latest = null;

/**
 * Throws if the changes cannot even be written down.
 * @param {Step} base
 * @param {Changes} changes
 */
export function judge(base, changes) {
  if (latest?.[0] === base && isSame(latest[1], changes)) return latest[2];
  const entry = changes.length === 1 && isEmpty(changes[0][1]) ? entryOf(changes[0][0]) : null;
  const verdict = entry && !entry.inner.length ? withoutEntry(base, entry) : withChanges(base, changes);
  latest = [base, changes, verdict];
  return verdict;
}

/**
 * The step after the solver has refused its scene, which had passed the cheap checks.
 * @param {Step} step
 * @param {Fault} fault
 * @returns {Step}
 */
export function refusedBySolver(step, fault) {
  const { fallback, refused } = step;
  if (!fallback) return { ...step, fault };
  return { ...fallback, refused: [...outlasting(fallback.refused, refused), ...refused], refusal: fault };
}
