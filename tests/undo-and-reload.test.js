// The scene as it was written survives slow typing, Back, a reload and undo.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  changing,
  clickPicture,
  edit,
  kansa,
  press,
  reload,
  runToEnd,
  sceneOf,
  sees,
  time,
  type,
  typeWithoutPause,
  useSite,
  until,
} from "./support.js";

const site = useSite();
const field = (page, key) => page.locator(`#editor [name="${key}"]`);

/** Types, and waits until the page has taken the pause to run the scene, or to refuse it in these words. */
async function typeAndPause(page, text, refusal) {
  const typing = () => page.keyboard.type(text, { delay: 30 });
  if (!refusal) return changing(page, typing);
  await typing();
  await sees(page, "#editor .message", refusal);
}

test("a field keeps its text through pauses, and all of its keystrokes are one step", async (t) => {
  const page = await edit(site, t, "#preset=kink");
  await field(page, "time.step").click();
  await page.keyboard.press("Control+a");
  await typeAndPause(page, "0.00", "greater than 0");
  await typeAndPause(page, "5");
  assert.equal(await field(page, "time.step").inputValue(), "0.005");
  await field(page, "time.end").click();
  await page.keyboard.press("Control+a");
  await typeAndPause(page, "2.0");
  await typeAndPause(page, "5");
  assert.equal((await runToEnd(page)).runs[0].time, 2.05);
  assert.match(sceneOf(page), /step = 0.005\n/);
  await page.keyboard.press("Control+z");
  assert.equal((await runToEnd(page)).runs[0].time, 10);
  await page.keyboard.press("Control+z");
  await page.waitForURL(/#preset=kink$/);
  await press(page, "Redo");
  assert.equal(await field(page, "time.step").inputValue(), "0.005");
});

test("text that is still being typed survives a reload, a link and Back", async (t) => {
  const page = await edit(site, t, "#preset=kink");
  const shows = (text) =>
    page.waitForFunction((text) => document.querySelector('[name="problem.v0"]').value === text, text);
  const original = await field(page, "problem.v0").inputValue();

  await typeWithoutPause(page, "problem.v0", "x/7");
  await page.evaluate(() => (location.hash = "#preset=kink&title=Followed"));
  await sees(page, "#title", "Followed");
  await shows(original);
  await page.goBack();
  await shows("x/7");
  await press(page, "Undo");
  await shows(original);

  await typeWithoutPause(page, "problem.v0", "sin(x");
  await page.goForward();
  await sees(page, "#title", "Followed");
  await page.goBack();
  await shows("sin(x");

  await typeWithoutPause(page, "problem.v0", "x/9");
  await reload(page);
  await press(page, "Edit");
  await shows("x/9");
});

test("a reload keeps words that are being typed, and shows the run beside a faulty view", async (t) => {
  const page = await edit(site, t, "#preset=kink");
  await typeWithoutPause(page, "title", "Mine");
  await reload(page);
  await sees(page, "#title", "Mine");
  await page.waitForURL((url) => url.hash !== "#preset=kink");
  assert.match(sceneOf(page), /title = "Mine"/);
  await press(page, "Edit");
  await typeWithoutPause(page, "view.range", "3");
  await reload(page);
  await sees(page, "#title", "Mine");
  assert.equal(await field(page, "view.range").inputValue(), "3");
});

test("automatic settings stay automatic after a reload and Undo, and the link replays them", async (t) => {
  const page = await edit(site, t, "#preset=plucked-string&space.centres=&time.step=&time.end=1");
  const first = await runToEnd(page, [0.3]);
  assert.match(kansa("scene", page.url()).stdout, /shape = \d/);
  await reload(page);
  assert.deepEqual((await runToEnd(page, [0.3])).runs, first.runs);
  await press(page, "Edit");
  await page.click("#advanced summary");
  await changing(page, () => type(page, "space.centres", "700"));
  assert.equal((await runToEnd(page)).centres, 700);
  await changing(page, () => press(page, "Undo"));
  assert.deepEqual((await runToEnd(page, [0.3])).runs, first.runs);
  for (const key of ["space.shape", "space.centres", "time.step"]) {
    assert.equal(await field(page, key).inputValue(), "");
    assert.match(await field(page, key).getAttribute("placeholder"), /^auto: \d/);
  }
});

test("a typo is a step of its own, and the steps outlast a reload", async (t) => {
  const page = await edit(site, t, "#preset=kink");
  await changing(page, () => type(page, "time.end", "3"));
  await type(page, "problem.potential", "1 - coss(u)");
  await sees(page, ".message", "coss");
  await reload(page);
  await sees(page, ".message", "coss");
  await sees(page, "#state", "of 3.0");
  await press(page, "Undo");
  await page.locator(".message").waitFor({ state: "detached" });
  assert.equal((await runToEnd(page)).runs[0].time, 3);
  await press(page, "Undo");
  await page.waitForURL(/#preset=kink$/);
});

test("Back and Forward move between scenes, each as it was left and with its own steps", async (t) => {
  const page = await edit(site, t, "#preset=kink");
  const entries = () => page.evaluate(() => history.length);
  const before = await entries();
  for (const end of ["3", "4"]) await changing(page, () => type(page, "time.end", end));
  await changing(page, () => press(page, "Undo"));
  assert.equal(await entries(), before);
  await press(page, "Gallery");
  await changing(page, () => page.click("[data-preset=standing-string]"));
  assert.deepEqual(
    [await entries(), await page.getAttribute("#undo", "aria-disabled")],
    [before + 1, "true"],
  );
  await changing(page, () => type(page, "time.end", "0.5"));
  await reload(page);
  await changing(page, () => page.goBack());
  assert.equal((await runToEnd(page)).runs[0].time, 3);
  await changing(page, () => press(page, "Redo"));
  assert.equal((await runToEnd(page)).runs[0].time, 4);
  await changing(page, () => page.goForward());
  assert.equal((await runToEnd(page)).runs[0].time, 0.5);
});

test("Back closes a dialog where it would leave the site, and leaves once none is open", async (t) => {
  const page = await site.open(t, "#preset=kink");
  await press(page, "Share");
  await page.goBack();
  await page.locator("#share").waitFor({ state: "hidden" });
  assert.match(page.url(), /#preset=kink$/);
  await press(page, "Share");
  await page.keyboard.press("Escape");
  await page.evaluate(() => history.back());
  await page.waitForURL("about:blank");
});

test("a write to the address that the browser refuses is repeated", async (t) => {
  const page = await edit(site, t, "#preset=kink");
  await page.evaluate(() => {
    history.replaceState = () => {
      throw new DOMException("Too many writes.", "SecurityError");
    };
  });
  await type(page, "time.end", "3");
  await sees(page, "#state", "of 3.0");
  await changing(page, () => page.evaluate(() => void delete history.replaceState));
  assert.match(sceneOf(page), /end = 3\n/);
});

test("a run that went on, and is no longer endless, is shared with its late poke", async (t) => {
  const page = await site.open(t, "#preset=standing-string&time.end=1&view.endless=true&view.time=1.5");
  await sees(page, "#clock", "t = 1.5");
  await changing(page, () => clickPicture(page, 0.4, 0.3));
  await changing(page, () => press(page, "Keep going"));
  await sees(page, "#notice", "Final time");
  const [own, other] = [await runToEnd(page, [0.3]), await runToEnd(await site.open(t, page.url()), [0.3])];
  assert.ok(own.runs[0].time === 2 && own.runs[0].poked !== 0);
  assert.deepEqual([other.runs[0].time, other.runs[0].probes], [2, own.runs[0].probes]);
});

test("pokes are undone one by one, and a click on a finished run adds to them", async (t) => {
  const page = await site.open(t, "#preset=standing-string&time.end=1");
  const pokes = () => sceneOf(page).match(/height = /g)?.length ?? 0;
  await changing(page, () => clickPicture(page, 0.4, 0.3));
  await runToEnd(page);
  // The address changes twice: the run becomes endless, and then the worker has the poke.
  await clickPicture(page, 0.6, 0.3);
  await until(() => pokes() === 2);
  await press(page, "Reset");
  await sees(page, "#state", "at t = 0.00");
  await changing(page, () => clickPicture(page, 0.5, 0.3));
  await sees(page, "#notice", "removed a poke");
  await changing(page, () => press(page, "Undo it"));
  assert.match(sceneOf(page), /time = 1.0/);
  await changing(page, () => press(page, "Undo"));
  assert.equal(pokes(), 1);
});

test("an edge's condition follows its edge through every change of a polygon", async (t) => {
  const square = '{ shape = "polygon", vertices = [[0, 0], [2, 0], [2, 2], [0, 2]] }';
  const poke = "[{ time = 0, at = [0.5, 1.5], height = 1, width = 0.3 }]";
  const page = await edit(
    site,
    t,
    `#preset=l-membrane&problem.exact=&space=&time.step=&time.end=0.2&problem.domain=${square}&problem.boundary.sides.edge3.kind=neumann&pokes=${poke}`,
  );
  const [canvas, free] = [
    page.locator("#polygon-canvas"),
    () =>
      sceneOf(page)
        .match(/edge\d+/g)
        ?.join() ?? "",
  ];
  const before = page.url();
  await page.click('[data-vertex="0 0"]');
  await press(page, "Draw anew");
  await canvas.click({ position: { x: 30, y: 30 } });
  await page.keyboard.press("Escape");
  assert.deepEqual([page.url(), await page.locator("[data-vertex][tabindex]").count()], [before, 4]);

  await press(page, "Draw a hole");
  const { width, height } = await canvas.boundingBox();
  const at = (x, y) => ({ position: { x: x * width, y: y * height } });
  await canvas.click(at(0.52, 0.7));
  await canvas.click(at(0.9, 0.9));
  await page.keyboard.press("Control+z");
  await canvas.click(at(0.66, 0.7));
  await changing(page, () => canvas.dblclick(at(0.6, 0.55)));
  assert.equal(JSON.parse(/holes = (.*?\]\]\])/.exec(sceneOf(page))[1])[0].length, 3);
  assert.deepEqual([free(), /pokes = /.test(sceneOf(page))], ["edge3", true]);
  await changing(page, () => page.locator('[data-vertex="0 0"]').press("+"));
  assert.equal(free(), "edge4");

  await type(page, "problem.domain.holes", "");
  await type(page, "problem.domain.vertices", "(0, 0), (2, 2), (0, 2)");
  await sees(page, ".message", "edge4");
  await field(page, "problem.boundary.sides.edge4.kind").selectOption("");
  await page.locator(".message").waitFor({ state: "detached" });
});

