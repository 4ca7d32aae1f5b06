// The button that replaces a doubted run by a finer one.

import { radialKeys, runsAlike, sceneValues } from "#wasm";
import { showAlert } from "../alert.js";
import { byId, onClick } from "../dom.js";
import { cleared, lookUp } from "../state/values.js";

/** @import { Accuracy } from "#wasm" */

const REFINED = ["space.kernel", "space.centres", "space.levels", "time.step"];

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {() => import("../run/remote.js").Remote} makeWorker
 * @returns {() => Accuracy | null} what was found of the run that the present scene refines
 */
export function installRefine(player, session, makeWorker) {
  const refine = byId("refine", HTMLButtonElement);
  /** The last refinement's scene, and what was found of the run before it. @type {[string, Accuracy | null]} */
  let refinement = ["", null];
  onClick("refine", async () => {
    const run = player.run;
    if (!run || run.isSketch) return;
    const worker = makeWorker();
    refine.disabled = true;
    try {
      const scene = await worker.call("refined", run.recipe);
      if (run !== player.run) return;
      const finer = sceneValues(scene);
      // What was left to a default stays so, unless the refinement is about it.
      const written = ["solver.methods", "solver.energy"].filter((key) => session.value(key) !== undefined);
      /** @type {import("../state/values.js").Changes} */
      const changes = [...REFINED, ...written].map((key) => [
        key,
        lookUp(finer, key),
        cleared(...radialKeys()),
      ]);
      session.edit(changes);
      refinement = [
        session.scene.scene,
        run.status?.methods.find(({ estimate }) => estimate?.doubt)?.estimate ?? null,
      ];
    } catch (error) {
      showAlert(`This run cannot be refined. ${/** @type {Error} */ (error).message}`);
    } finally {
      refine.disabled = false;
      worker.end();
    }
  });
  return () => (refinement[0] && runsAlike(session.scene.scene, refinement[0]) ? refinement[1] : null);
}
