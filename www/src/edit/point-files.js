// The user's own centres and outlines, from a file.

import { centresIn, outlineIn } from "#wasm";
import { onFile, startOf } from "../dom.js";

/**
 * @param {import("../run/session.js").Session} session
 * @param {Uint8Array} file
 */
export function loadCentres(session, file) {
  try {
    session.edit([["space.points", centresIn(session.draft.scene, file)]]);
  } catch (error) {
    session.complain(error);
  }
}

/**
 * @param {import("../run/session.js").Session} session
 * @param {HTMLInputElement} input
 * @param {string} table the domain's, a wall's or a medium's
 */
export function takeOutlines(session, input, table) {
  onFile(input, async (file) => {
    const bytes = await startOf(file);
    try {
      session.edit([[table, outlineIn(session.draft.scene, table, bytes)]]);
    } catch (error) {
      session.complain(error);
    }
  });
}
