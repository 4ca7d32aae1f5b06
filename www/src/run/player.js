// Plays a run: takes the user's requests, and has the worker do the job of each state of machine.js.
//
// Events: "opening" when a set-up begins, "run" when another run's first frame is in, "frame" at most once
// for each animation frame, "view", "wantsView" with a change that playing calls for, "presentation" when its words
// or view come anew, "pokes", "extended", "state" when playing, setting up or catching up changes, "progress"
// as it catches up, "rewound" with the time that a steady wave has skipped back by, and "fault".

import { prefersStillness } from "../appearance.js";
import { Encore } from "./encore.js";
import { nextState, Requests } from "./machine.js";
import { Metronome } from "./metronome.js";
import { Cancelled } from "./remote.js";

/** @import { Fault, Remote } from "./remote.js" */
/** @import { Poke } from "./machine.js" */
/** @import { Run } from "./run.js" */

/** Seconds of stepping between two frames, when playing and when hurrying to a step. */
const PLAY_BUDGET = 0.016;
const HURRY_BUDGET = 0.25;
/** The next edit waits for this long at most. */
const CATCHING_UP_BUDGET = 0.05;
/** A set-up that ends this soon is let finish, so that its factorisation can be reused. */
const GRACE_MILLISECONDS = 150;

export class Player extends EventTarget {
  /** The run on screen. It stays until another has a frame to show. @type {Run | null} */
  run = null;
  isPlaying = !prefersStillness();
  /** @type {{ stage: string, done: number, seconds: number } | null} */
  setup = null;
  /** @type {Fault | null} */
  fault = null;
  /** Whether the worker is planning a scene that is to replace the wanted run. */
  isPlanning = false;
  /** Set while an edited scene runs out of sight, up to the present. @type {{ time: number, done: number } | null} */
  catchUp = null;

