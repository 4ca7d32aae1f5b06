// Named parameters: their sliders under the picture, and their list in the editor.

import { byId, inputById, make, rebuild } from "../dom.js";
import { fillFields, makeField } from "./field.js";

/** @import { Session } from "../run/session.js" */

/** @param {Session} session */
const namesOf = (session) => Object.keys(session.value("parameters") ?? {});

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
    slider.addEventListener("input", () => session.edit([[key, slider.value]]));
    row.className = "slider";
    row.firstElementChild?.after(slider);
    return row;
  }

  session.addEventListener("draft", () => fillFields(strip, session, {}));
  player.on(["run"], ({ info }) => {
    const ranges = new Map(info.sliders);
    // A parameter that follows from others has no slider, unless the scene gives it one.
    const isFree = (/** @type {string} */ name) =>
      !info.parameters.some(([other]) =>
        String(session.value(`parameters.${name}`))
          .replace(/pi|sqrt|\de/g, "")
          .includes(other),
      );
    const free = info.parameters.filter(([name]) => ranges.has(name) || isFree(name));
    rebuild(
      strip,
      free.map(([name]) => name),
      () => free.map(([name]) => makeSlider(name)),
    );
    strip.querySelectorAll("input[type=range]").forEach((element, i) => {
      const [slider, [name, value]] = [/** @type {HTMLInputElement} */ (element), free[i]];
      if (slider === document.activeElement && !session.isFresh) return;
      const [low, high] =
        ranges.get(name) ?? (value ? [Math.min(0, 2 * value), Math.max(0, 2 * value)] : [-1, 1]);
      const isWhole = ranges.has(name) && [low, high, value].every(Number.isInteger) && high - low >= 5;
      Object.assign(slider, {
        min: low,
        max: high,
        step: isWhole ? 1 : 10 ** Math.floor(Math.log10((high - low) / 50)),
        value,
      });
    });
    fillFields(strip, session, {});
  });
}

/**
 * @param {Session} session
 * @returns {() => void} brings the list up to date
 */
export function installParameters(session) {
  byId("new-parameter").addEventListener("submit", (event) => {
    event.preventDefault();
    const input = inputById("new-name");
    const name = input.value.trim().replaceAll(".", "_");
    if (name && !namesOf(session).includes(name)) session.edit([[`parameters.${name}`, "1"]]);
    input.value = "";
  });

  /** @param {string} name */
  function makeRow(name) {
    const row = makeField(session, { key: `parameters.${name}`, label: name, isHalf: true, isNeeded: true });
    const remove = make("button", { class: "link", "aria-label": `Delete ${name}` }, "delete");
    remove.addEventListener("click", () => {
      inputById("new-name").focus();
      session.edit([[`parameters.${name}`, ""]]);
    });
    row.prepend(remove);
    return row;
  }
  return () => rebuild(byId("parameter-fields"), namesOf(session), () => namesOf(session).map(makeRow));
}
