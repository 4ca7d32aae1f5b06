// Opens a scene, a lesson, a link or centres from a file that is chosen or dropped, whatever its name.

import { readFile } from "#wasm";
import { showAlert } from "../alert.js";
import { onFile, startOf } from "../dom.js";
import { loadCentres } from "../edit/point-files.js";
import { closeDialogs } from "./dialogs.js";

/**
 * @param {import("../run/session.js").Session} session
 * @param {(lesson: import("#wasm").Lesson) => void} startLesson
 */
export function installFiles(session, startLesson) {
  /** @param {File} file */
  async function open(file) {
    closeDialogs();
    try {
      const bytes = await startOf(file);
      const contents = readFile(bytes);
      if (contents === null) return loadCentres(session, bytes);
      if (typeof contents !== "string") return startLesson(contents);
      session.load(() => contents);
    } catch (error) {
      showAlert(`${file.name} cannot be opened. ${/** @type {Error} */ (error).message}`);
    }
  }

  for (const input of document.querySelectorAll("[data-opens-file]"))
    onFile(/** @type {HTMLInputElement} */ (input), open);
  addEventListener(
    "dragover",
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    open(file);
  });
}
