// How near a large run comes to the most that the module can do.

import { serve } from "../lib/browser.js";
import { median, planOf, printTable, settle } from "./support.js";

/** @typedef {[product: number, stream: number]} Rates */

/**
 * Several rounds of a plain matrix product and a plain sum, in the same browser, from scripts/bench's own build of the module.
 * @param {import("./support.js").Site} site
 * @returns {Promise<Rates[]>}
 */
export async function peakRates({ browser }) {
  const [files, page] = await Promise.all([serve("target/benchmark"), browser.newPage()]);
  await page.goto(`${files.url}kansa.d.ts`);
  const rounds = [];
  for (let round = 0; round < 4; round++) {
    rounds.push(
      await page.evaluate(`import("./kansa.js").then(async (solver) => {
      await solver.default();
      return [solver.productRate(1000), solver.streamingRate(4e8)];
    })`),
    );
    // The browser optimises the code meanwhile.
    await settle(browser);
  }
  await page.close();
  files.close();
  return /** @type {Rates[]} */ (rounds.slice(1));
}

/**
 * @param {string} link
 * @param {import("./support.js").Times[]} runs
 * @param {Rates[]} rounds
 */
export function printLimits(link, runs, rounds) {
  const { cost, steps } = planOf(link);
  const parts = /** @type {const} */ ([
    ["set-up, GFlop/s", "setup_seconds", cost.setup_flops],
    ["steps, GB/s", "step_seconds", steps * cost.bytes_per_step],
  ]);
  printTable(
    "pde4, unfolded | seconds | estimate | rate | peak | share, %",
    parts.map(([name, time, work], i) => {
      const seconds = median(runs.map((run) => run[time]));
      const [rate, peak] = [work / seconds, median(rounds.map((rates) => rates[i]))];
      return [name, seconds, cost[time], rate / 1e9, peak / 1e9, (100 * rate) / peak];
    }),
  );
}
