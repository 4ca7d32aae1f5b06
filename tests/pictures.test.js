// Pictures and exports show what was computed, and the same to everyone.

import assert from "node:assert/strict";
import { test } from "node:test";
import { BufferSource, EncodedPacketSink, Input, MP4 } from "mediabunny";
import {
  changing,
  clickPicture,
  drawn,
  edit,
  press,
  runToEnd,
  saved,
  sees,
  type,
  useSite,
} from "./support.js";

const site = useSite();

async function svgOf(page, figure) {
  await press(page, "Share");
  await page.selectOption("#figure", figure);
  const svg = String(await saved(page, "SVG"));
  await page.keyboard.press("Escape");
  return svg;
}

const linesOf = (svg, colour) =>
  [...svg.matchAll(new RegExp(`<polyline[^>]*stroke="${colour}"[^>]*points="([^"]*)"`, "g"))].map(
    ([, points]) =>
      points
        .trim()
        .split(" ")
        .map((point) => point.split(",").map(Number)),
  );

test("an energy that outgrows its axis leaves the chart, whose export names the methods", async (t) => {
  const page = await site.open(
    t,
    "#preset=standing-string&space.centres=8&time.step=0.05&time.end=4&solver.methods=galerkin-verlet,galerkin-euler",
  );
  await runToEnd(page);
  const svg = await svgOf(page, "energy");
  const [kept, growing] = ["#0072B2", "#D55E00"].map(
    (colour) => linesOf(svg, colour).sort((a, b) => b.length - a.length)[0],
  );
  // Euler's energy grows by 1 + (πτ)² a step, and so trebles by t = 2.3.
  assert.ok(growing.at(-1)[0] < 0.7 * kept.at(-1)[0] && growing.at(-1)[1] < growing.at(-2)[1]);
  assert.match(svg, /Galerkin–Euler/);
});

test("the pointer hits the point of a surface that is drawn under it", async (t) => {
  const page = await site.open(t, "#preset=ripples");
  const surface = await drawn(page, "#surface");
  const top = await surface.evaluate((canvas) => {
    const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    pen.drawImage(canvas, 0, 0);
    const { data } = pen.getImageData(0, 0, canvas.width, canvas.height);
    const first =
      data.findIndex((red, i) => i % 4 === 0 && data[i + 3] > 200 && red > 2 * data[i + 2] + 10) / 4;
    const { x, y, width } = canvas.getBoundingClientRect();
    return [
      x + ((first % canvas.width) * width) / canvas.width,
      y + (Math.floor(first / canvas.width) * width) / canvas.width,
    ];
  });
  await page.mouse.move(top[0] + 2, top[1] + 8);
  const [u, x, y] = (await page.textContent("#hover")).match(/-?[\d.]+(e-\d+)?/g).map(Number);
  assert.ok(u > 0.7 && Math.hypot(x - 0.38, y) < 0.1, `${u} at ${x}, ${y}`);
});

test("a link gives both people the same picture, whatever the sender saw before", async (t) => {
  const page = await edit(site, t, "#preset=ripples&view.mode=plain&time.end=2");
  await changing(page, () => type(page, "problem.u0", "3(1 - r^2)^4"));
  await runToEnd(page);
  await page.fill("#timeline", "60");
  await sees(page, "#clock", "t = 0.75");
  await press(page, "Share");
  await page.check("#at-time");
  const other = await site.open(t, await page.inputValue("#link"));
  await page.keyboard.press("Escape");
  await sees(other, "#clock", "t = 0.75");
  assert.equal(await svgOf(other, "field"), await svgOf(page, "field"));
});

test("a colour bar marks the end at which it saturates", async (t) => {
  const arrows = async (range) =>
    (await svgOf(await site.open(t, `#preset=drum&view.mode=plain&view.range=${range}`), "field")).match(
      /<polygon/g,
    )?.length ?? 0;
  assert.deepEqual([await arrows("-1,1"), await arrows("-0.5,0.5")], [0, 1]);
});

