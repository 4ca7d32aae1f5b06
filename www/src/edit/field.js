// A labelled control for one scene key.

import { factsOfKey } from "#wasm";
import { make } from "../dom.js";
import { short } from "../format.js";
import { lookUp } from "../state/values.js";
import { labels } from "./labels.js";

/** @import { Session } from "../run/session.js" */
/** @import { Changes } from "../state/values.js" */
/**
 * @typedef {object} Field
 * @property {string} key
 * @property {string} [label] if it is not that of the table of keys
 * @property {string[]} [options] makes it a menu
 * @property {Record<string, string>} [words] for its options
 * @property {string} [hint] what an empty field means, if the resolved scene does not say
 * @property {boolean} [isHalf]
 * @property {boolean} [isNeeded] whether an empty field is only a pause in typing
 * @property {(value: string, before: import("../state/reading.js").Reading) => Changes} [companions] that it sets too
 * @property {() => boolean} [isShown]
 * @property {{ read: () => unknown, changesFor: (value: string) => Changes }} [derived] for one whose key is not the scene's
 */

const TYPING_MILLISECONDS = 450;
/** Nothing may help with a formula: a phone would turn `sech` into `such`. */
const AS_TYPED = { autocomplete: "off", autocorrect: "off", autocapitalize: "off", spellcheck: "false" };
/** The letters that fit a menu in half a row. */
const HALF_ROW = 15;
let count = 0;

/**
 * A value as a person would type it.
 * @param {unknown} value
 * @returns {string}
 */
function asText(value) {
  if (Array.isArray(value)) return `[${value.map(asText).join(", ")}]`;
  return value === undefined ? "" : typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** What was last typed into each control, and what it was read as. @type {WeakMap<Element, string[]>} */
const readings = new WeakMap();

/** @type {WeakMap<Element, Pick<Field, "isShown" | "derived">>} */
const specials = new WeakMap();

/**
 * @param {Session} session
 * @param {HTMLInputElement | HTMLSelectElement} control
 */
function valueFor(session, control) {
  const derived = specials.get(control)?.derived;
  return derived ? derived.read() : session.value(control.name);
}

/**
 * Whether a control's text stands for this value. "0, 1" must not turn into "[0, 1]".
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {unknown} value
 */
function says(control, value) {
  const [typed, read] = readings.get(control) ?? [];
  return control.value.trim() === asText(value) || (control.value === typed && read === asText(value));
}

/**
 * @param {Session} session
 * @param {Field} field
 */
export function makeField(session, { key, label, options, words, hint, isHalf, isNeeded, ...rest }) {
  const { companions, derived } = rest;
  const id = `field-${count++}`;
  const control = options
    ? make("select", { id }, ...options.map((name) => new Option(words?.[name] ?? (name || hint), name)))
    : make("input", { id, ...AS_TYPED, "data-hint": hint ?? "" });
  // Half a row would cut a long option off.
  if (control instanceof HTMLSelectElement)
    isHalf &&= [...control.options].every(({ text }) => text.length <= HALF_ROW);
  let timer = 0;
  function commit() {
    clearTimeout(timer);
    // A field that has been removed, or overtaken by another scene, has text that is out of date.
    if (!control.isConnected || !("isTyping" in control.dataset) || (isNeeded && !control.value.trim()))
      return;
    if (!says(control, valueFor(session, control)))
      session.edit(
        derived?.changesFor(control.value) ?? [
          [key, control.value],
          ...(companions?.(control.value, session.before(id)) ?? []),
        ],
        id,
      );
    delete control.dataset.isTyping;
    readings.set(control, [control.value, asText(valueFor(session, control))]);
  }
  function finish() {
    commit();
    session.finish(id);
    if (isNeeded && !control.value.trim()) control.value = asText(valueFor(session, control));
    delete control.dataset.isTyping;
  }
  for (const name of ["change", "blur"]) control.addEventListener(name, finish);
  control.addEventListener("input", () => {
    clearTimeout(timer);
    control.dataset.isTyping = "";
    timer = window.setTimeout(commit, TYPING_MILLISECONDS);
  });
  control.name = key;
  specials.set(control, rest);
  if (label) labels.set(key, label);
  return make(
    "div",
    { class: isHalf ? "field half" : "field", "data-key": key },
    make("label", { for: id }, label ?? factsOfKey(key)?.label ?? key),
    control,
  );
}

/** Takes what is being typed into the draft now, without waiting for a pause. */
export function finishTyping() {
  document.querySelector("[data-is-typing]")?.dispatchEvent(new Event("change"));
}

/**
 * What was being typed belongs to the scene before, and must not change one that has been opened since.
 * @param {Element} root
 */
export function forgetTyping(root) {
  for (const control of root.querySelectorAll("[data-key] > [name]")) {
    control.removeAttribute("data-is-typing");
    readings.delete(control);
  }
}

/** @type {(menu: HTMLSelectElement, value: unknown) => unknown} */
const wordFor = (menu, value) =>
  [...menu.options].find((option) => option.value === String(value))?.text ?? value;

/**
 * Shows the draft's values, and in each empty field what its default came to.
 * @param {Element} root
 * @param {Session} session
 * @param {unknown} resolved
 */
export function fillFields(root, session, resolved) {
  for (const control of /** @type {NodeListOf<HTMLInputElement | HTMLSelectElement>} */ (
    root.querySelectorAll("[data-key] > [name]")
  )) {
    const [written, fallback] = [valueFor(session, control), lookUp(resolved, control.name)];
    const isShown = specials.get(control)?.isShown;
    // A field does not vanish under the hand.
    if (isShown)
      control.parentElement?.toggleAttribute("hidden", !isShown() && control !== document.activeElement);
    if (control instanceof HTMLSelectElement) {
      const blank = [...control.options].find((option) => !option.value);
      if (blank?.text.startsWith("auto"))
        blank.text =
          written === undefined && fallback !== undefined ? `auto: ${wordFor(control, fallback)}` : "auto";
      control.value = asText(written ?? (blank ? "" : fallback)).toLowerCase();
    } else {
      const isBeingTyped = "isTyping" in control.dataset || session.state.act === control.id;
      if (!isBeingTyped && !says(control, written)) control.value = asText(written);
      control.placeholder =
        typeof fallback === "number" && written === undefined
          ? `auto: ${short(fallback)}`
          : (control.dataset.hint ?? "");
    }
  }
}
