// What a visitor sees: the first motion, the download, and each teaching preset as it plays.

import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { presets } from "#wasm";
import { median, newTab, printTable } from "./support.js";

const OPENINGS = 9;
const WATCH_MILLISECONDS = 3000;

/** Runs in the page: notes each change of the clock, and each long task. */
function record() {
  const [frames, tasks] = [/** @type {number[]} */ ([]), /** @type {PerformanceEntry[]} */ ([])];
  Object.assign(window, { seen: { frames, tasks } });
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: "longtask" });
  addEventListener("DOMContentLoaded", () => {
    const clock = /** @type {HTMLElement} */ (document.getElementById("clock"));
    new MutationObserver(
      () => parseFloat(String(clock.textContent?.slice(4))) > 0 && frames.push(performance.now()),
    ).observe(clock, { childList: true });
  });
}

/**
 * Times count from the navigation, in a new profile with nothing cached.
 * @param {import("./support.js").Site} site
 * @param {string} fragment
 * @param {number} milliseconds
 */
export async function watch(site, fragment, milliseconds) {
  const page = await newTab(site, { viewport: { width: 1280, height: 800 } });
  await page.addInitScript(record);
  await page.goto(site.url + fragment);
  await page.waitForFunction(() => Reflect.get(window, "seen").frames.length > 0);
  // The frames are counted over this span.
  await page.waitForTimeout(milliseconds);
  const seen = await page.evaluate(
    "({ frames: seen.frames, tasks: seen.tasks.map((task) => [task.startTime, task.duration]) })",
  );
  await page.close();
  const { frames, tasks } = /** @type {{ frames: number[], tasks: number[][] }} */ (seen);
  const longest = Math.max(0, ...tasks.filter(([start]) => start > frames[0]).map(([, length]) => length));
  return {
    first: frames[0] / 1000,
    rate: (1000 * (frames.length - 1)) / (frames[frames.length - 1] - frames[0]),
    longest,
  };
}

/** @param {import("./support.js").Site} site */
export async function measurePage(site) {
  const needed = readdirSync("dist").filter((name) => /^(index\.html|main|worker|solver|opening)/.test(name));
  const bytes = needed.reduce(
    (sum, name) => sum + gzipSync(readFileSync(`dist/${name}`), { level: 9 }).length,
    0,
  );
  const openings = [];
  for (let i = 0; i < OPENINGS; i++) openings.push((await watch(site, "", 0)).first);
  printTable("Opening scene | moves after, s | gzipped, KB", [
    [`median of ${OPENINGS}`, median(openings), bytes / 1000],
  ]);

  const rows = [];
  for (const name of presets()) {
    const { first, rate, longest } = await watch(site, `#preset=${name}`, WATCH_MILLISECONDS);
    rows.push([name, first, rate, longest || "none"]);
  }
  printTable("Preset | moves after, s | frames a second | longest task over 50 ms", rows);
}
