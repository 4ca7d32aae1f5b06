// Enlarges and moves the picture, by wheel, pinch, drag and keys.

import { clamp } from "../clamp.js";
import { byId, onClick } from "../dom.js";

/** The limit of `view.zoom`. */
const MOST = 100;
const KEY_FACTOR = 1.5;
/** The wheel's pixels that double the size. A pinch on a touchpad comes as a wheel with Ctrl, in smaller steps. */
const WHEEL_PIXELS = { plain: 300, pinch: 70, ofLine: 33 };

export class Zoom {
  /** Where each finger is, in the picture's pixels. @type {Map<number, number[]>} */
  #fingers = new Map();
  /** Whether two fingers have been down since the picture was last free. */
  isPinching = false;
  /** The middle after a change that has not been drawn yet. @type {number[] | null} */
  #centre = null;
  #player;
  #session;
  #picture;

  /**
   * @param {import("../run/player.js").Player} player
   * @param {import("../run/session.js").Session} session
   * @param {import("./picture.js").Picture} picture
   * @param {() => void} onPinch when a second finger comes down
   */
  constructor(player, session, picture, onPinch) {
    this.#player = player;
    this.#session = session;
    this.#picture = picture;
    const frame = byId("picture");
    frame.addEventListener("wheel", (event) => this.#roll(event), { passive: false });
    frame.addEventListener("pointerdown", (event) => this.#touch(event, onPinch), true);
    frame.addEventListener("pointermove", (event) => this.#pinch(event), true);
    for (const end of /** @type {const} */ (["pointerup", "pointercancel"]))
      addEventListener(end, ({ pointerId }) => this.#fingers.delete(pointerId), true);
    onClick("zoom-in", () => this.scale(KEY_FACTOR, picture.middle));
    onClick("zoom-out", () => this.scale(1 / KEY_FACTOR, picture.middle));
    onClick("zoom-whole", () => this.scale(0, picture.middle));
    player.on(["frame"], () => (this.#centre = null));
    player.on(["run", "view"], ({ view }) => frame.classList.toggle("enlarged", view.zoom > 1));
  }

  /**
   * @param {number} factor
   * @param {number[]} position that stays where it is, in the picture's pixels
   */
  scale(factor, position) {
    const before = this.#player.run?.view.zoom ?? 1;
    const zoom = Number(clamp(before * factor, 1, MOST).toPrecision(4));
    const fixed = this.#picture.pointAt(position);
    this.#show(zoom, (middle, axis) => fixed[axis] + ((middle - fixed[axis]) * before) / zoom);
  }

  /** @param {number[]} pixels by which the wave moves */
  pan(pixels) {
    const { middle } = this.#picture;
    const [from, to] = [middle, middle.map((value, axis) => value + pixels[axis])].map((position) =>
      this.#picture.pointAt(position),
    );
    this.#show(this.#player.run?.view.zoom ?? 1, (middle, axis) => middle + from[axis] - to[axis]);
  }

  /**
   * @param {number} zoom
   * @param {(coordinate: number, axis: number) => number} moved the new middle, from the old one
   */
  #show(zoom, moved) {
    const { run } = this.#player;
    if (!run || (zoom === 1 && run.view.zoom === 1)) return;
    this.#centre = (this.#centre ?? this.#picture.pointAt(this.#picture.middle)).map(moved);
    // A link needs no more digits than there are pixels.
    const decade = Math.floor(Math.log10(run.size / zoom)) - 4;
    const centre = this.#centre
      .slice(0, run.info.dimension)
      .map((value, axis) => clamp(value, run.bounds[axis][0], run.bounds[axis][1]))
      .map((value) => Number(`${Math.round(value / 10 ** decade)}e${decade}`));
    this.#session.changeView({ zoom, centre: zoom > 1 ? centre : null });
  }

  /** @param {WheelEvent} event */
  #roll(event) {
    const page = document.documentElement;
    // Where a page scrolls, the wheel is needed for that.
    if (!event.ctrlKey && (page.scrollHeight > page.clientHeight + 1 || window !== window.top)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? WHEEL_PIXELS.ofLine : 1);
    const doublings = -pixels / (event.ctrlKey ? WHEEL_PIXELS.pinch : WHEEL_PIXELS.plain);
    this.scale(2 ** clamp(doublings, -1, 1), this.#picture.positionOf(event));
  }

  /**
   * @param {PointerEvent} event
   * @param {() => void} onPinch
   */
  #touch(event, onPinch) {
    if (event.isPrimary) this.#fingers.clear();
    this.#fingers.set(event.pointerId, this.#picture.positionOf(event));
    this.isPinching = this.#fingers.size > 1;
    if (!this.isPinching) return;
    // The second finger takes no part and starts no poke.
    event.stopPropagation();
    onPinch();
  }

  /** @param {PointerEvent} event */
  #pinch(event) {
    if (!this.isPinching || !this.#fingers.has(event.pointerId)) return;
    event.stopPropagation();
    const measure = () => {
      const [one, other = one] = this.#fingers.values();
      const middle = one.map((value, axis) => (value + other[axis]) / 2);
      return { middle, span: Math.hypot(one[0] - other[0], one[1] - other[1]) };
    };
    const before = measure();
    this.#fingers.set(event.pointerId, this.#picture.positionOf(event));
    const { middle, span } = measure();
    if (before.span && span) this.scale(span / before.span, before.middle);
    this.pan(middle.map((value, axis) => value - before.middle[axis]));
  }
}
