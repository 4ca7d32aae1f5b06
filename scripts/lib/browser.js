// A static server and a headless Chromium, for the tests, the benchmark and the pictures.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { chromium } from "playwright-core";

/** @type {Record<string, string | undefined>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".webp": "image/webp",
};
const SUB_PATH = "/course/demo/";

/**
 * Serves a folder under a sub-path, on a free port of this computer.
 * @param {string} folder
 * @param {Record<string, string>} headers
 * @param {(...call: Parameters<import("node:http").RequestListener>) => unknown} [intercept] true if it has taken the request
 */
export async function serve(folder = "dist", headers = {}, intercept) {
  const server = createServer(async (request, response) => {
    if (intercept?.(request, response) === true) return;
    const path = normalize(new URL(String(request.url), "http://localhost").pathname).replace(
      /\/$/,
      "/index.html",
    );
    const body = path.startsWith(SUB_PATH)
      ? await readFile(join(folder, path.slice(SUB_PATH.length))).catch(() => null)
      : null;
    response
      .writeHead(body ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "text/plain", ...headers })
      .end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${SUB_PATH}`, close: () => server.close().closeAllConnections() };
}

/**
 * Waits until the page has had so many turns to draw.
 * @param {import("playwright-core").Page} page
 * @param {number} count
 */
export function animationFrames(page, count) {
  return page.evaluate(async (count) => {
    for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
  }, count);
}

/** @param {string[]} flags */
export function launch(...flags) {
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    ...flags,
  ];
  return chromium.launch({ executablePath: process.env.CHROMIUM, args });
}
