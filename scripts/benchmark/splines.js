// The spline basis against the number of centres.

import { loadavg } from "node:os";
import { watch } from "./page.js";
import { inBareModule } from "./limits.js";
import { median, planOf, printTable, runInBrowser, total } from "./support.js";

const STEPS = 300;
const PROBLEM =
  "#preset=pde4-tuned&problem.u0=exp(-((x-2)^2+(y-1)^2)*4)&space={}&space.kernel=spline&solver={}";

/**
 * With a step near the limit, so that the constraint has work to do.
 * @param {number} centres
 * @param {number} steps
 */
function linkFor(centres, steps) {
  const step = 9 / Math.sqrt(centres);
  return `${PROBLEM}&space.centres=${centres}&time.step=${step}&time.end=${steps * step}`;
}

/** @param {import("./support.js").Site} site */
export async function measureSplines(site) {
  const rows = [];
  for (const centres of [100_000, 300_000, 1_000_000]) {
    const link = linkFor(centres, STEPS);
    const linear = await runInBrowser(site, `${link}&problem.potential=0`);
    const nonlinear = await runInBrowser(site, link);
    const [own, heavy] = [linear, nonlinear].map((run) => (1e9 * run.step_seconds) / STEPS / run.centres);
    const bare =
      1e9 *
      median((await inBareModule(site, `[solver.bareDoubleStencil("${link}", ${2e7 / centres})]`)).flat());
    const { cost } = planOf(link);
    rows.push([
      String(linear.centres),
      linear.setup_seconds,
      own,
      bare,
      own / bare,
      heavy,
      linear.memory_bytes / 1e6,
      total(cost) / total(nonlinear),
      cost.memory_bytes / nonlinear.memory_bytes,
    ]);
  }
  printTable(
    "Splines | set-up, s | step, ns each | bare, ns | ratio | nonlinear, ns | memory with the history, MB | time: estimate ÷ measured | memory: the same",
    rows,
  );

  const [side, steps] = [550, 2000];
  const grid = await runInBrowser(
    site,
    `${linkFor(side ** 2, steps)}&problem.potential=0&solver.methods=finite-differences`,
  );
  const own = (1e9 * grid.step_seconds) / steps / grid.centres;
  const bare = 1e9 * median((await inBareModule(site, `[solver.bareFivePoints(${side}, 200)]`)).flat());
  printTable("Cells of finite differences | step, ns each | bare, ns | ratio", [
    [String(grid.centres), own, bare, own / bare],
  ]);
}

/** @param {import("./support.js").Site} site */
export async function measureDoubleSlit(site) {
  const rates = [];
  for (const isChecked of [false, true]) {
    const link = `#preset=double-slit&solver.check=${isChecked}`;
    const { first, rate } = await watch(site, link, 7000);
    rates.push([isChecked ? "with its check" : "alone", String(planOf(link).centres), first, rate]);
  }
  printTable("Double slit | splines | moves after, s | frames a second", rates);
  console.log(`The load average was ${loadavg()[0].toFixed(1)}.\n`);
}
