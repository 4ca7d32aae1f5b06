// The buttons and keys that undo and redo, and the word on what else an edit has done.

import { byId, onClick } from "../dom.js";
import { hideNotice, showNotice } from "../notice.js";
import { finishTyping } from "./field.js";
import { describe, listed } from "./labels.js";

/** @import { Effect } from "../state/update.js" */

/** @param {import("../run/session.js").Session} session */
export function installUndo(session) {
  for (const type of /** @type {const} */ (["undo", "redo"])) onClick(type, () => session.send({ type }));
  session.addEventListener("change", () => {
    byId("undo").ariaDisabled = String(!session.state.past.length);
    byId("redo").ariaDisabled = String(!session.state.future.length);
  });
  session.addEventListener("draft", () => session.isFresh && hideNotice());
  session.addEventListener("tell", (event) => {
    const { removed, changed, canUndo } = /** @type {CustomEvent<Extract<Effect, { type: "tell" }>>} */ (
      event
    ).detail;
    const deeds = Object.entries({ removed, changed }).filter(([, keys]) => keys.length);
    if (!deeds.length) return hideNotice();
    showNotice(
      `This also ${deeds.map(([verb, keys]) => `${verb} ${listed(keys)}`).join(", and ")}.`,
      ...(canUndo ? [{ label: "Undo it", act: () => session.send({ type: "undo" }) }] : []),
    );
  });
  session.addEventListener("decline", (event) => {
    const { fault, isGesture } = /** @type {CustomEvent<Extract<Effect, { type: "decline" }>>} */ (event)
      .detail;
    if (isGesture) showNotice(`Nothing was changed. ${describe(fault)}`);
    else session.complain(fault);
  });
  addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const isChord = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (!isChord || !["z", "y"].includes(key) || event.defaultPrevented) return;
    // A field that is no part of the scene keeps its own undo.
    if (
      document.querySelector("dialog[open]") ||
      document.activeElement?.matches("input:not([type], [name])")
    )
      return;
    event.preventDefault();
    finishTyping();
    session.send({ type: key === "y" || event.shiftKey ? "redo" : "undo" });
  });
}
