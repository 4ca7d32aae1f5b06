// Takes a scene to the player: checks it, has it planned, and asks first if it is heavy.

import { CheckedScene } from "#wasm";
import { hideAlert, showAlert } from "../alert.js";
import { duration } from "../format.js";
import { heavyNeeds } from "./consent.js";
import { Run } from "./run.js";

/** @import { Fault } from "./remote.js" */
/**
 * @typedef {object} Way
 * @property {boolean} [isNew] whether the scene comes from outside. It then plays, and asks first if it is heavy.
 * @property {boolean} [keepsClock] whether it takes over at the present time
 * @property {boolean} [isSketch]
 */

export class Launcher {
  /** Starts a heavy run that waits for consent. @type {(() => void) | null} */
  #consent = null;
  /** Settles once the worker has planned the latest scene. */
  #planning = Promise.resolve();
  #launches = 0;
  #player;
  #onFault;
  #onDecline;

  /**
   * @param {import("./player.js").Player} player
   * @param {(fault: Fault) => void} onFault
   * @param {() => void} onDecline when the user says no to a heavy scene
   */
  constructor(player, onFault, onDecline) {
    this.#onDecline = onDecline;
    this.#player = player;
    this.#onFault = onFault;
  }

  /**
   * Gives up what was launched before.
   * @param {string | null} scene
   * @param {Way} way
   */
  launch(scene, way) {
    const launch = ++this.#launches;
    const isLatest = () => launch === this.#launches;
    this.#consent = null;
    this.#planning = this.#planning
      .then(async () => {
        if (scene === null || !isLatest()) return;
        const overview = await this.#player.plan(scene);
        if (isLatest()) this.#hold(new Run(scene, new CheckedScene(scene), overview), way);
      })
      .catch((fault) => void (isLatest() && this.#onFault(fault)));
  }

  /** Waits for the plan of the latest scene, even of one that comes meanwhile. */
  async planned() {
    for (let awaited; awaited !== this.#planning;) await (awaited = this.#planning);
  }

  /**
   * @param {Run} run
   * @param {Way} way
   */
  #hold(run, { isNew = false, keepsClock = false, isSketch = false }) {
    run.isSketch = isSketch;
    const open = () => this.#player.open(run, isNew, keepsClock);
    const { setup_seconds: seconds, memory_bytes: bytes, step_seconds: stepping } = run.info.cost;
    const needs = isNew && heavyNeeds(seconds, bytes);
    if (!needs) return open();
    this.#consent = open;
    showAlert(`“${run.info.title}” is heavy: it needs ${needs}, and ${duration(stepping)} to run.`, {
      label: "Start it",
      act: () => this.consent(),
      decline: this.#onDecline,
    });
  }

  consent() {
    if (this.#consent) hideAlert();
    this.#consent?.();
    this.#consent = null;
  }
}
