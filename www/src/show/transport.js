// Play, step, reset, the timeline, the speed, and the progress of a set-up.

import { byId, inputById, markPage, onClick, rebuild, setText } from "../dom.js";
import { clock, duration, measure, short } from "../format.js";
import { showNotice } from "../notice.js";

const SPEEDS = /** @type {const} */ ([
  ["⅛×", 0.125],
  ["¼×", 0.25],
  ["½×", 0.5],
  ["1×", 1],
  ["2×", 2],
  ["4×", 4],
  ["16×", 16],
]);
/** A set-up that is over sooner than this shows nothing. */
const PATIENCE_MILLISECONDS = 250;
/** After an edit there is a picture to look at, which the card would cover. */
const EDIT_PATIENCE_MILLISECONDS = 1500;

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 */
export function installTransport(player, session) {
  const [timeline, speed, setup] = [inputById("timeline"), byId("speed", HTMLSelectElement), byId("setup")];
  let [isScrubbing, timer] = [false, 0];
  const inSeconds = (/** @type {number} */ time) =>
    measure(player.run?.view ?? { units: "plain" }, time, "s");

  onClick("play", () => player.play(!player.isPlaying));
  onClick("step", () => player.stepOnce());
  onClick("reset", () => player.seek(0));
  onClick("setup-cancel", () => player.cancel());
  onClick("setup-restart", () => player.seek(0));
  timeline.addEventListener("input", () => {
    player.play(false);
    player.seek(timeline.valueAsNumber);
  });
  timeline.addEventListener("pointerdown", () => (isScrubbing = true));
  for (const name of ["pointerup", "pointercancel"]) addEventListener(name, () => (isScrubbing = false));
  speed.addEventListener("change", () => session.changeView({ pace: Number(speed.value) }));
  onClick("endless", () => {
    const wasOver = player.run?.isOver;
    session.changeView({ endless: !player.run?.view.endless });
    if (wasOver && !player.run?.isOver) player.play(true);
  });

  player.on(["run", "view", "extended"], ({ info, view }) => {
    timeline.max = String(info.steps);
    const paces = new Map([
      [view.pace, `${short(view.pace)}×`],
      ...SPEEDS.map(([name, pace]) => /** @type {const} */ ([pace, name])),
    ]);
    const sorted = [...paces].sort(([a], [b]) => a - b);
    rebuild(speed, sorted, () => sorted.map(([pace, name]) => new Option(name, String(pace))));
    speed.value = String(view.pace);
    byId("endless").ariaPressed = String(view.endless);
  });
  player.on(["frame"], ({ info, status }) => {
    const text = `t = ${clock(status?.time ?? 0, info)}`;
    setText(byId("clock"), text);
    timeline.ariaValueText = text;
    if (!isScrubbing) timeline.valueAsNumber = status?.step ?? 0;
  });

  function showState() {
    byId("play").ariaLabel = player.isPlaying ? "Pause" : "Play";
    byId("play-icon", SVGElement).setAttribute("href", player.isPlaying ? "#i-pause" : "#i-play");
    const { catchUp } = player;
    const task =
      player.setup ??
      (catchUp && {
        stage: `Catching up with t = ${inSeconds(catchUp.time)}`,
        done: catchUp.done,
        seconds: 0,
      });
    if (task) {
      const { stage, done, seconds } = task;
      byId("setup-cancel").hidden = !player.setup;
      byId("setup-restart").hidden = Boolean(player.setup);
      setText(
        byId("setup-stage"),
        seconds > 2 ? `${stage}… (about ${duration(seconds)} in all)` : `${stage}…`,
      );
      byId("setup-progress", HTMLProgressElement).value = done;
      const patience = catchUp && seconds < 1 ? EDIT_PATIENCE_MILLISECONDS : PATIENCE_MILLISECONDS;
      timer ||= window.setTimeout(() => (setup.hidden = false), patience);
    } else {
      clearTimeout(timer);
      [timer, setup.hidden] = [0, true];
    }
  }
  for (const name of ["state", "progress"]) player.addEventListener(name, showState);
  player.addEventListener("rewound", (event) => {
    const time = inSeconds(/** @type {CustomEvent<number>} */ (event).detail);
    showNotice(`The wave has had time to settle, so the clock went back by whole periods, to t = ${time}.`);
  });
  session.addEventListener("change", () => {
    const isBusy = !session.isShown && !session.state.present.fault;
    byId("picture").ariaBusy = String(isBusy);
    markPage("updating", isBusy);
  });
}
