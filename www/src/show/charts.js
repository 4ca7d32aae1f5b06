// The charts beside the picture.

import { fitCanvas } from "../appearance.js";
import { byId, make, markPage, onClick, setText } from "../dom.js";
import { measure, short } from "../format.js";
import { viewChanges } from "../state/values.js";
import { ChartValues } from "./chart-values.js";
import { installEnlarging } from "./enlarging.js";
import { installFolding } from "./folding.js";

/** @import { Run } from "../run/run.js" */

/** Numbers that change in every frame cannot be read. */
const READING_FRAMES = 7;
/** A chart takes long to draw for the first time, so the wave has the page's first frames to itself. */
const FIRST_FRAMES = 3;
/** When no frame comes for so long, the charts that wait for their turn catch up. */
const LULL_MILLISECONDS = 250;

/** @param {Run} run */
function showProbes({ view, info, status }) {
  const rows = view.probes.map((at, i) => {
    const place = at.slice(0, info.dimension).map((value) => measure(view, value, "m"));
    const value = status?.probes[i] === undefined ? "" : ` = ${short(status.probes[i], 3)}`;
    return make("span", {}, make("b", {}, String(i + 1)), `u(${place.join(", ")}, t)${value}`);
  });
  byId("probe-place").replaceChildren(...rows);
}

/**
 * The names of the charts that have something to show.
 * @param {Run} run
 */
export function chartsOf({ info, view, status }) {
  const isConstrained = status?.methods.some((method) => method.isConstrained);
  const charts = {
    spectrum: view.spectrum,
    screen: view.screen,
    probe: view.probes.length,
    tones: view.probes.length,
    ledger: info.isOpen,
    energy: view.numerics || !info.isOpen,
    drift: view.numerics,
    error: view.numerics && (info.hasExact || info.isChecked),
    correction: view.numerics && isConstrained,
  };
  return Object.entries(charts).flatMap(([name, isShown]) => (isShown ? [name] : []));
}

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 */
export function installCharts(player, session) {
  const figures = [...byId("charts").querySelectorAll("figure")].map((figure) => {
    const canvas = /** @type {HTMLCanvasElement} */ (figure.querySelector("canvas"));
    return { figure, name: String(figure.dataset.chart), canvas, values: new ChartValues(canvas) };
  });
  const fold = installFolding(byId("charts"));
  installEnlarging(figures.map(({ figure }) => figure));
  let [turn, lull] = [-FIRST_FRAMES, 0];
  /** The run of the last frame. @type {Run | null} */
  let framed = null;
  /**
   * @param {Run} run
   * @param {number | null} only the turn of one chart, or null for all
   */
  function draw(run, only) {
    if (only === null || only % READING_FRAMES === 0) showProbes(run);
    const shown = figures.filter(({ canvas }) => canvas.clientWidth > 0);
    const textScale = document.documentElement.matches(".presenting") ? 0.7 : 0.8;
    for (const { name, canvas, values } of shown.filter(
      (_, i) => only === null || i === only % shown.length,
    )) {
      const style = fitCanvas(canvas, canvas.closest("dialog") ? 1.1 : textScale);
      const [panel] = run.stage.draw(name, canvas, style);
      // The test of the layout reads this.
      canvas.dataset.area = JSON.stringify(panel.area);
      values.update(panel, (x) => player.run?.stage.readings(name, x, style) ?? []);
    }
  }

  player.on(["run", "view"], (run) => {
    showProbes(run);
    const names = chartsOf(run);
    for (const { figure, name } of figures) figure.hidden = !names.includes(name);
    markPage("with-instruments", names.includes("screen") || names.includes("probe"));
    setText(byId("ledger-name"), run.view.numerics ? "Energy ledger" : "Energy");
    setText(byId("drift-name"), run.info.isOpen ? "Gap in the ledger" : "Energy drift");
    byId("signed").ariaPressed = String(run.view.signed);
    const { hasExact, isChecked } = run.info;
    setText(byId("error-source"), !isChecked ? "" : hasExact ? "dashed: estimated" : "estimated");
    const methods = run.status?.methods ?? [];
    setText(byId("ledger-method"), methods.length > 1 ? `of ${methods[0].label}` : "");
    fold();
  });
  player.on(["frame"], (run) => {
    const hasReplaced = framed !== null && framed !== run;
    framed = run;
    clearTimeout(lull);
    if (!player.isPlaying || hasReplaced) return draw(run, null);
    lull = window.setTimeout(() => player.run && draw(player.run, null), LULL_MILLISECONDS);
    // Histories grow slowly, so while the wave moves they take turns.
    if (++turn > 0) draw(run, turn);
  });
  let lastState = "";
  // The progress of a set-up or of catching up changes no picture, and drawing would hold it up.
  player.on(["state"], () => {
    const state = String([player.isPlaying, player.isOpening]);
    if (state !== lastState) player.redraw();
    lastState = state;
  });
  const observer = new ResizeObserver(() => player.redraw());
  for (const { canvas } of figures) observer.observe(canvas);
  onClick("signed", () => session.changeView({ signed: !player.run?.view.signed }));
  onClick("clear-probe", () => session.edit(viewChanges({ probes: [] })));
  onClick("clear-screen", () => session.edit(viewChanges({ screen: null })));
}
