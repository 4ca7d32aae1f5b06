// The editor's list of named parameters, with their sliders' ranges.

import { byId, inputById, make, rebuild } from "../dom.js";
import { cleared } from "../state/values.js";
import { makeField } from "./field.js";

/**
 * @param {import("../run/session.js").Session} session
 * @returns {() => void} brings the list up to date
 */
export function installParameters(session) {
  const names = () => Object.keys(session.value("parameters") ?? {});
  byId("new-parameter").addEventListener("submit", (event) => {
    event.preventDefault();
    const input = inputById("new-name");
    // People write the value too.
    const [name, value] = input.value.split(/=(.*)/).map((part) => part.trim());
    const key = `parameters.${name.replaceAll(".", "_")}`;
    if (name && (value || session.value(key) === undefined)) session.edit([[key, value || "1"]]);
    input.value = "";
  });

  /** @param {string} name */
  function makeRow(name) {
    const value = makeField(session, {
      key: `parameters.${name}`,
      label: name,
      isHalf: true,
      isNeeded: true,
    });
    const remove = make("button", { class: "link", "aria-label": `Delete ${name}` }, "delete");
    remove.addEventListener("click", () => {
      inputById("new-name").focus();
      session.edit(cleared(`parameters.${name}`));
    });
    value.prepend(remove);
    const range = { key: `sliders.${name}`, label: `Range of ${name}`, hint: "[low, high]", isHalf: true };
    return [value, makeField(session, range)];
  }
  return () => rebuild(byId("parameter-fields"), names(), () => names().flatMap(makeRow));
}
