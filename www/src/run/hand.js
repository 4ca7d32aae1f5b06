// Paces the runs of a drag or a slide. If each move dropped the run of the last, none would ever show. So one is
// let finish, the moves that come meanwhile are skipped, and the scene itself runs once the hand rests or lets go.

const REST_MILLISECONDS = 250;

/** @typedef {"kept" | "sketch" | "exact"} Launched "kept" if the run on screen is still the scene's */

export class Hand {
  #isDown = false;
  /** Whether a run for one of its moves is on its way to the screen. */
  #isWaiting = false;
  #hasMovedOn = false;
  #isSketching = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #launch;

  /** @param {(maySketch: boolean) => Launched} launch runs the present scene */
  constructor(launch) {
    this.#launch = launch;
  }

  /** Whether the present scene has still to be launched as it is. */
  get owesRun() {
    return this.#isSketching || this.#hasMovedOn;
  }

  grab() {
    this.#isDown = true;
  }

  release() {
    this.#isDown = false;
    this.settle();
  }

  /** The scene has changed. */
  follow() {
    if (this.#isDown && this.#isWaiting) this.#hasMovedOn = true;
    else this.#start(this.#isDown);
  }

  /** A run has reached the screen. */
  arrived() {
    this.#isWaiting = false;
    if (this.#hasMovedOn) this.#start(true);
    else if (this.#isSketching) this.#timer = setTimeout(() => this.settle(), REST_MILLISECONDS);
  }

  settle() {
    if (this.owesRun) this.#start(false);
  }

  /** Another scene is launched, so nothing is owed. */
  forget() {
    clearTimeout(this.#timer);
    this.#isWaiting = this.#hasMovedOn = this.#isSketching = false;
  }

  /** @param {boolean} maySketch */
  #start(maySketch) {
    this.forget();
    const launched = this.#launch(maySketch);
    this.#isWaiting = maySketch && launched !== "kept";
    this.#isSketching = launched === "sketch";
  }
}
