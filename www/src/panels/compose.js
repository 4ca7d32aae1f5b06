// Paints a figure whole, as it goes into a picture or a clip.

import { byId } from "../dom.js";

/**
 * @param {HTMLCanvasElement} target
 * @param {import("../run/run.js").Run} run
 * @param {{ name: string, style: import("#wasm").Style, title: string, surface?: HTMLCanvasElement }} figure
 *   A surface goes under the colour bar, in place of the map.
 */
export function compose(target, { stage }, { name, style, title, surface }) {
  const { width, height } = target;
  const pen = /** @type {CanvasRenderingContext2D} */ (target.getContext("2d"));
  const panels = stage.draw(surface ? "scale" : name, target, style, title);
  pen.resetTransform();
  pen.globalCompositeOperation = "destination-over";
  if (surface) {
    const zoom = Math.min(width / surface.width, (0.93 * height) / surface.height);
    const [across, down] = [zoom * surface.width, zoom * surface.height];
    pen.drawImage(surface, (width - across) / 2, (1.07 * height - down) / 2, across, down);
  }
  pen.fillStyle = getComputedStyle(byId("stage")).backgroundColor;
  pen.fillRect(0, 0, width, height);
  pen.globalCompositeOperation = "source-over";
  return panels;
}
