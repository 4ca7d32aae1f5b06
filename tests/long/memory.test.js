import assert from "node:assert/strict";
import { test } from "node:test";
import { kansa, runToEnd, useSite } from "../support.js";

const site = useSite();

for (const [name] of kansa("presets").stdout.matchAll(/^\S+/gm)) {
  test(`${name} runs for ten times its final time in the memory of three times`, async (t) => {
    const end = /^end = "?([^"\n]*)/m.exec(kansa("scene", name).stdout)[1];
    // By three times, every preset has taken enough steps to fill its history.
    const lasting = async (factor) =>
      runToEnd(await site.visit(t, `#preset=${name}&time.end=${factor}*(${end})`));
    const [short, long] = [await lasting(3), await lasting(10)];
    assert.ok(long.memory_bytes < 1.1 * short.memory_bytes, `${short.memory_bytes}, ${long.memory_bytes}`);
    const [{ time, stopped, max_energy_error: drift, independent_energy_error: audited }] = long.runs;
    assert.ok([drift, audited].every(Number.isFinite));
    if (name === "blow-up") assert.match(stopped, /blows up/);
    else assert.ok(!stopped && Math.abs(time / short.runs[0].time - 10 / 3) < 1e-12, stopped);
  });
}
