// Saves the whole run as NumPy arrays or as a clip. A worker of its own repeats the run for that.

import { byId, download, onClick } from "../dom.js";
import { size } from "../format.js";
import { showNotice } from "../notice.js";
import { makeClip } from "./clip.js";
import { Task } from "./task.js";

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../show/picture.js").Picture} picture
 * @param {() => import("../run/remote.js").Remote} makeWorker
 */
export function installRecording(player, picture, makeWorker) {
  const [task, dialog] = [new Task("recording", makeWorker), byId("share", HTMLDialogElement)];
  const tellIfClosed = () => dialog.open || showNotice(String(byId("recording-status").textContent));
  onClick("save-arrays", async () => {
    if (!player.run) return task.stop("No scene is running yet.");
    const { info, extensions, view, status, recipe } = player.run;
    const doubts = (status?.methods ?? []).flatMap(({ estimate }) => estimate?.doubt ?? []);
    const file = await task.run((worker) => worker.call("record", recipe, extensions, view.probes, doubts));
    if (file) {
      download(info.title, "npz", file);
      task.stop(`Saved the whole run, ${size(file.length)}.`);
    }
    tellIfClosed();
  });
  onClick("save-clip", async () => {
    const { run } = player;
    if (!run) return task.stop("No scene is running yet.");
    const clip = await task.run((worker) => makeClip(run, Boolean(picture.camera), worker));
    if (clip) {
      download(run.info.title, "mp4", clip.file);
      const caveat = clip.isH264 ? "" : " This browser has no H.264, so some slide programs may not play it.";
      task.stop(
        `Saved ${clip.isCut ? "the start of the run" : "the whole run"}, ${size(clip.file.size)}.${caveat}`,
      );
    }
    tellIfClosed();
  });
  dialog.addEventListener("close", () => {
    if (!task.isRunning) return task.stop();
    showNotice("The file is still being prepared.", {
      label: "Cancel it",
      act: () => task.stop("Cancelled."),
    });
  });
}
