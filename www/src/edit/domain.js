// The editor's section for the domain's shape and size.

import { byId, make, onClick, rebuild } from "../dom.js";
import { short } from "../format.js";
import { roomiestPlace, shapeValues } from "../state/placing.js";
import { cleared } from "../state/values.js";
import { makeField } from "./field.js";
import { installPolygon } from "./polygon.js";

/** @import { Reading } from "../state/reading.js" */

/** In widths from its middle, a bump is down to 0.5 %, which no side takes for a front. */
const BUMP_REACH = 2.3;

/** @param {Reading} scene */
const extentOf = ({ bounds }) => ({
  at: [0, 1].map((axis) => (bounds[axis] ? (bounds[axis][0] + bounds[axis][1]) / 2 : 0)),
  size: bounds[0][1] - bounds[0][0],
});

/**
 * A little off the middle, or else where there is most room.
 * @param {Reading} scene
 */
function bumpFor(scene) {
  const { at: middle, size } = extentOf(scene);
  const [x, y] = [middle[0] + 0.15 * size, middle[1]];
  const usual = { at: [x, y], room: scene.checked?.depth(x, y) ?? size };
  const { at, room } = usual.room >= (BUMP_REACH * size) / 8 ? usual : roomiestPlace(scene);
  const squares = at
    .slice(0, scene.dimension)
    .map((own, axis) =>
      own ? `(${"xy"[axis]} ${own < 0 ? "+" : "-"} ${short(Math.abs(own), 10)})^2` : `${"xy"[axis]}^2`,
    );
  return `exp(-(${squares.join(" + ")})/${short(Math.min(size / 8, room / BUMP_REACH))}^2)`;
}

/**
 * @param {import("../run/session.js").Session} session
 * @param {import("#wasm").Catalogue} choices
 * @returns {() => void} brings the section up to date
 */
export function installDomain(session, choices) {
  /** @param {string} shape */
  function reshape(shape) {
    const extent = extentOf(session.scene);
    session.edit([["problem.domain", shapeValues(shape, extent, Number(short(extent.size / 2)))]]);
  }

  // Data that were written for one shape seldom suit another.
  onClick("start-bump", () =>
    session.edit([["problem.u0", bumpFor(session.scene), cleared("problem.exact", "problem.v0")]]),
  );

  const shapes = new Map(choices.menus).get("problem.domain.shape") ?? [];
  const menu = make(
    "select",
    { id: "shape", name: "problem.domain.shape" },
    ...shapes.map((name) => new Option(name)),
  );
  menu.addEventListener("change", () => reshape(menu.value));
  const sizes = make("div", { class: "fields field" });
  byId("domain-fields").append(
    make("div", { class: "field", "data-key": menu.name }, make("label", { for: menu.id }, "Shape"), menu),
    sizes,
  );
  const updatePolygon = installPolygon(session);

  return () => {
    const shape = String(session.value("problem.domain.shape")).toLowerCase();
    const keys = new Map(choices.shapes).get(shape) ?? [];
    const isHalf = !["polygon", "curve"].includes(shape) && keys.length > 1;
    rebuild(sizes, shape, () =>
      keys.map(([name, label]) => makeField(session, { key: `problem.domain.${name}`, label, isHalf })),
    );
    byId("polygon").hidden = shape !== "polygon";
    updatePolygon();
  };
}
