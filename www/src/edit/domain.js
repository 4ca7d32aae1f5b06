// The editor's section for the domain's shape and size.

import { byId, inputById, make, onClick, rebuild } from "../dom.js";
import { short } from "../format.js";
import { roomiestPlace, rounded, shapeValues } from "../state/placing.js";
import { choiceOf, cleared } from "../state/values.js";
import { makeField } from "./field.js";
import { takeOutlines } from "./point-files.js";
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
function placeForBump(scene) {
  const { at: middle, size } = extentOf(scene);
  if (scene.dimension === 3 && scene.checked) {
    const top = scene.checked.nearest(Float64Array.of(middle[0], scene.bounds[1][0], scene.bounds[2][1]));
    return { at: [...top].map((value) => rounded(value, size)), room: size };
  }
  const [x, y] = [middle[0] + 0.15 * size, middle[1]];
  const usual = { at: [x, y], room: scene.checked?.depth(x, y) ?? size };
  return usual.room >= (BUMP_REACH * size) / 8 ? usual : roomiestPlace(scene);
}

/** @param {Reading} scene */
function bumpFor(scene) {
  const [{ at, room }, { size }] = [placeForBump(scene), extentOf(scene)];
  const squares = at
    .slice(0, scene.dimension)
    .map((own, axis) =>
      own ? `(${"xyz"[axis]} ${own < 0 ? "+" : "-"} ${short(Math.abs(own), 10)})^2` : `${"xyz"[axis]}^2`,
    );
  return `exp(-(${squares.join(" + ")})/${short(Math.min(size / (scene.dimension === 3 ? 6 : 8), room / BUMP_REACH))}^2)`;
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
  takeOutlines(session, inputById("outline-file"), "problem.domain");
  const updatePolygon = installPolygon(session);

  return () => {
    const shape = choiceOf(session.value("problem.domain.shape"));
    const keys = new Map([...choices.shapes, ...choices.surfaces]).get(shape) ?? [];
    const isHalf = !["polygon", "curve", "surface"].includes(shape) && keys.length > 1;
    rebuild(sizes, shape, () =>
      keys.map(([name, label]) => makeField(session, { key: `problem.domain.${name}`, label, isHalf })),
    );
    byId("polygon").hidden = shape !== "polygon";
    updatePolygon();
  };
}
