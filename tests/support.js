import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { animationFrames, launch, serve } from "../scripts/lib/browser.js";

/** Stricter than the page's own policy needs a host to be. */
const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self' data:; connect-src 'self'; worker-src 'self'";

/** Most pages are closed before optimising their solver would pay. */
const PATIENT_COMPILER = "--js-flags=--wasm-tiering-budget=200000000";

export const PHONE = {
  hasTouch: true,
  isMobile: true,
  viewport: { width: 360, height: 740 },
  screen: { width: 360, height: 740 },
};

export function kansa(...parameters) {
  const { status, stdout, stderr } = spawnSync("target/debug/kansa", parameters, { encoding: "utf8" });
  return { status, stdout, stderr };
}

/** A function that writes a file into a temporary folder, and returns its path. */
export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), "kansa-"));
  after(() => rmSync(folder, { recursive: true }));
  return (name, contents = "") => {
    writeFileSync(join(folder, name), contents);
    return join(folder, name);
  };
}

/**
 * Serves the built site from a sub-path. A page from `visit` fails its test if it throws, breaks the
 * policy or asks another origin for anything. It opens paused unless it asks for motion.
 */
export function useSite() {
  const site = {};
  let server;
  before(async () => {
    server = await serve("dist", { "content-security-policy": POLICY });
    Object.assign(site, { url: server.url, browser: await launch(PATIENT_COMPILER) });
  });
  after(async () => {
    await site.browser.close();
    server.close();
  });
  site.visit = async (test, address = "", { script, ...options } = {}) => {
    const context = await site.browser.newContext({
      reducedMotion: "reduce",
      viewport: { width: 1400, height: 900 },
      ...options,
    });
    const [page, faults] = [await context.newPage(), []];
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => /Content.Security/i.test(message.text()) && faults.push(message.text()));
    context.on(
      "request",
      (request) =>
        /^(data:|blob:|file:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
    );
    test.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    if (script) await page.addInitScript(script);
    await page.goto(/^\w+:/.test(address) ? address : site.url + address);
    return page;
  };
  site.open = async (...parameters) => {
    const page = await site.visit(...parameters);
    await sees(page, "#state", / at t = /);
    return page;
  };
  return site;
}

/** Tries for a minute, until `attempt` neither throws nor gives something false. */
export async function until(attempt) {
  let fault;
  for (const end = Date.now() + 60_000; Date.now() < end; await sleep(100)) {
    const result = await Promise.resolve()
      .then(attempt)
      .catch((error) => void (fault = error));
    if (result) return result;
  }
  throw fault ?? new Error(`This never held: ${attempt}`);
}

export const sees = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
export const runToEnd = (page, probes = []) =>
  page.evaluate((probes) => window.kansa.runToEnd(probes), probes);
export const time = async (page) => Number((await page.textContent("#clock")).slice(4));
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const moves = (page) =>
  page.waitForFunction(() => Number(document.getElementById("clock").textContent.slice(4)) > 0);

/** Does something that opens a new run, and waits until it shows and the address bar has it. */
export async function changing(page, action) {
  const before = await page.evaluate(() => location.hash);
  await action();
  await page.waitForFunction(
    (before) => location.hash !== before && document.getElementById("picture").ariaBusy === "false",
    before,
  );
}

export async function type(page, key, text) {
  const field = page.locator(`#editor [name="${key}"]`);
  await field.fill(text);
  await field.press("Enter");
}

/** Leaves a field as it is just after a keystroke, however slow the machine is. */
export async function typeWithoutPause(page, key, text) {
  const later = await page.evaluateHandle(() => window.setTimeout);
  await page.evaluate(() => void (window.setTimeout = () => 0));
  await page.fill(`#editor [name="${key}"]`, text);
  await page.evaluate((later) => void (window.setTimeout = later), later);
}

/** Lets a test run the page's pending timers at once, whenever they were set. */
export function trackTimers() {
  const { setTimeout: later, clearTimeout: cancel } = window;
  const pending = new Map();
  window.setTimeout = (action, delay) => {
    const id = later(() => pending.delete(id) && action(), delay);
    pending.set(id, action);
    return id;
  };
  window.clearTimeout = (id) => pending.delete(id) && cancel(id);
  window.runTimers = () => {
    for (const [id, action] of [...pending]) if (pending.delete(id)) action();
  };
}

export const sceneOf = (page) => kansa("scene", page.url()).stdout;

/** Opens a scene with the whole editor. */
export async function edit(site, test, address, options) {
  const page = await site.open(test, address, options);
  await press(page, "Edit");
  await page.click("#advanced summary");
  return page;
}

export async function reload(page) {
  await page.reload();
  await sees(page, "#state", / at t = /);
}

export async function clickPicture(page, across, down) {
  const { x, y, width, height } = await page.locator("#plot").boundingBox();
  await page.mouse.click(x + across * width, y + down * height);
}

export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await download.path());
}

export async function drop(page, name, contents) {
  await page.evaluate(
    ([name, contents]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([contents], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, contents],
  );
}

/** The canvases of a selector, once the page has had three frames to draw them. */
export async function drawn(page, selector) {
  const canvases = page.locator(selector);
  await canvases.first().waitFor({ state: "attached" });
  await animationFrames(page, 3);
  return canvases;
}

/** How many clearly coloured pixels a canvas has. */
export async function colouredPixels(page, selector) {
  await (
    await drawn(page, selector)
  ).evaluate((canvas) => canvas.closest(".folded")?.querySelector(".fold").click());
  return (await drawn(page, selector)).evaluate((source) => {
    const pen = new OffscreenCanvas(source.width, source.height).getContext("2d");
    pen.drawImage(source, 0, 0);
    const { data } = pen.getImageData(0, 0, source.width, source.height);
    return data.filter((red, i) => i % 4 === 0 && data[i + 3] > 128 && Math.abs(red - data[i + 2]) > 60)
      .length;
  });
}