test("menus show what is in force after a reload, and an opening time does not stick", async (t) => {
  const page = await site.open(t, "#preset=kink&view.time=2");
  await sees(page, "#clock", "t = 2.0");
  await changing(page, () => page.selectOption("#speed", "0.125"));
  await changing(page, () => press(page, "One step"));
  await reload(page);
  assert.deepEqual([await page.inputValue("#speed"), await time(page)], ["0.125", 0]);
  await press(page, "Edit");
  for (const end of [0.5, 300]) {
    await changing(page, () => type(page, "time.end", String(end)));
    const seconds = end / Number(/speed = (\S+)/.exec(sceneOf(page))[1]);
    assert.ok(seconds >= 4 && seconds <= 125, String(seconds));
  }
});

test("a lesson's step is in the address", async (t) => {
  const page = await site.open(t, "#preset=kink");
  await press(page, "Lessons");
  await changing(page, () => page.locator("#lesson-list button").first().click());
  const title = await page.textContent("#lesson-title");
  await changing(page, () => press(page, "Next"));
  await sees(await site.open(t, page.url()), "#lesson-place", "2 of");
  assert.equal(kansa("scene", page.url()).status, 0);
  await reload(page);
  await sees(page, "#lesson-place", "2 of");
  await page.goBack();
  await sees(page, "#lesson-title", title);
  await page.goBack();
  await page.locator("#lesson").waitFor({ state: "hidden" });
});
