import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { openFirefox } from "./browsers.js";
import { animationFrames } from "../scripts/lib/browser.js";
import { changing, colouredPixels, kansa, press, sees, time, useSite } from "./support.js";

const site = useSite();
const DIALOGS = ["Gallery", "Lessons", "Studies", "Modes", "Share", "Help and keys"];
const BUSY =
  "#preset=l-membrane&space.centres=80&parameters.a=1&sources.1.at=-0.5,-0.5&sources.1.frequency=0.5&media.1.shape=disc&media.1.radius=0.3&media.1.speed=0.8&solver.methods=ec-kansa-cnab,galerkin-backward-euler&view.probe=[-0.5,0.5]&view.time=1";

/** Calls `check` in each state of the page. */
async function tour(page, check) {
  await check("the page");
  for (const name of DIALOGS) {
    await press(page, name);
    if (name === "Studies") {
      await page.fill("#sweep-values", "0.1, 0.05");
      await press(page, "Run sweep");
      await sees(page, "#study-status", "Done");
    }
    if (name === "Modes") await sees(page, "#modes-status", "The lowest");
    await check(name);
    await page.keyboard.press("Escape");
  }
  await press(page, "Edit");
  for (const summary of ["#sides", "#advanced"]) await page.click(`${summary} > summary`);
  await page.fill('[name="problem.u0"]', "sinn(x)");
  await sees(page, ".message", "sinn");
  await check("the editor");
  await press(page, "Lessons");
  await changing(page, () => page.locator("#lesson-list button").first().click());
  await check("a lesson");
  await press(page, "Presentation mode");
  await check("presentation mode");
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no violation in the ${colorScheme} theme`, async (t) => {
    const page = await site.open(t, BUSY, { colorScheme });
    await page.evaluate(axe.source);
    await tour(page, async (state) => {
      const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${state}: ${id} at ${nodes.map((node) => node.target)}`),
        [],
      );
    });
  });
}

/** Runs in the page: what sticks out sideways, and which controls lie on each other. */
function layoutFaults() {
  const root = document.querySelector("dialog[open]") ?? document.body;
  const name = (element) => element.id || element.name || element.textContent.slice(0, 20) || element.tagName;
  const isWide = (element) => element.scrollWidth > element.clientWidth + 1;
  const faults = [document.documentElement, root, ...root.querySelectorAll(".card, .bar, .energy")]
    .filter(isWide)
    .map((element) => `${name(element)} overflows`);
  const stage = document.getElementById("stage");
  if (stage.scrollHeight > stage.clientHeight + 1) faults.push("the stage scrolls");
  const parts = [
    ...root.querySelectorAll(
      "button, input, select, h1, h2, figcaption, math, #plot, #clock, #charts canvas",
    ),
  ].filter((part) => part.checkVisibility() && !part.matches(".close, .link, #corner button"));
  const clipped = (part) => {
    const [own, frame] = [
      part,
      part.closest("#numerics, #lesson, #editor, #stage, .bar, dialog") ?? part,
    ].map((element) => element.getBoundingClientRect());
    return frame.height
      ? {
          left: own.left,
          right: own.right,
          top: Math.max(own.top, frame.top),
          bottom: Math.min(own.bottom, frame.bottom),
        }
      : own;
  };
  parts.forEach((first, i) => {
    for (const second of parts.slice(0, i)) {
      const [a, b] = [first, second].map(clipped);
      if (
        Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1
      )
        faults.push(`${name(first)} lies on ${name(second)}`);
    }
  });
  return faults;
}

for (const [width, height] of [
  [360, 740],
  [1024, 768],
  [1920, 1080],
]) {
  test(`nothing overflows or overlaps at ${width} × ${height}`, async (t) => {
    const page = await site.open(t, BUSY, { viewport: { width, height } });
    await tour(page, async (state) => assert.deepEqual(await page.evaluate(layoutFaults), [], state));
  });
}

for (const deviceScaleFactor of [1.5, 2, 3]) {
  test(`turning a paused screen of pixel ratio ${deviceScaleFactor} keeps the state and a sharp picture`, async (t) => {
    const page = await site.open(t, "#preset=kink&time.step=0.01&view.time=2", {
      deviceScaleFactor,
      viewport: { width: 360, height: 740 },
    });
    await sees(page, "#clock", "t = 2.00");
    await page.setViewportSize({ width: 740, height: 360 });
    assert.ok((await colouredPixels(page, "#plot")) > 500);
    const ratios = await page
      .locator("#plot, #charts canvas:visible")
      .evaluateAll((all) => all.map((canvas) => canvas.width / canvas.clientWidth));
    assert.ok(
      ratios.every((ratio) => Math.abs(ratio - deviceScaleFactor) < 0.01) && (await time(page)) === 2,
      ratios.join(),
    );
  });
}

test("reduced motion opens paused, and the keyboard does everything", async (t) => {
  const page = await site.open(t, "#preset=ripples&space.centres=100&time.step=0.01");
  await animationFrames(page, 3);
  assert.equal(await page.getAttribute("#play", "aria-label"), "Play");
  await sees(page, "#announcer", /Paused at t = 0.00 .*energy \d/);
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await keys("s");
  await sees(page, "#clock", "t = 0.01");
  await keys("Space");
  await sees(page, "#announcer", "Playing");
  await keys("Space", "r");
  await sees(page, "#announcer", "Paused at t = 0.00");
  await keys("f");
  await page.waitForFunction(() => document.fullscreenElement);
  await keys("f", "?");
  await sees(page, "#keys", "Full screen");
  await keys("Escape", "e");

  const reached = new Set();
  await page.locator("[data-opens=gallery]").focus();
  for (let i = 0; i < 110; i++) {
    await keys("Tab");
    reached.add(await page.evaluate(() => document.activeElement.name || document.activeElement.id));
  }
  for (const id of [
    "field",
    "plot",
    "play",
    "timeline",
    "speed",
    "problem.u0",
    "problem.domain.shape",
    "resolution",
    "show-points",
  ])
    assert.ok(reached.has(id), id);
  await page.focus("#plot");
  await changing(page, () => keys("Shift+ArrowRight"));
  await changing(page, () => keys("ArrowLeft", "ArrowLeft", "Enter"));
  assert.match(kansa("scene", page.url()).stdout, /^(?=.*turn = \[-24)(?=.*pokes = )/s);
});

test("the main flow runs in Firefox", async (t) => {
  const [page, faults] = [await openFirefox(site, t), []];
  page.on("pageerror", (error) => faults.push(error.message));
  const shows = (id, pattern) => page.waitForSelector(`#${id}::-p-text(${pattern})`, { timeout: 60_000 });
  await page.goto(site.url);
  await shows("state", "Playing");
  await page.click("[data-opens=gallery]");
  await page.click("[data-preset=pde2]");
  await shows("title", "PDE 2");
  assert.ok((await page.evaluate(() => window.kansa.runToEnd())).runs[0].l2_error <= 3.5e-4);
  await page.click("#plot");
  await page.waitForSelector("#clear-pokes", { visible: true });
  await page.click("[data-opens=share]");
  const link = await page.$eval("#link", (input) => input.value);
  assert.match(kansa("scene", link).stdout, /pokes = /);
  assert.deepEqual(faults, []);
});
