// The headline: how far off the run is, and the warning when that is too far.

import { byId, onClick, setText } from "../dom.js";
import { capitalised } from "../edit/labels.js";
import { installRefine } from "../edit/refine.js";
import { clock, duration, measure, percent, size } from "../format.js";

/** @import { Accuracy, MethodStatus } from "#wasm" */
/** @import { Check } from "../run/check.js" */
/** @import { Run } from "../run/run.js" */

/** The engine's threshold, for a run that has an exact solution and no check. */
const DOUBTFUL = 0.05;
/** Numbers that change more often than this cannot be read. */
export const READING_MILLISECONDS = 150;

/**
 * A method's error: from the exact solution where that can be believed, and else from the check.
 * @param {Run} run
 * @param {MethodStatus} method
 */
export function errorOf({ status }, { exact, estimate }) {
  const isBelieved = !status?.warnings.some(({ key }) => key === "problem.exact");
  if (exact && isBelieved) return { ...exact, isExact: true };
  return estimate && { error: estimate.error, time: estimate.time, isExact: false };
}

/**
 * @param {Run} run
 * @param {Check} check
 * @returns {[headline: string, source: string]}
 */
function inWords(run, { state, reason, cost }) {
  const methods = run.status?.methods ?? [];
  const known = methods.flatMap((method) => errorOf(run, method) ?? []);
  const [best] = known.sort((a, b) => a.error - b.error);
  const failure = `the independent run failed: ${reason}`;
  if (best) {
    const amount = best.error < 1e-6 ? "Under 0.0001 %" : `About ${percent(best.error)}`;
    const source = best.isExact ? "against the exact solution" : "against an independent run";
    const subject = run.status?.subject ? `the ${run.status.subject}, ` : "";
    const isBehind = !best.isExact && (run.status?.time ?? 0) - best.time > run.info.end / 10;
    const lag = {
      running: ", which is catching up",
      failed: `; then ${failure}`,
      held: "",
      off: "",
      done: "",
    };
    return [
      `${amount} off at t = ${best.isExact ? clock(best.time, run.info) : measure(run.view, best.time, "s")}`,
      `${methods.length > 1 ? "the best method, " : ""}${subject}${source}${isBehind ? lag[state] : ""}`,
    ];
  }
  const unknown = "Accuracy not yet known";
  if (state === "running" && run.status?.time)
    return ["Checking the accuracy…", "against an independent run"];
  if (state === "running" || state === "done") return [unknown, "the first figure comes once it plays"];
  const held = `a check needs about ${duration(cost.seconds)} and ${size(cost.bytes)}`;
  return ["This run is unchecked", { off: "the scene turns the check off", held, failed: failure }[state]];
}

/**
 * A picture that is not the present scene's has no figure.
 * @param {Run} run
 * @param {boolean} isOpening
 * @returns {[headline: string, source: string] | null}
 */
function standIn(run, isOpening) {
  if (run.isSketch) return ["A rough sketch", "the full run follows when the hand rests"];
  return isOpening ? ["Updating the picture…", "this one is from before the change"] : null;
}

/**
 * Whether a refinement cut the early error and yet hardly put off the large one.
 * @param {Accuracy} before
 * @param {Accuracy} after
 */
function isChaotic(before, after) {
  if (before.onset === null || after.onset === null) return false;
  return after.first < Math.min(before.first / 3, DOUBTFUL / 50) && after.onset < 1.5 * before.onset;
}

/**
 * @param {Run} run
 * @param {Accuracy | null} coarser that of the run which this one refines
 */
function warning(run, coarser) {
  const doubts = (run.status?.methods ?? []).flatMap((method) => {
    const found = errorOf(run, method);
    if (found?.isExact && found.error >= DOUBTFUL && !method.estimate?.doubt) {
      const amount = `${percent(found.error)} off the exact solution at t = ${measure(run.view, found.time, "s")}`;
      return [{ ...method, text: `${method.label}: this solution is not accurate. It is ${amount}.` }];
    }
    return method.estimate?.doubt ? [{ ...method, text: method.estimate.doubt }] : [];
  });
  if (!doubts.length) return "";
  const [{ text, estimate }, ...others] = doubts;
  const also = others.length ? ` Also not accurate: ${others.map(({ label }) => label).join(", ")}.` : "";
  if (run.info.isLinear || !coarser || !estimate || !isChaotic(coarser, estimate)) return text + also;
  const [from, to] = [coarser, estimate].map(({ onset }) => measure(run.view, onset ?? 0, "s"));
  const chaos = `Refining moved the onset only from t = ${from} to ${to}: the motion is chaotic, and no run can follow it for long.`;
  return `${text.replace(/[^.]*\.$/, "")} ${chaos}${also}`;
}

/**
 * While no check can say how far off a run is, the signs that it has too few centres stand in.
 * @param {Run} run
 * @param {Check} check
 */
function suspicion(run, { state }) {
  if (state === "running" || run.status?.methods.some((method) => errorOf(run, method))) return "";
  return run.status?.warnings.find(({ key }) => key === "space.centres")?.message ?? "";
}

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {Check} check
 * @param {() => import("../run/remote.js").Remote} makeWorker
 */
export function installAccuracy(player, session, check, makeWorker) {
  const [doubt, refined] = [byId("doubt"), installRefine(player, session, makeWorker)];
  let lastShown = -Infinity;
  /** @type {Accuracy | null} */
  let coarser = null;

  /** @param {Run} run */
  function show(run) {
    lastShown = performance.now();
    const interim = standIn(run, player.isOpening);
    const [headline, source] = interim ?? inWords(run, check);
    setText(byId("accuracy-headline"), headline);
    setText(byId("accuracy-source"), source);
    byId("start-check").hidden = Boolean(interim) || check.state !== "held";
    // A warning that came or went would move the picture under the hand.
    if (interim) return;
    const doubts = warning(run, coarser) || suspicion(run, check);
    const isPlain = !run.view.numerics && run.status?.methods.length === 1;
    const message = isPlain ? capitalised(doubts.replace(`${run.status?.methods[0].label}: `, "")) : doubts;
    const isDoubted = (/** @type {MethodStatus} */ method) =>
      method.estimate?.doubt || (errorOf(run, method)?.error ?? 0) >= DOUBTFUL;
    byId("accuracy-headline").classList.toggle(
      "doubted",
      Boolean(message && run.status?.methods.every(isDoubted)),
    );
    // It is read out when it appears, and not whenever its figures change.
    if (message && doubt.hidden) setText(byId("doubt-announcer"), message);
    doubt.hidden = !message;
    setText(byId("doubt-text"), message);
  }

  player.on(["run"], (run) => {
    coarser = refined();
    show(run);
  });
  player.on(
    ["frame"],
    (run) => (player.isPlaying && performance.now() - lastShown < READING_MILLISECONDS) || show(run),
  );
  player.addEventListener("opening", () => player.run && show(player.run));
  onClick("start-check", () => check.allow());
}
