// The page's state is one value. `update` gives the next one for an event, and names what must happen outside.

import { reachable } from "./limits.js";
import { newPart } from "./new-parts.js";
import { partsOf } from "./parts.js";
import { changed, faultFrom, read } from "./reading.js";
import { firstStep, judge, refusedBySolver, saySame } from "./steps.js";
import { isBuilding, toolNamed, TOOLS } from "./tools.js";
import { isSame, viewChanges } from "./values.js";

/** @import { Fault } from "./reading.js" */
/** @import { Step } from "./steps.js" */
/** @import { Changes } from "./values.js" */
/** @typedef {Partial<import("#wasm").View>} ViewChoices */
/**
 * @typedef {object} LessonPlace
 * @property {import("#wasm").Lesson} lesson
 * @property {number} index
 * @property {string} [name] a built-in lesson's, in the address
 */
/**
 * @typedef {object} State
 * @property {Step[]} past
 * @property {Step} present
 * @property {Step[]} future the next to redo comes first
 * @property {string | null} act Edits with the same one, such as a field's keystrokes, are one step.
 * @property {ViewChoices} view how the user has chosen to look, which Undo leaves alone
 * @property {string | null} selection the key of a part
 * @property {string} tool
 * @property {LessonPlace | null} place
 */
/**
 * What the user does:
 * @typedef {{ type: "open", scene: string, place?: LessonPlace | null, way: "visit" | "address" | "step" }
 *   | { type: "resume", state: State }
 *   | { type: "leaveLesson" }
 *   | { type: "edit", changes: Changes, act?: string }
 *   | { type: "finish" }
 *   | { type: "undo" | "redo" }
 *   | { type: "view", view: ViewChoices }
 *   | { type: "tool", name: string }
 *   | { type: "select", key: string | null }
 *   | { type: "place", from: number[], to?: number[], spacing: number }
 *   | { type: "move", key: string, points: number[][], act?: string }
 *   | { type: "delete" }} Request
 */
/**
 * What the solver reports. Its scenes hold the pokes and the defaults of the run.
 * @typedef {{ type: "ran" | "poked", scene: string } | { type: "refused", fault: Fault }} Report
 */
/**
 * @typedef {{ type: "run", isNew: boolean }
 *   | { type: "restyle", view: ViewChoices }
 *   | { type: "visit", left: State }
 *   | { type: "tell", removed: string[], changed: string[], canUndo: boolean }
 *   | { type: "decline", fault: Fault, isGesture: boolean }} Effect
 */
/** @typedef {[State, ...Effect[]]} Result */

const MOST_STEPS = 200;

/** Before any scene is open. @type {State} */
export const START = {
  past: [],
  present: { scene: "", fault: null, refused: [], refusal: null, fallback: null },
  future: [],
  act: null,
  view: {},
  selection: null,
  tool: TOOLS[0].name,
  place: null,
};

/**
 * @param {Step} step
 * @param {ViewChoices} view
 */
const seenAs = (step, view) => ({ ...step, scene: changed(step.scene, viewChanges(view)) });

/**
 * Each edit of an act starts anew from before the first, so what a half-typed value displaced comes back.
 * @param {State} state
 * @param {string | undefined} act
 */
export const baseFor = ({ past, present, view, act: open }, act) =>
  act && act === open ? seenAs(past[past.length - 1], view) : present;

/**
 * An act that came to nothing leaves no step.
 * @param {State} state
 * @returns {State}
 */
function finished(state) {
  if (!state.act) return state;
  const isIdle = saySame(baseFor(state, state.act), state.present);
  return { ...state, act: null, past: isIdle ? state.past.slice(0, -1) : state.past };
}

/**
 * @param {State} state
 * @param {Step} present
 * @returns {State}
 */
function pushed(state, present) {
  const past = [...state.past, { ...state.present, fallback: null }].slice(-MOST_STEPS);
  return { ...state, past, present, future: [] };
}

/**
 * The selection goes when the parts are renumbered, and the tool when it does not suit the domain.
 * @param {State} before
 * @param {State} state
 * @returns {Result}
 */
function settled(before, state) {
  const keysOf = (/** @type {State} */ { present }) => partsOf(present).map(({ key }) => key);
  const keys = state.selection ? keysOf(state) : [];
  const isKept = state.selection && keysOf(before).every((key) => keys.includes(key));
  const fits = toolNamed(state.tool).dimensions.includes(read(state.present.scene).dimension);
  const next = { ...state, selection: isKept ? state.selection : null, tool: fits ? state.tool : START.tool };
  return state.present.scene === before.present.scene ? [next] : [next, { type: "run", isNew: false }];
}

/**
 * @param {State} before
 * @param {Changes} changes
 * @param {{ act?: string, isGesture?: boolean }} how A gesture has no field to wait in, so a refused one is dropped.
 * @returns {Result}
 */
function edited(before, changes, { act, isGesture = false }) {
  const goesOn = Boolean(act) && act === before.act;
  const state = goesOn ? before : finished(before);
  const base = baseFor(state, act);
  let verdict;
  try {
    verdict = judge(base, changes);
  } catch (error) {
    return [state, { type: "decline", fault: faultFrom(error), isGesture }];
  }
  const { removed, changed, refusal } = verdict;
  if (refusal && (isGesture || verdict.step === base))
    return [state, { type: "decline", fault: refusal, isGesture: true }];
  if (!goesOn && saySame(verdict.step, base)) return [state];
  const isChosen = (/** @type {string} */ name) => !changes.some(([key]) => key === `view.${name}`);
  const view = Object.fromEntries(Object.entries(state.view).filter(([name]) => isChosen(name)));
  const next = goesOn ? { ...state, present: verdict.step } : pushed(state, verdict.step);
  return [
    ...settled(before, { ...next, view, act: act ?? null }),
    { type: "tell", removed, changed, canUndo: true },
  ];
}

