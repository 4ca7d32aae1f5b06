// The message that stands beside a faulty field, with its remedies.

import { make } from "../dom.js";
import { cleared } from "../state/values.js";
import { inLabels } from "./labels.js";

/** @import { Session } from "../run/session.js" */
/** @import { Fault } from "../run/remote.js" */

let count = 0;

/**
 * @param {string} formula
 * @param {[number, number]} span
 */
function underlined(formula, [start, end]) {
  const part = (/** @type {number} */ from, /** @type {number} */ to) =>
    [...formula.slice(0, 20_000)].slice(Math.max(from, 0), to).join("");
  return make(
    "code",
    {},
    start > 60 ? "…" : "",
    part(start - 60, start),
    make("mark", {}, part(start, Math.min(end, start + 200)) || "\u00a0\u00a0"),
    part(end, end + 60),
  );
}

/**
 * What one click can do about a fault. A setting that has no field to empty can at least be removed.
 * @param {Session} session
 * @param {Fault} fault
 * @param {boolean} hasField
 */
export function remedyFor(session, { key = "", remedy, parameter }, hasField) {
  if (remedy) return { label: `Use ${remedy}`, act: () => session.edit([[key, remedy]]) };
  if (parameter)
    return {
      label: `Add ${parameter} as a parameter`,
      act: () => session.edit([[`parameters.${parameter}`, "1"]]),
    };
  const entry = /^(pokes|sources|media|walls)\.\d+(?=\.at$)/.exec(key)?.[0] ?? key;
  if (!hasField && session.state.present.refused.some(([own]) => own === key))
    return { label: "Take it back", act: () => session.edit([[key, session.scene.value(key)]]) };
  if (hasField || !entry.includes(".") || session.value(entry) === undefined) return undefined;
  return { label: "Remove it", act: () => session.edit(cleared(entry)) };
}

/**
 * Puts a fault's message in every field that it is about, and returns those fields.
 * @param {Element} root
 * @param {Session} session
 * @param {Fault | null} fault
 */
export function showFault(root, session, fault) {
  for (const old of root.querySelectorAll(".message")) old.remove();
  for (const control of root.querySelectorAll("[aria-invalid]"))
    ["aria-invalid", "aria-describedby"].forEach((name) => control.removeAttribute(name));
  if (!fault?.key) return [];
  const { key, span } = fault;
  const all = /** @type {HTMLElement[]} */ ([...root.querySelectorAll("[data-key]")]);
  const exact = all.filter((field) => field.dataset.key === key);
  const fields = exact.length
    ? exact
    : all.filter((field) => field.dataset.key?.startsWith(`${key}.`)).slice(0, 1);
  for (const field of fields) {
    const [formula, id, remedy] = [session.value(key), `message-${count++}`, remedyFor(session, fault, true)];
    const message = make("div", { class: "message", role: "alert", id });
    if (span && typeof formula === "string" && !formula.startsWith("["))
      message.append(underlined(formula, span));
    message.append(inLabels(String(fault.reason)));
    if (remedy) message.appendChild(make("button", {}, remedy.label)).addEventListener("click", remedy.act);
    field.append(message);
    if (field.contains(document.activeElement)) message.scrollIntoView({ block: "nearest" });
    const control = field.querySelector(":scope > [name]");
    control?.setAttribute("aria-invalid", "true");
    control?.setAttribute("aria-describedby", id);
  }
  return fields;
}
