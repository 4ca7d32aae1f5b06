// The editor: puts its sections together, and keeps them in step with the draft.

import { clamp } from "../clamp.js";
import { showAlert } from "../alert.js";
import { byId, markPage, onClick, rebuild } from "../dom.js";
import { isWithin, viewChanges } from "../state/values.js";
import { installDomain } from "./domain.js";
import { fillFields, finishTyping, forgetTyping, makeField } from "./field.js";
import { describe } from "./labels.js";
import { remedyFor, showFault } from "./messages.js";
import { installMethod } from "./method.js";
import { installParameters } from "./parameters.js";
import { installParts } from "./parts.js";
import { installSides } from "./sides.js";
import { derivation } from "./typeset.js";

/** The shortest and the longest that a run plays after its final time has changed. */
const WATCHABLE_SECONDS = [5, 120];
/** How long a run plays without a `view.speed`, as in the engine's settings/view.rs. */
const USUAL_SECONDS = 15;

/**
 * The wave moves as fast as before, unless the run would be over in a blink or take all day.
 * @param {string} written the new final time
 * @param {import("../state/reading.js").Reading} scene
 */
function watchableSpeed(written, scene) {
  const [end, own] = [scene.number(written), scene.value("view.speed")];
  const before =
    own === undefined ? scene.number(scene.value("time.end")) / USUAL_SECONDS : scene.number(own);
  const speed = clamp(before, end / WATCHABLE_SECONDS[1], end / WATCHABLE_SECONDS[0]);
  return speed > 0 && end !== scene.number(scene.value("time.end"))
    ? viewChanges({ speed: Number(speed.toPrecision(3)) })
    : [];
}

/** @type {import("./field.js").Field[]} */
const PROBLEM_FIELDS = [
  { key: "problem.potential", hint: "0" },
  { key: "problem.speed", hint: "1", isHalf: true },
  { key: "problem.damping", hint: "0", isHalf: true },
  { key: "problem.source", hint: "0" },
  { key: "problem.u0", hint: "from the exact solution, or 0" },
  { key: "problem.v0", hint: "from the exact solution, or 0" },
  { key: "problem.direction", hint: "right, left, or an angle in degrees" },
  { key: "problem.exact" },
  { key: "problem.mode", hint: "1, 2, …", isHalf: true },
  { key: "time.end", isHalf: true, companions: watchableSpeed },
  { key: "title", isHalf: true },
  { key: "view.range", hint: "follows the wave" },
  { key: "view.units", options: ["", "si"], words: { si: "SI: metres, seconds and hertz" }, hint: "none" },
  { key: "description" },
];

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {import("#wasm").Catalogue} choices
 */
export function installEditor(player, session, choices) {
  const [editor, main] = [byId("editor"), /** @type {HTMLElement} */ (document.querySelector("main"))];
  byId("problem-fields").append(...PROBLEM_FIELDS.map((field) => makeField(session, field)));
  // Each shows where its instrument is.
  for (const [instrument, key, hint] of [
    ["view.screen", "view.screen_formula", "the intensity, in x, y or s"],
    ["view.probes", "view.probe_formula", "u, in the place and t"],
  ]) {
    const isShown = () => (session.value(instrument) ?? session.value(key)) !== undefined;
    byId("problem-fields").append(makeField(session, { key, hint, isShown }));
  }
  const sections = [
    installDomain(session, choices),
    installSides(player, session, new Map(choices.menus).get("problem.boundary.kind") ?? []),
    installParts(player, session, choices),
    installParameters(session),
    installMethod(player, session, choices),
  ];

  function refresh() {
    if (editor.hidden) return;
    for (const update of sections) update();
    fillFields(editor, session, player.run?.values ?? {});
    for (const field of editor.querySelectorAll(
      `[data-key="problem.direction"], label:has([value="finite-differences"])`,
    ))
      field.toggleAttribute("hidden", session.scene.dimension === 3);
    const info = player.run?.info;
    if (info) rebuild(byId("typeset"), [info.mathml, info.terms, info.dimension], () => derivation(info));
  }

  /** @param {boolean} isOpen */
  function toggle(isOpen) {
    editor.hidden = !isOpen;
    byId("edit").ariaExpanded = String(isOpen);
    markPage("editing", isOpen);
    refresh();
  }

  onClick("edit", () => {
    toggle(editor.hidden);
    showFault(main, session, session.fault);
    editor.querySelector("summary")?.focus();
  });
  player.on(["run", "view"], refresh);
  // After a reload, the inspector has its fields only now.
  player.on(["run"], () => session.origin === "load" && showFault(main, session, session.fault));
  session.addEventListener("leaving", finishTyping);
  session.addEventListener("draft", (event) => {
    const fault = /** @type {CustomEvent<import("../run/remote.js").Fault | null>} */ (event).detail;
    if (session.isFresh) forgetTyping(main);
    const isInInspector = isWithin(fault?.key ?? "", String(session.state.selection));
    if (fault && session.origin === "load" && !isInInspector) toggle(true);
    else refresh();
    const fields = showFault(main, session, fault).filter((field) => !field.closest("[hidden]"));
    for (const field of fields) {
      for (let part = field.closest("details"); part; part = part.parentElement?.closest("details") ?? null)
        part.open = true;
    }
    const isInView = fields.some((field) => field.contains(document.activeElement));
    if (fault && session.origin !== "move" && (!isInView || document.documentElement.matches(".embedded")))
      showAlert(describe(fault), remedyFor(session, fault, fields.length > 0));
  });
}
