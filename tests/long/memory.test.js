import assert from "node:assert/strict";
import { test } from "node:test";
import { kansa, runToEnd, useSite } from "../support.js";

const site = useSite();
/** The history keeps every n-th step, so it is full only after a multiple of so many. The short run takes that. */
const SAMPLES = 800;

for (const [name] of kansa("presets").stdout.matchAll(/^\S+/gm)) {
  test(`${name} runs for ten times its final time in the memory of three times`, async (t) => {
    const scene = kansa("scene", name).stdout;
    const [end, step, centres] = ["end", "step", "centres"].map(
      (key) => new RegExp(`^${key} = "?([^"\\n]*)`, "m").exec(scene)[1],
    );
    // The defaults would give a longer run more centres.
    const lasting = async (factor, step) =>
      runToEnd(
        await site.visit(
          t,
          `#preset=${name}&space.centres=${centres}&time.end=${factor}*(${end})&time.step=${step}`,
        ),
      );
    const long = await lasting(10, step);
    const steps = SAMPLES * Math.ceil((0.3 * long.runs[0].time) / step / SAMPLES);
    const short = await lasting(3, `3*(${end})/${steps}`);
    assert.ok(long.memory_bytes < 1.1 * short.memory_bytes, `${short.memory_bytes}, ${long.memory_bytes}`);
    const [{ time, stopped, max_energy_error: drift, independent_energy_error: audited }] = long.runs;
    assert.ok([drift, audited].every(Number.isFinite));
    if (name === "blow-up") assert.match(stopped, /blows up/);
    else assert.ok(!stopped && Math.abs(time / short.runs[0].time - 10 / 3) < 1e-12, stopped);
  });
}
