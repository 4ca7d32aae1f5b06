// Time and memory against the number of centres, on a nonlinear problem with no symmetry.

import { planOf, printTable, runInBrowser, total } from "./support.js";

const PROBLEM =
  "#preset=pde4-tuned&problem.potential=1-cos(u)&problem.u0=2exp(-((x-2)^2+(y-1)^2)/6)&time.end=7.5";

/** @param {import("./support.js").Site} site */
export async function measureScaling(site) {
  const [rows, measured] = [/** @type {number[][]} */ ([]), /** @type {number[][]} */ ([])];
  for (const centres of [250, 500, 900, 1000, 2500]) {
    const link = `${PROBLEM}&space.centres=${centres}`;
    const [run, { cost, steps }] = [await runInBrowser(site, link), planOf(link)];
    const megabytes = run.memory_bytes / 1e6;
    rows.push([
      run.setup_seconds,
      steps / run.step_seconds,
      (steps * cost.bytes_per_step) / run.step_seconds / 1e9,
      megabytes,
      total(cost) / total(run),
      cost.memory_bytes / run.memory_bytes,
    ]);
    measured.push([run.centres, run.setup_seconds, run.step_seconds, megabytes]);
  }
  const header =
    "Centres | set-up, s | steps a second | their GB/s | memory, MB | time: estimate ÷ measured | memory: estimate ÷ measured";
  printTable(
    header,
    rows.map((row, i) => [String(measured[i][0]), ...row]),
  );
  const [small, large] = [measured[0], measured[measured.length - 1]];
  const powers = [1, 2, 3].map((i) => Math.log(large[i] / small[i]) / Math.log(large[0] / small[0]));
  printTable("Growth from first to last | set-up | step | memory", [["power of n", ...powers]]);
}
