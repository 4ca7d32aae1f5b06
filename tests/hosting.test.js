// The site on plain, strict and failing servers, in a sandbox, and in WebKit.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { serve } from "../scripts/lib/browser.js";
import { changing, clickPicture, kansa, moves, press, runToEnd, sees, useSite } from "./support.js";
import { hasWebKit, openWebKit } from "./webkit.js";

const site = useSite();
const POLICY = / {4}(default-src .*\n.*)/.exec(readFileSync("docs/api.md", "utf8"))[1].replace(/\s+/g, " ");
const SANDBOX =
  '<iframe sandbox="allow-scripts" src="./?embed#preset=kink" width="800" height="560"></iframe>';

/** Serves the site and a page that embeds it. It lists the requests, and answers by `fault` once that is set. */
async function host(t, headers) {
  const state = { requests: [] };
  const server = await serve("dist", headers, ({ url }, response) => {
    state.requests.push(url);
    const isHost = url.endsWith("/host.html");
    if (isHost) response.writeHead(200, { "content-type": "text/html" }).end(SANDBOX);
    else state.fault?.(response);
    return isHost || Boolean(state.fault);
  });
  t.after(server.close);
  return Object.assign(state, { url: server.url });
}

/** Before the service worker stores its own copy. */
function solverDownloads({ requests }) {
  const end = requests.findIndex((url) => url.endsWith("service-worker.js"));
  return requests.slice(0, end < 0 ? undefined : end).filter((url) => /solver|carrier/.test(url)).length;
}

/** A server on which `rest.answer` takes the requests for the rest of the solver, until it is null. */
async function serveSlowly(t, answer) {
  const [requests, rest] = [[], { answer, count: 0 }];
  const server = await serve("dist", { "content-security-policy": POLICY }, ({ url }, response) => {
    if (!url.includes("rest-")) return void requests.push(url);
    rest.count++;
    if (!rest.answer) return false;
    rest.answer(response, readFileSync(`dist/${url.split("/").at(-1)}`));
    return true;
  });
  t.after(server.close);
  const options = { reducedMotion: "no-preference", serviceWorkers: "block" };
  return { requests, rest, visit: (fragment = "") => site.visit(t, server.url + fragment, options) };
}

test("the opening scene moves from 850 KB, and what needs the rest waits for it on a live page", async (t) => {
  const held = [];
  const { requests, rest, visit } = await serveSlowly(t, (response, body) =>
    held.push(() => response.end(body)),
  );
  const page = await visit();
  await moves(page);
  const files = new Set(requests.map((url) => url.split("/").at(-1) || "index.html"));
  const bytes = [...files].reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`)).length, 0);
  assert.ok(bytes <= 850e3, `${bytes} bytes in ${[...files]}`);
  await changing(page, () => clickPicture(page, 0.5, 0.5));
  await changing(page, () => page.selectOption("#field", "energy"));
  for (const door of ["#tool-wall", "#edit", "[data-opens=lessons]", "[data-opens=share]"])
    await page.locator(door).dispatchEvent("click");
  await sees(page, "#waiting-note", "Loading");
  await moves(page);
  held.pop()();
  await page.locator("#qr").waitFor();
  assert.equal(await page.locator("#waiting-note").count(), 0);
  await page.evaluate(() => (location.hash = "#preset=kink&space.kernel=spline&solver.check=false"));
  await sees(page, "#title", "ink");
  assert.ok((await runToEnd(page)).runs[0].l2_error < 1e-2);
  assert.equal(rest.count, 1);
  await page.close();

  await moves(await visit("#preset=ripples"));
});

test("a rest of the solver that is refused or cut off is fetched again, and nothing stays broken", async (t) => {
  const failures = [
    (response) => response.writeHead(503).end(),
    (response, body) =>
      response
        .writeHead(200, { "content-type": "application/wasm" })
        .write(body.subarray(0, 1e5), () => response.destroy()),
  ];
  for (const failure of failures) {
    const { rest, visit } = await serveSlowly(t, failure);
    const page = await visit("#preset=kink-impurity");
    await page.click("[data-opens=lessons]");
    await sees(page, "#waiting-note", "keeps trying");
    rest.answer = null;
    await page.locator("#lessons .choice").first().waitFor();
    await sees(page, "#accuracy-headline", "off at t");
    await page.close();
  }
});

test("code that needs the rest of the solver before it has come fetches it at once", async (t) => {
  const { rest, visit } = await serveSlowly(t, (response) => {
    rest.answer = null;
    // A second request would wait for an answer that can be cached.
    response.writeHead(200, { "cache-control": "no-store" }).flushHeaders();
  });
  const page = await visit();
  await moves(page);
  while (!rest.count) await page.waitForTimeout(50);
  await page.locator("#share").dispatchEvent("opening");
  await page.locator("#qr").waitFor({ state: "attached" });
  assert.equal(rest.count, 2);
});

test("the embed runs in a sandbox, on a plain server and under the documented policy", async (t) => {
  for (const headers of [{}, { "content-security-policy": POLICY }]) {
    const frame = (await site.visit(t, `${(await host(t, headers)).url}host.html`)).frames()[1];
    await sees(frame, "#state", " at t = ");
    assert.equal(await frame.evaluate(() => origin), "null");
    assert.ok((await runToEnd(frame)).runs[0].l2_error < 1e-3);
    assert.match(await frame.textContent("#offline"), /needs a network/);
  }
});

test("the page says once that it is stored, and then opens though the server hangs or fails", async (t) => {
  const server = await host(t);
  const page = await site.open(t, `${server.url}#preset=kink`);
  const layout = () =>
    page.evaluate(() => [document.documentElement.scrollHeight, document.body.offsetHeight]);
  await sees(page, "#offline-note", "Ready for offline use");
  const withNote = await layout();
  await page.evaluate(() => document.getElementById("offline-note")?.remove());
  assert.deepEqual(await layout(), withNote);
  assert.equal(solverDownloads(server), 1);

  const faults = [
    (response) => response.writeHead(503).end("Down for maintenance"),
    () => {},
    (response) => response.writeHead(200, { "content-type": "text/html" }).write("<!doctype html>"),
  ];
  for (server.fault of faults) {
    await page.reload();
    await sees(page, "#state", " at t = ");
    await press(page, "Help and keys");
    await sees(page, "#offline", "Ready for offline use");
    assert.equal(await page.locator("#offline-note").count(), 0);
  }
  [server.fault] = faults;
  assert.match(await (await page.goto(`${server.url}licences.txt`)).text(), /Permission is hereby granted/);
  assert.equal((await page.goto(`${server.url}another-page.html`)).status(), 503);
});

