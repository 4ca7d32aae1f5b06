// This checkout against another, in turns, on the links that the first release wrote.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../lib/browser.js";
import { watch } from "./page.js";
import { median, printTable, runInBrowser, total } from "./support.js";

/** @import { Site } from "./support.js" */

const PRESETS = ["pde1", "pde2", "pde3", "pde4", "pde4-tuned", "breather", "ripples"];
/** A comparison takes at least so many rounds, and goes on until it has taken so long. */
const LEAST = { rounds: 16, milliseconds: 8000 };

const RELEASED = readFileSync("crate/core/tests/samples/v1/runs.toml", "utf8");
const LINKS = new Map(
  [...RELEASED.matchAll(/^name = "(.+)"\nlink = "(.+)"/gm)].map((run) => [run[1], run[2]]),
);

/**
 * The median ratio of two times, and the ratio of their least values. A run is slowed by the end of the
 * one before it, so they take turns to go first.
 * @param {(which: number) => number | Promise<number>} time of this checkout for 0, and of the other for 1
 */
async function compare(time) {
  const [started, rounds] = [performance.now(), /** @type {number[][]} */ ([])];
  while (rounds.length < LEAST.rounds || performance.now() - started < LEAST.milliseconds) {
    const pair = [0, 0];
    for (const which of rounds.length % 2 ? [1, 0] : [0, 1]) pair[which] = await time(which);
    rounds.push(pair);
  }
  const least = (/** @type {number} */ which) => Math.min(...rounds.map((pair) => pair[which]));
  return [median(rounds.map(([own, other]) => own / other)), least(0) / least(1)];
}

/**
 * @param {string} header
 * @param {(link: string, which: number, hasCheck: boolean) => number | Promise<number>} time
 * @param {string} folder
 */
async function printRatios(header, time, folder) {
  const hasCheck = readFileSync(join(folder, "target/pkg/kansa.d.ts"), "utf8").includes("check_seconds");
  const rows = [];
  for (const name of PRESETS)
    rows.push([
      name,
      ...(await compare((which) => time(String(LINKS.get(name)), which, !which || hasCheck))),
    ]);
  printTable(`${header}, time ÷ the baseline's | median | fastest`, rows);
}

export async function compareNatively() {
  const folder = process.env.BASELINE;
  if (!folder) return;
  /** @type {Parameters<typeof printRatios>[1]} */
  const time = (link, which, hasCheck) => {
    const parameters = ["run", link, "--json", ...(hasCheck ? ["--set=solver.check=false"] : [])];
    const program = join([".", folder][which], "target/release/kansa");
    return total(JSON.parse(execFileSync(program, parameters, { encoding: "utf8" })));
  };
  await printRatios("Natively", time, folder);
}

/**
 * Makes a section that runs only if there is a baseline, with its site served beside this checkout's.
 * @param {(sites: Site[], folder: string) => Promise<void>} measure
 * @returns {(site: Site) => Promise<void>}
 */
const onBothSites = (measure) => async (site) => {
  const folder = process.env.BASELINE;
  if (!folder) return;
  const other = await serve(join(folder, "dist"));
  await measure([site, { ...site, url: other.url }], folder);
  other.close();
};

export const compareInTabs = onBothSites((sites, folder) =>
  printRatios(
    "In a new tab",
    async (link, which, hasCheck) =>
      total(await runInBrowser({ ...sites[which], hasNoCheck: !hasCheck }, link)),
    folder,
  ),
);

export const compareOpenings = onBothSites(async (sites) => {
  const ratios = await compare(async (which) => (await watch(sites[which], "", 0)).first);
  printTable("Time ÷ the baseline's | median | fastest", [["The opening scene's first motion", ...ratios]]);
});
