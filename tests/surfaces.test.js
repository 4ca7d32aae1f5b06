// Waves on closed surfaces: turning, poking and probing them, and typing a shape.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  changing,
  drawn,
  edit,
  kansa,
  PHONE,
  press,
  runToEnd,
  sceneOf,
  sees,
  type,
  until,
  useSite,
} from "./support.js";

const site = useSite();
const GLOBE =
  "#preset=antipode&problem.u0=z&space.centres=150&time.end=1&solver.check=false&view.mode=plain&view.time=0";

/** Moves the mouse to a part of the radius from the middle, and gives u, x, y and z there. */
async function readAt(page, right, up) {
  const plot = await drawn(page, "#plot");
  const [box, [left, top, width, height]] = [
    await plot.boundingBox(),
    JSON.parse(await plot.getAttribute("data-area")),
  ];
  const radius = width / 2 / 1.03;
  await page.mouse.move(box.x + left + width / 2 + right * radius, box.y + top + height / 2 - up * radius, {
    steps: 2,
  });
  const text = (await page.textContent("#hover")).replaceAll("−", "-");
  return text.match(/(?<== )[-\d.e]+/g).map(Number);
}

const assertNear = (found, known) =>
  assert.ok(
    known.every((value, i) => Math.abs(found[i] - value) < 0.02),
    `${found} is not ${known}`,
  );
const numbersOf = (page, key) =>
  JSON.parse(new RegExp(`${key} = ([-\\d.,e \\[\\]]+\\])`).exec(sceneOf(page))[1]).flat();

test("a click pokes or probes the point under the pointer, also after a turn", async (t) => {
  const page = await site.open(t, `${GLOBE}&view.turn=[0,0]`);
  assertNear(await readAt(page, 0.6, 0), [0, 0.6, -0.8, 0]);
  await page.mouse.down();
  const { x, y, width, height } = await page.locator("#plot").boundingBox();
  await page.mouse.up();
  await until(() => sceneOf(page).includes("pokes"));
  assertNear(numbersOf(page, "at"), [0.6, -0.8, 0]);
  await changing(page, () => press(page, "Undo"));

  // Two pixels turn it by a degree, so the north pole comes to the front.
  await page.mouse.move(x + width / 2, y + height / 3);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 3 + 200, { steps: 5 });
  await page.mouse.up();
  await until(() => /turn = \[0, 90\]/.test(sceneOf(page)));
  await page.check("#tool-probe");
  await until(async () => assertNear(await readAt(page, 0, 0.6), [0.8, 0, 0.6, 0.8]) ?? true);
  await changing(page, async () => [await page.mouse.down(), await page.mouse.up()]);
  assertNear(numbersOf(page, "probes"), [0, 0.6, 0.8]);
  const { runs } = await runToEnd(page, [[0, 0.6, 0.8]]);
  assert.ok(Math.abs(runs[0].probes[0] - 0.8 * Math.cos(Math.SQRT2)) < 1e-4);
});

test("the keys and a finger turn it", async (t) => {
  const page = await site.open(t, `${GLOBE}&view.turn=[0,0]`, PHONE);
  await page.focus("#plot");
  await changing(page, () => page.keyboard.press("Shift+ArrowUp"));
  assertNear(numbersOf(page, "turn"), [0, -6]);
  const { y, height } = await page.locator("#plot").boundingBox();
  const touch = await page.context().newCDPSession(page);
  for (const [type, down] of [["Start", 0], ["Move", 20], ["Move", 52], ["End"]])
    await touch.send("Input.dispatchTouchEvent", {
      type: `touch${type}`,
      touchPoints: type === "End" ? [] : [{ x: 190, y: y + height / 2 + down }],
    });
  await until(() => /turn = \[0, 20\]/.test(sceneOf(page)));
  assert.doesNotMatch(sceneOf(page), /pokes/);
});

test("a tank becomes a torus, and a typo in an equation is marked where it is", async (t) => {
  const page = await edit(site, t, "#preset=double-slit&time.end=2&solver.check=false");
  await changing(page, () => page.selectOption("#shape", "torus"));
  await sees(page, "#notice", "a wall");
  await changing(page, () => page.selectOption("#shape", "surface"));
  await type(page, "problem.domain.equation", "x^2 + y^2 = 9");
  await sees(page, '[data-key="problem.domain.equation"] .message', "not closed");
  await type(page, "problem.domain.equation", "x^2 + y^2 + 2z^2 = 4o");
  await sees(page, '[data-key="problem.domain.equation"] mark', /^o$/);
  await type(page, "problem.domain.equation", "x^2 + y^2 + 2z^2 = 40");
  await changing(page, () => press(page, "Start from a bump"));
  const { runs } = await runToEnd(page, [[0, -3, 4]]);
  const native = JSON.parse(kansa("run", page.url(), "--json", "--probe=0,-3,4").stdout);
  assert.ok(
    Math.abs(runs[0].probes[0]) > 0.05 && Math.abs(runs[0].probes[0] - native.runs[0].probes[0]) < 1e-6,
  );
});

test("the modes of a sphere have pictures, and a click starts from one", async (t) => {
  const page = await site.open(t, GLOBE);
  await press(page, "Modes");
  await sees(page, "#mode-list button", "ω = 2.4495");
  assert.equal(await page.locator("#mode-list image").count(), 12);
  await changing(page, () => page.locator("#mode-list button").nth(4).click());
  const [start] = (await runToEnd(page)).runs;
  assert.ok(start.start_energy > 1 && start.max_energy_error < 1e-11);
});
