// The spline basis against the number of centres.

import { loadavg } from "node:os";
import { watch } from "./page.js";
import { planOf, printTable, runInBrowser } from "./support.js";

const STEPS = 40;
const PROBLEM =
  "#preset=pde4-tuned&problem.u0=2exp(-((x-2)^2+(y-1)^2)/6)&space={}&space.kernel=spline&solver={}";

/** @param {import("./support.js").Site} site */
export async function measureSplines(site) {
  const times = [];
  for (const centres of [10_000, 40_000, 100_000]) {
    // A step of 0.3h, as by default, so that the constraint has work to do.
    const step = 6 / Math.sqrt(centres);
    const link = `${PROBLEM}&space.centres=${centres}&time.step=${step}&time.end=${STEPS * step}`;
    const linear = await runInBrowser(site, `${link}&problem.potential=0`);
    const nonlinear = await runInBrowser(site, link);
    const milliseconds = [linear, nonlinear].map((run) => (1000 * run.step_seconds) / STEPS);
    times.push([String(linear.centres), linear.setup_seconds, ...milliseconds, linear.memory_bytes / 1e6]);
  }
  printTable("Splines | set-up, s | linear step, ms | nonlinear step, ms | memory, MB", times);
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
