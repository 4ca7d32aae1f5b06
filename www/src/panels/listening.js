// Plays the wave at the first probe. A worker of its own repeats the run for that.

import { onClick } from "../dom.js";
import { inLabels } from "../edit/labels.js";
import { showNotice } from "../notice.js";
import { Cancelled } from "../run/remote.js";
import { play, wakeSound } from "./sound.js";

/** @import { Fault, Remote } from "../run/remote.js" */

/**
 * @param {import("../run/player.js").Player} player
 * @param {() => Remote} makeWorker
 */
export function installListening(player, makeWorker) {
  /** @type {Remote | undefined} */
  let latest;
  player.on(["run"], () => latest?.end());
  onClick("listen", async () => {
    if (!player.run) return;
    const { recipe, extensions, view } = player.run;
    wakeSound();
    latest?.end();
    const worker = (latest = makeWorker());
    showNotice("Recording the whole run at probe 1…", { label: "Cancel", act: () => worker.end() });
    try {
      const sound = await worker.call("listen", recipe, extensions, view.probes[0], view.units === "si");
      play(sound);
      showNotice(
        `This is probe 1, ${sound.isTruePitch ? "at its own pitch" : "moved to a pitch that can be heard"}.`,
      );
    } catch (error) {
      const { reason, message } = /** @type {Fault} */ (error);
      if (!(error instanceof Cancelled)) showNotice(reason ? inLabels(reason) : message);
    }
    worker.end();
  });
}
