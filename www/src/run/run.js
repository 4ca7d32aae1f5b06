// One checked scene, and what is known of its progress.

import { CheckedScene, Stage } from "#wasm";

const SLOW_SECONDS = 1;

export class Run {
  /** Known once a frame has come. @type {import("#wasm").Status | null} */
  status = null;
  /** Whether it is a coarse stand-in for the scene, while the hand moves. */
  isSketch = false;
  /** What is in view, if that is enlarged. @type {import("#wasm").FrameRequest["window"]} */
  #window = null;

  /**
   * @param {string} written the scene as it was written
   * @param {import("#wasm").CheckedScene} checked
   * @param {Uint8Array} overview the worker's plan for it
   */
  constructor(written, checked, overview) {
    this.written = written;
    /** Once a worker has set it up, its defaults are settled, and any other worker repeats the run from its recipe. */
    this.isSettled = false;
    /** How often the final time has been doubled. */
    this.extensions = 0;
    this.stage = new Stage(checked, overview);
    this.info = this.stage.info();
    this.view = this.info.view;
    const corners = this.info.outline.flat();
    /** The lowest and highest x, and the same for y. */
    this.bounds = [0, 1]
      .map((axis) => corners.map((point) => point[axis]))
      .map((values) => [Math.min(...values), Math.max(...values)]);
    this.size = Math.max(...this.bounds.map(([low, high]) => high - low));
  }

  /** The scene's settings, with every default filled in. */
  get values() {
    return this.stage.resolved();
  }

  get recipe() {
    return this.stage.recipe();
  }

  /** @param {number} time */
  stepAt(time) {
    return Math.round((time / this.info.end) * this.info.steps);
  }

  /** @param {number} step */
  timeAt(step) {
    return (step / this.info.steps) * this.info.end;
  }

  /**
   * The first step that is not before a time, or the last that there is.
   * @param {number} time
   */
  stepReaching(time) {
    const step = Math.max(Math.ceil((time / this.info.end) * this.info.steps - 1e-6), 0);
    return this.view.endless ? step : Math.min(step, this.info.steps);
  }

  /** @returns {import("#wasm").FrameRequest} */
  get request() {
    const { field, probes, screen, mode, range } = this.view;
    const isFixed = range !== null && field === "u" && this.info.dimension > 1;
    return {
      field,
      probes,
      screen,
      diagram: mode === "space-time",
      window: this.#window,
      pastRange: !isFixed,
    };
  }

  /**
   * @param {import("#wasm").Panel | undefined} panel the picture's first plot
   * @returns {boolean} whether the frame is then out of date
   */
  lookAt(panel) {
    const isNear = panel && this.view.zoom > 1 && !this.showsDiagram && !this.isCurved;
    // A string's plot has u upwards, which its pictures do not depend on.
    /** @type {import("#wasm").FrameRequest["window"]} */
    const window = isNear ? [panel.x, this.info.dimension === 1 ? [0, 0] : panel.y] : null;
    const isNew = String(window) !== String(this.#window);
    this.#window = window;
    return isNew;
  }

  /** @param {Partial<import("#wasm").View>} changes */
  changeView(changes) {
    const { centre } = Object.assign(this.view, changes);
    this.stage.setView({ ...this.view, centre: centre && [centre[0], centre[1] ?? 0] });
  }

  /**
   * The earliest time at which a steady wave is as it is at this one, if getting here would take long.
   * @param {number} time
   */
  earliestLike(time) {
    const { steady, cost, end } = this.info;
    if (!steady || time < 1.5 * steady.from || (cost.step_seconds * time) / end < SLOW_SECONDS) return time;
    return steady.from + ((time - steady.from) % steady.period);
  }

  /** Simulated time for each second. */
  get speed() {
    return this.view.speed * this.view.pace;
  }

  /** Whether every method has stopped early. */
  get hasStopped() {
    return this.status?.methods.every((method) => method.stopped) ?? false;
  }

  /** Whether playing cannot go on from here. */
  get isOver() {
    return this.hasStopped || (this.status?.step === this.info.steps && !this.view.endless);
  }

  /** @param {string} scene one that computes the same */
  takePresentation(scene) {
    this.written = scene;
    this.stage.takePresentation(new CheckedScene(scene));
    this.info = this.stage.info();
    this.view = this.info.view;
  }

  /** Whether the domain is a closed surface. */
  get isCurved() {
    return this.info.dimension === 3;
  }

  get showsDiagram() {
    return this.info.dimension === 1 && this.view.mode === "space-time" && this.view.field !== "intensity";
  }

  /** @param {Uint8Array} overview from the set-up, or from a poke */
  acceptOverview(overview) {
    this.stage.acceptOverview(overview);
    this.info = this.stage.info();
    this.isSettled = true;
  }

  /**
   * @param {Uint8Array} comparison from the check
   * @returns {number} the step that it is about
   */
  acceptComparison(comparison) {
    const step = this.stage.acceptComparison(comparison);
    this.status = this.stage.status();
    return step;
  }

  /** Gives the picture the scale that anyone gets who opens a link to this moment. */
  settle() {
    this.stage.settle();
    this.status &&= this.stage.status();
  }

  /**
   * @param {Uint8Array} frame
   * @param {boolean} isPlaying
   */
  accept(frame, isPlaying) {
    this.stage.accept(frame, isPlaying);
    return (this.status = this.stage.status());
  }
}
