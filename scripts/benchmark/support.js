// What the benchmark's sections share.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import * as solver from "#wasm";

/** @typedef {{ browser: import("playwright-core").Browser, url: string }} Site */
/** @typedef {{ setup_seconds: number, step_seconds: number }} Times */
/** @typedef {{ points: number[][], values: number[] }} Reference */
/** @typedef {import("#wasm").Summary & { memory_bytes: number }} Summary */

solver.initSync({ module: readFileSync("target/pkg/kansa_bg.wasm") });

const QUIET_SECONDS = 0.25;

/** One thread, and the kernels that OpenBLAS chooses by itself: a shell that pins older ones would slow NumPy. */
const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("OPENBLAS_"))),
  OMP_NUM_THREADS: "1",
  OPENBLAS_NUM_THREADS: "1",
  MKL_NUM_THREADS: "1",
};

/**
 * @param {string} program
 * @param {string[]} parameters
 */
export const outputOf = (program, ...parameters) =>
  execFileSync(program, parameters, { env: ENVIRONMENT, encoding: "utf8" });

/**
 * @param {string} header the columns' names, between bars
 * @param {(string | number)[][]} rows
 */
export function printTable(header, rows) {
  const cell = (/** @type {string | number} */ value) =>
    typeof value === "number" ? Number(value.toPrecision(3)) : value;
  console.log(`| ${header} |\n|${"---|".repeat(header.split("|").length)}`);
  console.log(`${rows.map((row) => `| ${row.map(cell).join(" | ")} |\n`).join("")}`);
}

/**
 * Waits until the browser uses under a tenth of a core, or for ten seconds.
 * @param {import("playwright-core").Browser} browser
 */
export async function settle(browser) {
  const session = await browser.newBrowserCDPSession();
  for (let [tries, before] = [0, NaN]; tries < 10 / QUIET_SECONDS; tries++) {
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const used = processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    if (Math.abs(used - before) < QUIET_SECONDS / 10) break;
    before = used;
    await sleep(1000 * QUIET_SECONDS);
  }
  await session.detach();
}

/**
 * A tab with nothing cached, once the browser has built its window, which takes a second or two of a core.
 * @param {Site} site
 * @param {import("playwright-core").BrowserContextOptions} options
 */
export async function newTab({ browser }, options) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  await settle(browser);
  return page;
}

/**
 * Opens a link in a new tab and runs it to its end. Reduced motion keeps it from playing first.
 * @param {Site} site
 * @param {string} fragment
 * @param {{ isWarm?: boolean, probes?: number[][] }} options a warm tab has run it once before, and optimised the code
 * @returns {Promise<Summary>}
 */
export async function runInBrowser(site, fragment, { isWarm = false, probes = [] } = {}) {
  const page = await newTab(site, { reducedMotion: "reduce", serviceWorkers: "block" });
  let summary;
  // Another scene in between leaves no factorisation to reuse.
  for (const link of isWarm ? [fragment, "#preset=standing-string", fragment] : [fragment]) {
    // The check would share the processor with the run that is timed.
    await page.goto(`${site.url}${link}&solver.check=false`);
    if (summary) await settle(site.browser);
    summary = await page.evaluate(`kansa.runToEnd(${JSON.stringify(probes)})`);
  }
  await page.close();
  return /** @type {Summary} */ (summary);
}

/**
 * The site's own module, in this process: for the estimates that the page would show.
 * @param {string} fragment
 */
export function planOf(fragment) {
  const scene = solver.sceneFromLink(fragment);
  return new solver.Stage(new solver.CheckedScene(scene), new solver.Engine().plan(scene)).info();
}

/** @param {Times} times */
export const total = (times) => times.setup_seconds + times.step_seconds;

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
}
