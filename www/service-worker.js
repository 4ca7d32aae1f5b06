// Keeps one release for offline use. Every file but the page has its hash in its name, and the page
// comes from the network when that answers in time, so files of two releases never mix.

/** The build fills these in. */
const [VERSION, ...FILES] = /** @type {string[]} */ (JSON.parse("RELEASE"));

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site may share an origin.
const PREFIX = `kansa-waves ${worker.registration.scope} `;
const CACHE = PREFIX + VERSION;
const PATIENCE_MILLISECONDS = 1200;

/** Not every host serves a folder's index under the folder's own address. */
async function fetchPage() {
  for (const address of ["./", "index.html"]) {
    const response = await fetch(address, { cache: "reload" });
    const text = response.ok ? await response.text() : "";
    // A navigation refuses a response that was redirected, so this is a copy.
    if (text.includes(VERSION)) return new Response(text, { headers: response.headers });
  }
  throw new Error("The site changed while it was being stored.");
}

async function install() {
  const [page, cache] = [await fetchPage(), await caches.open(CACHE)];
  // One at a time: a burst of requests would hold up the frames of the run that is playing.
  await cache.put("./", page);
  for (const file of FILES) await cache.add(file);
}

// This runs only once no tab uses the release before, which may still need its files until then.
async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The server's answer, once all of it has come. It is null if the server fails, or no longer has the page.
 * @param {Request} request
 */
async function fromServer(request) {
  try {
    const response = await fetch(request, { cache: "no-cache" });
    await response.clone().arrayBuffer();
    return response.status < 400 ? response : null;
  } catch {
    return null;
  }
}

/** @param {Request} request */
async function respond(request) {
  if (request.mode !== "navigate")
    return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
  const address = request.url.split(/[?#]/)[0].replace(/\/index\.html$/, "/");
  const stored = await caches.match(address, { cacheName: CACHE, ignoreVary: true });
  // Other pages may share the site's folder.
  if (!stored) return fetch(request);
  /** @type {Promise<null>} */
  const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, null));
  return (await Promise.race([fromServer(request), patience])) ?? stored;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));

export {};
