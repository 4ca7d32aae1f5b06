// Draws a polygon, and drags its vertices.

import { byId, onClick, setText, shape } from "../dom.js";
import { showNotice } from "../notice.js";
import { ARROWS } from "../show/pointer.js";
import { LoopNotes } from "../state/loops.js";
import { finishTyping } from "./field.js";
import { labelOf } from "./labels.js";

const [WIDTH, HEIGHT] = [300, 220];
/** A press is a drag once it has moved this many of the drawing's units. */
const SLIP = 4;
/** A press takes a handle within this many units of it. */
const REACH = 14;
/** Closing a loop needs a nearer one, so that short edges can be drawn. */
const CLOSING_REACH = 8;
const DOUBLE_CLICK_MILLISECONDS = 900;

/** @type {(from: number[], to: number[]) => number} */
const distance = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);

/**
 * @param {import("../run/session.js").Session} session
 * @returns {() => void} brings the drawing up to date
 */
export function installPolygon(session) {
  const canvas = byId("polygon-canvas", SVGSVGElement);
  /** The outline and then the holes. @type {number[][][]} */
  let loops = [];
  /** The loop that is being drawn, and the vertex that is being dragged. @type {number[][] | null} */
  let open = null;
  /** @type {{ loop: number[][], index: number, isAdding: boolean, slip: number, start: number[], hasMoved: boolean } | null} */
  let dragged = null;
  let [middle, zoom] = [[0, 0], 1];
  /** The press that last closed a loop. @type {PointerEvent | null} */
  let closing = null;
  /** @type {LoopNotes} */
  let notes;

  const onCanvas = (/** @type {number[]} */ [x, y]) => [
    WIDTH / 2 + (x - middle[0]) * zoom,
    HEIGHT / 2 - (y - middle[1]) * zoom,
  ];
  // Coordinates snap to a round step of a few pixels.
  const snapStep = () => 10 ** Math.floor(Math.log10(12 / zoom)) / 2;
  const snap = (/** @type {number} */ value) =>
    Number((Math.round(value / snapStep()) * snapStep()).toPrecision(12));

  /** @param {PointerEvent} event */
  function inDrawing({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(canvas.getScreenCTM()?.inverse());
    return [x, y];
  }

  /** @param {PointerEvent} event */
  function inDomain(event) {
    const [x, y] = inDrawing(event);
    return [middle[0] + (x - WIDTH / 2) / zoom, middle[1] - (y - HEIGHT / 2) / zoom].map(snap);
  }

  /** @param {string | null | undefined} name of a vertex; the first one stands in if it is gone */
  function focusOn(name) {
    const handle = canvas.querySelector(`[data-vertex="${name}"]`) ?? canvas.querySelector("[tabindex]");
    /** @type {SVGElement | null} */ (handle)?.focus({ preventScroll: true });
  }

  function render() {
    const focused = document.activeElement?.getAttribute("data-vertex");
    const path = loops
      .filter((loop) => loop.length)
      .map((loop) => `M${loop.map(onCanvas).join("L")}${loop === open ? "" : "Z"}`);
    let edge = 0;
    const handles = loops.flatMap((loop, k) =>
      loop.flatMap((vertex, i) => {
        const [[cx, cy], [nx, ny]] = [vertex, loop[(i + 1) % loop.length]].map(onCanvas);
        const label = `Vertex ${i + 1}${k ? ` of hole ${k}` : ""} at ${vertex.join(", ")}`;
        const handle = shape("circle", {
          cx,
          cy,
          r: 5,
          tabindex: 0,
          role: "button",
          "aria-label": label,
          "data-vertex": `${k} ${i}`,
        });
        const [x, y] = [(cx + nx) / 2, (cy + ny) / 2];
        const inserter = shape("circle", {
          cx: x,
          cy: y,
          r: 2.5,
          class: "middle",
          "data-vertex": `${k} ${i} new`,
        });
        return open ? [handle] : [inserter, shape("text", { x: x + 7, y: y - 5 }, String(++edge)), handle];
      }),
    );
    canvas.replaceChildren(shape("path", { d: path.join("") }), ...handles);
    if (focused || (!open && document.activeElement === byId("draw-finish"))) focusOn(focused);
    byId("draw-finish").hidden = !open;
    setText(
      byId("polygon-hint"),
      open
        ? "Click each vertex, and double-click the last. Escape cancels."
        : "Drag a vertex, or a small dot to add one. With keys: arrows move, + adds, Delete removes.",
    );
  }

  function commit() {
    const changes = notes.changesFor(loops);
    const blocked = changes.find(([key]) => notes.unreadable.includes(key));
    if (blocked)
      showNotice(
        `Nothing was changed. Mend or empty “${labelOf(blocked[0])}” first, or what it holds would be lost.`,
      );
    else session.edit(changes);
    update();
  }

  /**
   * Both halves of the edge keep its condition.
   * @param {number[][]} loop
   * @param {number} index
   */
  function split(loop, index) {
    const middle = loop[index].map((value, axis) => (value + loop[(index + 1) % loop.length][axis]) / 2);
    notes.noteSplit(loop[index], middle);
    loop.splice(index + 1, 0, middle);
  }

  function cancel() {
    open = null;
    update();
  }

  function finish() {
    if ((open?.length ?? 0) < 3) return cancel();
    open = null;
    commit();
  }

  /**
   * A double-click can close a loop with its first press. The second must not add a vertex to the refitted drawing.
   * @param {PointerEvent} event
   */
  function repeatsClosing(event) {
    if (!closing || event.timeStamp - closing.timeStamp > DOUBLE_CLICK_MILLISECONDS) return false;
    return distance(inDrawing(event), inDrawing(closing)) < REACH;
  }

  /** @param {Element | undefined} element */
  function handleOf(element) {
    const [k, i, mark] = element?.getAttribute("data-vertex")?.split(" ") ?? [];
    return k ? { loop: loops[Number(k)], index: Number(i), isNew: Boolean(mark) } : null;
  }

  /**
   * The event's own target will not do: a browser steers a finger to a vertex, even from a dot beside it.
   * @param {PointerEvent} event
   */
  function nearestHandle(event) {
    const press = inDrawing(event);
    const hits = [...canvas.querySelectorAll("circle")]
      .map((circle) => ({ circle, by: distance(press, [circle.cx.baseVal.value, circle.cy.baseVal.value]) }))
      .filter(({ by }) => by < REACH);
    return handleOf(hits.sort((a, b) => a.by - b.by)[0]?.circle);
  }

  /**
   * @param {number[][]} loop the open one
   * @param {PointerEvent} event
   */
  function extend(loop, event) {
    const isOn = (/** @type {number[] | undefined} */ vertex) =>
      vertex && distance(inDrawing(event), onCanvas(vertex)) < CLOSING_REACH;
    // The second click of a double-click lands on the last vertex.
    if (!isOn(loop[0]) && !isOn(loop.at(-1))) {
      loop.push(inDomain(event));
      render();
    } else if (loop.length >= 3) {
      closing = event;
      finish();
    }
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    finishTyping();
    if (open) return extend(open, event);
    const handle = nearestHandle(event);
    if (!handle) return;
    const { loop, index, isNew } = handle;
    const isRepeat = repeatsClosing(event);
    const [isAdding, slip] = [isNew && !isRepeat, isRepeat ? REACH : SLIP];
    dragged = { loop, index, isAdding, slip, start: inDomain(event), hasMoved: false };
    if (isNew) split(loop, dragged.index++);
    canvas.setPointerCapture(event.pointerId);
    render();
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!dragged) return;
    const place = inDomain(event);
    dragged.hasMoved ||= zoom * distance(dragged.start, place) > dragged.slip;
    if (dragged.hasMoved) dragged.loop[dragged.index].splice(0, 2, ...place);
    render();
  });
  canvas.addEventListener("lostpointercapture", () => {
    const ended = dragged;
    dragged = null;
    if (ended) focusOn(`${loops.indexOf(ended.loop)} ${ended.index}`);
    if (ended?.hasMoved || ended?.isAdding) commit();
    else update();
  });
  addEventListener(
    "keydown",
    (event) => {
      // A drawing that was left behind must not take the keys.
      if (open && !canvas.getClientRects().length) cancel();
      if (open && (event.ctrlKey || event.metaKey) && event.key === "z") {
        event.preventDefault();
        return open.pop() ? render() : cancel();
      }
      if (event.key !== "Escape" || !(open || dragged)) return;
      event.preventDefault();
      dragged = null;
      cancel();
    },
    true,
  );
  canvas.addEventListener("keydown", (event) => {
    const [handle, arrow] = [handleOf(/** @type {Element} */ (event.target)), ARROWS[event.key]];
    // A key that has just cancelled a loop still comes here, from a vertex that is gone.
    if (!handle || open || event.defaultPrevented) return;
    const { loop, index } = handle;
    const vertex = loop[index];
    if (arrow)
      vertex.splice(0, 2, snap(vertex[0] + arrow[0] * snapStep()), snap(vertex[1] - arrow[1] * snapStep()));
    else if (event.key === "+") split(loop, index);
    else if (event.key !== "Delete" && event.key !== "Backspace") return;
    else if (loop.length > 3) loop.splice(index, 1);
    else loops = loops.filter((other, k) => other !== loop || k === 0);
    event.preventDefault();
    commit();
  });
  for (const id of ["draw-outline", "draw-hole"]) {
    onClick(id, () => {
      cancel();
      loops = [...(id === "draw-hole" ? loops : []), (open = [])];
      render();
    });
  }
  onClick("draw-finish", finish);

  session.addEventListener("draft", () => session.isFresh && (open = null));

  function update() {
    if (open === loops[0] || dragged || byId("polygon").hidden) return;
    notes = new LoopNotes(session.state.present);
    loops = [...notes.loops, ...(open ? [open] : [])];
    const [x, y] = [0, 1]
      .map((axis) => loops.flat().map((vertex) => vertex[axis]))
      .map((values) => (values.length ? [Math.min(...values), Math.max(...values)] : [-1, 1]));
    middle = [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2];
    zoom = 0.7 / (Math.max((x[1] - x[0]) / WIDTH, (y[1] - y[0]) / HEIGHT) || 1);
    render();
  }
  return update;
}
