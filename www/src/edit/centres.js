// The user's own centres, from a file.

import { centresIn } from "#wasm";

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
