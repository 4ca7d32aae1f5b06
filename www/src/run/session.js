// Holds the page's state, sends it the events of the user and of the solver, and carries out the effects.
//
// Events: "change" after every event, "draft" when the fields or their fault may have changed (its detail is the
// fault to show), "leaving" as the last call for edits before another scene comes, and the effects "visit",
// "tell" and "decline", for the address and the notices.

import { runsAlike } from "#wasm";
import { hideAlert, showAlert } from "../alert.js";
import { faultFrom, read } from "../state/reading.js";
import { draftOf } from "../state/steps.js";
import { baseFor, START, update } from "../state/update.js";
import { Hand } from "./hand.js";
import { Launcher } from "./launcher.js";
import { Cancelled } from "./remote.js";
import { sketchCentres, sketchOf } from "./sketch.js";

/** @import { Fault } from "../state/reading.js" */
/** @import { Effect, LessonPlace, Report, Request, State, ViewChoices } from "../state/update.js" */
/** @import { Run } from "./run.js" */

/** @type {Record<string, Session["origin"] | undefined>} */
const ORIGINS = { open: "load", resume: "load", undo: "return", redo: "return", move: "move" };

export class Session extends EventTarget {
  state = START;
  /** Whether the draft came whole from outside, from an earlier step, from an edit, or from a part's move. */
  origin = /** @type {"load" | "return" | "edit" | "move"} */ ("load");
  /** Whether the run on screen is that of the present scene. */
  isShown = false;
  /** The last state for which that held. @type {State | null} */
  #lastShown = null;
  /** Why nothing is open. @type {Fault | null} */
  #unreadable = null;
  /** Whether the run on screen is of this scene, or of one that edits have made into it. */
  #sharesClock = false;
  /** Whoever begins a drag or a slide grabs with this. */
  hand = new Hand((maySketch) => this.#launch(false, maySketch));
  #player;
  #launcher;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    super();
    this.#player = player;
    this.#launcher = new Launcher(
      player,
      (fault) => this.#takeFault(fault),
      () => this.#lastShown && this.send({ type: "resume", state: this.#lastShown }),
    );
    player.on(["run"], (run) => this.#takeRun(run));
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => this.hand.release());
    player.on(["pokes"], (run) => this.isShown && this.send({ type: "poked", scene: this.#pinned(run) }));
    player.addEventListener("wantsView", (event) => {
      const view = /** @type {CustomEvent<ViewChoices>} */ (event).detail;
      if (this.isShown) this.changeView(view);
      else player.showView(view);
    });
    // While a newer scene is being planned, the player's faults are those of an older one.
    player.addEventListener(
      "fault",
      () => player.isPlanning || this.#takeFault(/** @type {Fault} */ (player.fault)),
    );
  }

  /** The present scene. */
  get scene() {
    return read(this.state.present.scene);
  }

  /** What the fields show. */
  get draft() {
    return draftOf(this.state.present);
  }

  get fault() {
    return this.state.present.refusal ?? this.state.present.fault;
  }

  /** The text to share or save: the present scene, even while it is being set up, unless it is faulty. */
  get sceneToShare() {
    return (this.state.present.fault ? this.#lastShown : this.state)?.present.scene ?? "";
  }

  get isFresh() {
    return this.origin === "load" || this.origin === "return";
  }

  /** @param {string} key */
  value(key) {
    return this.draft.value(key);
  }

  /**
   * The scene as it was before an act began.
   * @param {string} act
   */
  before(act) {
    return read(baseFor(this.state, act).scene);
  }

  /** @param {Request | Report} event */
  send(event) {
    const before = this.state;
    const [state, ...effects] = update(before, event);
    const isWhole = event.type === "open" || event.type === "resume";
    const isNewDraft =
      isWhole || (state.present !== before.present && event.type !== "view" && event.type !== "ran");
    this.state = state;
    if (isNewDraft) {
      this.origin = ORIGINS[event.type] ?? "edit";
      // A banner that came or went during a drag would move the picture under the hand.
      if (event.type !== "poked" && !(event.type === "move" && this.fault)) hideAlert();
    }
    if (effects.some(({ type }) => type === "run")) this.isShown = false;
    for (const effect of effects) this.#perform(effect);
    if (this.isShown) this.#lastShown = this.state;
    this.#emit("change", event);
    if (isNewDraft) this.#emit("draft", this.fault);
  }

  /**
   * @param {import("../state/values.js").Changes} changes
   * @param {string} [act] Edits with the same one are one step, until `finish`.
   */
  edit(changes, act) {
    this.send({ type: "edit", changes, act });
  }

  /** @param {string} act */
  finish(act) {
    if (this.state.act === act) this.send({ type: "finish" });
  }

  /** @param {ViewChoices} view */
  changeView(view) {
    if (this.state.present.scene) this.send({ type: "view", view });
  }

  /**
   * Shows why something was not taken that never got as far as an edit.
   * @param {unknown} error
   */
  complain(error) {
    this.#emit("draft", faultFrom(error));
  }

  /** Takes in what is still being typed. */
  leave() {
    this.#emit("leaving", null);
  }

  /**
   * Opens a whole scene.
   * @param {() => string} readScene gives its text, or throws
   * @param {{ place?: LessonPlace | null, isAddressed?: boolean }} [from] `isAddressed` if the address is there already
   */
  load(readScene, { place, isAddressed } = {}) {
    let scene;
    try {
      scene = readScene();
    } catch (error) {
      this.#unreadable = faultFrom(error);
      return showAlert(`This cannot be opened. ${this.#unreadable.message}`);
    }
    // A frame's entries in the browser's history would be those of the page around it.
    const way = isAddressed ? "address" : window === window.top ? "visit" : "step";
    this.send({ type: "open", scene, place, way });
  }

  /** Whether nothing shows or is being set up, once the latest scene has been planned or refused. */
  async staysEmpty() {
    await this.#launcher.planned();
    return !this.#player.run && !this.#player.setup;
  }

  /**
   * @param {string} name
   * @param {unknown} detail
   */
  #emit(name, detail) {
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }

  /** @param {Effect} effect */
  #perform(effect) {
    const { run } = this.#player;
    if (effect.type === "run") return effect.isNew ? this.#launchAnew(true) : this.hand.follow();
    if (effect.type !== "restyle") return this.#emit(effect.type, effect);
    this.#player.showView(effect.view);
    if (run?.extensions && this.isShown && "endless" in effect.view)
      this.send({ type: "ran", scene: this.#pinned(run) });
  }

  /**
   * The present scene, with the pokes and the defaults of its run.
   * @param {Run} run
   */
  #pinned(run) {
    return run.stage.pinned(this.state.present.scene);
  }

  /** @param {boolean} isNew whether the scene comes from outside */
  #launchAnew(isNew) {
    this.hand.forget();
    this.#sharesClock = false;
    this.#launch(isNew, false);
  }

  /**
   * @param {boolean} isNew
   * @param {boolean} maySketch
   * @returns {import("./hand.js").Launched}
   */
  #launch(isNew, maySketch) {
    const [player, { scene, fault }] = [this.#player, this.state.present];
    const { run } = player;
    // A fault with a key was another scene's, and has left this run whole.
    const isWhole = run && !player.isOpening && (!player.fault || player.fault.key);
    const isKept = isWhole && !isNew && !fault && runsAlike(scene, this.#pinned(run));
    this.isShown = false;
    const [isIdle, keepsClock] = [fault || isKept, this.#sharesClock];
    const centres = maySketch && keepsClock && !isIdle && run ? sketchCentres(run) : null;
    const launched = centres ? sketchOf(scene, centres) : scene;
    this.#launcher.launch(isIdle ? null : launched, { isNew, keepsClock, isSketch: Boolean(centres) });
    if (fault && player.setup) player.abandon();
    if (isKept) this.#show(run, true);
    return isIdle ? "kept" : centres ? "sketch" : "exact";
  }

  /** @param {Run} run */
  #takeRun(run) {
    const { scene, fault } = this.state.present;
    if (!fault && !run.isSketch && runsAlike(scene, run.written)) this.#show(run, scene !== run.written);
    this.hand.arrived();
  }

  /**
   * @param {Run} run
   * @param {boolean} looksOtherwise whether the scene's words or view are newer than the run's
   */
  #show(run, looksOtherwise) {
    this.isShown = this.#sharesClock = true;
    if (looksOtherwise) this.#player.takePresentation(this.state.present.scene);
    this.send({ type: "ran", scene: this.#pinned(run) });
  }

  /** @param {Fault} fault */
  #takeFault(fault) {
    // The fault may be a sketch's, or that of a move which the hand has left behind.
    if (this.hand.owesRun) return this.hand.settle();
    this.hand.forget();
    if (fault.key) return this.send({ type: "refused", fault: faultFrom(fault) });
    const again = async () => {
      this.#launchAnew(false);
      // Playing any sooner would set the old run up again.
      await this.#launcher.planned();
      if (!this.fault) this.#player.play(true);
    };
    showAlert(`${fault.message} Your settings are kept.`, {
      label: fault instanceof Cancelled ? "Set up again" : "Run again",
      act: again,
    });
  }

  /** @param {import("#wasm").Point[]} probes */
  async runToEnd(probes) {
    this.hand.settle();
    await this.#launcher.planned();
    const fault = this.state.present.scene ? this.fault : this.#unreadable;
    if (fault) throw Object.assign(new Error(), fault);
    this.#launcher.consent();
    return this.#player.runToEnd(probes);
  }
}
