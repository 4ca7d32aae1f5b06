// Takes the README's pictures from the built site.

import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { animationFrames, launch, serve } from "./browser.js";

/** The longest that the check may take to catch up. */
const CHECK_MILLISECONDS = 300_000;

const [site, browser] = await Promise.all([serve(), launch()]);
const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" });
// The note that the site is stored would get into a picture.
await page.addInitScript("delete Navigator.prototype.serviceWorker");

/** @param {number} part of the run */
async function seek(part) {
  const timeline = page.locator("#timeline");
  const steps = Number(await timeline.getAttribute("max"));
  await timeline.fill(String(Math.round(part * steps)));
  const isThere = (/** @type {number[]} */ [part, slack]) => {
    const [, time, end] =
      /t = (\S+) of (\S+)\. /.exec(String(document.getElementById("state")?.textContent)) ?? [];
    return Math.abs(Number(time) / Number(end) - part) <= slack;
  };
  await page.waitForFunction(isThere, [part, 1.5 / steps]);
  await timeline.blur();
  await animationFrames(page, 3);
}

/** Runs in the page: whether the accuracy is known up to the time on the clock, which has more digits. */
function isChecked() {
  const [checked, shown] = ["accuracy-headline", "clock"].map((id) =>
    Number(document.getElementById(id)?.textContent?.split("t = ")[1]),
  );
  return checked >= 0.99 * shown;
}

/** @param {string} fragment */
async function open(fragment) {
  await page.goto("about:blank");
  await page.goto(site.url + fragment);
  await page.locator("#state", { hasText: "Paused" }).waitFor();
}

/**
 * @param {string} name
 * @param {string} fragment
 * @param {number} frames
 * @param {number[]} parts of the run, at the first frame and the last
 */
async function record(name, fragment, frames, [from, to]) {
  await open(fragment);
  rmSync("target/frames", { recursive: true, force: true });
  mkdirSync("target/frames", { recursive: true });
  await seek(to);
  await page.waitForFunction(isChecked, null, { timeout: CHECK_MILLISECONDS });
  for (let frame = 1; frame <= frames; frame++) {
    await seek(from + ((to - from) * frame) / frames);
    await page.screenshot({ path: `target/frames/${frame}.png` });
  }
  const filter =
    "scale=880:-1:flags=lanczos,split[a][b];[a]palettegen=128[p];[b][p]paletteuse=dither=bayer:bayer_scale=4";
  const input = ["-framerate", "12", "-i", "target/frames/%d.png"];
  execFileSync("ffmpeg", ["-y", "-v", "error", ...input, "-vf", filter, `docs/pictures/${name}.gif`]);
}

await open("#preset=phi4-collision");
await page.keyboard.press("d");
await page.keyboard.press("e");
await page.setViewportSize({ width: 1600, height: 900 });
await seek(1);
await page.screenshot({ path: "docs/pictures/editor.png" });

await page.keyboard.press("d");
await page.setViewportSize({ width: 1280, height: 720 });
await record(
  "method",
  "#preset=pde4-tuned&solver.methods=ec-kansa-cnab,kansa-cnab&time.step=0.05",
  48,
  [0, 1],
);
await record("tank", "#preset=double-slit", 36, [0.9, 1]);
await browser.close();
site.close();
