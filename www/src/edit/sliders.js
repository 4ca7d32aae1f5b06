// The sliders, one for each free parameter that the scene uses.

import { byId, make, rebuild } from "../dom.js";
import { short } from "../format.js";
import { listOf } from "../state/written.js";
import { fillFields, makeField } from "./field.js";

/** @import { Session } from "../run/session.js" */
/** @import { Reading } from "../state/reading.js" */

/**
 * The names that the formulas anywhere in a value use.
 * @param {Reading} scene
 * @param {unknown} value
 * @returns {string[]}
 */
function namesIn(scene, value) {
  if (typeof value !== "string") return Object.values(value ?? {}).flatMap((inner) => namesIn(scene, inner));
  const entries = listOf(value);
  if (entries[0] !== value.trim()) return namesIn(scene, entries);
  return scene.checked?.namesIn(value) ?? [];
}

/**
 * The parameters that the scene uses, directly or through others.
 * @param {Reading} scene
 */
function usedParameters(scene) {
  const used = new Set(
    namesIn(scene, { ...scene.values, title: 0, description: 0, parameters: 0, sliders: 0 }),
  );
  for (const name of used)
    for (const other of namesIn(scene, scene.value(`parameters.${name}`))) used.add(other);
  return used;
}

/**
 * @param {import("#wasm").Info} info
 * @param {string} name
 */
function sliderRange({ sliders, parameters }, name) {
  const value = new Map(parameters).get(name) ?? 0;
  return new Map(sliders).get(name) ?? (value ? [Math.min(0, 2 * value), Math.max(0, 2 * value)] : [-1, 1]);
}

/**
 * A slider's value in the unit that its parameter is written in.
 * @param {Reading} scene
 * @param {string} key
 * @param {number} value
 */
function asWritten(scene, key, value) {
  const written = String(scene.value(key));
  const [, number, unit] = /^([-\d.]+) *([^\d\s]?(?:m\/s|Hz|m|s))$/.exec(written) ?? [];
  const factor = scene.number(written) / Number(number);
  return factor && !namesIn(scene, written).length ? `${short(value / factor, 10)} ${unit}` : String(value);
}

/**
 * @param {import("../run/player.js").Player} player
 * @param {Session} session
 */
export function installSliders(player, session) {
  const strip = byId("sliders");
  const actOf = (/** @type {string} */ name) => `slider ${name}`;

  /** @param {string} name */
  function makeSlider(name) {
    const key = `parameters.${name}`;
    const row = makeField(session, { key, label: name, isNeeded: true });
    const slider = make("input", { type: "range", "aria-label": `${name}, slider` });
    slider.addEventListener("input", () => {
      // A range that followed the value would slip away under the hand.
      const range =
        session.before(actOf(name)).value(`sliders.${name}`) ?? [slider.min, slider.max].map(Number);
      session.edit(
        [
          [key, asWritten(session.before(actOf(name)), key, slider.valueAsNumber)],
          [`sliders.${name}`, range],
        ],
        actOf(name),
      );
    });
    slider.addEventListener("pointerdown", () => session.hand.grab());
    for (const end of ["pointerup", "blur"]) slider.addEventListener(end, () => session.finish(actOf(name)));
    row.className = "slider";
    row.firstElementChild?.after(slider);
    return row;
  }

  session.addEventListener("draft", () => fillFields(strip, session, {}));
  player.on(["run", "presentation"], ({ info }) => {
    // A run that the hand has left behind would pull its slider back.
    if (!session.isShown) return;
    const [ranges, used] = [new Map(info.sliders), usedParameters(session.scene)];
    // A parameter that follows from others has no slider, unless the scene gives it one.
    const isFree = (/** @type {string} */ name) =>
      ranges.has(name) || !namesIn(session.scene, session.scene.value(`parameters.${name}`)).length;
    strip.classList.toggle("with-units", info.view.units === "si");
    const isHeld = (/** @type {string} */ name) =>
      strip.contains(document.activeElement) &&
      document.activeElement?.getAttribute("name") === `parameters.${name}` &&
      !session.isFresh;
    const shown = info.parameters.filter(([name]) => isHeld(name) || (isFree(name) && used.has(name)));
    rebuild(
      strip,
      shown.map(([name]) => name),
      () => shown.map(([name]) => makeSlider(name)),
    );
    strip.querySelectorAll("input[type=range]").forEach((element, i) => {
      const [slider, [name, value]] = [/** @type {HTMLInputElement} */ (element), shown[i]];
      if (session.state.act === actOf(name)) return;
      const [low, high] = sliderRange(info, name);
      const isWhole = [low, high, value].every(Number.isInteger) && ranges.has(name) && high - low >= 5;
      Object.assign(slider, {
        min: Math.min(low, value),
        max: Math.max(high, value),
        step: isWhole ? 1 : 10 ** Math.floor(Math.log10((high - low) / 50)),
        value,
      });
    });
    fillFields(strip, session, {});
  });
}
