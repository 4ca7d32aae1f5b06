// The form that says what to sweep and what to measure.

import { factsOfKey } from "#wasm";
import { byId, inputById, make } from "../dom.js";
import { labelOf } from "../edit/labels.js";

/** These are of u at the probe. */
const AT_PROBE = ["final", "amplitude"];

/**
 * The keys that hold a single number.
 * @param {unknown} value
 * @returns {string[]}
 */
function numberKeys(value, key = "") {
  const facts = factsOfKey(key);
  // The numerical method and the parameters have groups of their own, and the rest changes no run.
  if (facts && (facts.effect !== "problem" || key === "parameters" || key === "pokes")) return [];
  if (typeof value === "number") return facts?.takesNumber === false ? [] : [key];
  if (!value || typeof value !== "object" || (Array.isArray(value) && key.includes("."))) return [];
  return Object.entries(value).flatMap(([name, inner]) =>
    numberKeys(inner, `${key && `${key}.`}${Array.isArray(value) ? Number(name) + 1 : name}`),
  );
}

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {import("#wasm").Catalogue} choices
 * @returns {() => [setting: string, values: string, outcome: string, probe: string]} reads the form
 */
export function installSweepForm(player, session, choices) {
  const [setting, outcome] = [
    byId("sweep-setting", HTMLSelectElement),
    byId("sweep-outcome", HTMLSelectElement),
  ];
  const [values, probe] = [inputById("sweep-values"), inputById("sweep-probe")];
  const needsProbe = () => AT_PROBE.includes(outcome.value);
  const showProbe = () => (byId("sweep-place").hidden = !needsProbe());
  /** The probe that was last offered. One that the user typed stays. */
  let offered = "";

  outcome.append(...choices.outcomes.map(([name, label]) => new Option(label, name)));
  outcome.addEventListener("change", showProbe);
  byId("studies").addEventListener("opening", () => {
    const [chosen, { run }] = [setting.value, player];
    const groups = {
      Method: choices.sweeps.map((name) => new Option(name)),
      Parameters: (run?.info.parameters ?? []).map(([name]) => new Option(name, `parameters.${name}`)),
      Scene: numberKeys(session.scene.values).map((key) => new Option(labelOf(key) ?? key, key)),
    };
    const filled = Object.entries(groups).filter(([, options]) => options.length);
    setting.replaceChildren(...filled.map(([label, options]) => make("optgroup", { label }, ...options)));
    setting.selectedIndex = Math.max(
      [...setting.options].findIndex(({ value }) => value === chosen),
      0,
    );
    if (run && probe.value === offered) {
      const place = run.view.probes[0] ?? run.bounds.map(([low, high]) => (low + high) / 2);
      probe.value = offered = place.slice(0, run.info.dimension).join(", ");
    }
    showProbe();
  });
  return () => [setting.value, values.value, outcome.value, needsProbe() ? probe.value : ""];
}
