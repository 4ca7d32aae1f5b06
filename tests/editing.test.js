import assert from "node:assert/strict";
import { test } from "node:test";
import {
  changing,
  colouredPixels,
  drop,
  edit,
  press,
  runToEnd,
  sceneOf,
  sees,
  trackTimers,
  type,
  useSite,
} from "./support.js";

const site = useSite();

test("a bad formula or setting gets a message beside its field, and the last run stays", async (t) => {
  const page = await edit(site, t, "#preset=pde2&view.time=5");
  await sees(page, "#clock", "t = 5.00");
  const [address, pixels] = [page.url(), await colouredPixels(page, "#plot")];
  const cases = [
    ["problem.u0", "1 + sinn(x)", /sinn.*nearest is “sin”/, ""],
    ["problem.potential", "x^2", "nearest is “u”", "1 - cos(u)"],
    ["time.step", "0", "greater than 0", "0.01"],
    ["space.centres", "1,000", "1000 or 1.000", "100"],
    ["space.centres", "225000", "8.1 TB", "100"],
    ["space.shape", "1e-3", "too flat", "2"],
  ];
  for (const [i, [key, bad, message, good]] of cases.entries()) {
    await type(page, key, bad);
    await sees(page, `#editor [data-key="${key}"] .message`, message);
    if (i === 0) {
      assert.equal(await page.textContent(".message mark"), "sinn");
      assert.deepEqual(
        [page.url(), await colouredPixels(page, "#plot"), await page.textContent("#clock")],
        [address, pixels, "t = 5.00"],
      );
    }
    assert.ok((await colouredPixels(page, "#plot")) > 100);
    await type(page, key, good);
    await page.locator(".message").waitFor({ state: "detached" });
  }
  assert.ok((await runToEnd(page)).runs[0].l2_error < 1e-3);
});

test("the equation is typeset as it is typed, with the derived force", async (t) => {
  const page = await edit(site, t, "#preset=plucked-string");
  await page.fill('[name="problem.potential"]', "u⁴/4");
  await sees(page, "#typeset math:last-child", "=u3");
  await sees(page, "#equation", "Δu+u3=0");
});

test("an exact entry beside a slider is kept, and a deleted parameter is gone from the link", async (t) => {
  const page = await edit(site, t, "#preset=phi4-collision");
  await changing(page, () => page.getByLabel("c, slider").fill("0.3"));
  await changing(page, () => page.fill('#sliders [name="parameters.c"]', "0.2598"));
  await page.fill("#new-name", "spare");
  await changing(page, () => press(page, "Add parameter"));
  await changing(page, () => type(page, "parameters.spare", "0,5"));
  await changing(page, () => press(page, "Delete spare"));
  const reopened = await site.open(t, page.url());
  assert.equal(await reopened.inputValue('#sliders [name="parameters.c"]'), "0.2598");
  assert.ok(!sceneOf(page).includes("spare"));
});

test("boundary data that do work offer the unconstrained method", async (t) => {
  const page = await edit(site, t, "#preset=plucked-string&solver.methods=ec-kansa-cn");
  await type(page, "problem.boundary.value", "sin(t)^2");
  await sees(page, "#methods .message", /energy is not conserved here/i);
  await changing(page, () => page.click("#methods .message button"));
  await sees(page, "#drift-name", "ledger");
  assert.ok((await runToEnd(page)).warnings.every((warning) => !/\bwork\b/.test(warning)));
});

test("every shape can start from a bump that runs, and one control sets the resolution", async (t) => {
  const page = await edit(site, t, "#preset=kink&time.end=1");
  for (const shape of ["rectangle", "disc", "annulus", "polygon", "interval"]) {
    await changing(page, () => page.selectOption("#shape", shape));
    await press(page, "Start from a bump");
    const { runs, warnings } = await runToEnd(page);
    assert.ok(runs[0].max_energy_error < 1e-11 && runs[0].start_energy > 0);
    assert.deepEqual(warnings, [], shape);
  }
  await changing(page, () => page.locator("#resolution").press("Home"));
  assert.equal((await runToEnd(page)).centres, 16);
});

