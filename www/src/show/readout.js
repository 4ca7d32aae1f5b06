// The run's state in numbers and words, for the eye and for a screen reader.

import { clamp } from "../clamp.js";
import { byId, make, rebuild, setText } from "../dom.js";
import { withLabels } from "../edit/labels.js";
import { clock, scientific, short, stepInWords } from "../format.js";
import { errorOf, READING_MILLISECONDS } from "./accuracy.js";

/** @import { MethodStatus } from "#wasm" */
/** @import { Run } from "../run/run.js" */

const DIGITS = 14;

/** @param {MethodStatus} method */
const digitsKept = ({ drift }) => clamp(Math.round(-Math.log10(drift)), 0, DIGITS);

/**
 * Only the digits whose place is worth more than the energy has moved.
 * @param {MethodStatus} method
 */
function digitsFixed(method) {
  const [first, moving] = [Math.abs(method.energy), 2 * method.wander].map((value) =>
    Math.floor(Math.log10(value)),
  );
  return method.wander ? Math.max(Math.min(first - moving, digitsKept(method)), 0) : digitsKept(method);
}

/**
 * @param {MethodStatus} method
 * @param {boolean} isNumerical
 */
function headline(method, isNumerical) {
  const [text, kept] = [method.energy.toPrecision(DIGITS).replace("-", "−"), digitsFixed(method)];
  const end = new RegExp(`^[−0.]*(\\.?\\d){0,${kept}}`).exec(text)?.[0].length ?? 0;
  const digits = (/** @type {number} */ count) => `${count} digit${count > 1 ? "s" : ""}`;
  // A total near zero has no digits of its own, though its large parts cancel as well as ever.
  const ofParts = digitsKept(method) > 2 ? `kept to ${digits(digitsKept(method))} of its parts` : "not kept";
  const claim = kept ? `kept to ${digits(kept)}` : ofParts;
  return [
    make("p", { class: "energy" }, "E = ", make("b", {}, text.slice(0, end)), text.slice(end)),
    make("p", { class: "muted" }, isNumerical ? `${claim} by ${method.label}` : `The energy is ${claim}.`),
  ];
}

/**
 * Where energy comes and goes, its digits do not stand still. What is kept is the account of it.
 * @param {MethodStatus} method
 * @param {boolean} isNumerical
 */
function account(method, isNumerical) {
  const { energy, work, dissipated, poked, drift, label } = method;
  const figure = (/** @type {number} */ value) => short(value, 4).replace(/^-/, "−");
  const flows = isNumerical ? { work, dissipated } : { "put in": work, lost: dissipated };
  const entries = Object.entries({ ...flows, pokes: poked }).filter(
    ([, value]) => Math.abs(value) > 10 ** -DIGITS * Math.abs(energy),
  );
  const kept = digitsKept(method);
  const claim = kept > 1 ? `balanced to ${kept} digits` : `unbalanced by ${short(100 * drift, 2)} %`;
  return [
    make("p", { class: "energy" }, "E = ", make("b", {}, energy.toPrecision(6).replace("-", "−"))),
    make(
      "p",
      {},
      entries.map(([name, value]) => `${name} ${figure(value)}`).join(", ") || "nothing has come or gone",
    ),
    ...(isNumerical ? [make("p", { class: "muted" }, `${claim} ${kept > 1 ? "by" : "with"} ${label}`)] : []),
  ];
}

/**
 * @param {Run} run
 * @param {MethodStatus[]} methods
 */
function comparison(run, methods) {
  const errors = methods.map((method) => errorOf(run, method));
  const rows = methods.map(({ label, drift }, i) =>
    make(
      "tr",
      {},
      make("th", { scope: "row" }, label),
      make("td", {}, scientific(drift)),
      make("td", {}, errors[i] ? scientific(errors[i].error) : "–"),
    ),
  );
  const header = make(
    "tr",
    {},
    ...["Method", run.info.isOpen ? "Gap" : "Drift", "Error"].map((name) =>
      make("th", { scope: "col" }, name),
    ),
  );
  return [make("table", {}, make("thead", {}, header), make("tbody", {}, ...rows))];
}

/**
 * @param {Run} run
 * @param {boolean} isPlaying
 */
function inWords(run, isPlaying) {
  const { info, status } = run;
  if (!status) return "";
  const methods = status.methods.map((method) => {
    const [{ label, energy, work, dissipated, drift, stopped }, found] = [method, errorOf(run, method)];
    const gap = info.isOpen
      ? `work ${work.toPrecision(4)}, dissipated ${dissipated.toPrecision(4)}, gap in the ledger`
      : "drift";
    const accuracy = found
      ? `, ${found.isExact ? "" : "estimated "}error ${found.error.toExponential(1)}`
      : "";
    const name = run.view.numerics || status.methods.length > 1 ? label : "The wave";
    const numerics = run.view.numerics ? `, ${gap} ${drift.toExponential(1)}` : "";
    return `${name}: energy ${energy.toPrecision(6)}${numerics}${accuracy}${stopped ? `, ${stopped}` : ""}.`;
  });
  const state = status.isFinished ? "Finished" : isPlaying ? "Playing" : "Paused";
  return `${info.title}. ${state} at t = ${clock(status.time, info)} of ${clock(info.end, info)}. ${methods.join(" ")}`;
}

/** @param {import("../run/player.js").Player} player */
export function installReadout(player) {
  let lastShown = -Infinity;

  /** @param {Run} run */
  function show(run) {
    if (!run.status) return;
    lastShown = performance.now();
    const { methods, warnings } = run.status;
    const [{ isOpen }, notes] = [run.info, run.view.numerics ? run.info.notes : run.info.plainNotes];
    const single = isOpen ? account : headline;
    byId("readout").replaceChildren(
      ...(methods.length === 1 ? single(methods[0], run.view.numerics) : comparison(run, methods)),
      ...(run.view.numerics ? [make("p", { class: "muted" }, stepInWords(run))] : []),
    );
    setText(byId("state"), inWords(run, player.isPlaying));
    // A sketch's notes and warnings are not the scene's.
    if (run.isSketch) return;
    rebuild(byId("notes"), notes, () => notes.map((note) => make("li", {}, note)));
    const messages = [
      ...methods.flatMap(({ label, stopped }) =>
        stopped ? [`${methods.length > 1 || run.view.numerics ? label : "The run"} ${stopped}.`] : [],
      ),
      ...warnings.map(({ message }) => withLabels(message)),
    ];
    // A warning whose figure merely changes is not read out again.
    const list = byId("warnings");
    rebuild(
      list,
      messages.map((message) => message.slice(0, 40)),
      () => messages.map(() => make("li", { "aria-live": "off" })),
    );
    messages.forEach((message, i) => setText(list.children[i], message));
    if (!player.isPlaying) setText(byId("announcer"), inWords(run, false));
  }

  player.on(
    ["frame"],
    (run) => (player.isPlaying && performance.now() - lastShown < READING_MILLISECONDS) || show(run),
  );
  player.on(["run", "state"], (run) => {
    show(run);
    setText(byId("announcer"), inWords(run, player.isPlaying));
  });
}
