// Has a second worker hold the run on screen against an independent one.

import { isSmallDevice } from "../device.js";
import { Cancelled } from "./remote.js";

/** @import { Fault, Remote } from "./remote.js" */
/** @import { Run } from "./run.js" */

/** A check waits until edits and pokes have paused for this long. */
const QUIET_MILLISECONDS = 600;
/** Drawing after every comparison would hold a quick check up. */
const SHOWING_MILLISECONDS = 400;
/** How often a check that waits looks whether it may go on. */
const LOOKING_MILLISECONDS = 150;
/** A check that needs more than this waits for a click. */
const HEAVY = { seconds: 90, bytes: isSmallDevice() ? 2e8 : 6e8 };

export class Check {
  /** @type {"off" | "running" | "held" | "done" | "failed"} */
  state = "off";
  cost = { seconds: 0, bytes: 0 };
  /** Why it failed. */
  reason = "";
  /** @type {Remote | null} */
  #worker = null;
  #timer = 0;
  /** The run whose heavy check has been asked for. @type {Run | null} */
  #allowed = null;
  #player;
  #makeWorker;

  /**
   * @param {import("./player.js").Player} player
   * @param {() => Remote} makeWorker
   */
  constructor(player, makeWorker) {
    this.#player = player;
    this.#makeWorker = makeWorker;
    player.on(["run", "extended"], (run) => this.#restart(run, QUIET_MILLISECONDS));
    player.on(["pokes"], (run) => {
      run.stage.forgetComparisons();
      this.#restart(run, QUIET_MILLISECONDS);
    });
  }

  /** Starts a check that was held back. */
  allow() {
    this.#allowed = this.#player.run;
    if (this.#allowed) this.#restart(this.#allowed, 0);
  }

  /**
   * @param {Run} run
   * @param {number} delay
   */
  #restart(run, delay) {
    clearTimeout(this.#timer);
    this.#worker?.end();
    this.#worker = null;
    this.state = run.info.isChecked ? "running" : "off";
    if (run.info.isChecked) this.#timer = window.setTimeout(() => this.#follow(run), delay);
    this.#player.redraw();
  }

  /** @param {Run} run */
  async #follow(run) {
    const worker = (this.#worker = this.#makeWorker());
    try {
      this.state = await this.#compare(run, worker);
    } catch (error) {
      if (error instanceof Cancelled) return;
      const fault = /** @type {Fault} */ (error);
      [this.state, this.reason] = ["failed", (fault.reason ?? fault.message).replace(/\.$/, "")];
    }
    // Only this gives the worker's memory back.
    worker.end();
    this.#player.refresh(run.view.field === "error");
  }

  /**
   * A paused run needs no check beyond its step.
   * @param {Run} run
   * @param {number} reached the step of the last comparison
   */
  async #awaitTurn(run, reached) {
    const [worker, player] = [this.#worker, this.#player];
    const isAhead = () => !player.isPlaying && reached >= (run.status?.step ?? 0) && reached < run.info.steps;
    if (isAhead()) player.refresh(run.view.field === "error");
    while (isAhead()) {
      await new Promise((resolve) => setTimeout(resolve, LOOKING_MILLISECONDS));
      if (worker !== this.#worker) throw new Cancelled();
    }
  }

  /**
   * @param {Run} run
   * @param {Remote} worker
   * @returns {Promise<"held" | "done">}
   */
  async #compare(run, worker) {
    const { recipe, extensions } = run;
    const [seconds, bytes] = await worker.call("checkCost", recipe, extensions);
    this.cost = { seconds, bytes };
    if (run !== this.#allowed && (seconds > HEAVY.seconds || bytes > HEAVY.bytes)) return "held";
    await this.#awaitTurn(run, 0);
    await worker.call("startCheck", recipe, extensions);
    let lastShown = -Infinity;
    for (let comparison; (comparison = await worker.call("compare"));) {
      await this.#awaitTurn(run, run.acceptComparison(comparison));
      if (this.#player.isPlaying || performance.now() - lastShown < SHOWING_MILLISECONDS) continue;
      lastShown = performance.now();
      this.#player.refresh(run.view.field === "error");
    }
    return "done";
  }
}
