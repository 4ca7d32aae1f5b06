// What all dialogs share: the buttons that open them, and the ways to close them.

import { byId, make } from "../dom.js";

export function closeDialogs() {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}

export function installDialogs() {
  for (const button of document.querySelectorAll("[data-opens]")) {
    const dialog = byId(String(button.getAttribute("data-opens")), HTMLDialogElement);
    const cross = byId("alert-close").children[0].cloneNode(true);
    const close = make("button", { class: "icon close", "aria-label": "Close" }, cross);
    dialog.prepend(close);
    close.addEventListener("click", () => dialog.close());
    button.addEventListener("click", () => {
      dialog.dispatchEvent(new Event("opening"));
      dialog.showModal();
    });
    dialog.addEventListener("pointerdown", ({ clientX: x, clientY: y }) => {
      const { left, right, top, bottom } = dialog.getBoundingClientRect();
      if (x < left || x > right || y < top || y > bottom) dialog.close();
    });
  }
}
