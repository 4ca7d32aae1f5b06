// The editor's sections for the method: resolution, the methods to run, and the advanced settings.

import { radialKeys } from "#wasm";
import { byId, inputById, make, onClick, onFile, setText, startOf } from "../dom.js";
import { duration, scientific, size, stepInWords } from "../format.js";
import { methodsOf, SIZES } from "../state/basis.js";
import { choiceOf, cleared, viewChanges } from "../state/values.js";
import { loadCentres } from "./point-files.js";
import { makeField } from "./field.js";

const YES_OR_NO = { true: "yes", false: "no" };
/** The resolution slider's ends, on a line, in the plane and on a closed surface. */
const CENTRES = [
  [16, 800],
  [50, 2000],
  [100, 1600],
];
const SPLINES = [
  [16, 40_000],
  [200, 1_000_000],
];

/**
 * @param {Map<string, string[]>} menus
 * @returns {import("./field.js").Field[]}
 */
function advanced(menus) {
  const menu = (/** @type {string} */ key) => ({
    key,
    options: ["", ...(menus.get(key) ?? [])],
    hint: "auto",
  });
  return [
    { key: "solver.tolerance" },
    menu("space.layout"),
    { key: "space.centres" },
    { key: "space.collocation" },
    { key: "space.quadrature", hint: "the same" },
    menu("space.kernel"),
    { key: "space.levels" },
    { key: "space.smoothness" },
    { key: "space.shape" },
    { key: "space.symmetry", options: ["", "true", "false"], words: YES_OR_NO, hint: "auto" },
    { ...menu("solver.constraint") },
    { key: "solver.energy", hint: "the initial one" },
    { key: "solver.check", options: ["", "true", "false"], words: YES_OR_NO, hint: "yes, by default" },
  ];
}

/** @param {import("../run/run.js").Run} run */
function facts({ info, status }) {
  const { unknowns, setup_seconds: setup, step_seconds: stepping, memory_bytes: bytes } = info.cost;
  return Object.entries({
    ...(info.space.kernels
      ? {
          "Centres, collocation points": `${info.centres}, ${info.collocation}`,
          Symmetry: info.folding > 1 ? `${info.folding}-fold, about ${unknowns} unknowns` : "not used",
          "Condition estimate": scientific(status?.condition ?? 1),
        }
      : !info.space.splines
        ? { "Cells of the grid": `${info.centres}` }
        : { "Splines, levels at corners": `${info.centres}, ${info.space.splines.levels}` }),
    "Fit error of the initial data": scientific(status?.fitError ?? 0),
    "Estimated cost": `${duration(setup + stepping)}, ${size(bytes)}`,
  }).flatMap(([name, value]) => [make("dt", {}, name), make("dd", {}, value)]);
}

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {import("#wasm").Catalogue} choices
 * @returns {() => void} brings the sections up to date
 */
export function installMethod(player, session, choices) {
  const isSpline = () => {
    const written = session.value("space.kernel");
    return written === undefined
      ? Boolean(player.run && !player.run.info.space.kernels)
      : choiceOf(written) === "spline";
  };
  byId("advanced-fields").append(
    ...advanced(new Map(choices.menus)).map((field) => makeField(session, { ...field, isHalf: true })),
  );

  const courant = make("p", { class: "field muted" });
  byId("methods").before(makeField(session, { key: "time.step" }), courant);

  const resolution = inputById("resolution");
  const chosenCentres = () => Math.round(2 ** resolution.valueAsNumber);
  resolution.addEventListener("input", () => setText(byId("resolution-value"), `${chosenCentres()} centres`));
  resolution.addEventListener("change", () =>
    session.edit([["space.centres", chosenCentres(), cleared(...SIZES)]]),
  );
  onClick("resolution-auto", () =>
    session.edit([["space.centres", null, cleared(...SIZES, "space.points", "time.step")]]),
  );

  /** In the scene's order, which gives each method its colour. */
  function chosenMethods() {
    if (session.value("solver.methods") !== undefined) return methodsOf(session.draft);
    const shown = player.run?.status?.methods ?? [];

    return choices.methods
      .filter(([, label]) => shown.some((method) => method.label === label))
      .map(([name]) => name);
  }
  const boxes = choices.methods.map(([name, label]) => {
    const box = make("input", { type: "checkbox", value: name });
    box.addEventListener("change", () => {
      const names = [...chosenMethods().filter((other) => other !== name), ...(box.checked ? [name] : [])];
      session.edit([["solver.methods", names], ...viewChanges({ numerics: true })]);
    });
    byId("methods").append(make("label", { class: "check" }, box, label));
    return box;
  });
  byId("methods").dataset.key = "solver.methods";

  const overlays = /** @type {const} */ (["points", "spectrum"]).map((name) => ({
    name,
    box: inputById(`show-${name}`),
  }));
  for (const { name, box } of overlays)
    box.addEventListener("change", () =>
      session.changeView({ [name]: box.checked, ...(box.checked && { numerics: true }) }),
    );

  byId("own-centres").dataset.key = "space.points";
  onFile(inputById("centres-file"), async (file) => loadCentres(session, await startOf(file)));
  onClick("clear-centres", () => session.edit(cleared("space.points")));

  return () => {
    for (const box of boxes) box.checked = chosenMethods().includes(box.value);
    byId("clear-centres").hidden = !session.value("space.points");
    // A field of the other basis still shows while it holds something, so that it can be emptied.
    const unused = isSpline() ? [...radialKeys(), "space.symmetry"] : ["space.levels"];
    for (const field of byId("advanced").querySelectorAll("[data-key]")) {
      const key = String(field.getAttribute("data-key"));
      field.toggleAttribute("hidden", unused.includes(key) && session.value(key) === undefined);
    }
    setText(
      byId("points-name"),
      isSpline() ? "Show the lattice and its refinement" : "Show centres, collocation points and normals",
    );
    if (!player.run) return;
    const { info, view } = player.run;
    const [min, max] = (info.dimension < 3 && isSpline() ? SPLINES : CENTRES)[info.dimension - 1].map(
      Math.log2,
    );
    Object.assign(resolution, {
      min,
      max,
      step: (max - min) / 24,
      value: Math.log2(info.centres),
      ariaValueText: `${info.centres} centres`,
    });
    setText(byId("resolution-value"), `${info.centres} centres`);
    for (const { name, box } of overlays) box.checked = view[name];
    byId("spectrum-choice").hidden = isSpline() && !view.spectrum;
    setText(courant, stepInWords(player.run));
    setText(byId("basis"), info.choice);
    byId("facts").replaceChildren(...facts(player.run));
  };
}
