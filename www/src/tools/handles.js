// Selects, moves, turns, resizes and deletes the parts on the picture, by mouse, finger or keyboard.

import { byId, markPage, rebuild } from "../dom.js";
import { ARROWS } from "../show/pointer.js";
import { reachable } from "../state/limits.js";
import { snapped, transformed, translated } from "../state/motion.js";
import { partsOf } from "../state/parts.js";
import { rounded } from "../state/placing.js";
import { baseFor } from "../state/update.js";
import { isSame } from "../state/values.js";
import { plotClip, sketch } from "./part-drawing.js";

/** @import { Part } from "../state/parts.js" */
/**
 * @typedef {object} Press
 * @property {Part} part as it was before the drag
 * @property {number[]} start in the domain
 * @property {number[]} pixels
 * @property {number | null} handle
 * @property {boolean} hasMoved
 * @property {boolean} isOnWater whether it is a poke, unless it moves
 */

const DRAG_PIXELS = 4;
/** A medium that fills more than this part of the plot is water to poke. Its edge selects it. */
const WATER_SHARE = 0.25;
/** The arrow keys that follow each other on one part are one step. */
const NUDGING = "nudging";
const DRAGGING = "dragging";

export class Handles {
  layer = byId("handles", SVGSVGElement);
  /** Takes a click that is inside a part, but meant for the wave. @type {(event: PointerEvent) => void} */
  onWater = () => {};
  /** A part that is in the hand, with where its handles are now. @type {{ part: Part, points: number[][] } | null} */
  #held = null;
  /** @type {Press | null} */
  #press = null;
  /** The focus moves by itself while the parts are redrawn, and that selects nothing. */
  #isDrawing = false;
  #player;
  #session;
  #picture;

