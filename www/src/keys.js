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

/**
 * Outside a lesson, the key scrolls as it does anywhere, and never moves a slider or a menu.
 * @param {number} way
 */
const turnPage = (way) => () => {
  if (!byId("lesson").hidden)
    return void byId("lesson").dispatchEvent(new CustomEvent("turn", { detail: way }));
  const panes = [document.activeElement?.closest(".card"), document.scrollingElement];
  const pane = panes.find((pane) => pane && pane.scrollHeight > pane.clientHeight + 1);
  pane?.scrollBy(0, 0.85 * way * pane.clientHeight);
};

/** @type {[key: string, name: string, meaning: string, act: () => void][]} */
const KEYS = [
  [" ", "Space", "Play or pause", press("#play")],
  ["s", "S", "One step", press("#step")],
  ["r", "R", "Reset to t = 0", press("#reset")],
  ["+", "+", "Zoom in", press("#zoom-in")],
  ["-", "−", "Zoom out", press("#zoom-out")],
  ["0", "0", "The whole picture", press("#zoom-whole")],
  ["f", "F", "Full screen", toggleFullScreen],
  ["p", "P", "Presentation mode", press("#present")],
  ["escape", "Esc", "Leave presentation mode", press(".presenting #present")],
  ["d", "D", "Dark or light theme", press("#theme")],
  ["n", "N", "Numerics", press("#level")],
  ["g", "G", "Gallery", press("[data-opens=gallery]")],
  ["e", "E", "Editor", press("#edit")],
  ["pagedown", "Page down", "The lesson's answer, and then its next step", turnPage(1)],
  ["pageup", "Page up", "The lesson's step before", turnPage(-1)],
  ["?", "?", "This list", press("[data-opens=help]")],
];

export function installKeys() {
  const rows = [...KEYS.map((entry) => [entry[1], entry[2]]), ["Ctrl+Z", "Undo; with Shift, redo"]];
  byId("keys").append(
    ...rows.flatMap(([name, meaning]) => [make("dt", {}, make("kbd", {}, name)), make("dd", {}, meaning)]),
  );
  // A control that was reached by Tab keeps its own keys. One that was merely clicked last does not.
  let isTabbing = false;
  let hasTakenSpace = false;
  addEventListener("pointerdown", () => (isTabbing = false), true);
  addEventListener("keydown", (event) => {
    // Many keyboards have + over =.
    const key = event.key?.toLowerCase().replace("=", "+");
    isTabbing ||= key === "tab";
    const entry = KEYS.find((entry) => entry[0] === key);
    const target = event.target instanceof Element ? event.target : document.body;
    const own = key === " " ? "input:not([type=range], [type=radio]), select, button, summary" : "select";
    const isTaken =
      key?.length === 1 && (target.closest("input:not([type])") || (isTabbing && target.closest(own)));
    const isChord = event.ctrlKey || event.metaKey || event.altKey;
    if (!entry || isTaken || isChord || event.defaultPrevented || document.querySelector("dialog[open]"))
      return;
    event.preventDefault();
    hasTakenSpace = key === " ";
    entry[3]();
  });
  // Firefox presses a button when Space comes up, whatever became of its going down.
  addEventListener("keyup", (event) => {
    if (hasTakenSpace) event.preventDefault();
    hasTakenSpace = false;
  });
}