/**
 * @param {State} before
 * @param {"undo" | "redo"} way
 * @returns {Result}
 */
function retraced(before, way) {
  const state = finished(before);
  const [{ past, future, view }, left] = [state, { ...state.present, fallback: null }];
  const step = way === "undo" ? past.at(-1) : future[0];
  if (!step) return [state];
  const stacks =
    way === "undo"
      ? { past: past.slice(0, -1), future: [left, ...future] }
      : { past: [...past, left], future: future.slice(1) };
  return settled(before, { ...state, ...stacks, present: seenAs(step, view) });
}

/**
 * @param {State} state
 * @param {Extract<Request, { type: "open" }>} event Its way is "step" where Back cannot return to the scene before.
 * @returns {Result}
 */
function opened(state, { scene, place = null, way }) {
  const [left, present] = [finished(state), firstStep(scene)];
  const { past } = way === "step" && left.present.scene ? pushed(left, present) : START;
  /** @type {Effect[]} */
  const visit = way === "visit" ? [{ type: "visit", left }] : [];
  return [{ ...START, past, present, place }, ...visit, { type: "run", isNew: true }];
}

/**
 * @param {State} state
 * @param {Extract<Request, { type: "place" }>} event
 * @returns {Result}
 */
function placed(state, { from, to, spacing }) {
  const tool = toolNamed(state.tool);
  if (!tool.key || read(state.present.scene).fault) return [state];
  const { key, changes } = newPart(state.present, tool, { from, to, spacing });
  const [next, ...effects] = edited(state, changes, { isGesture: true });
  const isPlaced = isBuilding(tool) && next.present !== state.present;
  return [isPlaced ? { ...next, tool: START.tool, selection: key } : next, ...effects];
}

/**
 * @param {State} state
 * @param {Extract<Request, { type: "move" }>} event
 * @returns {Result}
 */
function moved(state, { key, points, act }) {
  const base = baseFor(state, act);
  const part = partsOf(base).find((part) => part.key === key);
  if (!part?.points.length) return [state];
  return edited(state, part.moveTo(reachable(base, part, points)), { act, isGesture: true });
}

/**
 * @param {State} state
 * @param {string} scene
 * @returns {Result}
 */
function ran(state, scene) {
  const [before, after] = [state.present.scene, scene].map(read);
  const next = { ...state, present: { ...state.present, scene, fault: null, fallback: null } };
  // A run that went past its final time, and is no longer endless, has a later one.
  const changed = ["time.end", "view.speed"].filter((key) => !isSame(before.value(key), after.value(key)));
  return changed.length ? [next, { type: "tell", removed: [], changed, canUndo: false }] : [next];
}

/**
 * @param {State} state
 * @param {string} scene
 * @returns {Result}
 */
function poked(state, scene) {
  const [before, after] = [state.present.scene, scene].map(
    (own) => Object(read(own).value("pokes")).length ?? 0,
  );
  // A poke replaces those that came later.
  const removed = Array.from({ length: Math.max(before + 1 - after, 0) }, (_, i) => `pokes.${after + i}`);
  return [
    pushed(finished(state), { ...state.present, scene, fallback: null }),
    { type: "tell", removed, changed: [], canUndo: true },
  ];
}

/**
 * @param {State} state
 * @param {Request | Report} event
 * @returns {Result}
 */
export function update(state, event) {
  switch (event.type) {
    case "open":
      return opened(state, event);
    case "resume":
      return [
        { ...finished(event.state), tool: START.tool },
        { type: "run", isNew: true },
      ];
    case "leaveLesson":
      return [
        { ...state, place: null },
        { type: "visit", left: state },
      ];
    case "edit":
      return edited(state, event.changes, { act: event.act });
    case "finish":
      return [finished(state)];
    case "undo":
    case "redo":
      return retraced(state, event.type);
    case "view": {
      // An opening time is of one step alone.
      const lasting = Object.entries(event.view).filter(([name]) => name !== "time");
      const view = { ...state.view, ...Object.fromEntries(lasting) };
      return [
        { ...state, view, present: seenAs(state.present, event.view) },
        { type: "restyle", view: event.view },
      ];
    }
    case "tool":
      return [{ ...finished(state), tool: event.name, selection: null }];
    case "select":
      return [event.key === state.selection ? state : { ...finished(state), selection: event.key }];
    case "place":
      return placed(state, event);
    case "move":
      return moved(state, event);
    case "delete": {
      const removal = partsOf(state.present).find(({ key }) => key === state.selection)?.removal ?? [];
      return removal.length ? edited({ ...state, selection: null }, removal, { isGesture: true }) : [state];
    }
    case "ran":
      return ran(state, event.scene);
    case "poked":
      return poked(state, event.scene);
    case "refused": {
      const present = seenAs(refusedBySolver(state.present, event.fault), state.view);
      return [
        ...settled(state, { ...state, present }),
        { type: "tell", removed: [], changed: [], canUndo: true },
      ];
    }
  }
}
