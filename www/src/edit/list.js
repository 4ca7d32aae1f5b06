// An editor for one of a scene's lists of tables, such as its sources or its media.

import { make, rebuild } from "../dom.js";
import { smallShape } from "../state/placing.js";
import { dimensionOf } from "../state/reading.js";
import { choiceOf, cleared } from "../state/values.js";
import { makeField } from "./field.js";
import { takeOutlines } from "./point-files.js";

/** @import { Field } from "./field.js" */
/** @import { Spot } from "../state/placing.js" */
/** @import { Session } from "../run/session.js" */
/**
 * @typedef {object} List
 * @property {string} key
 * @property {string} noun what one entry is called
 * @property {string[]} [shapes] gives each entry one of these shapes; a new one has the first that fits
 * @property {(session: Session, key: string) => Field[]} fields with keys inside the entry
 * @property {(spot: Spot) => Record<string, unknown>} start a new entry's values, beside its shape's
 */

/**
 * The fields of one entry, with whole keys.
 * @param {Session} session
 * @param {import("#wasm").Catalogue} choices
 * @param {List} list
 * @param {string} key the entry's
 * @returns {Field[]}
 */
export function entryFields(session, choices, { fields }, key) {
  const entry = Object(session.value(key));
  const shape = choiceOf(entry.shape);
  const sizes = new Map(choices.shapes).get(shape) ?? [];
  const isHalf = !["polygon", "curve"].includes(shape) && sizes.length > 1;
  const own = [...sizes.map(([key, label]) => ({ key, label, isHalf })), ...fields(session, key)];
  return own.map((field) => ({ ...field, key: `${key}.${field.key}` }));
}

/**
 * @param {Session} session
 * @param {import("#wasm").Catalogue} choices
 * @param {List} list
 * @param {(index: number) => Spot} spotFor where the entry with this index starts
 */
export function makeList(session, choices, list, spotFor) {
  const { key, noun, shapes, start } = list;
  const [cards, add] = [make("div", { class: "entries" }), make("button", {}, `Add a ${noun}`)];
  const labelsOf = (/** @type {unknown} */ shape) => new Map(choices.shapes).get(choiceOf(shape)) ?? [];
  const fitting = () => (shapes ?? []).filter((shape) => dimensionOf(shape) === session.draft.dimension);

  /** @returns {Record<string, unknown>[]} */
  function entries() {
    const written = session.value(key);
    return Array.isArray(written) ? written.map(Object) : [];
  }

  /** @param {number} index */
  function makeShapeMenu(index) {
    const name = `${key}.${index + 1}.shape`;
    const menu = make("select", { id: name, name });
    menu.addEventListener("change", () => {
      const old = labelsOf(session.value(name)).map(([inner]) => inner);
      const kept = Object.entries(entries()[index]).filter(([inner]) => !old.includes(inner));
      const entry = { ...Object.fromEntries(kept), ...smallShape(menu.value, spotFor(index)) };
      session.edit([[`${key}.${index + 1}`, entry]]);
    });
    return make("div", { class: "field", "data-key": name }, make("label", { for: name }, "Shape"), menu);
  }

  /** @param {number} index */
  function makeOutlineField(index) {
    const input = make("input", { type: "file" });
    takeOutlines(session, input, `${key}.${index + 1}`);
    return make("label", { class: "field outline" }, "Outline from a file of points", input);
  }

  /** @param {number} index */
  function makeCard(index) {
    const name = `${noun} ${index + 1}`;
    const remove = make("button", { class: "link", "aria-label": `Delete ${name}` }, "delete");
    remove.addEventListener("click", () => {
      add.focus();
      session.edit(cleared(`${key}.${index + 1}`));
    });
    const parts = [
      ...(shapes ? [makeShapeMenu(index), makeOutlineField(index)] : []),
      make("div", { class: "fields" }),
    ];
    return make("fieldset", { class: "entry" }, make("legend", {}, name), remove, ...parts);
  }

  /**
   * @param {Record<string, unknown>} entry
   * @param {number} index
   */
  function updateCard(entry, index) {
    const [card, shape] = [cards.children[index], choiceOf(entry.shape)];
    const [menu, offered] = [
      card.querySelector("select[name$='.shape']"),
      [...new Set([...fitting(), shape])],
    ];
    if (menu) rebuild(menu, offered, () => offered.map((name) => new Option(name)));
    card.querySelector(".outline")?.toggleAttribute("hidden", shape !== "polygon");
    const own = entryFields(session, choices, list, `${key}.${index + 1}`);
    rebuild(/** @type {Element} */ (card.lastElementChild), own, () =>
      own.map((field) => makeField(session, field)),
    );
  }

  add.addEventListener("click", () => {
    const index = entries().length;
    const spot = spotFor(index);
    session.edit([
      [`${key}.${index + 1}`, { ...(shapes && smallShape(fitting()[0], spot)), ...start(spot) }],
    ]);
    cards.children[index]?.scrollIntoView({ block: "nearest" });
  });

  return {
    element: make("div", { class: "list", "data-key": key }, cards, add),
    update() {
      rebuild(cards, entries().length, () => entries().map((_, index) => makeCard(index)));
      entries().forEach(updateCard);
      add.hidden = shapes !== undefined && !fitting().length;
    },
  };
}
