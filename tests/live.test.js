// An edit keeps the clock, and the wave follows the hand.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Encore } from "../www/src/run/encore.js";
import { changing, drawn, kansa, press, runToEnd, sceneOf, sees, time, until, useSite } from "./support.js";

const site = useSite();
const SLITS = "#preset=double-slit&time.end=8&view.time=5";
const settles = (page) => page.waitForSelector("#picture[aria-busy=false]");
const pictureOf = async (page) => (await drawn(page, "#plot")).evaluate((canvas) => canvas.toDataURL());

/** Runs in the page: notes each time that the clock shows, and each headline with the picture's state. */
function watch() {
  const seen = (window.seen = { times: [], headlines: [] });
  const note = (id, list, read) => {
    const element = document.getElementById(id);
    const observer = new MutationObserver(() => list.push(read(element.textContent)));
    observer.observe(element, { childList: true, characterData: true, subtree: true });
    list.push(read(element.textContent));
  };
  note("clock", seen.times, (text) => Number(text.slice(4)));
  note("accuracy-headline", seen.headlines, String);
}

/** Presses and moves, and keeps the button down. */
async function pull(page, [x, y], across) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + across, y, { steps: 6 });
}

async function pullWall(page) {
  const { x, y } = await (await drawn(page, "#plot")).boundingBox();
  const [left, top, width, height] = JSON.parse(await page.getAttribute("#plot", "data-area"));
  await pull(page, [x + left + width / 9, y + top + 0.15 * height], 0.08 * width);
}

async function pullSlider(page, name) {
  const { x, y, width, height } = await page.getByLabel(`${name}, slider`).boundingBox();
  await pull(page, [x + 0.6 * width, y + height / 2], -0.3 * width);
}

test("a part and a slider dragged in mid-run keep the clock, and end as the link does", async (t) => {
  const page = await site.open(t, `${SLITS}&view.speed=0.1`);
  await sees(page, "#clock", /t = (4\.9|5\.0)/);
  await press(page, "Play");
  for (const drag of [() => pullWall(page), () => pullSlider(page, "apart")]) {
    await page.evaluate(watch);
    await drag();
    // The button is still down.
    await page.waitForFunction(() => window.seen.headlines.includes("A rough sketch"));
    await settles(page);
    await page.mouse.up();
    await page.waitForFunction(() => window.seen.times.length > 4);
    const { times } = await page.evaluate(() => window.seen);
    assert.ok(times[0] >= 4.9 && times.every((now, i) => !i || now >= times[i - 1]), times.join());
  }
  await changing(page, () => press(page, "Numerics"));
  assert.match(sceneOf(page), /^(?=.*apart = 2\.)(?=.*from = \[1\.\d+, -6)/s);
  assert.doesNotMatch(sceneOf(page), /check = false/);
  const probes = [0.5, 2, 3].map((x) => [x, 1]);
  const [live] = (await runToEnd(page, probes)).runs;
  const [native] = JSON.parse(
    kansa("run", page.url(), "--json", ...probes.map((probe) => `--probe=${probe}`)).stdout,
  ).runs;
  live.probes.forEach((u, i) => assert.ok(Math.abs(u) > 1e-4 && Math.abs(u - native.probes[i]) < 1e-8));
});

test("paused, a slider shows the same moment; Reset and another scene start at 0", async (t) => {
  const page = await site.open(t, SLITS);
  await sees(page, "#clock", /t = (4\.9|5\.0)/);
  const [moment, before] = [await time(page), await pictureOf(page)];
  await pullSlider(page, "apart");
  await page.mouse.up();
  await settles(page);
  assert.notEqual(await pictureOf(page), before);
  assert.ok(Math.abs((await time(page)) - moment) < 0.06);
  assert.equal(await page.getAttribute("#play", "aria-label"), "Play");
  await press(page, "Reset");
  await sees(page, "#clock", /t = 0(\.0+)?$/);
  await runToEnd(page);
  await press(page, "Gallery");
  await changing(page, () => page.click("[data-preset=kink]"));
  await drawn(page, "#plot");
  assert.equal(await time(page), 0);
});

test("Escape gives up a drag, and a whole drag is one step to undo", async (t) => {
  const page = await site.open(t, "#preset=double-slit&time.end=2");
  const wallIsAt = async (x) => {
    await settles(page);
    await press(page, "Share");
    const scene = kansa("scene", await page.inputValue("#link")).stdout;
    assert.match(scene, new RegExp(`from = \\[${x}, -6`));
    await page.keyboard.press("Escape");
  };
  await pullWall(page);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await wallIsAt("0");
  assert.equal(await page.getAttribute("#undo", "aria-disabled"), "true");
  await pullWall(page);
  assert.ok(await page.isHidden("#inspector"), "the part's card covers the charts");
  await page.mouse.up();
  assert.ok(await page.isVisible("#inspector"));
  await wallIsAt("1\\.\\d+");
  await press(page, "Undo");
  await wallIsAt("0");
});

/** Runs before the page: while `window.isSlow`, a worker, or a "new" one, is asked for no more than its first step. */
function stallWorkers() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    this.isOld ??= !window.isSlow;
    const isSlow = window.isSlow === true || (window.isSlow && !this.isOld);
    if (isSlow && ["advance", "approach"].includes(message.name)) message.parameters[0] &&= 1;
    postMessage.call(this, message);
  };
}

