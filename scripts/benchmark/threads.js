// A study on one thread and on all, natively and on the page.

import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { newTab, printTable } from "./support.js";

/** @param {() => unknown} work */
async function secondsOf(work) {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** @param {number} threads */
function natively(threads) {
  const env = { ...process.env, RAYON_NUM_THREADS: String(threads) };
  return secondsOf(() => execFileSync("target/release/kansa", ["study", "example2"], { env }));
}

/**
 * @param {import("./support.js").Site} site
 * @param {number} threads
 */
async function onThePage(site, threads) {
  const page = await newTab(site, { reducedMotion: "reduce" });
  await page.addInitScript(`Object.defineProperty(navigator, "hardwareConcurrency", { value: ${threads} })`);
  await page.goto(`${site.url}#preset=kink`);
  await page.click("[data-opens=studies]");
  const seconds = await secondsOf(async () => {
    await page.getByRole("button", { name: "Example 2" }).click();
    await page.locator("#study-status", { hasText: "Done." }).waitFor({ timeout: 0 });
  });
  await page.close();
  return seconds;
}

/** @param {import("./support.js").Site} site */
export async function measureThreads(site) {
  const cores = availableParallelism();
  const times = {
    native: [await natively(1), await natively(cores)],
    page: [await onThePage(site, 1), await onThePage(site, cores)],
  };
  printTable(
    `Example 2 | one thread, s | ${cores} cores, s | times faster`,
    Object.entries(times).map(([name, [one, all]]) => [name, one, all, one / all]),
  );
}
