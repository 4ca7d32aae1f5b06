// Takes the gallery's thumbnails from the built site: of the presets that are named as arguments, or else of all.
// It also takes the still of the opening scene, which shows while the solver loads.

import { writeFileSync } from "node:fs";
import { GROUPS } from "../../www/src/panels/gallery-groups.js";
import { animationFrames, launch, serve } from "./browser.js";

const HEIGHT = 150;

/** The time at which each preset shows its point, and any further settings. @type {Record<string, string | undefined>} */
const MOMENTS = {
  "standing-string": "0.02&parameters.n=3",
  "plucked-string": "0.24",
  "string-ends": "24&view.mode=space-time&time.end=24&view.range=[-1.2,1.2]",
  "heavier-string": "5",
  resonance: "61.67",
  "driven-string": "9.33",
  "wave-packet": "6",
  "klein-gordon": "3.6",
  "two-sources": "16",
  "single-slit": "26",
  "double-slit": "17",
  grating: "20&view.field=intensity",
  refraction: "28",
  lens: "26",
  mirror: "7.6",
  doppler: "9&parameters.mach=1.5",
  "disc-shadow": "24",
  "steered-array": "20",
  "zone-plate": "22",
  tunnelling: "30",
  young: "2.1e-13",
  coating: "2e-14",
  "bragg-mirror": "30.2",
  waveguide: "30",
  beats: "0.2",
  "organ-pipe": "0.0004",
  "ring-collision": "3.5",
  ripples: "0.56",
  drum: "0.16",
  "twin-drum-1": "1",
  "twin-drum-2": "1",
  ellipse: "7.5",
  "whispering-gallery": "12",
  antipode: "1.2",
  torus: "1.6",
  "sphere-soliton": "0.4",
  "globe-domains": "1.2",
  "own-surface": "1.5",
  kink: "3",
  breather: "2",
  "kink-antikink": "40&view.mode=space-time&view.field=energy",
  "kink-impurity": "50&view.mode=space-time&view.field=energy",
  "phi4-collision": "100",
  oscillon: "40&time.end=40&view.mode=space-time&view.range=[0.9,1.1]",
  "ring-soliton": "0.8",
  "blow-up": "1.5&view.mode=space-time",
  "l-membrane": "0.06",
  "pde1-tuned": "1",
  "pde2-tuned": "4.5",
  "pde3-tuned": "2.1",
  "pde4-tuned": "14",
  pde1: "0.3",
  pde2: "4.5",
  pde3: "3.5",
  pde4: "4",
};

/**
 * Runs in the page: the picture alone, without its axes and labels.
 * @param {number} wanted its height
 */
function thumbnail(wanted) {
  const [surface, plot] = ["surface", "plot"].map(
    (id) => /** @type {HTMLCanvasElement} */ (document.getElementById(id)),
  );
  const [left, top, width, height] = surface.hidden
    ? JSON.parse(String(plot.dataset.area))
    : [surface.width * 0.1, 0, surface.width * 0.72, surface.height];
  const canvas = Object.assign(document.createElement("canvas"), {
    width: Math.round(wanted * Math.min(width / height, 2)),
    height: Math.round(wanted * Math.min((2 * height) / width, 1)),
  });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  // A curve's colours need the light theme's ground.
  pen.fillStyle = "#fff";
  if (surface.hidden && document.getElementById("plain-name")?.textContent === "Curve")
    pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.imageSmoothingQuality = "high";
  const source = surface.hidden ? plot : surface;
  pen.drawImage(source, left, top, width, height - 2, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/webp", 0.7).split(",")[1];
}

/** Runs in the page: the whole picture, but for a surface's colour bar, whose text suits only one theme. */
function still() {
  const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("#picture canvas:not([hidden])"));
  return canvas.toDataURL("image/webp", 0.7).split(",")[1];
}

const [site, browser] = await Promise.all([serve(), launch()]);
const names = Object.values(GROUPS).flatMap(Object.keys);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : names) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const moment = MOMENTS[name] ?? "0";
  await page.goto(`${site.url}#preset=${name}&solver.check=false&view.screen=&view.time=${moment}`);
  const isThere = (/** @type {number} */ time) => {
    const state = String(document.getElementById("state")?.textContent);
    const [, end, prefix] = / at t = .*? of ([\d.]+\d|\d)(?: (.)s)?/.exec(state) ?? [];
    const { value, max } = /** @type {HTMLInputElement} */ (document.getElementById("timeline"));
    return Number(value) + 1 >= (Number(max) * time * 1000 ** ("mµnpf".indexOf(prefix) + 1)) / Number(end);
  };
  await page.waitForFunction(isThere, parseFloat(moment), { timeout: 90_000 });
  // In a small window, a curve is thick beside its plot.
  if ((await page.textContent("#plain-name")) === "Curve" && (await page.isChecked("#mode-plain")))
    await page.setViewportSize({ width: 530, height: 300 });
  await animationFrames(page, 3);
  writeFileSync(`www/thumbnails/${name}.webp`, await page.evaluate(thumbnail, HEIGHT), "base64");
  await page.close();
}
const opening = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" });
await opening.goto(site.url);
await opening.locator("#state", { hasText: "Paused" }).waitFor();
await animationFrames(opening, 3);
writeFileSync("www/opening.webp", await opening.evaluate(still), "base64");
const rules = names.map(
  (name) => `[data-preset="${name}"]::before { background-image: url("${name}.webp"); }\n`,
);
writeFileSync("www/thumbnails/thumbnails.css", `/* Written by scripts/pictures. */\n${rules.join("")}`);
await browser.close();
site.close();
