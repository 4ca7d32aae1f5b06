// Holds back whatever may need the rest of the solver until that has come, so that the page never freezes for it.

import { make } from "./dom.js";

/** Whatever leads beyond the opening scene. */
const DOORS = "[data-opens]:not([data-opens=help]), #edit, #level, #toolbox label";
/** A shorter wait needs no words. */
const QUIET_MILLISECONDS = 300;

/** @type {Set<() => void> | null} */
let held = new Set();
const note = make("p", { id: "waiting-note", class: "corner-note", role: "status" }, "Loading the solver…");
let want = () => {};
/** Fulfilled once something waits. @type {Promise<void>} */
export const wanted = new Promise((resolve) => (want = resolve));

const showNote = () => held && document.body.append(note);

/** @param {() => void} act */
export function whenWhole(act) {
  if (!held) return act();
  held.add(act);
  want();
  setTimeout(showNote, QUIET_MILLISECONDS);
}

export function noteFailure() {
  note.textContent = "Part of the solver has not come. The page keeps trying; a reload may help.";
  showNote();
}

export function release() {
  for (const act of held ?? []) queueMicrotask(act);
  held = null;
  note.remove();
}

/** The last click that was held takes effect. */
export function holdClicks() {
  /** @type {Element | null} */
  let door = null;
  const open = () => door instanceof HTMLElement && door.click();
  addEventListener(
    "click",
    (event) => {
      const clicked = held && event.target instanceof Element && event.target.closest(DOORS);
      if (!clicked) return;
      event.preventDefault();
      event.stopPropagation();
      door = clicked;
      whenWhole(open);
    },
    true,
  );
}
