// The scene as the user has written it, which may be faulty. Fields, links and files all follow from it.
//
// Events: "draft" when the scene or its fault changes, "step" when the present step does (its detail says
// whether the browser's history needs a new entry), "removed" with the keys that an edit took out, and
// "leaving" as the last call for edits before the address moves on.

import { editScene, runsAlike, sceneValues } from "#wasm";
import { hideAlert, showAlert } from "../alert.js";
import { Launcher } from "./launcher.js";
import { Cancelled } from "./remote.js";
import { faultOf, makeRoom } from "./displaced.js";
import { Steps } from "./steps.js";
import { cleared, lookUp, toToml, viewChanges } from "./values.js";

/** @import { Player } from "./player.js" */
/** @import { Fault } from "./remote.js" */
/** @import { Run } from "./run.js" */
/** @import { LessonPlace, Step } from "./steps.js" */
/** @import { Changes } from "./values.js" */
/**
 * @typedef {object} EditOptions
 * @property {unknown} [act] Edits with the same one, such as a field's keystrokes, are one step until `finish`.
 * @property {() => Changes} [also] What else changes. The user is told of all that it removes.
 * @property {RegExp} [yielding] Keys that are removed if they no longer fit.
 */

export class Session extends EventTarget {
  steps = new Steps();
  /** Of the draft, without the settings that were left to defaults. @type {Record<string, unknown>} */
  values = {};
  /** @type {Fault | null} */
  fault = null;
  /** Whether the draft came whole from outside, from an earlier step, or from an edit. */
  origin = /** @type {"load" | "return" | "edit"} */ ("load");
  /** The act that is under way, and the draft that it started from. @type {{ act: unknown, base: string } | null} */
  #open = null;
  /** The scene of the run on screen. */
  #shown = "";
  /** The latest step that had that run on screen. */
  #shownStep = "";
  #player;
  #launcher;

