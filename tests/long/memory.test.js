import assert from "node:assert/strict";
import { test } from "node:test";
import { kansa, runToEnd, useSite } from "../support.js";

const site = useSite();
/** The history keeps every n-th step, and at most so many. The short run gets as many as the long one. */
const SAMPLES = 800;
const setting = ({ stdout }, key) => new RegExp(`^${key} = "?([^"\\n]*)`, "m").exec(stdout)[1];

for (const [name] of kansa("presets").stdout.matchAll(/^\S+/gm)) {
  test(`${name} runs for ten times its final time in the memory of three times`, async (t) => {
    const end = setting(kansa("scene", name), "end");
    const chosen = kansa("scene", name, "--set", `time.end=10*(${end})`);
    const lasting = async (factor, settings = "") =>
      runToEnd(await site.visit(t, `#preset=${name}&time.end=${factor}*(${end})${settings}`));
    const long = await lasting(10);
    const taken = Math.max(Math.round(long.runs[0].time / setting(chosen, "step")), 1);
    const stride = Math.ceil(taken / SAMPLES);
    const steps = Math.ceil(0.3 * stride) * Math.ceil(taken / stride);
    // The defaults may give a longer run more centres. The short one gets as many.
    const short = await lasting(
      3,
      `&space.centres=${setting(chosen, "centres")}&time.step=3*(${end})/${steps}`,
    );
    assert.ok(long.memory_bytes < 1.1 * short.memory_bytes, `${short.memory_bytes}, ${long.memory_bytes}`);
    const [{ time, stopped, max_energy_error: drift, independent_energy_error: audited }] = long.runs;
    assert.ok([drift, audited].every(Number.isFinite));
    if (name === "blow-up") assert.match(stopped, /blows up/);
    else assert.ok(!stopped && Math.abs(time / short.runs[0].time - 10 / 3) < 1e-12, stopped);
  });
}
