// Has a worker of its own find the spectrum of a run's step, while the view asks for it.

import { byId, setText } from "../dom.js";
import { scientific } from "../format.js";
import { Cancelled } from "../run/remote.js";

/** @import { Remote } from "../run/remote.js" */
/** @import { Run } from "../run/run.js" */

/**
 * @param {import("../run/player.js").Player} player
 * @param {() => Remote} makeWorker
 */
export function installSpectrum(player, makeWorker) {
  /** @type {{ run: Run, worker: Remote } | null} */
  let analysis = null;

  /** @param {Run} run */
  async function findSpectrum(run) {
    if (analysis?.run === run) return;
    analysis?.worker.end();
    analysis = run.view.spectrum ? { run, worker: makeWorker() } : null;
    if (!analysis) return;
    const [{ worker }, caption] = [analysis, byId("growth")];
    setText(caption, "is being computed…");
    try {
      const spectrum = await worker.call("spectrum", run.recipe);
      const growth = run.stage.acceptSpectrum(spectrum);
      setText(
        caption,
        growth > 0
          ? `of the linear Kansa step: largest growth rate ${scientific(growth)}`
          : "of the linear Kansa step: no mode grows",
      );
      player.redraw();
    } catch (error) {
      const fault = /** @type {import("../run/remote.js").Fault} */ (error);
      if (!(error instanceof Cancelled)) setText(caption, `is not shown: ${fault.reason ?? fault.message}`);
    }
    worker.end();
  }

  player.on(["run", "view"], findSpectrum);
}