test("a site that could not be stored does not say that it is", async (t) => {
  const server = await serve("dist", {}, ({ url }, response) => {
    return url.endsWith("licences.txt") && response.writeHead(500).end().writableEnded;
  });
  t.after(server.close);
  const page = await site.open(t, `${server.url}#preset=kink`);
  await press(page, "Help and keys");
  await sees(page, "#offline", "did not store it");
});

test("the page's own policy refuses a script from another host, in a sandbox too", async (t) => {
  const [server, other, page] = await Promise.all([host(t), host(t), site.browser.newPage()]);
  t.after(() => page.close());
  for (const address of ["?embed#preset=kink", "host.html"]) {
    await page.goto(server.url + address);
    const frame = page.frames().at(-1);
    await sees(frame, "#state", " at t = ");
    await assert.rejects(frame.addScriptTag({ url: `${other.url}service-worker.js` }));
  }
  assert.deepEqual(other.requests, []);
});

test("Help leads to the libraries' licences, on the site and in the single file", async (t) => {
  const page = await site.open(t, "#preset=kink");
  await press(page, "Help and keys");
  const [popup] = await Promise.all([page.waitForEvent("popup"), page.click("#licences a")]);
  const single = await site.open(t, `${pathToFileURL("dist/kansa-waves.html")}#preset=kink`);
  for (const text of [await popup.textContent("pre"), await single.textContent("#help #licences")]) {
    for (const notice of [
      /^nalgebra \d/m,
      /^faer \d/m,
      /Mozilla Public License/,
      /Mike Bostock/,
      /Apache License/,
    ])
      assert.match(text, notice);
    assert.doesNotMatch(text, /^(clap|proptest|syn) \d/m);
  }
});

test(
  "the main flow and the sandbox run in WebKit",
  { skip: !hasWebKit && "it is not installed" },
  async (t) => {
    const headers = {};
    const [server, page] = await Promise.all([host(t, headers), openWebKit(t)]);
    headers["content-security-policy"] = POLICY.replaceAll("'self'", new URL(server.url).origin);
    const error = async () => (await page.evaluate(() => window.kansa.runToEnd())).runs[0].l2_error;
    await page.goto(`${server.url}#preset=kink`);
    await page.sees("#state", " at t = ");
    assert.equal(solverDownloads(server), 1);
    await page.evaluate(() => {
      window.faults = [];
      addEventListener("error", ({ message }) => window.faults.push(message));
      addEventListener("unhandledrejection", ({ reason }) => window.faults.push(String(reason)));
    });
    await page.click("[data-opens=gallery]");
    await page.click("[data-preset=pde2]");
    await page.sees("#title", "PDE 2");
    assert.ok((await error()) <= 3.5e-4);
    // A busy WebKit draws late, and a click is read on the picture that is on screen.
    await page.sees("#clock", "t = 15.00");
    await page.click("#timeline");
    await page.sees("#clock", "t = 7.");
    await page.click("#plot");
    await page.sees("#clear-pokes:not([hidden])", "");
    await page.click("[data-opens=share]");
    const link = await page.evaluate(() => document.getElementById("link").value);
    assert.match(kansa("scene", link).stdout, /pokes = /);
    assert.deepEqual(await page.evaluate(() => window.faults), []);

    await page.goto(`${server.url}host.html`);
    await page.enterFrame();
    await page.sees("#state", " at t = ");
    assert.ok((await error()) < 1e-3);
  },
);