  /**
   * @param {import("../run/player.js").Player} player
   * @param {import("../run/session.js").Session} session
   * @param {import("../show/picture.js").Picture} picture
   */
  constructor(player, session, picture) {
    this.#player = player;
    this.#session = session;
    this.#picture = picture;
    player.on(["frame"], () => this.#draw());
    // An element that is replaced while it gains the focus loses it, so this waits for a frame.
    session.addEventListener("change", () => requestAnimationFrame(() => this.#draw()));
    session.addEventListener("draft", () => {
      if (session.isFresh) this.#held = this.#press = null;
      this.#draw();
    });
    const { layer } = this;
    layer.addEventListener("focusin", (event) => this.#isDrawing || this.select(this.#keyOf(event)));
    layer.addEventListener("focusout", () => this.#isDrawing || session.finish(NUDGING));
    layer.addEventListener("pointerdown", (event) => this.#grab(event));
    layer.addEventListener("pointermove", (event) => this.#follow(event));
    layer.addEventListener("pointerup", (event) => this.#release(event));
    layer.addEventListener("pointercancel", () => this.putBack());
    layer.addEventListener("keydown", (event) => this.#obey(event));
  }

  get #parts() {
    const { scene, state, origin, isShown } = this.#session;
    // The parts of a scene that is on its way do not belong on the picture of another.
    const isOther = (origin === "load" && !isShown) || scene.dimension !== this.#player.run?.info.dimension;
    return isOther ? [] : partsOf(state.present);
  }

  get part() {
    const { selection } = this.#session.state;
    return selection ? this.#parts.find(({ key }) => key === selection) : undefined;
  }

  /** @param {Event} event */
  #keyOf({ target }) {
    return /** @type {Element} */ (target).closest("[data-part]")?.getAttribute("data-part") ?? null;
  }

  /** @param {string | null} key */
  select(key) {
    this.#session.send({ type: "select", key });
  }

  /** Gives the keyboard to the selected part. */
  focus() {
    this.#draw();
    this.#focusSelected();
  }

  #focusSelected() {
    const element = this.layer.querySelector(`[data-part="${this.#session.state.selection}"]`);
    /** @type {SVGElement | null} */ (element)?.focus({ preventScroll: true });
  }

  /** @param {Part | null} part one that is being placed, and is not yet in the scene */
  preview(part) {
    [this.#held, this.#press] = [part && { part, points: part.points }, null];
    this.#draw();
  }

  #draw() {
    const [{ layer }, panel, held] = [this, this.#picture.flatPanel, this.#held];
    const { state, isShown } = this.#session;
    const { present, selection } = state;
    const hadFocus = layer.contains(document.activeElement);
    markPage("dragging", Boolean(this.#press?.hasMoved));
    this.#isDrawing = true;
    rebuild(layer, [panel, present.scene, present.refused, isShown, selection, held?.points], () => {
      if (!panel) return [];
      const others = this.#parts.filter(({ key }) => key !== held?.part.key);
      return [
        plotClip(panel),
        ...others.map((part) => sketch(part, part.points, panel, part.key === selection)),
        ...(held ? [sketch(held.part, held.points, panel, true)] : []),
      ];
    });
    if (hadFocus && !layer.contains(document.activeElement)) this.#focusSelected();
    this.#isDrawing = false;
  }

  /** @param {Element} inside of a medium */
  #isWater(inside) {
    const [{ left, top }, own] = [this.layer.getBoundingClientRect(), inside.getBoundingClientRect()];
    const [x, y, width, height] = this.#picture.flatPanel?.area ?? [0, 0, 0, 0];
    const across = Math.min(own.right - left, x + width) - Math.max(own.left - left, x);
    const down = Math.min(own.bottom - top, y + height) - Math.max(own.top - top, y);
    return across * down > WATER_SHARE * width * height;
  }

  /** @param {PointerEvent} event */
  #grab(event) {
    const target = /** @type {Element} */ (event.target);
    const [key, handle] = [this.#keyOf(event), target.getAttribute("data-handle")];
    if (event.button !== 0) return;
    event.preventDefault();
    // What is being typed is taken first, since it may move the part.
    this.#session.leave();
    const part = this.#parts.find((part) => part.key === key);
    if (!part) return;
    const isOnWater =
      target.matches(".inside") && (key === this.#session.state.selection || this.#isWater(target));
    const [start, pixels] = [this.#picture.pointOf(event), [event.clientX, event.clientY]];
    this.#press = {
      part,
      start,
      pixels,
      handle: handle === null ? null : Number(handle),
      hasMoved: false,
      isOnWater,
    };
    this.layer.setPointerCapture(event.pointerId);
    // A finger may be the first of a pinch, so it selects when it lifts.
    if (isOnWater || event.pointerType === "touch") return;
    this.select(key);
    this.focus();
  }

  /** @param {PointerEvent} event */
  #follow(event) {
    const [press, session] = [this.#press, this.#session];
    if (!press?.part.points.length) return;
    if (!press.hasMoved) {
      if (Math.hypot(event.clientX - press.pixels[0], event.clientY - press.pixels[1]) <= DRAG_PIXELS) return;
      press.hasMoved = true;
      this.select(press.part.key);
      this.focus();
      session.hand.grab();
    }
    const { scene, state } = session;
    const [point, { part, handle, start }] = [this.#picture.pointOf(event), press];
    const { points } = part;
    const other = (/** @type {number} */ i) =>
      points.length === 2 && !part.isUpright ? points[1 - i] : undefined;
    const way = point.map((value, axis) => rounded(value - start[axis], scene.size));
    const asked =
      handle === null
        ? translated(points, way)
        : points.map((old, i) => (i === handle ? snapped(scene, point, other(i)) : old));
    const reached = reachable(baseFor(state, DRAGGING), part, asked);
    if (isSame(reached, this.#held?.points)) return;
    this.#held = { part, points: reached };
    session.send({ type: "move", key: part.key, points: reached, act: DRAGGING });
    this.#draw();
  }

  /** Gives up a drag. */
  putBack() {
    this.preview(null);
    if (this.#session.state.act === DRAGGING) this.#session.edit([], DRAGGING);
    this.#session.finish(DRAGGING);
  }

  /** @param {PointerEvent} event */
  #release(event) {
    const [held, press] = [this.#held, this.#press];
    this.#held = this.#press = null;
    if (held) this.#session.finish(DRAGGING);
    else if (press?.isOnWater && !press.hasMoved) this.onWater(event);
    else if (press) {
      this.select(press.part.key);
      this.focus();
    }
    this.#draw();
  }

  /** @param {KeyboardEvent} event */
  #obey(event) {
    const [{ part }, { scene }, arrow] = [this, this.#session, ARROWS[event.key]];
    if (!part || !(arrow || ["Delete", "Backspace", "Escape", "Enter"].includes(event.key))) return;
    event.preventDefault();
    if (event.key === "Enter")
      return /** @type {HTMLElement | null} */ (
        byId("inspector").querySelector("input, select, button")
      )?.focus();
    this.putBack();
    if (!arrow) return event.key === "Escape" ? this.dismiss() : this.remove();
    const stride = rounded(scene.size / 80, scene.size);
    const degrees = part.isUpright || scene.dimension === 1 ? 0 : -15 * arrow[0];
    const points = event.shiftKey
      ? transformed(scene, part.points, degrees, 1.15 ** -arrow[1])
      : translated(part.points, [arrow[0] * stride, -arrow[1] * stride]);
    this.#session.send({ type: "move", key: part.key, points, act: NUDGING });
  }

  dismiss() {
    this.#picture.canvas.focus({ preventScroll: true });
    this.select(null);
  }

  remove() {
    this.#picture.canvas.focus({ preventScroll: true });
    this.#session.send({ type: "delete" });
  }
}
