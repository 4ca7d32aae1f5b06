import assert from "node:assert/strict";
import { test } from "node:test";
import { nextState, Requests } from "../www/src/run/machine.js";

test("the player rests until something is wished, sets up first, and pokes only at its goal", () => {
  const pokes = [[[0], 1, 0.1]];
  for (const [requests, run, state] of [
    [{}, {}, "resting"],
    [{}, { isLoaded: false }, "resting"],
    [{}, { isDue: true }, "advancing"],
    [{ needsFrame: true }, { step: 10, canExtend: true }, "advancing"],
    [{ goal: 0 }, { isLoaded: false }, "settingUp"],
    [{ pokes }, { isLoaded: false }, "settingUp"],
    [{ pokes }, { isDue: true }, "poking"],
    [{ pokes, goal: 7 }, {}, "advancing"],
    [{}, { isDue: true, step: 10, canExtend: true }, "extending"],
    [{ goal: 11 }, { canExtend: true }, "extending"],
    [{ goal: 11 }, {}, "advancing"],
  ]) {
    const usual = { isLoaded: true, isDue: false, step: 3, steps: 10, canExtend: false };
    const found = nextState({ ...new Requests(), ...requests }, { ...usual, ...run });
    assert.equal(found, state, JSON.stringify([requests, run]));
  }
});
