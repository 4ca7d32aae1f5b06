// Keeps the address bar a link to the run on screen, and opens the links that are put there. Each step has
// an entry in the browser's history, which also holds a draft that has not run.

import { fragmentOf, sceneFromLink } from "#wasm";
import { showAlert } from "../alert.js";
import { byId } from "../dom.js";
import { findPlace, placeInLink } from "./place.js";

/** @import { Step } from "./steps.js" */

/** Browsers limit how often the address may change. */
const QUIET_MILLISECONDS = 150;

/** The page's own address, without its scene or its embedding. */
export const pageAddress = () => location.href.split(/[?#]/)[0];

/**
 * @param {import("./player.js").Player} player
 * @param {import("./session.js").Session} session
 * @param {string} opening the fragment to use if the address has none
 */
export function followAddress(player, session, opening) {
  /** The fragment as this page last wrote or read it. */
  let known = "";
  /** A step whose entry is out of date. @type {Step | null} */
  let waiting = null;
  let timer = 0;
  /** Whether steps belong to the entry that is being left, and get none of their own. */
  let isLeaving = false;
  /** A reload has chosen its address by then, so only the entry's draft can still carry a change. */
  let isUnloading = false;

  function leave() {
    isLeaving = true;
    session.leave();
    isLeaving = false;
  }

  async function read() {
    leave();
    const [hash, entry] = [(known = location.hash), /** @type {Partial<Step> | null} */ (history.state)];
    waiting = null;
    if (session.returnTo(entry?.id, false)) return;
    const place = findPlace(hash) ?? entry?.place;
    await session.load(() => sceneFromLink(hash || opening), { place, entry: entry ?? {} });
    if (!player.run && !player.setup) byId("title").textContent = "Nothing is open";
  }

  /**
   * @param {Step} step
   * @param {"pushState" | "replaceState"} how
   */
  function write({ id, draft, good, place }, how) {
    // The address has moved on, and its event is still to come.
    if (location.hash !== known) return;
    try {
      const fragment = good && !isUnloading ? fragmentOf(good) + placeInLink(place) : known;
      byId("full-page").setAttribute("href", pageAddress() + fragment);
      const needsDraft = isUnloading || (draft !== good && (good || how === "pushState"));
      const entry = { id, draft: needsDraft ? draft : undefined, place };
      history[how](entry, "", fragment || undefined);
      known = location.hash;
    } catch (error) {
      // A sandboxed frame has no history to write to.
      if (!(error instanceof DOMException)) showAlert(/** @type {Error} */ (error).message);
    }
  }

  function flush() {
    clearTimeout(timer);
    timer = waiting ? window.setTimeout(flush, QUIET_MILLISECONDS) : 0;
    if (waiting) write(waiting, "replaceState");
    waiting = null;
  }

  session.addEventListener("step", (event) => {
    if (isLeaving) return void (waiting = session.steps.present);
    // A frame's entries would be those of the page around it.
    if (/** @type {CustomEvent<boolean>} */ (event).detail && window === window.top) {
      flush();
      return write(session.steps.present, "pushState");
    }
    waiting = session.steps.present;
    if (!timer) flush();
  });
  player.on(["run"], flush);
  for (const name of ["pagehide", "beforeunload"]) {
    addEventListener(name, () => {
      isUnloading = true;
      leave();
      flush();
    });
  }
  // The page may stay after all, or come back from the browser's cache.
  function resume() {
    if (!isUnloading) return;
    [isUnloading, waiting] = [false, session.steps.present];
    flush();
  }
  for (const name of ["pageshow", "pointerdown", "keydown"]) addEventListener(name, resume, true);
  addEventListener("popstate", read);
  addEventListener("hashchange", () => location.hash === known || read());
  read();
}
