// Saves the whole run as NumPy arrays. A worker of its own repeats the run for that.

import { byId, download, onClick } from "../dom.js";
import { size } from "../format.js";
import { showNotice } from "../notice.js";
import { Task } from "./task.js";

/**
 * @param {import("../run/player.js").Player} player
 * @param {() => import("../run/remote.js").Remote} makeWorker
 */
export function installRecording(player, makeWorker) {
  const [task, dialog] = [new Task("recording", makeWorker), byId("share", HTMLDialogElement)];
  onClick("save-arrays", async () => {
    if (!player.run) return task.stop("No scene is running yet.");
    const { info, extensions, view, status, recipe } = player.run;
    const doubts = (status?.methods ?? []).flatMap(({ estimate }) => estimate?.doubt ?? []);
    const file = await task.run((worker) => worker.call("record", recipe, extensions, view.probes, doubts));
    if (file) {
      download(info.title, "npz", file);
      task.stop(`Saved the whole run, ${size(file.length)}.`);
    }
    if (!dialog.open) showNotice(String(byId("recording-status").textContent));
  });
  dialog.addEventListener("close", () => {
    if (!task.isRunning) return task.stop();
    showNotice("The NumPy file is still being prepared.", {
      label: "Cancel it",
      act: () => task.stop("Cancelled."),
    });
  });
}