  /** The run that is wanted, and the one that the worker holds. @type {Run | null} */
  #wanted = null;
  /** @type {Run | null} */
  #loaded = null;
  #requests = new Requests();
  /** The time that edits keep while paused. Each run's own steps would let it creep. @type {number | null} */
  #moment = null;
  #metronome = new Metronome(
    () => (this.isPlaying && this.run ? (this.run.speed / this.run.info.end) * this.run.info.steps : null),
    () => this.#beat(),
  );
  /** Whether it was a fault that stopped the play, and not the user. */
  #isInterrupted = false;
  #needsDrawing = false;
  /** The step that the worker was last sent to. */
  #asked = 0;
  /** @type {Encore | null} */
  #encore = null;
  #jobs = {
    resting: null,
    settingUp: this.#setUp,
    poking: this.#applyPoke,
    extending: this.#extend,
    advancing: this.#advance,
  };
  /** The job of the present state. @type {Promise<void> | null} */
  #work = null;
  #makeWorker;
  #worker;

  /** @param {() => Remote} makeWorker */
  constructor(makeWorker) {
    super();
    this.#makeWorker = makeWorker;
    this.#worker = this.#hire();
  }

  /** Whether another run is on its way to the screen. */
  get isOpening() {
    return this.isPlanning || this.#wanted !== this.run;
  }

  /**
   * @param {string[]} events
   * @param {(run: Run) => void} listener
   */
  on(events, listener) {
    for (const name of events) this.addEventListener(name, () => this.run && listener(this.run));
  }

  /** @param {string} name */
  #emit(name, /** @type {unknown} */ detail = null) {
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }

  #hire() {
    const worker = this.#makeWorker();
    worker.onProgress = (stage, done) => this.#showSetup(stage, done);
    worker.onDeath = (error) => this.#work ?? this.#fail(error);
    return worker;
  }

  /**
   * @param {string | null} stage
   * @param {number} done
   */
  #showSetup(stage, done = 0) {
    this.setup = stage === null ? null : { stage, done, seconds: this.#wanted?.info.cost.setup_seconds ?? 0 };
    this.#emit("state");
  }

  /**
   * Has the worker lay out a scene's points, one scene at a time. A set-up that is in the way is given up.
   * @param {string} scene
   * @returns {Promise<Uint8Array>} the overview
   */
  async plan(scene) {
    // A poke that is under way can begin a set-up at any moment, so one look is not enough.
    const watch = setInterval(() => this.setup && this.abandon(), GRACE_MILLISECONDS);
    this.isPlanning = true;
    try {
      for (;;) {
        try {
          return await this.#liveWorker().call("plan", scene);
        } catch (error) {
          if (!(error instanceof Cancelled)) throw error;
        }
      }
    } finally {
      this.isPlanning = false;
      clearInterval(watch);
      this.#metronome.wake();
    }
  }

  #liveWorker() {
    if (!this.#worker.isAlive) [this.#worker, this.#loaded] = [this.#hire(), null];
    return this.#worker;
  }

  /**
   * @param {Run} run
   * @param {boolean} isFresh whether this is a new scene, which plays even if the last one was paused
   * @param {boolean} keepsClock whether it is to show only once it has reached the present
   */
  open(run, isFresh, keepsClock) {
    const present = this.#present;
    this.#moment = keepsClock && run.view.time === null ? run.earliestLike(present) : null;
    this.catchUp = this.#moment === null ? null : { time: this.#moment, done: 0 };
    this.#endEncore();
    if (this.#moment !== null && this.#moment < present) this.#emit("rewound", this.#moment);
    else if (this.catchUp && Encore.isWorthIt(run, present)) this.#beginEncore();
    if (this.#wanted !== this.run) this.#wanted?.stage.free();
    const [work, time] = [this.#work, run.view.time];
    if (this.setup)
      setTimeout(
        () => this.#work === work && this.#loaded !== this.#wanted && this.#worker.end(),
        GRACE_MILLISECONDS,
      );
    const goal = this.catchUp ? run.stepReaching(this.catchUp.time) : run.stepAt(time ?? 0);
    const canGoOn = this.run?.isOver && goal < run.info.steps;
    if (isFresh || this.#isInterrupted || canGoOn) this.isPlaying ||= !prefersStillness();
    if (time !== null) this.isPlaying = false;
    this.#isInterrupted = false;
    this.#wanted = run;
    this.#requests.pokes = [];
    this.fault = null;
    this.#aim(goal);
  }

  #beginEncore() {
    if (!this.isPlaying || !this.run || this.#loaded !== this.run) return;
    this.#encore = new Encore(this.run, this.#worker, this.#asked);
    [this.#worker, this.#loaded] = [this.#hire(), null];
  }

  #endEncore() {
    this.#encore?.end();
    this.#encore = null;
  }

  async #playEncore() {
    if (!(await this.#encore?.play(this.#metronome, PLAY_BUDGET)) || !this.catchUp || !this.#wanted) return;
    this.catchUp.time = Math.max(this.catchUp.time, this.run?.status?.time ?? 0);
    this.#requests.goal = this.#wanted.stepReaching(this.catchUp.time);
    this.redraw();
  }

  /** The time on screen, or the one that is on its way there. */
  get #present() {
    const [run, kept] = [this.#wanted, this.catchUp?.time ?? (this.isPlaying ? null : this.#moment)];
    return kept ?? run?.timeAt(this.#requests.goal ?? run.status?.step ?? 0) ?? 0;
  }

  /** Gives up a set-up. The run on screen is set up again when it is next asked to move. */
  abandon() {
    this.#endEncore();
    if (this.setup) this.#worker.end();
    if (this.#wanted !== this.run) this.#wanted?.stage.free();
    [this.#wanted, this.#loaded, this.#requests] = [this.run, null, new Requests()];
    this.catchUp = null;
    this.#isInterrupted ||= this.isPlaying;
    this.play(false);
    this.#showSetup(null);
  }

  cancel() {
    this.#fail(new Cancelled("The set-up was cancelled."));
  }

  /** @param {boolean} shouldPlay */
  play(shouldPlay) {
    this.isPlaying = shouldPlay;
    if (shouldPlay) this.#leaveOpening();
    else this.run?.settle();
    if (shouldPlay && this.run?.isOver) this.seek(0);
    if (!shouldPlay && !this.catchUp && this.#loaded === this.#wanted && this.#requests.goal !== null)
      Object.assign(this.#requests, { goal: null, needsFrame: true });
    this.#metronome.credit = 0;
    this.#metronome.wake();
    this.#emit("state");
  }

  /** @param {number} step of the run on screen */
  seek(step) {
    this.#leaveOpening();
    this.#endEncore();
    this.#moment = null;
    if (!this.catchUp || !this.run || !this.#wanted) return this.#aim(step);
    this.catchUp.time = this.run.timeAt(step);
    this.#aim(this.#wanted.stepReaching(this.catchUp.time));
  }

  /** @param {number} step */
  #aim(step) {
    this.#requests.goal = step;
    this.#pump();
  }

  /** A link's opening time holds only until the run moves from there. */
  #leaveOpening() {
    if (this.run === this.#wanted && typeof this.run?.view.time === "number")
      this.#emit("wantsView", { time: null });
  }

  stepOnce() {
    const step = ((this.catchUp ? null : this.#requests.goal) ?? this.run?.status?.step ?? 0) + 1;
    this.play(false);
    this.seek(step);
  }

  /** @type {(...poke: Poke) => void} */
  poke(...poke) {
    if (this.isOpening || !this.run || this.run.isSketch || this.run.hasStopped) return;
    // At the final time, the run goes on to show what the poke does.
    if (this.run.isOver) {
      this.#emit("wantsView", { endless: true });
      this.play(!prefersStillness());
    }
    this.#requests.pokes.push(poke);
    this.#pump();
  }

  /**
   * The seconds and the bytes of the set-up that a poke needs if it breaks a symmetry.
   * @type {(...poke: Poke) => Promise<ArrayLike<number>>}
   */
  async pokeCost(...poke) {
    if (this.run?.info.folding === 1 || this.#loaded !== this.run) return [0, 0];
    return this.#worker.call("pokeCost", ...poke).catch(() => [0, 0]);
  }

  /** @param {Partial<import("#wasm").View>} changes */
  showView(changes) {
    this.#restyle((run) => run.changeView(changes));
  }

  /** @param {string} scene one that differs from the run's only in its words or its view */
  takePresentation(scene) {
    this.#restyle((run) => run.takePresentation(scene));
    this.#emit("presentation");
  }

  /** @param {(run: Run) => void} change */
  #restyle(change) {
    if (!this.run) return;
    const before = JSON.stringify(this.run.request);
    change(this.run);
    // An average may have to step through its window again, however long that takes.
    if (JSON.stringify(this.run.request) !== before && this.run === this.#wanted)
      this.#requests.goal ??= this.run.status?.step ?? 0;
    this.#emit("view");
    this.redraw();
    this.#pump();
  }

  /** @param {boolean} needsFrame whether the picture itself is out of date */
  refresh(needsFrame) {
    // A worker that holds no run is not set up again just for this.
    this.#requests.needsFrame ||= needsFrame && this.#loaded === this.run;
    this.redraw();
    this.#pump();
  }

  redraw() {
    this.#needsDrawing = true;
    this.#metronome.wake();
  }

  /** @param {import("#wasm").Point[]} probes */
  async runToEnd(probes) {
    const run = this.#wanted;
    if (!run) throw this.fault ?? new Error("No scene is open.");
    this.fault = null;
    this.play(false);
    this.#leaveOpening();
    this.#endEncore();
    this.#moment = this.catchUp = null;
    this.#aim(run.info.steps);
    while (this.#work) await this.#work;
    if (this.#loaded !== run || !run.status?.isFinished)
      throw this.fault ?? new Cancelled("The run was interrupted.");
    return this.#worker.call("summary", probes);
  }

  #beat() {
    if (this.#encore && this.isPlaying) this.#playEncore();
    this.#pump();
    if (!this.#needsDrawing) return;
    this.#needsDrawing = false;
    this.#emit("frame");
  }

  #pump() {
    const run = this.#wanted;
    // A run that is about to be replaced is not worth catching up.
    if (!run || this.#work || (this.catchUp && this.isPlanning)) return;
    const state = nextState(this.#requests, {
      isLoaded: this.#loaded === run && this.#worker.isAlive,
      isDue: this.#metronome.credit >= 1,
      step: run.status?.step ?? 0,
      steps: run.info.steps,
      canExtend: run.view.endless && !run.hasStopped,
    });
    const job = this.#jobs[state];
    if (!job) return;
    this.#work = job
      .call(this, run)
      .catch((error) => {
        this.#loaded = null;
        if (run === this.#wanted && !(error instanceof Cancelled)) this.#fail(error);
      })
      .finally(() => {
        this.#work = null;
        this.#pump();
      });
  }

  /** @param {Run} run */
  async #setUp(run) {
    const worker = this.#liveWorker();
    this.#requests.goal ??= run.status?.step ?? 0;
    this.#showSetup("Setting up");
    const opened = run.isSettled
      ? worker.call("reopen", run.recipe, run.extensions)
      : worker.call("open", run.written);
    // A worker needs this thread to start, so nothing else is given to it before that.
    worker.ready.then(() => run === this.#wanted && this.#emit("opening", run));
    const overview = await opened;
    this.#loaded = run;
    if (run !== this.#wanted) return;
    // The set-up may have shortened the step.
    const time = run.timeAt(this.#requests.goal ?? 0);
    run.acceptOverview(overview);
    this.#requests.goal &&= this.catchUp ? run.stepReaching(this.catchUp.time) : run.stepAt(time);
    if (this.catchUp) this.#showSetup(null);
  }

  /** @param {Run} run */
  async #extend(run) {
    const overview = await this.#worker.call("extend");
    if (run !== this.#wanted) return;
    run.extensions++;
    run.acceptOverview(overview);
    if (run === this.run) this.#emit("extended");
  }

  /** @param {Run} run */
  async #applyPoke(run) {
    const [poke] = this.#requests.pokes.splice(0, 1);
    const overview = await this.#worker.call("poke", ...poke);
    if (run !== this.#wanted) return;
    this.#requests.goal ??= run.status?.step ?? 0;
    run.acceptOverview(overview);
    this.#emit("pokes");
    this.#emit("view");
  }

  /** @param {Run} run */
  async #advance(run) {
    const goal = this.#requests.goal;
    const earned = goal === null ? this.#metronome.spend() : 0;
    const step = Math.min(goal ?? (run.status?.step ?? 0) + earned, run.info.steps);
    this.#asked = step;
    this.#requests.needsFrame = false;
    const budget = goal === null ? PLAY_BUDGET : this.catchUp ? CATCHING_UP_BUDGET : HURRY_BUDGET;
    const frame = await this.#worker.call(this.catchUp ? "approach" : "advance", step, budget, run.request);
    if (run !== this.#wanted) return;
    if (typeof frame === "number") return this.#showCatchUp(frame / step);
    const status = run.accept(frame, this.isPlaying && goal === null);
    if (this.#requests.goal === goal && (status.step === step || status.isFinished))
      this.#requests.goal = null;
    if (goal === null && earned) this.#moment = null;
    // What the old run has gained meanwhile is little.
    if (status.step === step || status.isFinished) this.#endEncore();
    if (this.catchUp && this.#requests.goal !== null)
      return this.#showCatchUp(status.step / Math.max(step, 1));
    const isNew = this.run !== run;
    if (isNew) {
      this.run?.stage.free();
      [this.run, this.catchUp] = [run, null];
      // The worker takes the first step while the first picture is drawn.
      this.#metronome.credit = Number(this.isPlaying);
      this.#emit("run");
    }
    if (run.isOver && this.#requests.goal === null) this.play(false);
    if (this.setup || isNew) this.#showSetup(null);
    this.redraw();
  }

  /** @param {number} done */
  #showCatchUp(done) {
    if (this.catchUp) this.catchUp.done = done;
    this.#emit("progress");
  }

  /** @param {Fault} fault */
  #fail(fault) {
    this.abandon();
    this.fault = fault;
    this.#emit("fault");
  }
}
