// Keeps the address bar a link to the present scene, and opens the links that are put there. Each scene or lesson
// step that is opened has one entry in the browser's history. Edits change that entry, and add none.

import { fragmentOf, sceneFromLink } from "#wasm";
import { showAlert } from "../alert.js";
import { byId } from "../dom.js";
import { closeDialogs } from "../panels/dialogs.js";
import { keepEntry, keptEntry } from "./entries.js";
import { findPlace, placeInLink } from "./place.js";

/** @import { State } from "../state/update.js" */

/** Between writes during a drag, and before a refused one is repeated. Older Safari allows 100 in 30 s. */
const QUIET_MILLISECONDS = 400;
/** So many writes of a drag or of typing may follow each other faster than that. */
const BURST = 6;

const newId = () => Math.random().toString(36).slice(2);

/** The page's own address, without its scene or its embedding. */
export const pageAddress = () => location.href.split(/[?#]/)[0];

/**
 * @param {import("./session.js").Session} session
 * @param {string} opening the fragment to use if the address has none
 */
export function followAddress(session, opening) {
  /** Of the present entry. */
  let [id, isAlone] = ["", true];
  /** The fragment as this page last wrote or read it. */
  let known = "";
  /** The scene that came from that fragment. A link stays as it was typed until its scene runs. */
  let arrived = "";
  let [isBehind, needsEntry, isLeaving, timer] = [false, false, false, 0];
  /** When its latest changes came. @type {number[]} */
  let burst = [];

  /** @param {State} state */
  function fragmentFor({ present: { scene }, place }) {
    try {
      return scene && (scene !== arrived || session.isShown) ? fragmentOf(scene) + placeInLink(place) : known;
    } catch (error) {
      showAlert(/** @type {Error} */ (error).message);
      return known;
    }
  }

  /**
   * @param {State} state
   * @param {string} [fragment]
   */
  function write(state, fragment = fragmentFor(state)) {
    // The address has moved on, and its event is still to come.
    if (location.hash !== known || isLeaving) return;
    keepEntry(id, { state, isAlone });
    byId("full-page").setAttribute("href", pageAddress() + fragment);
    const isSpare = history.state?.isSpare === true;
    try {
      if (needsEntry && !isSpare) history.pushState({ id }, "", fragment);
      else if (fragment !== known || history.state?.id !== id)
        history.replaceState({ id, isSpare: isSpare && !needsEntry }, "", fragment || undefined);
      [known, isBehind, needsEntry] = [location.hash, false, false];
    } catch {
      // A sandboxed frame has no history to write to. Any other refusal passes.
      isBehind = origin !== "null";
      timer ||= window.setTimeout(catchUp, QUIET_MILLISECONDS);
    }
  }

  function catchUp() {
    timer = isBehind ? window.setTimeout(catchUp, QUIET_MILLISECONDS) : 0;
    if (isBehind) write(session.state);
  }

  /** It is too late to write to the entry that is being left, but its state can still be kept. */
  function leave() {
    isLeaving = true;
    session.leave();
    isLeaving = false;
    if (id) keepEntry(id, { state: session.state, isAlone });
  }

  function arrive() {
    const [own, hadDialog] = [history.state?.id, document.querySelector("dialog[open]")];
    // Back changes the scene, which must not happen out of sight.
    if (id) closeDialogs();
    if (id && own === id) {
      known = location.hash;
      write(session.state);
      return hadDialog || history.state.isSpare || history.back();
    }
    isAlone &&= !id;
    leave();
    const kept = own && keptEntry(own);
    [id, known, isBehind, needsEntry] = [own ?? newId(), location.hash, false, false];
    isAlone = kept ? kept.isAlone : isAlone;
    if (kept?.state.present.scene) return session.send({ type: "resume", state: kept.state });
    isLeaving = true;
    session.load(() => sceneFromLink(known || opening), { place: findPlace(known), isAddressed: true });
    [isLeaving, arrived] = [false, session.state.present.scene];
    write(session.state, known);
    session.staysEmpty().then((isEmpty) => isEmpty && (byId("title").textContent = "Nothing is open"));
  }

  session.addEventListener("visit", (event) => {
    const { left } = /** @type {CustomEvent<{ left: State }>} */ (event).detail;
    isAlone = false;
    write(left, isBehind ? undefined : known);
    [id, arrived, needsEntry] = [newId(), "", window === window.top];
  });
  session.addEventListener("change", (event) => {
    const cause = /** @type {CustomEvent<import("../state/update.js").Request>} */ (event).detail;
    const isOneOfMany = session.state.act || (cause.type === "view" && (cause.view.turn || cause.view.zoom));
    const now = performance.now();
    burst = isOneOfMany ? [...burst.filter((time) => now - time < BURST * QUIET_MILLISECONDS), now] : [];
    isBehind = true;
    if (burst.length <= BURST) write(session.state);
    else if (!timer) catchUp();
  });
  // Where Back would leave the site, a dialog gets a spare entry, so that Back closes it.
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.addEventListener("opening", () => {
      if (!isAlone || history.state?.id !== id || history.state.isSpare || window !== window.top) return;
      try {
        history.pushState({ id, isSpare: true }, "");
      } catch {
        // Back then does what it does on any page.
      }
    });
  }
  addEventListener("pagehide", leave);
  // A phone may discard a hidden page without another word.
  document.addEventListener("visibilitychange", () => keepEntry(id, { state: session.state, isAlone }));
  addEventListener("pageshow", ({ persisted }) => persisted && write(session.state));
  addEventListener("popstate", arrive);
  addEventListener("hashchange", () => location.hash === known || arrive());
  arrive();
}
