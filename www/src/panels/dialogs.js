// What all dialogs share: the buttons that open them, and the ways to close them.

import { iconButton } from "../dom.js";

export function closeDialogs() {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}

/** @param {HTMLDialogElement} dialog */
export function openDialog(dialog) {
  dialog.dispatchEvent(new Event("opening"));
  dialog.showModal();
}

export function installDialogs() {
  for (const dialog of document.querySelectorAll("dialog")) {
    const close = iconButton("close", "Close");
    close.classList.add("icon");
    dialog.prepend(close);
    close.addEventListener("click", () => dialog.close());
    dialog.addEventListener("pointerdown", ({ clientX: x, clientY: y }) => {
      const { left, right, top, bottom } = dialog.getBoundingClientRect();
      if (x < left || x > right || y < top || y > bottom) dialog.close();
    });
    for (const button of document.querySelectorAll(`[data-opens="${dialog.id}"]`))
      button.addEventListener("click", () => openDialog(dialog));
  }
}
