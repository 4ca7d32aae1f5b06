import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { initSync, Simulation } from "#wasm";
import { changing, clickPicture, colouredPixels, press, runToEnd, sees, useSite } from "./support.js";

const site = useSite();
const BUMP =
  "#preset=standing-string&problem.exact=&problem.u0=exp(-200(x-0.5)^2)&time.end=0.8&view.numerics=true";
const STARVED = `${BUMP}&space.centres=14`;

test("the headline is the error, from the exact solution or else from the check", async (t) => {
  const page = await site.open(t, "#preset=standing-string&time.end=0.25");
  await runToEnd(page);
  await sees(page, "#accuracy", /% off at t = 0\.25.*exact solution/s);
  await changing(page, () => page.goto(site.url + BUMP));
  await runToEnd(page);
  await sees(page, "#accuracy", /% off at t = 0\.8.*independent run/s);
  assert.ok(await page.locator("#doubt").isHidden());
  assert.ok((await colouredPixels(page, "[data-chart=error] canvas")) > 50);
  await page.selectOption("#field", "error");
  await page.locator("#plot").hover();
  await sees(page, "#hover", /^error = /);
});

test("the headline and the warning are of the field that is shown", async (t) => {
  // A grid puts the short mode out of phase. It is a fiftieth of u, and a quarter of the velocity.
  const modes = "sin(pi x) cos(pi t) + 0.02 sin(12pi x) cos(12pi t)";
  const grid = "solver.methods=finite-differences&space.centres=80&time.step=0.002&time.end=3.1";
  const page = await site.open(
    t,
    `#preset=standing-string&problem.exact=${encodeURIComponent(modes)}&${grid}`,
  );
  await runToEnd(page);
  await sees(page, "#accuracy", /About [0-4]\.\d.*off at t = 3\.1.*exact solution/s);
  assert.ok(await page.locator("#doubt").isHidden());
  await page.selectOption("#field", "velocity");
  await sees(page, "#accuracy", /About \d\d.*off at t = 3\.1.*the velocity, against an independent run/s);
  await sees(page, "#doubt", /the velocity is not accurate/i);
  await page.selectOption("#field", "u");
  await page.locator("#doubt").waitFor({ state: "hidden" });
});

test("a wrong run warns, also when embedded, and Refine mends it", async (t) => {
  const page = await site.open(t, `?embed${BUMP}&solver.methods=ec-kansa-cn&time.step=0.0125`);
  await runToEnd(page);
  await sees(page, "#doubt", /not accurate.*since about t = /s);
  const off = async () => Number(/was ([\d.]+) ?% off at/.exec(await page.textContent("#doubt"))?.[1] ?? 0);
  await sees(page, "#doubt", /off at t = 0\.[78]/);
  const before = await off();
  await changing(page, () => press(page, "Refine"));
  await runToEnd(page);
  await page.waitForFunction(() => /at t = 0\.8/.test(document.getElementById("accuracy").textContent));
  assert.ok(before > 5 && (await off()) < before / 2);
});

test("a run without a check says so, and a heavy check waits for a click", async (t) => {
  const page = await site.open(t, `${STARVED}&solver.check=false`);
  await sees(page, "#accuracy", /unchecked.*turns the check off/s);
  await page.goto(`${site.url}${BUMP}&time.end=20000`);
  await sees(page, "#accuracy", /unchecked.*a check needs about/s);
  await press(page, "Check it");
  await sees(page, "#accuracy", "once it plays");
});

test("a poke beside a fixed end is tamed, and the check starts again", async (t) => {
  const page = await site.open(t, "#preset=standing-string&time.end=0.5");
  const [left, , width] = JSON.parse(await page.locator("#plot[data-area^='[']").getAttribute("data-area"));
  const box = await page.locator("#plot").boundingBox();
  await changing(page, () => clickPicture(page, (left + 0.02 * width) / box.width, 0.3));
  await runToEnd(page);
  await sees(page, "#accuracy", /(Under|About 0\.).*off at t = 0\.5.*independent run/s);
});

test("only the digits of the energy that stay fixed are claimed", async (t) => {
  const page = await site.open(t, "#preset=blow-up");
  const first = await page.textContent("#readout .energy");
  await runToEnd(page);
  await sees(page, "#state", "Finished");
  const fixed = await page.textContent("#readout .energy b");
  assert.ok(fixed.length > 2 && first.startsWith(`E = ${fixed.slice(0, -1)}`), `${first}, ${fixed}`);
});

test("an error bears the time at which it was measured, and a given energy counts as kept", async (t) => {
  // The error is 1.1 % by this step, but has only been measured at the start.
  const page = await site.open(t, "#preset=pde2&view.time=0.05");
  await sees(page, "#state", "Paused at t = 0.05");
  await sees(page, "#accuracy-headline", /off at t = 0(\.0+)?$/);
  await sees(page, "#readout", /kept to 1\d digits/);
});

test("the API's check comes near the true error", () => {
  initSync({ module: readFileSync("target/pkg/kansa_bg.wasm") });
  const simulation = new Simulation("#preset=kink&time.end=2&solver.methods=ec-kansa-cn&time.step=0.05");
  simulation.step(40);
  const { runs, check_seconds: seconds } = simulation.check([0]);
  assert.ok(seconds > 0 && Math.abs(Math.log2(runs[0].estimated_error / runs[0].l2_error)) < 1);
  assert.equal(simulation.summary().runs[0].estimated_error, null);
});

test("waves that are too short get a warning under the picture, even with no check", async (t) => {
  const page = await site.open(
    t,
    "#preset=empty-tank&space.centres=8000&sources=[{at=[0,0],frequency=4}]&solver.check=false",
  );
  await sees(page, "#doubt", "too short for centres");
});
