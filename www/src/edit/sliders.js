// The sliders under the picture, one for each free parameter that the scene uses.

import { editScene } from "#wasm";
import { byId, make, rebuild } from "../dom.js";
import { faultOf } from "../run/displaced.js";
import { cleared, toToml } from "../run/values.js";
import { fillFields, makeField } from "./field.js";

/** @import { Session } from "../run/session.js" */

/**
 * Whether a formula has this name as a word.
 * @param {unknown} formulas
 * @param {string} name
 */
const mentions = (formulas, name) =>
  (JSON.stringify(formulas) ?? "")
    .match(/(?<=[:,[]")[^"]*(?="[,\]}])/g)
    ?.join(" ")
    .match(/[\p{L}_][\p{L}\p{N}_]*/gu)
    ?.includes(name) ?? false;

/**
 * @param {Session} session
 * @param {string} name
 * @param {string[]} names of all parameters
 */
function isUsed({ values, sound }, name, names) {
  if (mentions({ ...values, title: 0, description: 0, parameters: 0 }, name)) return true;
  // Letters that are written together, and uses by other parameters, are for the reader to find.
  const gone = [name];
  for (;;) {
    const key = faultOf(editScene(sound, cleared(...gone.map((name) => `parameters.${name}`))))?.key;
    const next = names.find((other) => key === `parameters.${other}` && !gone.includes(other));
    if (!next) return key !== undefined;
    gone.push(next);
  }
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
 * @param {import("../run/player.js").Player} player
 * @param {Session} session
 */
export function installSliders(player, session) {
  const strip = byId("sliders");

  /** @param {string} name */
  function makeSlider(name) {
    const key = `parameters.${name}`;
    const row = makeField(session, { key, label: name, isNeeded: true });
    const slider = make("input", { type: "range", "aria-label": `${name}, slider` });
    // A range that followed the value would slip away under the hand.
    const also = () =>
      /** @type {import("../run/values.js").Changes} */ (
        session.value(`sliders.${name}`)
          ? []
          : [[`sliders.${name}`, toToml([slider.min, slider.max].map(Number))]]
      );
    slider.addEventListener("input", () => session.edit([[key, slider.value]], { act: slider, also }));
    for (const end of ["pointerup", "blur"])
      slider.addEventListener(end, () => session.act === slider && session.finish());
    row.className = "slider";
    row.firstElementChild?.after(slider);
    return row;
  }

  session.addEventListener("draft", () => fillFields(strip, session, {}));
  player.on(["run", "presentation"], ({ info }) => {
    const [ranges, names] = [new Map(info.sliders), info.parameters.map(([name]) => name)];
    // A parameter that follows from others has no slider, unless the scene gives it one.
    const isFree = (/** @type {string} */ name) =>
      ranges.has(name) || !names.some((other) => mentions([session.value(`parameters.${name}`)], other));
    const isHeld = (/** @type {string} */ name) =>
      strip.contains(document.activeElement) &&
      document.activeElement?.getAttribute("name") === `parameters.${name}` &&
      !session.isFresh;
    const shown = info.parameters.filter(
      ([name]) => isHeld(name) || (isFree(name) && isUsed(session, name, names)),
    );
    rebuild(
      strip,
      shown.map(([name]) => name),
      () => shown.map(([name]) => makeSlider(name)),
    );
    strip.querySelectorAll("input[type=range]").forEach((element, i) => {
      const [slider, [name, value]] = [/** @type {HTMLInputElement} */ (element), shown[i]];
      if (slider === session.act) return;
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
