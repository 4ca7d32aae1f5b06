// What the benchmark's sections share.

import { readFileSync } from "node:fs";
import * as solver from "#wasm";

/** @typedef {{ browser: import("playwright-core").Browser, url: string }} Site */
/** @typedef {import("#wasm").Summary & { memory_bytes: number }} Summary */

solver.initSync({ module: readFileSync("target/pkg/kansa_bg.wasm") });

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
 * Opens a link in a new tab and runs it to its end. Reduced motion keeps it from playing first.
 * @param {Site} site
 * @param {string} fragment
 * @param {boolean} isWarm whether to run it once before, so that the browser has optimised the code
 * @returns {Promise<Summary>}
 */
export async function runInBrowser({ browser, url }, fragment, isWarm = false) {
  const page = await browser.newPage({ reducedMotion: "reduce", serviceWorkers: "block" });
  let summary;
  // Another scene in between leaves no factorisation to reuse.
  for (const link of isWarm ? [fragment, "#preset=standing-string", fragment] : [fragment]) {
    await page.goto(url + link);
    if (summary) await page.waitForTimeout(300);
    summary = await page.evaluate("kansa.runToEnd()");
  }
  await page.close();
  return /** @type {Summary} */ (summary);
}

/**
 * The site's own module, in this process: for the estimates that the page would show.
 * @param {string} fragment
 */
export function planOf(fragment) {
  return new solver.Stage(solver.sceneFromLink(fragment)).info();
}

/** @param {{ setup_seconds: number, step_seconds: number }} times */
export const total = (times) => times.setup_seconds + times.step_seconds;

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The run of median length.
 * @template {{ setup_seconds: number, step_seconds: number }} T
 * @param {number} count
 * @param {() => T | Promise<T>} run
 */
export async function typical(count, run) {
  const runs = [];
  for (let i = 0; i < count; i++) runs.push(await run());
  return runs.sort((a, b) => total(a) - total(b))[count >> 1];
}
