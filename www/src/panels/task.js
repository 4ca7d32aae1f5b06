// One long call in a worker of its own, with a status, a progress bar and a way to cancel.

import { byId, onClick, setText } from "../dom.js";
import { Cancelled } from "../run/remote.js";

/** @import { Remote } from "../run/remote.js" */

export class Task {
  /** @type {Remote | null} */
  #worker = null;
  /** @type {string} */
  #name;
  /** @type {() => Remote} */
  #makeWorker;

  /**
   * @param {string} name the start of the ids of its status, its progress bar and its cancel button
   * @param {() => Remote} makeWorker
   */
  constructor(name, makeWorker) {
    [this.#name, this.#makeWorker] = [name, makeWorker];
    onClick(`${name}-cancel`, () => this.stop("Cancelled."));
  }

  /** @param {string} message */
  #show(message) {
    const [status, progress, cancel] = ["status", "progress", "cancel"].map((part) =>
      byId(`${this.#name}-${part}`),
    );
    setText(status, message);
    // A hidden button would drop the keyboard's place.
    if (!this.#worker && document.activeElement === cancel) status.focus();
    progress.hidden = cancel.hidden = !this.#worker;
  }

  get isRunning() {
    return this.#worker !== null;
  }

  /** Ends the call that is under way, if there is one. */
  stop(message = "") {
    this.#worker?.end();
    this.#worker = null;
    this.#show(message);
  }

  /**
   * @template Result
   * @param {(worker: Remote) => Promise<Result>} call
   * @returns {Promise<Result | null>} null if it failed, which the status then says, or was cancelled
   */
  async run(call) {
    this.stop();
    const [worker, progress] = [
      (this.#worker = this.#makeWorker()),
      byId(`${this.#name}-progress`, HTMLProgressElement),
    ];
    worker.onProgress = (stage, done) => {
      if (worker !== this.#worker) return;
      progress.value = done;
      this.#show(`${stage}…`);
    };
    worker.onProgress("Setting up", 0);
    try {
      const result = await call(worker);
      if (worker !== this.#worker) return null;
      this.stop();
      return result;
    } catch (error) {
      if (worker === this.#worker && !(error instanceof Cancelled))
        this.stop(/** @type {Error} */ (error).message);
      return null;
    }
  }
}
