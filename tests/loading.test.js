// The solver's download, and what the page shows meanwhile.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { serve } from "../scripts/lib/browser.js";
import { press, sees, useSite } from "./support.js";

const site = useSite();
const MODULES = readdirSync("dist").filter((name) => name.endsWith(".wasm"));
const SOLVER = readFileSync(`dist/${MODULES[0]}`);

/** Opens a page while the server holds back the second half of a file, until `finish` is called. */
async function visitHalfway(t, address, file, type) {
  const [body, held] = [readFileSync(`dist/${file}`), []];
  const server = await serve("dist", {}, ({ url }, response) => {
    if (!url.endsWith(file)) return false;
    response.writeHead(200, { "content-type": type }).write(body.subarray(0, body.length >> 1));
    held.push(response);
    return true;
  });
  t.after(server.close);
  const page = await site.visit(t, "about:blank", { serviceWorkers: "block" });
  await page.goto(server.url + address, { waitUntil: "commit" });
  await page.getByRole("progressbar", { name: "Loading the solver" }).waitFor();
  await page.locator("html.loading").waitFor();
  async function finish() {
    assert.equal(held.length, 1);
    held[0].end(body.subarray(body.length >> 1));
    await sees(page, "#state", " at t = ");
    for (const part of ["#still", "#loading"]) await page.locator(part).waitFor({ state: "hidden" });
  }
  return { page, held, finish };
}

test("the solver is one module of at most 1.4 MB gzipped, with no code for the benchmark", () => {
  assert.equal(MODULES.length, 1);
  const { length } = gzipSync(SOLVER);
  assert.ok(length <= 1.4e6, `${length} bytes`);
  const exported = WebAssembly.Module.exports(new WebAssembly.Module(SOLVER)).map(({ name }) => name);
  assert.ok(exported.includes("presets") && !exported.includes("productRate"));
});

test("the progress shows while the solver loads, with a still only of the opening scene", async (t) => {
  const { page, finish } = await visitHalfway(t, "", MODULES[0], "application/wasm");
  await page.waitForFunction(() => document.getElementById("download").value === 0.5);
  assert.ok(await page.isVisible("#still"));
  await page.evaluate(axe.source);
  assert.deepEqual((await page.evaluate(() => window.axe.run())).violations, []);
  await finish();
  await press(page, "Gallery");
  await page.locator("#presets .choice").first().waitFor();

  for (const [fragment, hasStill] of [
    [new URL(page.url()).hash, true],
    ["#preset=kink", false],
  ]) {
    const { page, finish } = await visitHalfway(t, fragment, MODULES[0], "application/wasm");
    assert.equal(await page.isVisible("#still"), hasStill, fragment);
    await finish();
  }
});

test("the single file shows the still before all of it has come", async (t) => {
  const { page, finish } = await visitHalfway(t, "kansa-waves.html", "kansa-waves.html", "text/html");
  assert.ok(await page.isVisible("#still"));
  await finish();
});

test("a download that is cut off says so, and leaves no still", async (t) => {
  const { page, held } = await visitHalfway(t, "", MODULES[0], "application/wasm");
  await page.waitForFunction(() => document.getElementById("download").value === 0.5);
  held[0].destroy();
  await sees(page, "#alert", "could not be loaded");
  assert.ok((await page.isHidden("#still")) && (await page.isHidden("#loading")));
});
