import assert from "node:assert/strict";
import { test } from "node:test";
import { Hand } from "../www/src/run/hand.js";

function grabbed(t, whileMoving = "sketch") {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const launches = [];
  const hand = new Hand((maySketch) => {
    launches.push(maySketch ? whileMoving : "exact");
    return launches.at(-1);
  });
  hand.grab();
  return [hand, launches];
}

test("moves during a sketch make one more, and letting go does not wait for it", (t) => {
  const [hand, launches] = grabbed(t);
  for (let i = 0; i < 5; i++) hand.follow();
  assert.deepEqual(launches, ["sketch"]);
  hand.arrived();
  hand.release();
  assert.deepEqual(launches, ["sketch", "sketch", "exact"]);
});

test("a resting hand gets the full run once, and its next move drops that", (t) => {
  const [hand, launches] = grabbed(t);
  hand.follow();
  hand.arrived();
  t.mock.timers.runAll();
  assert.deepEqual([launches, hand.owesRun], [["sketch", "exact"], false]);
  hand.follow();
  assert.deepEqual(launches, ["sketch", "exact", "sketch"]);
});

test("moves that keep the run wait for nothing, and owe nothing", (t) => {
  const [hand, launches] = grabbed(t, "kept");
  hand.follow();
  hand.follow();
  hand.release();
  assert.deepEqual(launches, ["kept", "kept"]);
});
