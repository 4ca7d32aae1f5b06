// The link, its QR code and the embed snippet.

import { qrCode } from "#wasm";
import { byId, inputById, make, setText } from "../dom.js";
import { clock } from "../format.js";
import { pageAddress } from "../run/address.js";

/** @param {import("../run/player.js").Player} player */
export function installShare(player) {
  const [atTime, note, image] = [inputById("at-time"), byId("share-note"), byId("qr", HTMLImageElement)];
  let time = 0;

  function fill() {
    if (!player.run) return;
    const { stage, info } = player.run;
    setText(byId("at-time-name"), `Open paused at t = ${clock(time, info)}`);
    try {
      const fragment = stage.fragment(atTime.checked ? time : undefined);
      const frame = make("iframe", {
        src: `${pageAddress()}?embed${fragment}`,
        title: info.title,
        width: "800",
        height: "560",
        allow: "fullscreen",
      });
      const code = qrCode((inputById("link").value = pageAddress() + fragment));
      inputById("snippet").value = frame.outerHTML;
      image.hidden = !code;
      if (code) image.src = `data:image/svg+xml,${encodeURIComponent(code)}`;
      const isLocal = ["", "localhost", "127.0.0.1"].includes(location.hostname);
      setText(
        note,
        !code
          ? "This link is too long for a QR code."
          : isLocal
            ? "This copy is on your own computer, so the link opens only here."
            : "",
      );
    } catch (error) {
      setText(note, /** @type {Error} */ (error).message);
    }
  }

  byId("share").addEventListener("opening", () => {
    time = player.run?.status?.time ?? 0;
    fill();
  });
  atTime.addEventListener("change", fill);
  for (const button of document.querySelectorAll("[data-copies]")) {
    const input = inputById(String(button.getAttribute("data-copies")));
    button.addEventListener("click", async () => {
      input.select();
      try {
        await navigator.clipboard.writeText(input.value);
        setText(note, "Copied.");
      } catch {
        setText(note, "The browser did not allow copying. The text is selected: press Ctrl+C.");
      }
    });
  }
}