test("a bump keeps out of a hole in the middle", async (t) => {
  const square = (reach) =>
    JSON.stringify(
      [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ].map((at) => at.map((x) => x * reach)),
    );
  const domain = `{ shape = "polygon", vertices = ${square(2)}, holes = [${square(1)}] }`;
  const page = await edit(
    site,
    t,
    `#preset=ripples&space=&time.step=&time.end=0.1&problem.u0=0&problem.domain=${domain}`,
  );
  await changing(page, () => press(page, "Start from a bump"));
  const { runs, warnings } = await runToEnd(page);
  // A whole Gaussian of height 1 has this energy, however wide it is.
  assert.ok(Math.abs(runs[0].start_energy - Math.PI / 2) < 0.02, String(runs[0].start_energy));
  assert.deepEqual(warnings, []);
});

test("centres come from a CSV file, and a bad one names its rows", async (t) => {
  const page = await edit(site, t, "#preset=standing-string");
  const choose = (text) =>
    page.setInputFiles("#centres-file", { name: "c.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  await choose("0\n0.5\n0.5\n1\n");
  await sees(page, "#own-centres .message", /rows 2 and 3/i);
  await changing(page, () =>
    choose(
      `\ufeffx\r\n${Array.from({ length: 23 }, (_, i) => String((i - 1) / 20).replace(".", ",")).join("\r\n")}`,
    ),
  );
  assert.equal((await runToEnd(page)).centres, 23);
});

test("a change during a long set-up ends the old work, and no stale frame appears", async (t) => {
  const page = await edit(site, t, "#preset=ripples");
  await type(page, "space.centres", "2500");
  await page.locator("#setup").waitFor();
  await Promise.all([
    page.workers()[0].waitForEvent("close"),
    changing(page, () => type(page, "space.centres", "97")),
  ]);
  assert.ok((await runToEnd(page)).centres < 110);
  await type(page, "space.centres", "2400");
  await page.click("#setup-cancel");
  await sees(page, "#alert", "cancelled");
  assert.equal(await page.inputValue('[name="space.centres"]'), "2400");
});

test("what is half typed does not change the scene that is opened next", async (t) => {
  const page = await edit(site, t, "#preset=kink", { script: trackTimers });
  await page.evaluate(() => {
    const field = document.querySelector('[name="time.end"]');
    field.value = "3";
    field.dispatchEvent(new Event("input"));
    location.hash = "#preset=drum";
  });
  await sees(page, "#title", "Drum");
  await page.evaluate(() => window.runTimers());
  assert.equal((await runToEnd(page)).runs[0].time, 8);
  assert.equal(await page.inputValue('[name="time.end"]'), "8");
});

test("a dropped file that is broken loses nothing", async (t) => {
  const page = await site.open(t, "#preset=kink");
  await drop(page, "mine.toml", "[time\n");
  await sees(page, "#alert", /mine.toml.*line 1/);
  assert.equal((await runToEnd(page)).runs[0].time, 10);
});

test("only a parameter that the scene uses has a slider, and its range can be edited", async (t) => {
  const page = await edit(
    site,
    t,
    "#preset=plucked-string&parameters.a=2&parameters.b=3&parameters.c=2b&problem.u0=ax(1-x)",
  );
  assert.deepEqual(
    await page
      .locator("#sliders label")
      .allTextContents()
      .then((all) => all.filter((name) => /^[abc]$/.test(name))),
    ["a"],
  );
  await changing(page, () => type(page, "sliders.a", "1, 7"));
  assert.equal(await page.getByLabel("a, slider").getAttribute("max"), "7");
});

test("messages use the editor's labels and keep the case of symbols", async (t) => {
  const page = await edit(site, t, "#preset=ripples");
  await type(page, "space.smoothness", "2");
  await sees(page, ".message", /^m = 2/);
  await page.focus("#play");
  await press(page, "Undo");
  await press(page, "Redo");
  await sees(page, "#alert", "Smoothness m: m = 2");
});
