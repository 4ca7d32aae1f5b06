// Takes a scene to the player: checks it, has it planned, and asks first if it is heavy.

import { CheckedScene } from "#wasm";
import { hideAlert, showAlert } from "../alert.js";
import { duration } from "../format.js";
import { heavyNeeds } from "./consent.js";
import { Run } from "./run.js";

/** @import { Fault } from "./remote.js" */
/** @typedef {{ isFresh: boolean, asks: boolean }} LaunchOptions */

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
   * Gives up what was launched before. Each scene gets on screen before the next is tried.
   * @param {string[]} scenes
   * @param {LaunchOptions} options
   */
  launch(scenes, options) {
    const launch = ++this.#launches;
    const isLatest = () => launch === this.#launches;
    this.#consent = null;
    this.#planning = this.#planning
      .then(async () => {
        for (const [i, scene] of scenes.entries()) {
          while (i && isLatest() && this.#player.isOpening)
            await new Promise((resolve) => setTimeout(resolve, 30));
          const overview = isLatest() && (await this.#player.plan(scene));
          if (overview && isLatest()) this.#hold(new Run(scene, new CheckedScene(scene), overview), options);
        }
      })
      .catch((fault) => void (isLatest() && this.#onFault(fault)));
  }

  /** Waits for the plan of the latest scene, even of one that comes meanwhile. */
  async planned() {
    for (let awaited; awaited !== this.#planning;) await (awaited = this.#planning);
  }

  /**
   * @param {Run} run
   * @param {LaunchOptions} options
   */
  #hold(run, { isFresh, asks }) {
    const { setup_seconds: seconds, memory_bytes: bytes, step_seconds: stepping } = run.info.cost;
    const needs = asks && heavyNeeds(seconds, bytes);
    if (!needs) return this.#player.open(run, isFresh);
    this.#consent = () => this.#player.open(run, isFresh);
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
