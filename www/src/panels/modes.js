// The open scene's modes: their shapes, their frequencies and their sound. A click starts the wave from one.

import { byId, download, make, onClick } from "../dom.js";
import { measure, scientific, short } from "../format.js";
import { read } from "../state/reading.js";
import { cleared, viewChanges } from "../state/values.js";
import { closeDialogs } from "./dialogs.js";
import { modePicture } from "./mode-pictures.js";
import { ring } from "./sound.js";
import { Task } from "./task.js";

/** @import { Run } from "../run/run.js" */
/** @typedef {ReturnType<import("../worker.js").Calls["modes"]>} Found */

/** All that the modes depend on. */
const KEYS = [
  "parameters",
  "view.units",
  "walls",
  "media",
  ...["domain", "boundary", "speed", "damping", "potential"].map((key) => `problem.${key}`),
];

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {() => import("../run/remote.js").Remote} makeWorker
 */
export function installModes(player, session, makeWorker) {
  const [dialog, list, notes] = [byId("modes", HTMLDialogElement), byId("mode-list"), byId("modes-notes")];
  const [count, task] = [byId("mode-count", HTMLSelectElement), new Task("modes", makeWorker)];
  /** The modes on show, and what they were found for. @type {(Found & { basis: string }) | null} */
  let shown = null;

  /** @param {number} number */
  function startFrom(number) {
    closeDialogs();
    byId("play").focus({ preventScroll: true });
    session.edit([["problem.mode", number, cleared("pokes")], ...viewChanges({ range: [-1, 1] })]);
  }

  /**
   * @param {Found} found
   * @param {Run} run
   */
  function cards(found, run) {
    return found.frequencies.map((frequency, i) => {
      const words = [
        make("strong", {}, `Mode ${i + 1}`),
        " ",
        make("span", {}, `ω = ${short(frequency, 5)}`),
        " ",
        make("span", {}, `ν = ${measure(run.view, frequency / (2 * Math.PI), "Hz", 5)}`),
      ];
      const card = make("button", { class: "choice" }, modePicture(found, i, run), ...words);
      card.addEventListener("click", () => startFrom(i + 1));
      return card;
    });
  }

  function showState() {
    for (const name of ["sound", "csv", "npz"]) byId(`modes-${name}`, HTMLButtonElement).disabled = !shown;
    if (!shown) list.replaceChildren();
    const current = Number(session.value("problem.mode"));
    [...list.children].forEach((card, i) => (card.ariaCurrent = String(i + 1 === current)));
    notes.replaceChildren(
      ...(shown?.warnings ?? []).map((text) => make("strong", {}, `${text} `)),
      shown?.notes.join(" ") ?? "",
    );
  }

  async function find() {
    const { run } = player;
    const scene = read(session.sceneToShare);
    const basis = JSON.stringify([count.value, ...KEYS.map((key) => scene.value(key))]);
    if (shown?.basis !== basis) {
      shown = null;
      showState();
      if (!run || player.isOpening) return task.stop("No scene is running yet.");
      const found = await task.run((worker) => worker.call("modes", run.recipe, Number(count.value)));
      if (!found) return;
      shown = { ...found, basis };
      list.replaceChildren(...cards(found, run));
    }
    const error = scientific(Math.max(...shown.errors, 1e-12));
    task.stop(
      `The lowest ${shown.frequencies.length} modes, each with its frequency ν and ω = 2πν, have relative errors of up to about ${error}.`,
    );
    showState();
  }

  dialog.addEventListener("opening", find);
  dialog.addEventListener("close", () => task.stop());
  player.on(["run"], () => dialog.open && setTimeout(find));
  count.addEventListener("change", find);
  const name = () => `${player.run?.info.title} modes`;
  onClick("modes-sound", () => shown && ring(shown.frequencies, player.run?.view.units === "si"));
  onClick("modes-csv", () => shown && download(name(), "csv", shown.csv));
  onClick("modes-npz", () => shown && download(name(), "npz", shown.npz));
}
