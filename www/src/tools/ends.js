// The fields of a string's end: what holds it, and how it is driven.

import { make } from "../dom.js";
import { makeField } from "../edit/field.js";
import { forgetLoneMethod } from "../state/basis.js";
import { tidy, usualStiffness, waveAt } from "../state/placing.js";
import { driveOf, motionOf, WAVEFORMS } from "../state/signals.js";
import { choiceOf, cleared } from "../state/values.js";

/** @import { Session } from "../run/session.js" */
/** @import { Drive } from "../state/signals.js" */

/**
 * @param {Session} session
 * @param {string} key a side's
 */
export function holdOf(session, key) {
  const from = session.scene.value(key) ? key : "problem.boundary";
  const kind = choiceOf(
    session.value(`${key}.kind`) ?? session.value("problem.boundary.kind") ?? "dirichlet",
  );
  const moves = session.scene.checked?.namesIn(String(session.scene.value(`${from}.value`))).includes("t");
  if (moves && kind === "dirichlet") return "driven";
  return { dirichlet: "fixed", neumann: "free", robin: "sprung" }[kind] ?? kind;
}

/**
 * @param {import("../run/player.js").Player} player
 * @param {Session} session
 * @param {string} key a side's
 */
export function endFields(player, session, key) {
  const motionKey = `${key}.value`;

  /** @returns {Drive} */
  function usualDrive() {
    const [{ scene }, { run }] = [session, player];
    const { frequency } = waveAt(
      scene,
      [scene.bounds[0][Number(key.endsWith("right"))]],
      run?.info.spacing ?? 0,
    );
    return {
      waveform: "tone",
      frequency,
      height: tidy((run?.status?.field === "u" ? run.status.range[1] : 1) / 2),
    };
  }

  const conditions = {
    fixed: () => ({ kind: "dirichlet" }),
    free: () => ({ kind: "neumann" }),
    sprung: () => ({ kind: "robin", stiffness: usualStiffness(session.scene) }),
    driven: () => ({ kind: "dirichlet", value: motionOf(usualDrive()) }),
    absorbing: () => ({ kind: "absorbing" }),
  };
  const holds = Object.entries(conditions).map(([name, condition]) => {
    const input = make("input", { type: "radio", name: "hold", value: name });
    input.addEventListener("change", () => {
      const also = [
        ...cleared(motionKey),
        ...(name === "driven" || name === "absorbing" ? forgetLoneMethod(session.scene) : []),
        ...(holdOf(session, key) === "periodic" ? cleared("problem.boundary") : []),
      ];
      session.edit([[key, condition(), also]]);
    });
    return make("label", {}, input, make("span", {}, name));
  });

  /** @type {(name: keyof Drive, label: string) => import("../edit/field.js").Field} */
  const driveField = (name, label) => ({
    key: `${key}.${name}`,
    label,
    isHalf: true,
    isNeeded: true,
    isShown: () => holdOf(session, key) === "driven" && driveOf(session.value(motionKey))[name] !== undefined,
    derived: {
      read: () => driveOf(session.value(motionKey))[name],
      changesFor(typed) {
        const own = driveOf(session.value(motionKey));
        return [[motionKey, motionOf({ ...(own.frequency ? own : usualDrive()), [name]: typed })]];
      },
    },
  });
  const fields = [
    { ...driveField("waveform", "Signal"), options: WAVEFORMS },
    driveField("frequency", "Frequency"),
    driveField("height", "Amplitude"),
    { key: `${key}.stiffness`, isShown: () => holdOf(session, key) === "sprung", isHalf: true },
    { key: motionKey, label: "Its motion u(t), or the force on a free or sprung end", hint: "0" },
  ];
  return [
    make("div", { class: "segmented", role: "radiogroup", "aria-label": "What holds it" }, ...holds),
    ...fields.map((field) => makeField(session, field)),
  ];
}
