// The main picture: a figure from the plot crate, or a WebGL surface with its colour bar.

import { clamp } from "../clamp.js";
import { appearance, fitCanvas } from "../appearance.js";
import { byId } from "../dom.js";
import { Camera } from "./camera.js";
import { Surface } from "./surface.js";

/** @import { Run } from "../run/run.js" */

/** On a phone and in a hall, the axes give way to the wave. @param {HTMLCanvasElement} canvas */
const styleOf = (canvas) =>
  fitCanvas(canvas, innerWidth < 520 || document.documentElement.matches(".presenting") ? 0.75 : 0.95);
/** A moving map gives up pixels until it is drawn in about so many milliseconds. At rest it has them all. */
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
    player.on(["frame"], (run) => this.#draw(run, player.isPlaying));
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
  canShowSurface({ info, view, status }) {
    return info.dimension === 2 && status?.methods.length === 1 && !view.points;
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
    const detail = isMoving ? 2 ** Math.round(Math.log2(this.#detail)) : 1;
    const style = { ...styleOf(this.canvas), detail };
    const isSurface = run.view.mode === "surface" && this.canShowSurface(run) && this.surface.isUsable();
    this.surface.canvas.hidden = !isSurface;
    this.camera = isSurface ? new Camera(run, style) : null;
    if (this.camera) this.surface.draw(run, this.camera);
    const started = performance.now();
    this.#panels = run.stage.draw(isSurface ? "scale" : "field", this.canvas, style);
    const taken = (performance.now() - started) / DRAWING_MILLISECONDS;
    if (isMoving && !isSurface && (taken > 1 || taken < 0.4))
      this.#detail = clamp(this.#detail * (taken > 1 ? 0.9 : 1.02), LEAST_DETAIL, 1);
    this.flatPanel = run.showsDiagram ? undefined : this.#panels[0];
    // scripts/pictures crops the thumbnails to this.
    this.canvas.dataset.area = JSON.stringify(this.#panels[0]?.area);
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
    for (const [method, { area, x, y }] of this.#panels.entries()) {
      const [across, down] = [(left - area[0]) / area[2], (top - area[1]) / area[3]];
      if (Math.min(across, down) >= 0 && Math.max(across, down) <= 1) {
        return { method, point: [x[0] + across * (x[1] - x[0]), y[1] - down * (y[1] - y[0])] };
      }
    }
    return null;
  }

  /**
   * The point of the first plot under a pointer, which may be beyond its edges.
   * @param {PointerEvent} event
   */
  pointOf({ clientX, clientY }) {
    const [frame, panel] = [this.canvas.getBoundingClientRect(), this.#panels[0]];
    if (!panel) return [0, 0];
    const { area, x, y } = panel;
    const [across, down] = [
      (clientX - frame.left - area[0]) / area[2],
      (clientY - frame.top - area[1]) / area[3],
    ];
    const near = (/** @type {number} */ part) => clamp(part, -0.1, 1.1);
    return [x[0] + near(across) * (x[1] - x[0]), y[1] - near(down) * (y[1] - y[0])];
  }

  /** The middle of the first plot, in CSS pixels. */
  get middle() {
    const [left, top, width, height] = this.#panels[0]?.area ?? [
      0,
      0,
      this.canvas.clientWidth,
      this.canvas.clientHeight,
    ];
    return this.camera?.middle ?? [left + width / 2, top + height / 2];
  }
}
