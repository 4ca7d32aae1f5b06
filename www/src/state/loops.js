// A polygonal domain's loops as numbers to draw, and the changes that a drawing makes to what was written.

import { read } from "./reading.js";
import { draftOf } from "./steps.js";
import { cleared, isSame } from "./values.js";
import { listOf, shifted } from "./written.js";

/** @import { Changes } from "./values.js" */

const [VERTICES, HOLES, SIDES] = [
  "problem.domain.vertices",
  "problem.domain.holes",
  "problem.boundary.sides",
];

export class LoopNotes {
  /** The keys whose text is no list of points. The scene's own loops are drawn in their place. @type {string[]} */
  unreadable = [];
  /** How each vertex was written, where that was, and the edge that starts at it. */
  #notes = /** @type {WeakMap<number[], { written: unknown[], start: number[], edge: string }>} */ (
    new WeakMap()
  );
  #written;
  #sides;

  /** @param {import("./steps.js").Step} step */
  constructor(step) {
    const [scene, draft] = [read(step.scene), draftOf(step)];
    const numbers = (/** @type {unknown[]} */ vertex) => vertex.map((value) => scene.number(value));
    const [outline, holes] = [VERTICES, HOLES].map((key) => {
      const found = [draft, scene].map((own) => {
        const written = key === HOLES ? listOf(own.value(key)) : [own.value(key)];
        const loops = written.map((loop) => listOf(loop).map(listOf));
        const isPoint = (/** @type {unknown[]} */ vertex) =>
          vertex.length === 2 && numbers(vertex).every(Number.isFinite);
        return loops.flat().every(isPoint) ? loops : null;
      });
      if (!found[0]) this.unreadable.push(key);
      return found[0] ?? found[1] ?? (key === HOLES ? [] : [[]]);
    });
    this.#written = [...outline, ...holes];
    this.#sides = Object(draft.value(SIDES));
    /** The outline and then the holes. A drawing changes these in place. */
    this.loops = this.#written.map((loop) => loop.map(numbers));
    const written = this.#written.flat();
    for (const [i, vertex] of this.loops.flat().entries())
      this.#notes.set(vertex, { written: written[i], start: [...vertex], edge: `edge${i + 1}` });
  }

  /**
   * Both halves of an edge keep its condition.
   * @param {number[]} start the edge's first vertex
   * @param {number[]} middle
   */
  noteSplit(start, middle) {
    this.#notes.set(middle, {
      written: [...middle],
      start: [...middle],
      edge: this.#notes.get(start)?.edge ?? "",
    });
  }

  /** @param {number[]} vertex */
  #writtenAs(vertex) {
    const note = this.#notes.get(vertex);
    return vertex.map((value, axis) => (note ? shifted(note.written[axis], note.start[axis], value) : value));
  }

  /**
   * Only what has moved changes. Each edge's condition follows the vertex that it starts from.
   * @param {number[][][]} loops
   * @returns {Changes}
   */
  changesFor(loops) {
    const [vertices, ...holes] = loops.map((loop) => loop.map((vertex) => this.#writtenAs(vertex)));
    const [oldVertices, ...oldHoles] = this.#written;
    const edges = loops.flat().map((vertex) => this.#notes.get(vertex)?.edge ?? "");
    const kept = edges.flatMap((name, i) =>
      name in this.#sides ? [[`edge${i + 1}`, this.#sides[name]]] : [],
    );
    const lost = Object.keys(this.#sides).filter((name) => !edges.includes(name));
    const isAnew = !loops[0].some((vertex) => this.#notes.has(vertex));
    /** @type {Changes} */
    const changes = [];
    if (!isSame(vertices, oldVertices)) changes.push([VERTICES, vertices, isAnew ? cleared(HOLES) : []]);
    if (!isAnew && !isSame(holes, oldHoles)) changes.push([HOLES, holes]);
    const sides = Object.fromEntries(kept);
    if (!isSame(sides, this.#sides))
      changes.push([SIDES, kept.length ? sides : null, cleared(...lost.map((name) => `${SIDES}.${name}`))]);
    return changes;
  }
}
