// Draws a polygon, and drags its vertices.

import { byId, onClick, setText } from "../dom.js";
import { ARROWS } from "../show/pointer.js";

const [WIDTH, HEIGHT] = [300, 220];

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {(changes: import("../run/session.js").Changes, isRenumbered: boolean) => void} apply
 * @returns {() => void} brings the drawing up to date
 */
export function installPolygon(player, session, apply) {
  const canvas = byId("polygon-canvas", SVGSVGElement);
  /** The outline and then the holes. @type {number[][][]} */
  let loops = [];
  /** The loop that is being drawn, and the vertex that is being dragged. @type {number[][] | null} */
  let open = null;
  /** @type {{ loop: number[][], index: number, isNew: boolean } | null} */
  let dragged = null;
  let [middle, zoom] = [[0, 0], 1];

  const onCanvas = (/** @type {number[]} */ [x, y]) => [
    WIDTH / 2 + (x - middle[0]) * zoom,
    HEIGHT / 2 - (y - middle[1]) * zoom,
  ];
  // Coordinates snap to a round step of a few pixels.
  const snapStep = () => 10 ** Math.floor(Math.log10(12 / zoom)) / 2;
  const snap = (/** @type {number} */ value) =>
    Number((Math.round(value / snapStep()) * snapStep()).toPrecision(12));

  /** @param {PointerEvent} event */
  function inDomain({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(canvas.getScreenCTM()?.inverse());
    return [middle[0] + (x - WIDTH / 2) / zoom, middle[1] - (y - HEIGHT / 2) / zoom].map(snap);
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
    if (focused)
      /** @type {SVGElement | null} */ (canvas.querySelector(`[data-vertex="${focused}"]`))?.focus();
    byId("draw-finish").hidden = !open;
    setText(
      byId("polygon-hint"),
      open
        ? "Click each vertex, and then the first one again."
        : "Drag a vertex, or a small dot to add one. With keys: arrows move, + adds, Delete removes.",
    );
  }

  /** @param {boolean} isRenumbered */
  function commit(isRenumbered) {
    const [vertices, ...holes] = loops;
    apply(
      [
        ["problem.domain.vertices", JSON.stringify(vertices)],
        ["problem.domain.holes", JSON.stringify(holes)],
      ],
      isRenumbered,
    );
  }

  function finish() {
    const isWhole = (open?.length ?? 0) >= 3;
    open = null;
    if (isWhole) commit(true);
    else update();
  }

  /** @param {Event} event */
  function handleOf({ target }) {
    const [k, i, mark] = /** @type {Element} */ (target).getAttribute("data-vertex")?.split(" ") ?? [];
    return k ? { loop: loops[Number(k)], index: Number(i), isNew: Boolean(mark) } : null;
  }

  canvas.addEventListener("pointerdown", (event) => {
    const handle = handleOf(event);
    if (open && handle?.loop === open && handle.index === 0) return finish();
    if (open) open.push(inDomain(event));
    else if (handle) {
      dragged = handle;
      if (handle.isNew) handle.loop.splice(++handle.index, 0, inDomain(event));
      canvas.setPointerCapture(event.pointerId);
    }
    if (open || handle?.isNew) render();
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!dragged) return;
    dragged.loop[dragged.index] = inDomain(event);
    render();
  });
  canvas.addEventListener("lostpointercapture", () => {
    const ended = dragged;
    dragged = null;
    if (ended) commit(ended.isNew);
  });
  canvas.addEventListener("keydown", (event) => {
    const [handle, arrow] = [handleOf(event), ARROWS[event.key]];
    if (!handle || open) return;
    const { loop, index } = handle;
    const [vertex, next] = [loop[index], loop[(index + 1) % loop.length]];
    if (arrow)
      loop[index] = [snap(vertex[0] + arrow[0] * snapStep()), snap(vertex[1] - arrow[1] * snapStep())];
    else if (event.key === "+")
      loop.splice(
        index + 1,
        0,
        vertex.map((value, axis) => (value + next[axis]) / 2),
      );
    else if (event.key !== "Delete" && event.key !== "Backspace") return;
    else if (loop.length > 3) loop.splice(index, 1);
    else loops = loops.filter((other, k) => other !== loop || k === 0);
    event.preventDefault();
    commit(!arrow);
  });
  for (const id of ["draw-outline", "draw-hole"]) {
    onClick(id, () => {
      loops = [...(id === "draw-hole" ? loops.filter((loop) => loop !== open) : []), (open = [])];
      render();
    });
  }
  onClick("draw-finish", finish);

  function update() {
    if (session.isFresh && !open?.length) open = null;
    if (open || dragged || byId("polygon").hidden || !player.run) return;
    // The draft's own numbers show even when they are refused. Formulas show as the solver read them.
    const written = [
      session.value("problem.domain.vertices"),
      ...[session.value("problem.domain.holes") ?? []].flat(),
    ];
    const isPlain = written.every(
      (loop) =>
        Array.isArray(loop) &&
        loop.every((vertex) => vertex?.length === 2 && [...vertex].every(Number.isFinite)),
    );
    loops = structuredClone(isPlain ? /** @type {number[][][]} */ (written) : player.run.info.outline);
    const [x, y] = [0, 1]
      .map((axis) => loops.flat().map((vertex) => vertex[axis]))
      .map((values) => [Math.min(...values), Math.max(...values)]);
    middle = [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2];
    zoom = 0.7 / (Math.max((x[1] - x[0]) / WIDTH, (y[1] - y[0]) / HEIGHT) || 1);
    render();
  }
  return update;
}
