// Enlarging and moving the picture, and reading the charts.

import assert from "node:assert/strict";
import { test } from "node:test";
import { changing, drawn, PHONE, press, reload, sceneOf, sees, until, useSite } from "./support.js";

const site = useSite();
const SLITS = "#preset=double-slit&time.end=5&view.time=4&solver.check=false";

/** What the page says of the point under the mouse: u, x and y. */
async function readAt(page, [x, y]) {
  await page.mouse.move(x + 1, y);
  await page.mouse.move(x, y);
  await drawn(page, "#plot");
  const numbers = (await page.textContent("#hover")).replaceAll("−", "-").match(/(?<== )[-\d.e]+/g);
  return numbers.map(Number);
}

const zoomOf = (page) => Number(/zoom = ([\d.]+)/.exec(sceneOf(page))?.[1] ?? 1);

test("the wheel enlarges about the pointer, a drag moves the wave along, and the link holds both", async (t) => {
  const page = await site.open(t, SLITS);
  await sees(page, "#state", /Paused at t = (3\.9|4\.0)/);
  const near = (one, other) => one.every((value, i) => Math.abs(value - other[i]) < 0.04);
  const before = await readAt(page, [260, 380]);
  for (let i = 0; i < 3; i++) await changing(page, () => page.mouse.wheel(0, -300));
  assert.equal(zoomOf(page), 8);
  const enlarged = await readAt(page, [260, 380]);
  assert.ok(near(enlarged, before), `${enlarged} was ${before}`);
  await page.mouse.down();
  await page.mouse.move(420, 300, { steps: 8 });
  await page.mouse.up();
  const moved = await readAt(page, [420, 300]);
  assert.ok(near(moved, before), `${moved} was ${before}`);
  await reload(page);
  await sees(page, "#state", /Paused at t = (3\.9|4\.0)/);
  assert.ok(near(await readAt(page, [420, 300]), moved));
  assert.doesNotMatch(sceneOf(page), /pokes/);
  await page.keyboard.press("0");
  await until(() => !/zoom = 8|centre = /.test(sceneOf(page)));
});

test("a wall of a hundredth of a wavelength is sharp when it is enlarged a hundred times", async (t) => {
  const wall = "walls=[{shape='segment',from=[0,-6],to=[0,6],thickness=0.01}]";
  const page = await site.open(t, `${SLITS}&${wall}&view.zoom=100&view.centre=[0,0]`);
  await until(async () => {
    const row = await (
      await drawn(page, "#plot")
    ).evaluate((canvas) => [
      ...canvas.getContext("2d").getImageData(0, canvas.height / 2, canvas.width, 1).data,
    ]);
    const colours = Array.from({ length: row.length / 4 }, (_, i) => row.slice(4 * i, 4 * i + 4));
    // The window is 0.18 wide. Before the wall there is a wave, within it nothing, and behind it calm water.
    const at = (x) => colours[Math.round(colours.length * (0.5 + x / 0.18))];
    const isCalm = ([red, , blue, alpha]) => alpha === 255 && Math.abs(red - blue) < 8 && red > 230;
    return at(0)[3] === 0 && isCalm(at(0.0065)) && at(-0.0065)[3] === 255 && !isCalm(at(-0.0065));
  });
});

test("two fingers enlarge a string, and poke nothing", async (t) => {
  const page = await site.open(t, "#preset=kink", PHONE);
  const { y, height } = await page.locator("#plot").boundingBox();
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    screen.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: xs.map((x, id) => ({ x, y: y + height / 2, id })),
    });
  await touch("touchStart", 160, 200);
  for (const reach of [40, 60, 80]) await touch("touchMove", 180 - reach, 180 + reach);
  await touch("touchEnd");
  await until(() => Math.abs(zoomOf(page) - 4) < 0.05);
  assert.doesNotMatch(sceneOf(page), /pokes/);
});

test("a chart is enlarged, gives its values under the pointer, and shows the drift with its sign", async (t) => {
  const methods = "solver.methods=galerkin-backward-euler&time.step=0.01";
  const page = await site.open(t, `#preset=standing-string&time.end=1&view.time=1&${methods}`);
  async function valuesOf(name) {
    await press(page, `Enlarge the ${name} chart`);
    const { x, y, width, height } = await (await drawn(page, "#large-chart canvas")).boundingBox();
    assert.ok(width > 700 && height > 500);
    await page.mouse.move(x + 0.6 * width, y + height / 2);
    await sees(page, "#large-chart .values", /t = 0\.\d+/);
    const rows = await page.locator("#large-chart .values > *").allTextContents();
    await page.keyboard.press("Escape");
    return rows.map((row) => Number(row.replace("−", "-").split(" ").at(-1)));
  }
  const [time, total, kinetic, gradient] = await valuesOf("energy");
  assert.ok(Math.abs(total - kinetic - gradient) < 2e-3 * total);
  await changing(page, () => press(page, "signed"));
  // Backward Euler multiplies a mode's energy by 1/(1 + ω²τ²) in each step.
  const mode = Number(/\bn = (\d+)/.exec(sceneOf(page))[1]);
  const [then, change] = await valuesOf("drift");
  const expected = (1 + (mode * Math.PI * 0.01) ** 2) ** (-then / 0.01) - 1;
  assert.ok(time > 0.4 && Math.abs(change / expected - 1) < 0.01, `${change} for ${expected}`);
});
