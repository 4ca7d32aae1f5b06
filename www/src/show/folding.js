// Keeps open only as many charts as can be read. The others are folded to their captions, and open on a click.

import { iconButton } from "../dom.js";

/** A plot of 120 pixels, with its legend and its axis. The style sheet has the same number. */
const LEAST_PIXELS = 190;

/** @param {HTMLElement} figure */
const captionHeight = (figure) => figure.clientHeight - (figure.querySelector("canvas")?.clientHeight ?? 0);

/**
 * @param {HTMLElement} column Its `--least-height` is a readable chart's, in rem. Without one, all have room.
 * @returns {() => void} to call when other charts show
 */
export function installFolding(column) {
  /** The first has the best claim to room. */
  let figures = [...column.querySelectorAll("figure")].sort(
    (one, other) => Number("yields" in one.dataset) - Number("yields" in other.dataset),
  );
  /** Those that the user has folded. @type {Set<HTMLElement>} */
  const closed = new Set();

  function fold() {
    const shown = figures.filter(
      (figure) => column.contains(figure) && getComputedStyle(figure).display !== "none",
    );
    const style = getComputedStyle(column);
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const wanted = rem * Number(style.getPropertyValue("--least-height"));
    const least = wanted && Math.max(wanted, LEAST_PIXELS);
    const room = shown.reduce(
      (left, figure) => left - captionHeight(figure) - parseFloat(style.rowGap),
      column.clientHeight,
    );
    const count = least ? Math.max(Math.floor(room / least), 1) : Infinity;
    const open = shown.filter((figure) => !closed.has(figure)).slice(0, count);
    for (const figure of shown) {
      figure.classList.toggle("folded", !open.includes(figure));
      figure.querySelector(".fold")?.setAttribute("aria-expanded", String(open.includes(figure)));
    }
  }

  for (const figure of figures) {
    const button = iconButton("fold", `Show the ${figure.dataset.name}`);
    button.addEventListener("click", () => {
      if (figure.matches(".folded")) {
        closed.delete(figure);
        figures = [figure, ...figures.filter((other) => other !== figure)];
      } else closed.add(figure);
      fold();
    });
    figure.firstElementChild?.after(button);
  }
  // Folding within the observer would resize the canvases in the same frame, which browsers report as an error.
  new ResizeObserver(() => requestAnimationFrame(fold)).observe(column);
  return fold;
}