  /** @param {Player} player */
  constructor(player) {
    super();
    this.#player = player;
    this.#launcher = new Launcher(
      player,
      (fault) => this.#takeFault(fault),
      () => this.returnTo(this.#shownStep, true),
    );
    player.on(["run"], (run) => this.#takeRun(run));
    player.on(["pokes"], (run) => this.#takePokes(run));
    player.addEventListener("view", (event) => this.#takeView(/** @type {CustomEvent} */ (event).detail));
    // While a newer draft is being planned, the player's faults are those of an older one.
    player.addEventListener(
      "fault",
      () => player.isPlanning || this.#takeFault(/** @type {Fault} */ (player.fault)),
    );
  }

  get draft() {
    return this.steps.present.draft;
  }

  /** The scene to share or save: the draft, even while it is being set up, unless it is faulty. */
  get sound() {
    return this.fault ? this.#shown : this.draft;
  }

  get isFresh() {
    return this.origin !== "edit";
  }

  get act() {
    return this.#open?.act;
  }

  /** @param {string} key */
  value(key) {
    return lookUp(this.values, key);
  }

  /**
   * @param {string} name
   * @param {unknown} detail
   */
  #emit(name, detail) {
    if (name === "step" && this.draft === this.#shown) this.#shownStep = this.steps.present.id;
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }

  /**
   * Opens a whole scene.
   * @param {() => string} read gives its text, or throws
   * @param {{ place?: LessonPlace | null, entry?: Partial<Step> }} [from] `entry` is the browser's, if the scene is the address's
   * @returns {Promise<void>} settles once the scene has been planned or refused
   */
  async load(read, { place = null, entry } = {}) {
    let scene;
    try {
      scene = read();
    } catch (error) {
      if (!this.#player.run) this.fault = /** @type {Fault} */ (error);
      return showAlert(`This cannot be opened. ${/** @type {Fault} */ (error).message}`);
    }
    this.#open = null;
    const good = entry?.draft ? scene : entry ? "" : this.#shown;
    this.steps.push({ draft: entry?.draft ?? scene, good, place, ...(entry?.id && { id: entry.id }) });
    this.#emit("step", !entry);
    this.#offer("load", Boolean(entry?.draft));
    await this.#launcher.planned();
  }

  /**
   * @param {Changes | ((scene: string) => string)} changes
   * @param {EditOptions} [options]
   */
  edit(changes, { act, also, yielding } = {}) {
    const isGoingOn = act !== undefined && act === this.act;
    if (!isGoingOn) this.finish();
    // Each keystroke starts anew from before the first, so what a half-typed value displaced comes back.
    const base = this.#open?.base ?? (this.draft || "version = 1");
    try {
      this.values = sceneValues(base);
      const others = also?.() ?? [];
      const lost = others
        .filter(([key, value]) => !value && this.value(key) !== undefined)
        .map(([key]) => key);
      const ready = editScene(base, [...cleared("view.time"), ...others]);
      const [draft, displaced] = Array.isArray(changes)
        ? makeRoom(
            editScene(ready, changes),
            changes.map(([key]) => key),
            yielding,
          )
        : makeRoom(changes(ready), [], yielding);
      if (isGoingOn) this.steps.present.draft = draft;
      else this.steps.push({ draft });
      this.#open = act === undefined ? null : { act, base };
      this.#emit("step", !isGoingOn);
      this.#offer("edit");
      this.#emit("removed", [...lost.filter((key) => this.value(key) === undefined), ...displaced]);
    } catch (error) {
      this.values = this.draft ? sceneValues(this.draft) : {};
      this.#emit("draft", error);
    }
  }

  /** Ends the act that is under way. */
  finish() {
    const base = this.#open?.base;
    this.#open = null;
    if (!base || JSON.stringify(sceneValues(base)) !== JSON.stringify(this.values)) return;
    this.steps.dropPresent();
    this.#emit("step", false);
  }

  /** Takes in what is still being typed. It is too late for a new entry, so its step gets the one that is being left. */
  leave() {
    const left = this.steps.present;
    this.#emit("leaving", null);
    const { present } = this.steps;
    if (this.steps.neighbour(-1) === left) [left.id, present.id] = [present.id, left.id];
  }

  /** @param {number} offset −1 undoes, and 1 redoes */
  undo(offset = -1) {
    this.finish();
    this.returnTo(this.steps.neighbour(offset)?.id, true);
  }

  /**
   * @param {string | undefined} id
   * @param {boolean} needsEntry
   * @returns {boolean} whether there is such a step
   */
  returnTo(id, needsEntry) {
    if (!this.steps.moveTo(id)) return false;
    this.#open = null;
    this.#emit("step", needsEntry);
    this.#offer("return", true);
    return true;
  }

  /** Keeps the scene, and leaves its lesson. */
  leaveLesson() {
    this.steps.push({ place: null });
    this.#emit("step", true);
  }

  /**
   * @param {Session["origin"]} origin
   * @param {boolean} [needsGood] whether the step's last good scene should show, in case its draft is faulty
   */
  #offer(origin, needsGood = false) {
    hideAlert();
    const [{ draft, good }, { run, isOpening }] = [this.steps.present, this.#player];
    [this.origin, this.values, this.fault] = [origin, sceneValues(draft), faultOf(draft)];
    const isOnScreen = (/** @type {string} */ scene) =>
      run !== null && !isOpening && origin !== "load" && runsAlike(scene, this.#shown);
    const first =
      needsGood && good && (this.fault || !runsAlike(good, draft)) && !isOnScreen(good) ? [good] : [];
    const isKept = !this.fault && isOnScreen(draft) && !this.#player.fault;
    const isOther = origin === "load" || (origin === "return" && this.value("title") !== run?.info.title);
    this.#launcher.launch([...first, ...(this.fault || isKept ? [] : [draft])], {
      isFresh: isOther,
      asks: isOther,
    });
    if (isKept && run) this.#takeRun(run, true);
    else if (this.fault && this.#player.setup) this.#player.abandon();
    this.#emit("draft", this.fault);
  }

  /**
   * @param {Run} run
   * @param {boolean} [isKept] whether it stays on for a draft that differs only in its words or its view
   */
  #takeRun(run, isKept = false) {
    const step = this.steps.present;
    const isDraft = !this.fault && (isKept || runsAlike(step.draft, run.written));
    this.#shown = run.stage.pinned(isDraft ? step.draft : run.written);
    if (isDraft && (isKept || step.draft !== run.written)) this.#player.takePresentation(step.draft);
    if (isDraft || step.good) step.good = this.#shown;
    if (isDraft) step.draft = this.#shown;
    this.#emit("step", false);
  }

  /** @param {Run} run */
  #takePokes(run) {
    this.finish();
    const [isDraft, before] = [this.draft === this.#shown, Object(this.value("pokes")).length ?? 0];
    this.#shown = run.stage.pinned(this.#shown);
    const draft = isDraft
      ? this.#shown
      : editScene(this.draft, [["pokes", toToml(sceneValues(this.#shown).pokes)]]);
    this.steps.push({ draft, good: this.#shown });
    this.values = sceneValues(draft);
    this.#emit("step", true);
    this.#emit("removed", Array(Math.max(before + 1 - run.info.pokes, 0)).fill("pokes.N"));
  }

  /** @param {Partial<import("#wasm").View> | null} view what has changed of it */
  #takeView(view) {
    if (!view) return;
    const [step, changes] = [this.steps.present, viewChanges(view)];
    const isDraft = step.draft === this.#shown;
    this.#shown = editScene(this.#shown, changes);
    if (step.good) step.good = this.#shown;
    // A scene that is on its way from outside has a view of its own.
    if (isDraft || this.origin === "edit" || this.fault) step.draft = editScene(step.draft, changes);
    if (this.#open) this.#open.base = editScene(this.#open.base, changes);
    this.values = sceneValues(step.draft);
    this.#emit("step", false);
  }

  /** @param {Fault} fault */
  #takeFault(fault) {
    const again = async () => {
      this.#offer("edit");
      // Playing any sooner would set the old run up again.
      await this.#launcher.planned();
      if (!this.fault) this.#player.play(true);
    };
    if (fault.key) this.#emit("draft", (this.fault = fault));
    else
      showAlert(`${fault.message} Your settings are kept.`, {
        label: fault instanceof Cancelled ? "Set up again" : "Run again",
        act: again,
      });
  }

  /** @param {import("#wasm").Point[]} probes */
  async runToEnd(probes) {
    await this.#launcher.planned();
    if (this.fault) throw this.fault;
    this.#launcher.consent();
    return this.#player.runToEnd(probes);
  }
}
