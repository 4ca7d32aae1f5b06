// The settings of the selected part.

import { byId, make, onClick, rebuild, setText } from "../dom.js";
import { fillFields, makeField } from "../edit/field.js";
import { fieldsOf } from "../edit/parts.js";
import { short } from "../format.js";
import { forgetLoneMethod } from "../state/basis.js";
import { cleared } from "../state/values.js";

/** @import { Session } from "../run/session.js" */

/** The handles set these. */
const PLACES = ["at", "from", "to", "vertices", "holes", "value", "layer"];

/**
 * @param {Session} session
 * @param {string} key a side's
 */
function holdOf(session, key) {
  const from = session.value(key) ? key : "problem.boundary";
  const kind = String(
    session.value(`${from}.kind`) ?? session.value("problem.boundary.kind") ?? "dirichlet",
  ).toLowerCase();
  const moves = session.scene.checked?.namesIn(String(session.value(`${from}.value`))).includes("t");
  if (moves && kind === "dirichlet") return "driven";
  return { dirichlet: "fixed", neumann: "free" }[kind] ?? kind;
}

/**
 * The choice of what holds one end of a string.
 * @param {Session} session
 * @param {import("../run/run.js").Run} run
 * @param {string} key
 */
function endFields(session, { size, status, info }, key) {
  const [frequency, height] = [
    1 / Math.max(size / 4, 10 * info.spacing),
    (status?.field === "u" ? status.range[1] : 1) / 2,
  ].map((value) => short(value, 2));
  const conditions = {
    fixed: { kind: "dirichlet" },
    free: { kind: "neumann" },
    driven: { kind: "dirichlet", value: `${height} sin(2pi*${frequency}*t) (1 - exp(-(${frequency} t)^2))` },
    absorbing: { kind: "absorbing" },
  };
  const choices = Object.entries(conditions).map(([name, condition]) => {
    const input = make("input", { type: "radio", name: "hold", value: name });
    input.addEventListener("change", () => {
      const also = [
        ...cleared(`${key}.value`),
        ...(name === "driven" || name === "absorbing" ? forgetLoneMethod(session.scene) : []),
        ...(holdOf(session, key) === "periodic" ? cleared("problem.boundary") : []),
      ];
      session.edit([[key, condition, also]]);
    });
    return make("label", {}, input, make("span", {}, name));
  });
  return [
    make("div", { class: "segmented", role: "radiogroup", "aria-label": "What holds it" }, ...choices),
    makeField(session, {
      key: `${key}.value`,
      label: "Its motion u(t), or the slope of a free end",
      hint: "0",
    }),
  ];
}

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
    if (!part || !run) return rebuild(fields, null, () => []);
    const isEnd = part.key.startsWith("problem");
    const own = fieldsOf(session, choices, part.key).filter(
      ({ key }) => !PLACES.includes(String(key.split(".").at(-1))),
    );
    setText(byId("inspector-name"), part.name);
    byId("inspector-delete").hidden = byId("part-help").hidden = isEnd;
    rebuild(fields, [part.key, own], () =>
      isEnd
        ? endFields(session, run, part.key)
        : own.map((field) => makeField(session, { ...field, isHalf: true })),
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
