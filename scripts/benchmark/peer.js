// The paper's four problems in NumPy, natively and in Chromium, and how near the limit the largest runs.

import { execFileSync } from "node:child_process";
import { serve } from "../lib/browser.js";
import { planOf, printTable, runInBrowser, total, typical } from "./support.js";

const ONE_THREAD = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };
const UNFOLDED = "#preset=pde4&space.symmetry=false";

/**
 * @param {string} program
 * @param {string[]} parameters
 * @returns {{ setup_seconds: number, step_seconds: number }}
 */
const summaryOf = (program, ...parameters) =>
  JSON.parse(execFileSync(program, parameters, { env: ONE_THREAD, encoding: "utf8" }));

/**
 * The rates of a plain matrix product and a plain sum, in the same module and browser.
 * @param {import("./support.js").Site} site
 * @returns {Promise<number[]>}
 */
async function yardsticks({ browser }) {
  const [files, page] = await Promise.all([serve("target/pkg"), browser.newPage()]);
  await page.goto(`${files.url}kansa.d.ts`);
  const rates = await page.evaluate(`import("./kansa.js").then(async (solver) => {
    await solver.default();
    const rounds = [];
    for (const size of [300, 600, 1000, 1500]) {
      rounds.push([solver.productRate(size), solver.streamingRate(4e8)]);
      // The pause lets the browser optimise the code.
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
    return [0, 1].map((i) => Math.max(...rounds.map((round) => round[i])));
  })`);
  await page.close();
  files.close();
  return /** @type {number[]} */ (rates);
}

/** @param {import("./support.js").Site} site */
export async function compareWithPeer(site) {
  /** @type {(string | number)[][]} */
  const rows = [];
  /**
   * @param {string} name
   * @param {string} link
   * @param {number} peer
   * @param {number} repeats
   */
  async function addRow(name, link, peer, repeats) {
    const native = await typical(repeats, () => summaryOf("target/release/kansa", "run", link, "--json"));
    const page = await typical(repeats, () => runInBrowser(site, link));
    const warm = repeats > 1 ? total(await typical(repeats, () => runInBrowser(site, link, true))) : null;
    const speeds = [total(page), peer / total(page), warm ?? "–", warm ? peer / warm : "–"];
    rows.push([
      name,
      peer,
      total(native),
      ...speeds,
      page.memory_bytes / 1e6,
      page.runs[0].max_energy_error.toExponential(1),
    ]);
    return page;
  }

  let peer = 0;
  for (const [name, repeats] of Object.entries({ pde1: 5, pde2: 5, pde3: 1, pde4: 1 })) {
    peer = total(
      await typical(repeats, () =>
        summaryOf("python3", "scripts/peer/paper_numpy.py", name, "--tol", "1e-12"),
      ),
    );
    await addRow(name, `#preset=${name}`, peer, Math.max(repeats, 3));
  }
  // The machine's speed wanders, so the yardsticks are the best from before and after.
  const before = await yardsticks(site);
  const unfolded = await addRow("pde4, unfolded", UNFOLDED, peer, 1);
  const [product, stream] = (await yardsticks(site)).map((rate, i) => Math.max(rate, before[i]));
  printTable(
    "Problem | NumPy, s | native, s | new tab, s | times faster | warm tab, s | times faster | memory, MB | drift",
    rows,
  );

  const { cost, steps } = planOf(UNFOLDED);
  const flops = cost.setup_flops / unfolded.setup_seconds;
  const traffic = (steps * cost.bytes_per_step) / unfolded.step_seconds;
  printTable("pde4, unfolded | seconds | estimate | rate | yardstick | share, %", [
    [
      "set-up, GFlop/s",
      unfolded.setup_seconds,
      cost.setup_seconds,
      flops / 1e9,
      product / 1e9,
      (100 * flops) / product,
    ],
    [
      "steps, GB/s",
      unfolded.step_seconds,
      cost.step_seconds,
      traffic / 1e9,
      stream / 1e9,
      (100 * traffic) / stream,
    ],
  ]);
}