test("exports hold the surface, the probe's place, the whole diagram and a poke made while paused", async (t) => {
  const drum = await site.open(t, "#preset=drum&view.probe=0.25,0.5");
  assert.equal((await svgOf(drum, "field")).match(/<image [^>]*xlink:href="data:image\/png/g).length, 2);
  assert.match(await svgOf(drum, "probe"), /u\(0.25, 0.5, t\)/);

  const page = await site.open(
    t,
    "#preset=standing-string&view.mode=space-time&time.end=1&time.step=0.0005&view.time=0.5005",
  );
  await sees(page, "#clock", "t = 0.5005");
  await press(page, "Share");
  const rows = String(await saved(page, "Field CSV"))
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",").map(Number));
  assert.ok(new Set(rows.map(([, time]) => time)).size > 100);
  assert.ok(
    rows.every(([x, time, u]) => Math.abs(u - Math.sin(Math.PI * x) * Math.cos(Math.PI * time)) < 1e-3),
  );
  await page.keyboard.press("Escape");
  await changing(page, () => clickPicture(page, 0.4, 0.8));
  await sees(page, "#state", /energy (?!2.467)/);
  const [total] = linesOf(await svgOf(page, "energy"), "#0072B2").sort((a, b) => b.length - a.length);
  assert.ok(total.at(-1)[1] < total.at(-2)[1] - 100);
});

test("Share pauses, gives a preset a short link and a small code, and follows a set-up", async (t) => {
  const page = await site.open(t, "#PRESET=KINK", { reducedMotion: "no-preference" });
  await press(page, "Share");
  await sees(page, "#state", "Paused");
  assert.equal(await page.inputValue("#link"), `${site.url}#preset=kink`);
  // The image has eight pixels to a module, and a margin of four modules.
  assert.ok(
    (await page.locator("#qr").evaluate((image) => image.decode().then(() => image.naturalWidth))) <=
      8 * (37 + 8),
  );
  await page.click("#qr");
  assert.ok((await page.locator("#qr").boundingBox()).height > 890);
  for (let times = 0; times < 2; times++) await page.keyboard.press("Escape");

  await page.evaluate(() => (location.hash = "#preset=ripples&space.shape=&space.centres=1400&title=Later"));
  await page.locator("#setup").waitFor();
  await press(page, "Share");
  await sees(await site.visit(t, await page.inputValue("#link")), "#title", "Later");
});

test("a clip has every frame, however slow the solver and whatever the page does meanwhile", async (t) => {
  const slowWorkers = () => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      setTimeout(() => postMessage.call(this, message), 60);
    };
  };
  const clips = [];
  for (const script of [undefined, slowWorkers]) {
    const page = await site.open(t, "#preset=kink&time.end=2&view.speed=4", { script });
    if (script) await press(page, "Play");
    await press(page, "Share");
    const clip = new Input({ source: new BufferSource(await saved(page, "MP4 clip")), formats: [MP4] });
    const packets = [];
    for await (const { timestamp, data } of new EncodedPacketSink(
      await clip.getPrimaryVideoTrack(),
    ).packets())
      packets.push([Math.round(30 * timestamp), data.length]);
    clips.push(packets);
  }
  assert.deepEqual(
    clips[0].map(([frame]) => frame),
    [...Array(16).keys()],
  );
  assert.ok(
    clips[0].every(([, bytes]) => bytes > 100),
    String(clips[0]),
  );
  assert.deepEqual(
    clips[1].map(([frame]) => frame),
    clips[0].map(([frame]) => frame),
  );
});

test("beside the editor on a small screen, warnings and the spectrum still show", async (t) => {
  const page = await site.open(t, "#preset=plucked-string&problem.u0=1&view.spectrum=true", {
    viewport: { width: 1024, height: 768 },
  });
  await press(page, "Edit");
  for (const part of ["#warnings li", "[data-chart=spectrum] canvas"])
    await page.locator(part).first().waitFor();
});

test("a run whose steps are far apart has its own charts without waiting for them", async (t) => {
  const slow = "#preset=pde2&view.speed=0.00001";
  const page = await site.open(t, slow, { reducedMotion: "no-preference" });
  const charts = "#charts figure:not([hidden], .folded) canvas";
  const inked = (selector) =>
    [...document.querySelectorAll(selector)].every((canvas) =>
      canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean),
    );
  await page.waitForFunction(inked, charts);
  await page.goto(`${site.url}#preset=blow-up&view.speed=1000&view.numerics=true`);
  await sees(page, "#state", "Finished");
  const pictures = async () =>
    (await drawn(page, charts)).evaluateAll((all) => all.map((one) => one.toDataURL()));
  const before = await pictures();
  await page.goto(site.url + slow);
  await sees(page, "#state", /PDE 2.*Playing/);
  assert.ok((await pictures()).every((picture) => !before.includes(picture)));
});
