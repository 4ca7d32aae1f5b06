// The main picture: a figure from the plot crate, or a WebGL surface with its colour bar.

import { clamp } from "../clamp.js";
import { appearance, fitCanvas } from "../appearance.js";
import { byId } from "../dom.js";
import { Camera } from "./camera.js";
import { isOnPanel, pointIn } from "./panel.js";
import { Surface } from "./surface.js";

/** @import { Run } from "../run/run.js" */

/** The axes give way to the wave, but for work with numbers on a large screen. @param {HTMLCanvasElement} canvas */
function styleOf(canvas) {
  const isTight = innerWidth < 520 || document.documentElement.matches(".presenting");
  const isBare = isTight || !document.documentElement.matches(".editing, .with-numerics");
  return { ...fitCanvas(canvas, isTight ? 0.75 : 0.95), isBare };
}
/** A moving map gives up pixels until it is drawn in about so many milliseconds. At rest it has them all, unless it is a sketch. */
const DRAWING_MILLISECONDS = 5;
const LEAST_DETAIL = 0.25;

export class Picture {
  canvas = byId("plot", HTMLCanvasElement);
  surface;
  /** @type {import("#wasm").Panel[]} */
  #panels = [];
  /** Set while the surface shows. @type {Camera | null} */
  camera = null;
  /** The first plot, if its axes are the domain's. @type {import("#wasm").Panel | undefined} */
  flatPanel;
  #detail = 1;

  /** @param {import("../run/player.js").Player} player */
  constructor(player) {
    const redraw = () => player.redraw();
    this.surface = new Surface(byId("surface", HTMLCanvasElement), redraw);
    player.on(["frame"], (run) => {
      this.#draw(run, player.isPlaying);

      if (run.lookAt(this.flatPanel)) player.refresh(true);
    });
    player.addEventListener("opening", (event) => {
      const run = /** @type {CustomEvent<Run>} */ (event).detail;
      if (run.view.mode === "surface" && run.info.dimension === 2) setTimeout(() => this.#rehearse(run));
    });
    new ResizeObserver(redraw).observe(this.canvas);
    appearance.addEventListener("change", redraw);
  }

  /**
   * Several methods and the method's points need the flat map.
   * @param {Run} run
   */
  canShowSurface({ info, view, status, isCurved }) {
    return (isCurved || (info.dimension === 2 && status?.methods.length === 1)) && !view.points;
  }

  /**
   * The first surface takes a while, which can pass during the set-up.
   * @param {Run} run
   */
  #rehearse(run) {
    if (this.surface.canvas.hidden) this.surface.rehearse(run, new Camera(run, styleOf(this.canvas)));
  }

  /**
   * @param {Run} run
   * @param {boolean} isMoving
   */
  #draw(run, isMoving) {
    // Few sizes, so that the picture's buffers are seldom made anew.
    const detail = run.isSketch ? LEAST_DETAIL : isMoving ? 2 ** Math.round(Math.log2(this.#detail)) : 1;
    const style = { ...styleOf(this.canvas), detail };
    const isSurface =
      run.view.mode === "surface" && !run.isCurved && this.canShowSurface(run) && this.surface.isUsable();
    this.surface.canvas.hidden = !isSurface;
    this.canvas.classList.toggle("turning", run.isCurved);
    this.camera = isSurface ? new Camera(run, style) : null;
    if (this.camera) this.surface.draw(run, this.camera);
    const started = performance.now();
    this.#panels = run.stage.draw(isSurface ? "scale" : "field", this.canvas, style);
    const taken = (performance.now() - started) / DRAWING_MILLISECONDS;
    if (isMoving && !isSurface && (taken > 1 || taken < 0.4))
      this.#detail = clamp(this.#detail * (taken > 1 ? 0.9 : 1.02), LEAST_DETAIL, 1);
    this.flatPanel = run.showsDiagram || run.isCurved ? undefined : this.#panels[0];
    // scripts/pictures crops the thumbnails to this.
    this.canvas.dataset.area = JSON.stringify(this.#panels[0]?.area) ?? "";
  }

  /**
   * The method and the point of its plot at a position in CSS pixels, if there is one.
   * @param {Run} run
   * @param {number[]} position
   */
  locate({ stage, status }, [left, top]) {
    if (this.camera) {
      const [low, high] = status?.range ?? [-1, 1];
      const point = this.camera.pick([left, top], ([x, y]) =>
        stage.contains(x, y) ? (2 * (stage.value(0, x, y) ?? NaN) - low - high) / (high - low) : undefined,
      );
      return point && { method: 0, point };
    }
    const method = this.#panels.findIndex((panel) => isOnPanel(panel, [left, top]));
    return method < 0 ? null : { method, point: pointIn(this.#panels[method], [left, top]) };
  }

  /**
   * In the picture's own CSS pixels.
   * @param {MouseEvent} event
   */
  positionOf({ clientX, clientY }) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /**
   * The point at a position, even beyond the edges of the plot that is there, or else of the first.
   * @param {number[]} position
   */
  pointAt(position) {
    const panel = this.#panels.find((panel) => isOnPanel(panel, position)) ?? this.#panels[0];
    return this.camera?.unproject(position) ?? (panel ? pointIn(panel, position) : [0, 0]);
  }

  /**
   * The point of the first plot under a pointer, which may be a little beyond its edges.
   * @param {PointerEvent} event
   */
  pointOf(event) {
    const [panel] = this.#panels;
    if (!panel) return [0, 0];
    return pointIn(panel, this.positionOf(event)).map((value, axis) => {
      const [low, high] = axis ? panel.y : panel.x;
      return clamp(value, low - 0.1 * (high - low), high + 0.1 * (high - low));
    });
  }

  /** The middle of the first plot, in CSS pixels. */
  get middle() {
    const [left, top, width, height] = this.#panels[0]?.area ?? [
      0,
      0,
      this.canvas.clientWidth,
      this.canvas.clientHeight,
    ];
    return this.camera?.aim ?? [left + width / 2, top + height / 2];
  }
}
