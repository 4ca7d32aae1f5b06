// Hovering, poking, placing, turning and panning, by mouse, finger or keyboard.

import { clamp } from "../clamp.js";
import { byId, setText } from "../dom.js";
import { measure, short } from "../format.js";
import { poke } from "./poke.js";
import { Zoom } from "./zoom.js";

/** @import { Run } from "../run/run.js" */

/** A press that moves further than this many pixels is a drag. */
const DRAG_PIXELS = 5;
/** @type {Record<string, number[] | undefined>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {import("./picture.js").Picture} picture
 * @param {import("../tools/toolbox.js").Toolbox} toolbox
 * @param {import("../tools/handles.js").Handles} handles
 */
export function installPointer(player, session, picture, toolbox, handles) {
  const [canvas, hover, cursor] = [picture.canvas, byId("hover"), byId("cursor")];
  const zoom = new Zoom(player, session, picture, () => handles.putBack());
  /** In CSS pixels. @type {number[] | null} */
  let position = null;
  /** @type {{ last: number[], distance: number, start: number[], isBuilding: boolean } | null} */
  let press = null;

  const isTurning = () => Boolean(picture.camera ?? player.run?.isCurved);

  /** @param {Run} run */
  function target(run) {
    const found = position && picture.locate(run, position);
    if (!found) return null;
    if (run.isCurved) {
      const seen = run.stage.pick(found.method, found.point[0], found.point[1]);
      const at = [...(seen ?? [])].slice(0, 3);
      return seen ? { point: at, at, value: seen[3], isInside: true } : null;
    }
    const at = /** @type {[number, number]} */ ([
      found.point[0],
      run.info.dimension === 1 ? 0 : found.point[1],
    ]);
    const isInside = run.stage.contains(...at);
    const value = isInside ? run.stage.value(found.method, found.point[0], found.point[1]) : undefined;
    return { point: found.point, at, value, isInside };
  }

  function describe() {
    const [run, found] = [player.run, player.run && target(player.run)];
    hover.hidden = found?.value === undefined;
    if (!run || found?.value === undefined) return;
    const names = run.showsDiagram ? "xt" : "xyz".slice(0, run.info.dimension);
    const digits = 3 + Math.floor(Math.log10(run.view.zoom));
    const place = [...names]
      .map(
        (name, axis) => `${name} = ${measure(run.view, found.point[axis], name === "t" ? "s" : "m", digits)}`,
      )
      .join(", ");
    setText(hover, `${run.status?.field} = ${short(found.value)} at ${place}`);
  }

  /** @param {boolean} [isOnPart] */
  function act(isOnPart) {
    const [run, found] = [player.run, player.run && target(player.run)];
    // The first click beside a selected part only lets go of it.
    if (session.state.selection) {
      handles.select(null);
      if (!isOnPart) return;
    }
    if (!run || !found || !(toolbox.isBuilding || found.isInside)) return;
    if (toolbox.tool.key) return toolbox.place(run, found.at);
    poke(
      player,
      run,
      found.at,
      run.info.dimension === 1 && !run.showsDiagram && found.point[1] < (found.value ?? 0),
    );
  }

  /** Turns a surface, and moves any other picture. @param {number[]} pixels */
  function drag(pixels) {
    if (!player.run || !isTurning()) return zoom.pan(pixels);
    const [across, down] = pixels.map((length) => length / 2);
    const [azimuth, elevation] = player.run.view.turn;
    session.changeView({
      turn: [
        Math.round((azimuth + across) % 360),
        Math.round(clamp(elevation + down, picture.camera ? 8 : -90, 90)),
      ],
    });
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    position = [event.offsetX, event.offsetY];
    press = { last: position, distance: 0, start: picture.pointOf(event), isBuilding: toolbox.isBuilding };
    cursor.hidden = true;
    canvas.setPointerCapture(event.pointerId);
    describe();
  });
  canvas.addEventListener("pointermove", (event) => {
    const now = (position = [event.offsetX, event.offsetY]);
    const moved = press?.last.map((last, axis) => now[axis] - last) ?? [];
    if (press && Math.hypot(...moved) >= 2) {
      Object.assign(press, { last: now, distance: press.distance + Math.hypot(...moved) });
      if (press.distance > DRAG_PIXELS && (isTurning() || !toolbox.isBuilding)) drag(moved);
      if (press.distance > DRAG_PIXELS && player.run && toolbox.isBuilding && !player.run.isCurved)
        toolbox.preview(player.run, press.start, picture.pointOf(event));
    }
    describe();
  });
  canvas.addEventListener("pointerup", (event) => {
    // Escape may have put the tool down meanwhile.
    if (press?.isBuilding !== toolbox.isBuilding || zoom.isPinching) press = null;
    if (press && press.distance <= DRAG_PIXELS) act();
    else if (press?.isBuilding && player.run && !player.run.isCurved)
      toolbox.place(player.run, press.start, picture.pointOf(event));
    press = null;
  });
  for (const name of ["pointerleave", "pointercancel", "blur"]) {
    canvas.addEventListener(name, (event) => {
      // A finger leaves as soon as it has tapped, and its value stays to be read.
      if (name === "pointerleave" && Reflect.get(event, "pointerType") !== "mouse") return;
      if (press?.isBuilding) handles.preview(null);
      [position, press, cursor.hidden, hover.hidden] = [null, null, true, true];
    });
  }
  canvas.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow && event.key !== "Enter") return;
    event.preventDefault();
    if (arrow && event.shiftKey) return drag(arrow.map((sign) => sign * (isTurning() ? 12 : -40)));
    const size = [canvas.clientWidth, canvas.clientHeight];
    const stride = Math.min(...size) / 30;
    position = (position ?? picture.middle).map((value, axis) =>
      clamp(value + stride * (arrow?.[axis] ?? 0), 0, size[axis]),
    );
    Object.assign(cursor.style, { left: `${position[0]}px`, top: `${position[1]}px` });
    cursor.hidden = false;
    describe();
    if (!arrow) act();
    else setText(byId("announcer"), hover.hidden ? "Outside the domain" : String(hover.textContent));
  });
  /** @param {PointerEvent} event over a part */
  function pointAt(event) {
    position = picture.positionOf(event);
    describe();
  }
  handles.layer.addEventListener("pointermove", pointAt);
  handles.layer.addEventListener("pointerleave", () => ([position, hover.hidden] = [null, true]));
  handles.onWater = (event) => {
    pointAt(event);
    canvas.focus({ preventScroll: true });
    act(true);
  };
  player.on(["frame"], describe);
}
