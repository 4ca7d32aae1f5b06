// Keyboard shortcuts, and their list under "?".

import { byId, make } from "./dom.js";

/** @param {string} selector */
const press = (selector) => () =>
  /** @type {HTMLElement | null} */ (document.querySelector(selector))?.click();

function toggleFullScreen() {
  // An embedding page may forbid it.
  (document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen?.()
  )?.catch(() => {});
}

/** @type {[key: string, name: string, meaning: string, act: () => void][]} */
const KEYS = [
  [" ", "Space", "Play or pause", press("#play")],
  ["s", "S", "One step", press("#step")],
  ["r", "R", "Reset to t = 0", press("#reset")],
  ["f", "F", "Full screen", toggleFullScreen],
  ["p", "P", "Presentation mode", press("#present")],
  ["d", "D", "Dark or light theme", press("#theme")],
  ["g", "G", "Gallery", press("[data-opens=gallery]")],
  ["e", "E", "Editor", press("#edit")],
  ["pagedown", "Page down", "The lesson's next step", press("#lesson:not([hidden]) #lesson-next")],
  ["pageup", "Page up", "The lesson's step before", press("#lesson:not([hidden]) #lesson-back")],
  ["?", "?", "This list", press("[data-opens=help]")],
];

export function installKeys() {
  byId("keys").append(
    ...KEYS.flatMap(([, name, meaning]) => [make("dt", {}, make("kbd", {}, name)), make("dd", {}, meaning)]),
  );
  addEventListener("keydown", (event) => {
    const entry = KEYS.find(([key]) => key === event.key?.toLowerCase());
    const target = event.target instanceof Element ? event.target : document.body;
    const isTaken = target.closest(
      event.key === " " ? "input:not([type=range]), select, button, summary" : "input:not([type]), select",
    );
    const isScrolling = event.key?.startsWith("Page") && (byId("lesson").hidden || target.matches("input"));
    if (
      !entry ||
      isTaken ||
      isScrolling ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      document.querySelector("dialog[open]")
    )
      return;
    event.preventDefault();
    entry[3]();
  });
}
