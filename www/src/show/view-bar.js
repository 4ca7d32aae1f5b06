// The heading of the picture, and the controls that change only what is shown.

import { clamp } from "../clamp.js";
import { byId, inputById, markPage, onClick, setText } from "../dom.js";
import { equation } from "../edit/typeset.js";

/** @type {Record<string, string>} */
const NAMES = {
  u: "Displacement u",
  velocity: "Velocity",
  energy: "Energy density",
  intensity: "Intensity",
  error: "Error",
  auto: "Colours: auto",
};

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {import("./picture.js").Picture} picture
 * @param {import("#wasm").Catalogue} choices
 */
export function installViewBar(player, session, picture, choices) {
  const [plain, rich] = [inputById("mode-plain"), inputById("mode-rich")];
  const [field, colours] = ["field", "colours"].map((name) => {
    const menu = byId(name, HTMLSelectElement);
    const names = new Map(choices.menus).get(`view.${name}`) ?? [];
    menu.append(...names.map((value) => new Option(NAMES[value] ?? `Colours: ${value}`, value)));
    menu.addEventListener("change", () => session.changeView({ [name]: menu.value }));
    return menu;
  });
  plain.addEventListener("change", () => session.changeView({ mode: "plain" }));
  rich.addEventListener("change", () =>
    session.changeView({ mode: player.run?.info.dimension === 1 ? "space-time" : "surface" }),
  );
  onClick("clear-pokes", () => {
    picture.canvas.focus();
    session.edit([["pokes", null]]);
  });
  onClick("level", () => session.changeView({ numerics: !player.run?.view.numerics }));

  /** @param {import("../run/run.js").Run} run */
  function showHeading({ info }) {
    document.title = `${info.title} · Kansa Waves`;
    setText(byId("title"), info.title);
    setText(byId("description"), info.description);
    const [box, formula] = [byId("equation"), equation(info)];
    box.replaceChildren(formula);
    // A long one shrinks to fit.
    formula.style.fontSize = `${clamp((98 * box.clientWidth) / (box.scrollWidth || 1), 60, 98)}%`;
  }
  player.on(["run", "presentation"], showHeading);
  player.addEventListener(
    "opening",
    (event) => player.run ?? showHeading(/** @type {CustomEvent} */ (event).detail),
  );
  player.on(["run", "view"], (run) => {
    const { info, view } = run;
    const isLine = info.dimension === 1;
    setText(byId("plain-name"), ["Curve", "Map", "Smooth"][info.dimension - 1]);
    setText(byId("rich-name"), ["Space–time", "Surface", "Lifted"][info.dimension - 1]);
    rich.disabled = isLine ? view.field === "intensity" : !picture.canShowSurface(run);
    rich.checked = !rich.disabled && view.mode === (isLine ? "space-time" : "surface");
    plain.checked = !rich.checked;
    const hasError = info.isChecked || info.hasExact;
    for (const option of field.options) option.disabled = option.value === "error" && !hasError;
    colours.value = view.colours;
    colours.hidden = isLine && plain.checked;
    byId("clear-pokes").hidden = !info.pokes;
    markPage("with-numerics", view.numerics);
    byId("level").ariaPressed = String(view.numerics);
  });
  // The menu names what the picture shows. That is u, as long as no error is known.
  player.on(["run", "frame"], ({ view, status, info }) => {
    const isMissing = view.field === "error" && status?.field === "u";
    const name = isMissing && info.isChecked ? "u, until the error is known" : NAMES.error;
    for (const option of field.options) if (option.value === "error") setText(option, name);
    const shown = isMissing && !info.isChecked ? "u" : view.field;
    if (field.value !== shown) field.value = shown;
  });
}
