// Shows one chart large, in a dialog. It is the same element, so it goes on as the wave plays.

import { byId, iconButton, make } from "../dom.js";
import { openDialog } from "../panels/dialogs.js";

/** @param {HTMLElement[]} figures */
export function installEnlarging(figures) {
  const dialog = byId("large-chart", HTMLDialogElement);
  for (const figure of figures) {
    const button = iconButton("enlarge", `Enlarge the ${figure.dataset.name}`);
    const place = make("div", { hidden: "" });
    function putBack() {
      place.replaceWith(figure);
      button.focus({ preventScroll: true });
    }
    button.addEventListener("click", () => {
      figure.replaceWith(place);
      dialog.append(figure);
      dialog.addEventListener("close", putBack, { once: true });
      openDialog(dialog);
    });
    figure.firstElementChild?.after(button);
  }
}
