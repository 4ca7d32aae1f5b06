// Gives a chart's values under the pointer.

import { make } from "../dom.js";
import { short } from "../format.js";
import { isOnPanel, pointIn } from "./panel.js";

/** @import { Panel, Reading } from "#wasm" */

export class ChartValues {
  /** In the canvas's CSS pixels. @type {number[] | null} */
  #position = null;
  /** @type {{ panel: Panel, read: (x: number) => Reading[] } | null} */
  #chart = null;
  #box = make("output", { class: "values", "aria-live": "off", hidden: "" });
  #rule = make("div", { class: "rule", hidden: "" });
  #canvas;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#canvas = canvas;
    canvas.after(this.#rule, this.#box);
    for (const name of /** @type {const} */ (["pointermove", "pointerdown"]))
      canvas.addEventListener(name, ({ offsetX, offsetY }) => this.#pointAt([offsetX, offsetY]));
    // A finger leaves as soon as it has tapped, and its values stay to be read.
    canvas.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType === "mouse" && this.#pointAt(null),
    );
  }

  /** @param {number[] | null} position */
  #pointAt(position) {
    this.#position = position;
    this.#show();
  }

  /**
   * @param {Panel} panel where the chart has just been drawn
   * @param {(x: number) => Reading[]} read
   */
  update(panel, read) {
    this.#chart = { panel, read };
    if (this.#position) this.#show();
  }

  #show() {
    const [position, chart, box] = [this.#position, this.#chart, this.#box];
    const isOver = position && chart && isOnPanel(chart.panel, position);
    const readings = isOver ? chart.read(pointIn(chart.panel, position)[0]) : [];
    box.hidden = this.#rule.hidden = !readings.length;
    if (!isOver || !readings.length) return;
    const rows = readings.map(({ label, colour, at }) => {
      const dot = make("i");
      dot.style.background = `rgb(${colour})`;
      return make("span", {}, dot, `${label} ${short(at[1], 4)}`.trim());
    });
    box.replaceChildren(make("b", {}, readings[0].place), ...rows);
    const [{ offsetLeft, offsetTop, clientWidth }, [, top, , height]] = [this.#canvas, chart.panel.area];
    const place = { left: `${offsetLeft + position[0]}px`, top: `${offsetTop + top}px` };
    Object.assign(this.#rule.style, place, { height: `${height}px` });
    // The box takes the side that the pointer leaves free.
    const isLeft = position[0] > clientWidth / 2;
    Object.assign(box.style, { top: place.top, left: isLeft ? "0" : "auto", right: isLeft ? "auto" : "0" });
  }
}
