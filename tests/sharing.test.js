import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import jsQR from "jsqr";
import { serve } from "../scripts/lib/browser.js";
import { changing, drop, kansa, press, runToEnd, saved, sees, trackTimers, useSite } from "./support.js";

const site = useSite();
const linkTo = (...scene) => kansa("link", ...scene, "--base", site.url).stdout.trim();

async function copyOfSite(t) {
  const folder = mkdtempSync(join(tmpdir(), "kansa-"));
  cpSync("dist", folder, { recursive: true });
  const server = await serve(folder);
  t.after(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });
  return { folder, server };
}

test("Share gives a link and a QR code with the view and a time to open at", async (t) => {
  const page = await site.open(t, "#preset=kink&time.step=0.01&view.time=2");
  await sees(page, "#clock", "t = 2.00");
  await page.selectOption("#field", "velocity");
  await press(page, "Share");
  await page.check("#at-time");
  const link = await page.inputValue("#link");
  assert.match(link, /\/course\/demo\/#v2=[a-z0-9]+$/);
  const pixels = await page.locator("#qr").evaluate(async (image) => {
    await image.decode();
    const pen = new OffscreenCanvas(500, 500).getContext("2d");
    pen.drawImage(image, 0, 0, 500, 500);
    return pen.getImageData(0, 0, 500, 500).data.join();
  });
  for (const address of [`${link}).`, jsQR(Uint8ClampedArray.from(pixels.split(",")), 500, 500).data]) {
    const reopened = await site.open(t, address, { reducedMotion: "no-preference" });
    await sees(reopened, "#state", "Paused at t = 2.00");
    assert.equal(await reopened.inputValue("#field"), "velocity");
  }
});

test("a link that is cut short, too new or misspelt says so and opens nothing", async (t) => {
  const cases = [
    [linkTo("kink").slice(0, -10), "damaged"],
    ["#v99=abc", "later release"],
    ["#preset=kink&time.stpe=1", "nearest is “time.step”"],
  ];
  for (const [address, message] of cases) {
    const page = await site.visit(t, address);
    await sees(page, "#alert", message);
    await assert.rejects(runToEnd(page), new RegExp(message));
    assert.equal(await page.textContent("#title"), "Nothing is open");
    await press(page, "Gallery");
    await changing(page, () => page.click("[data-preset=kink]"));
  }
});

test("a heavy link asks before it starts", async (t) => {
  const page = await site.visit(t, "#preset=pde4&space.symmetry=false");
  await sees(page, "#alert", /is heavy.*[MG]B/);
  assert.ok(await page.isHidden("#setup"));
  assert.equal(await page.textContent("#title"), "Nothing is open");
  await press(page, "Start it");
  await sees(page, "#title", "PDE 4");
  await page.locator("#setup").waitFor();
});

test("users' text stays text on the page and in every export", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await site.open(
    t,
    linkTo("kink", "--set", `title==1+1${markup}`, "--set", `description=${markup}`),
  );
  assert.equal(await page.textContent("#title"), `=1+1${markup}`);
  await press(page, "Share");
  assert.match(String(await saved(page, "SVG")), /=1\+1&lt;img/);
  for (const table of ["Field CSV", "Energy CSV"])
    assert.doesNotMatch(String(await saved(page, table)), /[=<]/);
  await page.keyboard.press("Escape");
  await drop(page, "a.toml", `[parameters]\n"${markup}" = 1\n[time]\nend = 1`);
  await sees(page, "#alert", markup);
  assert.equal(await page.locator("img:not(#qr)").count(), 0);
});

test("figures, tables and the scene file are saved, and the scene opens again", async (t) => {
  const page = await site.open(t, "#preset=drum&space.shape=&time.end=1&time.step=0.005");
  const { runs } = await runToEnd(page, [[0.5, 0]]);
  await press(page, "Share");
  const png = await saved(page, "PNG");
  assert.ok(png.subarray(1, 4).toString() === "PNG" && png.length > 30_000);
  assert.match(String(await saved(page, "SVG")), /<image .*Drum: the wave, t = 1/s);
  const rows = String(await saved(page, "Field CSV"))
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",").map(Number));
  assert.ok(rows.every(([x, y]) => Math.hypot(x, y) < 1.000001));
  assert.ok(Math.abs(rows.find(([x, y]) => x === 0 && y === 0)[2] - Math.cos(2.404825557696)) < 1e-4);
  assert.equal(
    String(await saved(page, "Energy CSV"))
      .trim()
      .split("\n").length,
    202,
  );
  const scene = String(await saved(page, "Scene file"));

  const other = await site.open(t, "#preset=kink");
  await changing(other, () => drop(other, "drum.toml", scene));
  assert.deepEqual((await runToEnd(other, [[0.5, 0]])).runs, runs);
});

test("the lesson in the docs opens from a file", async (t) => {
  const page = await site.open(t, "#preset=kink");
  await changing(page, () =>
    drop(page, "mine.toml", /```toml\n(.*?)```/s.exec(readFileSync("docs/teaching.md", "utf8"))[1]),
  );
  await sees(page, "#lesson-place", "1 of 2");
});

test("the embed snippet shows a minimal page in a frame", async (t) => {
  const { folder, server } = await copyOfSite(t);
  const page = await site.open(t, `${server.url}#preset=kink`);
  await press(page, "Share");
  writeFileSync(join(folder, "host.html"), await page.inputValue("#snippet"));
  const frame = (await site.visit(t, `${server.url}host.html`)).frames()[1];
  await sees(frame, "#title", "kink");
  assert.ok((await frame.isHidden(".bar")) && (await frame.isVisible("#full-page")));
  assert.ok((await runToEnd(frame)).runs[0].l2_error < 1e-3);
});

test("the site works offline after one visit, and an update replaces it whole", async (t) => {
  const { folder, server } = await copyOfSite(t);
  const page = await site.open(t, `${server.url}#preset=kink`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  const main = readdirSync(folder).find((name) => /^main.*js$/.test(name));
  renameSync(join(folder, main), join(folder, "main-new.js"));
  writeFileSync(
    join(folder, "index.html"),
    readFileSync(join(folder, "index.html"), "utf8").replace(main, "main-new.js"),
  );
  const script = async () => {
    await page.reload();
    assert.ok((await runToEnd(page)).runs[0].l2_error < 1e-3);
    return page.getAttribute("script[src]", "src");
  };
  assert.equal(await script(), "main-new.js");
  server.close();
  assert.equal(await script(), main);
});

test("the single file and the site work from a disk", async (t) => {
  for (const file of ["dist/kansa-waves.html", "dist/index.html"]) {
    const page = await site.open(t, `${pathToFileURL(file)}#preset=pde2`);
    assert.ok((await runToEnd(page)).runs[0].l2_error <= 3.5e-4);
  }
});

test("a link that is followed just as the page updates the address still opens", async (t) => {
  const page = await site.open(t, "#preset=kink", { script: trackTimers });
  await page.evaluate(() => {
    // Of many quick changes, the last waits for a timer before it reaches the address.
    const slider = document.querySelector("#sliders [type=range]");
    for (let i = 1; i < 10; i++) Object.assign(slider, { value: i / 20 }).dispatchEvent(new Event("input"));
    // A browser may report a new address after the page's timers. Chromium reports `location.hash = …` at once.
    history.pushState(null, "", "#preset=kink&title=Followed");
    window.runTimers();
    dispatchEvent(new PopStateEvent("popstate"));
  });
  await sees(page, "#title", "Followed");
});
