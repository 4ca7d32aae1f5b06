// Plays the run on screen in its old worker, while a new one takes an edited scene up to the present.

import { clamp } from "../clamp.js";

/** @import { Remote } from "./remote.js" */
/** @import { Run } from "./run.js" */

/** Catching up in less than this is over before another worker has started. */
const SLOW_SECONDS = 0.6;
/** A new run that is no faster than the clock would never catch up with one that went on for ever. */
const LONGEST_MILLISECONDS = 8000;

export class Encore {
  #isBusy = false;
  #end = performance.now() + LONGEST_MILLISECONDS;
  #run;
  #worker;
  #asked;

  /**
   * @param {Run} run the new one
   * @param {number} time that it has to reach
   */
  static isWorthIt({ info, isSketch }, time) {
    return !isSketch && info.cost.setup_seconds + (info.cost.step_seconds * time) / info.end > SLOW_SECONDS;
  }

  /**
   * @param {Run} run
   * @param {Remote} worker that holds it
   * @param {number} asked the worker's last goal. Its frame may never come, and an earlier step would wind it back.
   */
  constructor(run, worker, asked) {
    this.#asked = asked;
    this.#run = run;
    this.#worker = worker;
    worker.onProgress = worker.onDeath = () => {};
  }

  /**
   * @param {import("./metronome.js").Metronome} metronome
   * @param {number} budget in seconds
   * @returns {Promise<boolean>} whether the run has a new frame
   */
  async play(metronome, budget) {
    if (this.#isBusy || metronome.credit < 1 || performance.now() > this.#end) return false;
    this.#isBusy = true;
    const run = this.#run;
    const step = clamp((run.status?.step ?? 0) + metronome.spend(), this.#asked, run.info.steps);
    const frame = await this.#worker.call("advance", step, budget, run.request).catch(() => null);
    this.#isBusy = false;
    if (frame && this.#worker.isAlive) run.accept(frame, true);
    return this.#worker.isAlive;
  }

  end() {
    this.#worker.end();
  }
}
