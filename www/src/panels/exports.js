// Saves figures, tables and the scene file.

import { fitCanvas } from "../appearance.js";
import { byId, download, inputById, make, onClick } from "../dom.js";
import { measure } from "../format.js";
import { changed, read } from "../state/reading.js";
import { cleared } from "../state/values.js";
import { chartsOf } from "../show/charts.js";
import { compose } from "./compose.js";

/** @import { Run } from "../run/run.js" */

/** @type {Record<string, string>} */
const NAMES = {
  spectrum: "spectrum",
  screen: "intensity along the screen",
  probe: "u at the probes",
  tones: "amplitude of each frequency at the probes",
  ledger: "energy ledger",
  energy: "energy",
  drift: "energy drift",
  error: "relative L² error",
  correction: "the constraint's correction",
};

/** @type {Record<import("#wasm").FieldName, string>} */
const FIELDS = {
  u: "the wave",
  velocity: "the velocity",
  energy: "the energy density",
  intensity: "the intensity",
  error: "the error",
};

/** iOS paints no larger canvas. */
const MOST_PIXELS = 4096 ** 2;
/** The least and the greatest width or height of a figure. A PNG has up to twice as many pixels each way. */
const PIXELS = [200, 4000];

/**
 * The width and the height. The field is marked invalid if it holds none.
 * @param {HTMLInputElement} field
 */
function readSize(field) {
  const lengths = field.value
    .trim()
    .split(/\s*[x×*,\s]\s*/i)
    .map((part) => Math.round(Number(part)));
  const isValid =
    lengths.length === 2 && lengths.every((length) => length >= PIXELS[0] && length <= PIXELS[1]);
  field.setCustomValidity(isValid ? "" : `Write it as in 960 × 600, with each from ${PIXELS.join(" to ")}.`);
  field.ariaInvalid = String(!isValid);
  return lengths;
}

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {import("../show/picture.js").Picture} picture
 */
export function installExports(player, session, picture) {
  const menu = byId("figure", HTMLSelectElement);
  const size = inputById("figure-size");
  const style = ([width, height] = readSize(size)) => ({
    ...fitCanvas(picture.canvas, 1),
    width,
    height,
    fontSize: Math.min(17, width / 28, height / 16),
  });
  const nameOf = (/** @type {string} */ name) => NAMES[name] ?? FIELDS[player.run?.status?.field ?? "u"];
  const titleOf = (/** @type {string} */ name) =>
    inputById("figure-title").checked && player.run
      ? `${player.run.info.title}: ${nameOf(name)}, t = ${measure(player.run.view, player.run.status?.time ?? 0, "s", 4)}`
      : "";

  /**
   * A surface goes in as an image, under its colour bar.
   * @param {Run} run
   * @param {string} name
   */
  function drawing({ stage }, name) {
    if (name !== "field" || !picture.camera) return stage.svg(name, style(), titleOf(name));
    const image = `<image y="7%" width="100%" height="93%" xlink:href="${picture.surface.canvas.toDataURL()}"/>`;
    return stage.svg("scale", style(), titleOf(name)).replace("<g ", () => `${image}<g `);
  }

  /** @type {Record<string, (run: Run, figure: string) => void>} */
  const savers = {
    png(run, figure) {
      const lengths = readSize(size);
      const density = Math.min(2, Math.sqrt(MOST_PIXELS / (lengths[0] * lengths[1])));
      const [width, height] = lengths.map((length) => `${Math.floor(density * length)}`);
      if (!size.reportValidity()) return;
      const canvas = make("canvas", { width, height });
      const surface = figure === "field" && picture.camera ? picture.surface.canvas : undefined;
      compose(canvas, run, { name: figure, style: style(), title: titleOf(figure), surface });
      canvas.toBlob((image) => {
        if (image) return download(`${run.info.title} ${figure}`, "png", image);
        size.setCustomValidity("This browser cannot make so large a picture. Choose a smaller size, or SVG.");
        size.reportValidity();
      });
    },
    svg(run, figure) {
      readSize(size);
      if (size.reportValidity()) download(`${run.info.title} ${figure}`, "svg", drawing(run, figure));
    },
    field: ({ info, stage }) => download(`${info.title} field`, "csv", stage.fieldCsv()),
    history: ({ info, stage }) => download(`${info.title} energy`, "csv", stage.historyCsv()),
  };
  for (const [name, save] of Object.entries(savers))
    onClick(`save-${name}`, () => player.run && save(player.run, menu.value));
  size.addEventListener("change", () => readSize(size));
  onClick("save-scene", () => {
    const scene = session.sceneToShare && changed(session.sceneToShare, cleared("view.time"));
    if (scene) download(String(read(scene).value("title") ?? ""), "toml", scene);
  });
  byId("share").addEventListener("opening", () => {
    const { run } = player;
    const names = run
      ? ["field", ...chartsOf(run)].filter((name) => name !== "spectrum" || run.stage.hasSpectrum)
      : [];
    menu.replaceChildren(...names.map((name) => new Option(`Figure: ${nameOf(name)}`, name)));
    for (const name of Object.keys(savers)) byId(`save-${name}`, HTMLButtonElement).disabled = !run;
  });
}
