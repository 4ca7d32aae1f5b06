// How near a large run comes to the most that the module can do.

import { serve } from "../lib/browser.js";
import { median, planOf, printTable, settle } from "./support.js";

/** @typedef {[product: number, stream: number]} Rates */

/**
 * Several rounds of some calls, in the same browser, on scripts/bench's own build of the module.
 * @param {import("./support.js").Site} site
 * @param {string} calls an expression in `solver` that gives a list of numbers
 * @returns {Promise<number[][]>}
 */
export async function inBareModule({ browser }, calls) {
  const [files, page] = await Promise.all([serve("target/benchmark"), browser.newPage()]);
  await page.goto(`${files.url}kansa.d.ts`);
  const rounds = [];
  for (let round = 0; round < 4; round++) {
    rounds.push(
      await page.evaluate(`import("./kansa.js").then(async (solver) => {
      await solver.default();
      return ${calls};
    })`),
    );
    // The browser optimises the code meanwhile.
    await settle(browser);
  }
  await page.close();
  files.close();
  return /** @type {number[][]} */ (rounds.slice(1));
}

/**
 * Of a plain matrix product and a plain sum.
 * @param {import("./support.js").Site} site
 */
export async function peakRates(site) {
  return /** @type {Rates[]} */ (
    await inBareModule(site, "[solver.productRate(1000), solver.streamingRate(4e8)]")
  );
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
