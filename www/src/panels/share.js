// The link, its QR code and the embed snippet.

import { fragmentOf, qrCode } from "#wasm";
import { byId, inputById, make, onClick, setText } from "../dom.js";
import { clock } from "../format.js";
import { pageAddress } from "../run/address.js";
import { placeInLink } from "../run/place.js";
import { changed } from "../state/reading.js";
import { viewChanges } from "../state/values.js";

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 */
export function installShare(player, session) {
  const [atTime, note, image] = [inputById("at-time"), byId("share-note"), byId("qr", HTMLImageElement)];
  const [dialog, frame] = [byId("share", HTMLDialogElement), byId("qr-button")];

  /** @param {boolean} hasCode */
  function remark(hasCode) {
    if (session.fault) return "The editor holds a faulty entry, which this link leaves out.";
    const { place } = session.state;
    if (place && !place.name) return "The link holds this scene alone. To share your lesson, send its file.";
    if (!hasCode) return "This link is too long for a QR code.";
    const isLocal = ["", "localhost", "127.0.0.1"].includes(location.hostname);
    return isLocal ? "This copy is on your own computer, so the link opens only here." : "";
  }

  function fill() {
    if (!session.sceneToShare) return;
    const run = player.isOpening ? null : player.run;
    const time = Number((run?.status?.time ?? 0).toPrecision(12));
    setText(byId("at-time-name"), `Open paused at t = ${run ? clock(time, run.info) : 0}`);
    try {
      const fragment = fragmentOf(
        changed(session.sceneToShare, viewChanges({ time: atTime.checked ? time : null })),
      );
      const link = pageAddress() + fragment + placeInLink(session.state.place);
      const code = qrCode((inputById("link").value = link));
      inputById("snippet").value = make("iframe", {
        src: `${pageAddress()}?embed${fragment}`,
        title: String(session.scene.value("title") ?? "Kansa Waves"),
        width: "100%",
        height: "560",
        frameborder: "0",
        allow: "fullscreen",
      }).outerHTML;
      frame.hidden = !code;
      if (code) image.src = `data:image/svg+xml,${encodeURIComponent(code)}`;
      setText(note, remark(Boolean(code)));
    } catch (error) {
      setText(note, /** @type {Error} */ (error).message);
    }
  }

  /** @param {boolean} isLarge */
  const enlarge = (isLarge) => (frame.ariaPressed = String(isLarge));
  onClick("qr-button", () => enlarge(frame.ariaPressed !== "true"));
  dialog.addEventListener("cancel", (event) => {
    if (frame.ariaPressed === "true") event.preventDefault();
    enlarge(false);
  });
  dialog.addEventListener("opening", () => {
    enlarge(false);
    player.play(false);
    fill();
  });
  // A set-up, or a last frame, may still be under way.
  player.on(["run"], () => dialog.open && player.play(false));
  player.on(["frame"], () => dialog.open && inputById("link") !== document.activeElement && fill());
  session.addEventListener("change", () => dialog.open && fill());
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
