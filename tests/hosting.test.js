// The site on plain, strict and failing servers, in a sandbox, and in WebKit.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../scripts/lib/browser.js";
import { kansa, press, runToEnd, sees, useSite } from "./support.js";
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
    (response) => response.writeHead(404).end("Gone"),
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

test("a host that serves no folder's index is stored all the same", async (t) => {
  const server = await serve(
    "dist",
    {},
    ({ url }, response) => url.endsWith("/") && response.writeHead(404).end().writableEnded,
  );
  t.after(server.close);
  const page = await site.open(t, `${server.url}index.html#preset=kink`);
  await sees(page, "#offline-note", "Ready for offline use");
  server.close();
  await page.reload();
  await sees(page, "#state", " at t = ");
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
