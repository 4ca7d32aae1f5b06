// Calls into a worker, as promises.

/** @import { Calls } from "../worker.js" */
/** @typedef {import("../state/reading.js").Fault} Fault */

/** The calls of a worker that was ended on purpose fail with this. */
export class Cancelled extends Error {}

export class Remote {
  /** @type {{ resolve: (result: never) => void, reject: (error: Error) => void }[]} */
  #waiting = [];
  #worker;
  #started;
  /** Fulfilled once the worker runs. @type {Promise<void>} */
  ready;
  /** @type {Error | null} */
  #end = null;
  /** @type {(stage: string, done: number) => void} */
  onProgress = () => {};
  /** Called if the worker dies by itself. @type {(error: Error) => void} */
  onDeath = () => {};

  /**
   * @param {string} address
   * @param {Promise<WebAssembly.Module>} solver
   */
  constructor(address, solver) {
    this.#worker = new Worker(address);
    this.#worker.onmessage = ({ data }) => {
      if (data.progress) this.onProgress(data.progress[0], data.progress[1]);
      else if (data.refusal) this.#waiting.shift()?.reject(Object.assign(new Error(), data.refusal));
      else this.#waiting.shift()?.resolve(/** @type {never} */ (data.result));
    };
    this.#worker.onerror = (event) => {
      event.preventDefault();
      const death = new Error("The solver stopped unexpectedly; it may have run out of memory.");
      this.end(death);
      this.onDeath(death);
    };
    this.ready = new Promise((resolve) => this.#waiting.push({ resolve, reject: () => {} }));
    this.#started = solver.then(
      (module) => this.#worker.postMessage({ name: "start", parameters: [module] }),
      (error) => this.end(error),
    );
  }

  get isAlive() {
    return !this.#end;
  }

  /**
   * @template {keyof Calls} Name
   * @param {Name} name
   * @param {Parameters<Calls[Name]>} parameters
   * @returns {Promise<ReturnType<Calls[Name]>>}
   */
  call(name, ...parameters) {
    return new Promise((resolve, reject) => {
      if (this.#end) return reject(this.#end);
      this.#waiting.push({ resolve, reject });
      this.#started.then(() => this.#worker.postMessage({ name, parameters }));
    });
  }

  /** A worker that is factorising cannot hear a message, so this is the only way to cancel. */
  end(/** @type {Error} */ reason = new Cancelled("The run was cancelled.")) {
    this.#end ??= reason;
    this.#worker.terminate();
    this.#worker.onmessage = null;
    for (const { reject } of this.#waiting.splice(0)) reject(reason);
  }
}
