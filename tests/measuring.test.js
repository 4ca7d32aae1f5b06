// Modes, sweeps and data on the page.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  changing,
  clickPicture,
  colouredPixels,
  press,
  runToEnd,
  saved,
  sees,
  type,
  useFolder,
  useSite,
} from "./support.js";
import { assertPlainTables, python } from "./tables.js";

const [site, file] = [useSite(), useFolder()];

/** Notes the frequency of every tone that starts. */
function listen() {
  const { start } = OscillatorNode.prototype;
  window.tones = [];
  OscillatorNode.prototype.start = function (time) {
    window.tones.push(this.frequency.value);
    start.call(this, time);
  };
}

test("a drum's modes are listed and heard, and the keyboard starts one that the link holds", async (t) => {
  const page = await site.open(t, "#preset=drum&time.end=1", { script: listen });
  await press(page, "Modes");
  await sees(page, "#modes-status", "The lowest 12");
  assert.deepEqual((await page.locator("#mode-list span:first-of-type").allTextContents()).slice(0, 3), [
    "ω = 2.4048",
    "ω = 3.8317",
    "ω = 3.8317",
  ]);
  await press(page, "Play the sound");
  const tones = await page.evaluate(() => window.tones);
  assert.ok(tones.length === 12 && Math.abs(tones[5] / tones[0] - 5.520078 / 2.404826) < 1e-4);
  assertPlainTables([file("modes.csv", await saved(page, "Save CSV"))]);

  await changing(page, () => page.getByRole("button", { name: "Mode 6 " }).press("Enter"));
  await sees(page, "#notes", "mode 6");
  const other = await site.open(t, page.url());
  const { runs } = await runToEnd(other, [[0, 0]]);
  assert.ok(Math.abs(Math.abs(runs[0].probes[0]) - Math.cos(5.520078)) < 1e-3);

  await press(other, "Edit");
  await changing(other, () => type(other, "problem.u0", "1 - r^2"));
  assert.equal(await other.inputValue('[name="problem.mode"]'), "");
});

test("a search for modes can be cancelled, and a string's are curves", async (t) => {
  const page = await site.open(t, "#preset=l-membrane&solver.check=false");
  await press(page, "Modes");
  await page.selectOption("#mode-count", "100");
  await page.press("#modes-cancel", "Enter");
  await sees(page, "#modes-status:focus", "Cancelled");
  assert.ok(await page.isDisabled("#modes-sound"));
  await page.keyboard.press("Escape");
  await page.goto(`${site.url}#preset=plucked-string`);
  await sees(page, "#title", "Plucked");
  await press(page, "Modes");
  await sees(page, "#mode-list button:last-child", "Mode 100 ω = 314.16");
  assert.equal(await page.locator("#mode-list polyline").count(), 100);
});

test("a parameter is swept at a probe, and the history is a picture and a table", async (t) => {
  const page = await site.open(t, "#preset=kink&time.end=2");
  await press(page, "Studies");
  await page.selectOption("#sweep-setting", "parameters.c");
  await page.fill("#sweep-values", "-0.6:0.6:3");
  await page.selectOption("#sweep-outcome", "final");
  await page.fill("#sweep-probe", "0");
  await press(page, "Run sweep");
  await sees(page, "#study-status", "Done");
  assert.ok((await colouredPixels(page, "#report .sheet")) > 10_000);
  const code = `
import zipfile
archive = zipfile.ZipFile(paths[0])
final, history = [np.loadtxt(archive.open(name), delimiter=",", skiprows=1) for name in archive.namelist()]
kink = lambda c, t: 4 * np.arctan(np.exp(-c * t / np.sqrt(1 - c * c)))
np.testing.assert_allclose(final[:, 1], kink(np.array([-0.6, 0, 0.6]), 2), atol=1e-3)
np.testing.assert_allclose(history[:, 3], kink(0.6, history[:, 0]), atol=1e-3)`;
  python(code, [file("tables.zip", await saved(page, "Save CSV"))]);
});

test("the page saves a run's arrays, plain tables, and a figure of any size without its title", async (t) => {
  const page = await site.open(
    t,
    "#preset=drum&time.end=1&view.probe=[0,0]&solver.methods=ec-kansa-numerov,finite-differences",
  );
  await runToEnd(page);
  await press(page, "Share");
  const code = `
run = np.load(paths[0])
np.testing.assert_allclose(run["probes"][:, 0], np.cos(2.404825557696 * run["history_t"]), atol=1e-3)
assert run["u_2"].shape == (len(run["t"]), len(run["y"]), len(run["x"])) and np.isnan(run["u"][0, 0, 0])`;
  python(code, [file("drum.npz", await saved(page, "NumPy .npz"))]);
  assertPlainTables([
    file("field.csv", await saved(page, "Field CSV")),
    file("energy.csv", await saved(page, "Energy CSV")),
  ]);

  await page.fill("#figure-size", "20 x 300");
  await press(page, "SVG");
  assert.equal(await page.getAttribute("#figure-size", "aria-invalid"), "true");
  await page.fill("#figure-size", "500x300");
  await page.uncheck("#figure-title");
  const [svg, png] = [String(await saved(page, "SVG")), await saved(page, "PNG")];
  assert.ok(/^<svg [^>]*width="500" height="300"/.test(svg) && !svg.includes("Drum"));
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [1000, 600]);
});

test("a figure is titled by its field and fits a phone's canvas, and arrays outlast their dialog", async (t) => {
  const page = await site.open(t, "#preset=drum&time.end=1&view.mode=plain&view.field=intensity");
  await press(page, "Share");
  assert.match(String(await saved(page, "SVG")), /Drum: the intensity/);
  await page.fill("#figure-size", "4000 x 3000");
  const png = await saved(page, "PNG");
  assert.ok(png.readUInt32BE(16) > 4000 && png.readUInt32BE(16) * png.readUInt32BE(20) <= 4096 ** 2);
  const download = page.waitForEvent("download");
  await page.evaluate(() => {
    document.getElementById("save-arrays").click();
    document.getElementById("share").close();
  });
  assert.equal((await download).suggestedFilename(), "drum.npz");
  await sees(page, "#notice", "Saved the whole run");
});

test("at a poke's own time, sender and recipient save the same energies", async (t) => {
  const page = await site.open(t, "#preset=standing-string&time.end=1&view.time=0.5");
  await sees(page, "#clock", "t = 0.5");
  await changing(page, () => clickPicture(page, 0.4, 0.3));
  await press(page, "Share");
  await page.check("#at-time");
  const other = await site.open(t, await page.inputValue("#link"));
  await sees(other, "#clock", "t = 0.5");
  await press(other, "Share");
  const [own, others] = [String(await saved(page, "Energy CSV")), String(await saved(other, "Energy CSV"))];
  assert.ok(own.split("\n").length > 10);
  assert.equal(own, others);
});
