// Saves the whole run as NumPy arrays. A worker of its own repeats the run for that.

import { byId, download, onClick } from "../dom.js";
import { size } from "../format.js";
import { Task } from "./task.js";

/**
 * @param {import("../run/player.js").Player} player
 * @param {() => import("../run/remote.js").Remote} makeWorker
 */
export function installRecording(player, makeWorker) {
  const task = new Task("recording", makeWorker);
  onClick("save-arrays", async () => {
    if (!player.run) return task.stop("No scene is running yet.");
    const { info, extensions, view, status, recipe } = player.run;
    const doubts = (status?.methods ?? []).flatMap(({ estimate }) => estimate?.doubt ?? []);
    const file = await task.run((worker) => worker.call("record", recipe, extensions, view.probes, doubts));
    if (!file) return;
    download(info.title, "npz", file);
    task.stop(`Saved the whole run, ${size(file.length)}.`);
  });
  byId("share").addEventListener("close", () => task.stop());
}
