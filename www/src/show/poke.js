// A poke by pointer.

import { showAlert } from "../alert.js";
import { showNotice } from "../notice.js";
import { heavyNeeds } from "../run/consent.js";

/** @type {WeakMap<object, number>} */
const drivenSpans = new WeakMap();

/**
 * From the wave's troughs to its crests, without its pokes. A scale that follows the wave would grow with each.
 * @param {import("../run/run.js").Run} run
 * @param {import("#wasm").Status} status
 */
function spanOf(run, { field, range: [low, high] }) {
  if (run.info.height) return 1.5 * run.info.height;
  // Only running tells how high a driven side or a force takes the wave.
  if (run.info.isDriven && field === "u" && !run.info.pokes) drivenSpans.set(run, high - low);
  return drivenSpans.get(run) ?? 1.5;
}

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/run.js").Run} run
 * @param {number[]} at
 * @param {boolean} isDownwards
 */
export async function poke(player, run, at, isDownwards) {
  const { info, view, status, bounds } = run;
  if (!status) return;
  if (run.hasStopped) return showNotice("This run has stopped. Reset it, and then poke it.");
  const span = view.range ? view.range[1] - view.range[0] : spanOf(run, status);
  const height = span * (info.dimension > 1 ? 0.6 : isDownwards ? -0.2 : 0.2);
  // The worker widens it to what the basis can hold.
  const width = (bounds[0][1] - bounds[0][0]) / 40;
  /** @type {[number[], number, number]} */
  const bump = [at, Number(height.toPrecision(3)), Number(width.toPrecision(3))];
  const act = () => player.run === run && player.poke(...bump);
  const cost = await player.pokeCost(...bump);
  const needs = heavyNeeds(cost[0], cost[1]);
  if (needs)
    showAlert(`This poke breaks the scene's symmetry, so the run needs ${needs} anew.`, {
      label: "Poke it",
      act,
    });
  else act();
}
