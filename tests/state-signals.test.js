// The ready signals of sources and driven ends.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Simulation } from "#wasm";
import {
  driveOf,
  motionOf,
  retunedSignal,
  waveformOf,
  WAVEFORMS,
  withWaveform,
} from "../www/src/state/signals.js";
import { read } from "../www/src/state/reading.js";
import { Desk } from "./state-support.js";

const READY = WAVEFORMS.filter((name) => name !== "formula");
const STRING = "empty-string&time.end=9&solver.check=false&parameters.a=4";

/** u at a point, after each step. */
function history(desk, x) {
  const simulation = new Simulation(desk.state.present.scene);
  const values = [];
  while (!simulation.finished) {
    simulation.step(1);
    values.push({ t: simulation.time, u: simulation.sample([x])[0] });
  }
  return values;
}

/** The times at which u passes ±0.2 outwards, each on the other side than the last. */
function swings(values) {
  const beyond = values.filter(({ u }) => Math.abs(u) > 0.2);
  return beyond.filter(({ u }, i) => !i || u * beyond[i - 1].u < 0).map(({ t }) => t);
}

/** What tells each signal of frequency 2 from the others, one unit away. */
const LOOKS = {
  tone: (times) => times.at(-1) > 8.7 && Math.abs(times.at(-1) - times.at(-9) - 2) < 0.05,
  pulse: (times) => times.length === 1,
  burst: (times) => times.length >= 4 && times.length <= 6 && times.at(-1) < 2.5,
  chirp: (times) => times[3] - times[1] > 1.4 * (times.at(-1) - times.at(-3)),
  beats: (_, values) => values.every(({ t, u }) => Math.abs(t - 6) > 0.1 || Math.abs(u) < 0.15),
};

for (const waveform of READY) {
  test(`a source and a driven end each send out the signal “${waveform}”`, () => {
    const source = new Desk(`${STRING}&sources=[{at=[5],frequency=2}]`);
    source.send({ type: "edit", changes: withWaveform("sources.1", source.values.sources[0], waveform) });
    const drive = { waveform, frequency: "a/2", height: "1" };
    const end = new Desk(STRING).type("problem.boundary.sides.left", {
      kind: "dirichlet",
      value: motionOf(drive),
    });
    assert.equal(waveformOf(source.values.sources[0]), waveform);
    assert.deepEqual(driveOf(end.values.problem.boundary.sides.left.value), drive);
    for (const values of [history(source, 6), history(end, 1)]) {
      const height = Math.max(...values.map(({ u }) => Math.abs(u)));
      assert.ok(height > 0.8 && height < 1.1, String(height));
      assert.ok(LOOKS[waveform](swings(values), values), String(swings(values)));
    }
  });
}

test("a ready signal follows its frequency and its start, and a typed one stays", () => {
  const desk = new Desk(`${STRING}&sources=[{at=[5],frequency=2}]`);
  desk.send({ type: "edit", changes: withWaveform("sources.1", desk.values.sources[0], "pulse") });
  function retune(name, typed) {
    const signal = retunedSignal(read(desk.state.present.scene), "sources.1", name, typed);
    return desk.send({ type: "edit", changes: [[`sources.1.${name}`, typed], ...signal] }).values.sources[0];
  }
  retune("frequency", "0,5");
  const source = retune("start", "a");
  assert.deepEqual([waveformOf(source), source.signal], ["pulse", "exp(-(pi*0.5*(t - (a)) - 3)^2)"]);
  desk.type("sources.1.signal", "sin(t)^2");
  assert.equal(retune("frequency", "1").signal, "sin(t)^2");
});
