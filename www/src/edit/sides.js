// The editor's fields for the boundary's conditions.

import { byId, rebuild } from "../dom.js";
import { makeField } from "./field.js";
import { choiceOf } from "../state/values.js";

const USUAL = "problem.boundary";
export const KIND_WORDS = {
  dirichlet: "fixed (Dirichlet)",
  neumann: "free (Neumann)",
  robin: "sprung (Robin)",
};

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {string[]} kinds
 * @returns {() => void} brings the fields up to date
 */
export function installSides(player, session, kinds) {
  /**
   * @param {string} path
   * @param {string} label
   * @param {string[]} options
   */
  function condition(path, label, options) {
    const value = { key: `${path}.value`, label: `${label}: u or ∂u/∂n`, hint: "0", isHalf: true };
    return [
      {
        key: `${path}.kind`,
        label,
        options,
        words: KIND_WORDS,
        hint: "as the rest",
        isHalf: true,
      },
      value,
      {
        key: `${path}.stiffness`,
        label: `${label}: k in ∂u/∂n + k u`,
        hint: path === USUAL ? "" : "as the rest",
      },
      {
        key: `${path}.layer`,
        label: `${label}: width of the absorbing layer`,
        hint: path === USUAL ? "none: open water" : "as the rest",
      },
    ].map((field) => makeField(session, field));
  }
  byId("boundary-fields").append(...condition(USUAL, "Boundary", kinds));

  return () => {
    // A wall has its condition on its own card. A side that is gone shows as long as it holds something.
    const present = player.run?.info.sides.slice(0, -player.run.info.walls || undefined) ?? [];
    const written = Object.keys(session.value(`${USUAL}.sides`) ?? {}).filter((side) => /^\w+$/.test(side));
    const sides = [...new Set([...present, ...written])];
    const paths = sides.map((side) => `${USUAL}.sides.${side}`);
    byId("sides").hidden = sides.length < 2 && !written.length;
    rebuild(byId("side-fields"), sides, () =>
      sides.flatMap((side, i) => condition(paths[i], side, ["", ...kinds])),
    );
    byId("boundary-fields").hidden = session.draft.dimension === 3;
    // A key of one kind shows where a side is of that kind, and wherever it holds something.
    for (const [name, kind] of Object.entries({ layer: "absorbing", stiffness: "robin" })) {
      const isOfKind = (/** @type {string} */ path) =>
        choiceOf(session.value(`${path}.kind`) ?? session.value(`${USUAL}.kind`)) === kind;
      for (const path of [USUAL, ...paths]) {
        const field = /** @type {HTMLElement} */ (
          byId("editor").querySelector(`[data-key="${path}.${name}"]`)
        );
        const isWanted =
          path === USUAL && name === "layer" ? [USUAL, ...paths].some(isOfKind) : isOfKind(path);
        field.hidden = !isWanted && session.value(`${path}.${name}`) === undefined;
      }
    }
  };
}