test("a long catching up shows its progress and no accuracy, and can start from 0 instead", async (t) => {
  const page = await site.open(t, "#preset=kink&view.time=2", { script: stallWorkers });
  await sees(page, "#accuracy", /off at t = [12]/);
  const moment = await time(page);
  await page.evaluate(() => (window.isSlow = true));
  await page.locator("#sliders [type=range]").first().press("ArrowLeft");
  await sees(page, "#setup", "Catching up with t = 2");
  assert.equal(await time(page), moment);
  assert.doesNotMatch(await page.innerText("#accuracy"), /%/);
  await press(page, "Start from t = 0");
  await sees(page, "#clock", /t = 0(\.0+)?$/);
  await page.waitForSelector("#setup", { state: "hidden" });
});

test("an edit and its undoing keep a clock that is past the final time", async (t) => {
  const page = await site.open(t, "#preset=kink&time.end=1&view.endless=true&view.time=3");
  await sees(page, "#clock", "t = 3.0");
  const slider = page.locator("#sliders [type=range]").first();
  for (const edit of [() => slider.press("ArrowLeft"), () => press(page, "Undo")]) {
    await changing(page, edit);
    await drawn(page, "#plot");
    assert.ok(Math.abs((await time(page)) - 3) < 0.06, await page.textContent("#clock"));
  }
});

test("the old wave plays on while a slow edit catches up, and the clock never falls back", async (t) => {
  const page = await site.open(
    t,
    "#preset=double-slit&time.step=0.002&solver.check=false&view.time=3&view.speed=0.1",
    { script: stallWorkers },
  );
  await sees(page, "#clock", "t = 3.0");
  await press(page, "Play");
  await page.evaluate(watch);
  await page.evaluate(() => (window.isSlow = "new"));
  await page.getByLabel("apart, slider").press("ArrowLeft");
  await sees(page, "#setup", "Catching up");
  const waiting = await time(page);
  await until(async () => (await time(page)) > waiting);
  assert.equal(await page.getAttribute("#picture", "aria-busy"), "true");
  await page.evaluate(() => (window.isSlow = false));
  await settles(page);
  const { times } = await page.evaluate(() => window.seen);
  assert.ok(
    times.every((now, i) => !i || now >= times[i - 1]),
    times.join(),
  );
});

test("the old wave never asks for a step that its worker may have passed", async () => {
  const asked = [];
  const worker = { call: async (_, step) => void asked.push(step) };
  const encore = new Encore({ status: { step: 100 }, info: { steps: 500 } }, worker, 110);
  await encore.play({ credit: 2, spend: () => 2 }, 0.016);
  assert.deepEqual(asked, [110]);
});

test("an edit of a tank that has long been steady goes back by whole periods, and says so", async (t) => {
  const tank = "problem.domain.x=[-1,1]&problem.domain.y=[-1,1]&sources=[{at=[0,0],frequency='f'}]";
  const page = await site.open(
    t,
    `#preset=empty-tank&parameters.f=1&${tank}&time.end=400&solver.check=false&view.time=400`,
  );
  await sees(page, "#clock", "t = 400");
  await page.getByLabel("f", { exact: true }).fill("0.8");
  await page.keyboard.press("Enter");
  await sees(page, "#notice", "whole periods");
  await settles(page);
  await drawn(page, "#plot");
  const periods = 0.8 * (400 - (await time(page)));
  assert.ok(periods > 300 && Math.abs(periods - Math.round(periods)) < 0.1, String(periods));
});
