// The settings of the selected part.

import { byId, markPage, onClick, rebuild, setText } from "../dom.js";
import { fillFields, makeField } from "../edit/field.js";
import { fieldsOf } from "../edit/parts.js";
import { endFields, holdOf } from "./ends.js";

/** @import { Session } from "../run/session.js" */

/** Where the domain is flat, the handles set the places, and the editor the last two. */
const LEFT_OUT = ["at", "from", "to", "vertices", "holes", "value", "layer"];

/**
 * @param {import("../run/player.js").Player} player
 * @param {Session} session
 * @param {import("./handles.js").Handles} handles
 * @param {import("#wasm").Catalogue} choices
 */
export function installInspector(player, session, handles, choices) {
  const [card, fields] = [byId("inspector"), byId("inspector-fields")];
  function update() {
    const [{ part }, { run }] = [handles, player];
    card.hidden = !part;
    markPage("inspecting", Boolean(part));
    if (!part || !run) return rebuild(fields, null, () => []);
    const isEnd = part.key.startsWith("problem");
    const own = fieldsOf(session, choices, part.key).filter(
      ({ key }) => run.isCurved || !LEFT_OUT.includes(String(key.split(".").at(-1))),
    );
    setText(byId("inspector-name"), part.name);
    byId("inspector-delete").hidden = isEnd;
    byId("part-help").hidden = isEnd || run.isCurved;
    rebuild(fields, [part.key, own], () =>
      isEnd
        ? endFields(player, session, part.key)
        : own.map((field) => makeField(session, { isHalf: true, ...field })),
    );
    fillFields(fields, session, run.values);
    for (const input of fields.querySelectorAll("input"))
      if (input.type === "radio") input.checked = input.value === holdOf(session, part.key);
  }
  session.addEventListener("change", update);
  player.on(["run"], update);
  onClick("inspector-delete", () => handles.remove());
  onClick("inspector-close", () => handles.dismiss());
  card.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    handles.focus();
  });
}
