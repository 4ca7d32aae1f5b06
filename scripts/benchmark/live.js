// How the wave follows a hand, and how the tanks play beside their checks.

import { setTimeout as sleep } from "node:timers/promises";
import { GROUPS } from "../../www/src/panels/gallery-groups.js";
import { watch } from "./page.js";
import { median, newTab, printTable } from "./support.js";

const LAPTOP = { width: 1280, height: 800 };
const ROUNDS = 3;
const DRAG_MILLISECONDS = 4000;
const MOVE_MILLISECONDS = 16;

/** Runs in the page: notes when each new run reaches the screen, which renews the equation over it. */
function noteArrivals() {
  const arrivals = /** @type {number[]} */ ([]);
  Object.assign(window, { arrivals });
  const equation = /** @type {HTMLElement} */ (document.getElementById("equation"));
  new MutationObserver(() => arrivals.push(performance.now())).observe(equation, { childList: true });
}

/** @param {import("./support.js").Site} site */
async function dragSlits(site) {
  const page = await newTab(site, { viewport: LAPTOP });
  await page.goto(`${site.url}#preset=double-slit&view.time=20`);
  await page.locator("#accuracy-headline", { hasText: "off at" }).waitFor();
  await page.locator("#accuracy-source", { hasNotText: "catching up" }).waitFor();
  await page.evaluate(noteArrivals);
  const box = await page.locator('[data-part="walls.1"]').boundingBox();
  if (!box) throw new Error("The slits are not on the page.");
  const [x, y] = [box.x + box.width / 2, box.y + 0.15 * box.height];
  await page.mouse.move(x, y);
  await page.mouse.down();
  const started = performance.now();
  for (let part = 0; part < 1; part = (performance.now() - started) / DRAG_MILLISECONDS) {
    await page.mouse.move(x + 10 + 200 * part, y);
    await sleep(MOVE_MILLISECONDS);
  }
  const [pictures, released] = await page.evaluate(() => [
    Reflect.get(window, "arrivals").length,
    performance.now(),
  ]);
  await page.mouse.up();
  await page.waitForSelector("#picture[aria-busy=false]");
  const final = await page.evaluate(() => Reflect.get(window, "arrivals").at(-1));
  await page.close();
  return [(1000 * pictures) / DRAG_MILLISECONDS, (final - released) / 1000];
}

/** @param {import("./support.js").Site} site */
export async function measureLive(site) {
  const drags = /** @type {number[][]} */ ([]);
  while (drags.length < ROUNDS) drags.push(await dragSlits(site));
  printTable("Dragged at t = 20 | pictures a second | final after, s", [
    ["double-slit", ...[0, 1].map((column) => median(drags.map((drag) => drag[column])))],
  ]);
  const rows = [];
  for (const name of Object.keys(GROUPS["Ripple tank"])) {
    const { first, rate } = await watch(site, `#preset=${name}`, DRAG_MILLISECONDS);
    rows.push([name, first, rate]);
  }
  printTable("With its check | moves after, s | frames a second", rows);
}
