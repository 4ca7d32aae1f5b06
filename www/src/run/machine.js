// The player's state machine. The worker is in one state at a time. When that state's job ends, or a request comes
// while it rests, `nextState` says what follows.

/** @typedef {"resting" | "settingUp" | "poking" | "extending" | "advancing"} State */
/** @typedef {[at: number[], height: number, width: number]} Poke */

/** What has been asked of the run, and is not done yet. */
export class Requests {
  /** The step to reach however long it takes. @type {number | null} */
  goal = null;
  /** @type {Poke[]} */
  pokes = [];
  /** Whether the picture of the present step is out of date. */
  needsFrame = false;
}

/**
 * @param {Requests} requests
 * @param {object} run
 * @param {boolean} run.isLoaded whether the worker holds it
 * @param {boolean} run.isDue whether playing has earned a step
 * @param {number} run.step
 * @param {number} run.steps
 * @param {boolean} run.canExtend whether it may go on past its final time
 * @returns {State}
 */
export function nextState({ goal, pokes, needsFrame }, { isLoaded, isDue, step, steps, canExtend }) {
  if (goal === null && !isDue && !needsFrame && !pokes.length) return "resting";
  if (!isLoaded) return "settingUp";
  // A poke belongs to the step that the user is going to see.
  if (goal === null && pokes.length) return "poking";
  if ((goal ?? step + Number(isDue)) > steps && canExtend) return "extending";
  return "advancing";
}
