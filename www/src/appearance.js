// The theme, presentation mode and embedding. None of them is part of a scene.

import { byId, onClick } from "./dom.js";

const IDLE_MILLISECONDS = 2500;
const root = document.documentElement;

/** Fires "change" when figures must be drawn anew. */
export const appearance = new EventTarget();

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/**
 * The style for a figure on a canvas, whose pixels are set to match the screen's.
 * @param {HTMLCanvasElement} canvas
 * @param {number} relativeSize the text's size against the page's
 * @returns {import("#wasm").Style}
 */
export function fitCanvas(canvas, relativeSize) {
  const [width, height] = [canvas.clientWidth || 1, canvas.clientHeight || 1];
  const [columns, rows] = [width, height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== columns || canvas.height !== rows)
    Object.assign(canvas, { width: columns, height: rows });
  const fontSize = Math.min(parseFloat(getComputedStyle(root).fontSize) * relativeSize, width / 22);
  return { width, height, fontSize, theme: root.dataset.theme === "dark" ? "dark" : "light" };
}

/**
 * Storage throws in a sandboxed frame, where the choice then lasts for this visit only.
 * @param {string} [choice]
 */
function storedTheme(choice) {
  try {
    if (choice) localStorage.setItem("kansa-waves-theme", choice);
    return localStorage.getItem("kansa-waves-theme");
  } catch {
    return choice;
  }
}

const announce = () => appearance.dispatchEvent(new Event("change"));

/** @param {string | null | undefined} choice */
function setTheme(choice) {
  const isDark = choice ? choice === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = isDark ? "dark" : "light";
  byId("theme").ariaPressed = String(isDark);
  announce();
}

function watchPixelRatio() {
  announce();
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchPixelRatio, {
    once: true,
  });
}

/** A presentation's controls lie over the picture, and fade while nobody touches the page. */
function watchIdleness() {
  let timer = 0;
  for (const name of ["pointermove", "pointerdown", "focusin", "click"]) {
    addEventListener(name, () => {
      clearTimeout(timer);
      root.classList.remove("idle");
      timer = window.setTimeout(() => root.classList.add("idle"), IDLE_MILLISECONDS);
    });
  }
}

export function installAppearance() {
  watchIdleness();
  root.classList.toggle("embedded", new URLSearchParams(location.search).has("embed"));
  setTheme(storedTheme());
  watchPixelRatio();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => setTheme(storedTheme()));
  onClick("theme", () => setTheme(storedTheme(root.dataset.theme === "dark" ? "light" : "dark")));
  onClick("present", () => {
    byId("present").ariaPressed = String(root.classList.toggle("presenting"));
    announce();
  });
}
