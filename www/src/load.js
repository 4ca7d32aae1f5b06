// Compiles the WebAssembly once, for this thread and every worker.

import init from "#wasm";
import { byId, documentRead, make, meta } from "./dom.js";
import { showProgress } from "./loading.js";
import { Remote } from "./run/remote.js";

// A module with one SIMD instruction.
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";
const NOT_LOADED = "The solver could not be loaded. Reload the page.";

/**
 * @typedef {object} Parts
 * @property {Promise<WebAssembly.Module>} module
 * @property {string} worker the address of its script
 */

/** @param {string} base64 */
function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * The size comes from the build, because a server that compresses states another length or none.
 * @param {Response} response
 */
async function followDownload({ body }) {
  const [reader, size] = [body?.getReader(), Number(meta("solver-bytes"))];
  for (let bytes = 0, chunk; (chunk = (await reader?.read())?.value);)
    showProgress((bytes += chunk.length) / size);
}

/** @param {string} address */
async function compile(address) {
  const fail = (/** @type {unknown} */ cause) => Promise.reject(new Error(NOT_LOADED, { cause }));
  // WebKit hands the preloaded file only to a request with these options, and else downloads it again.
  const response = await fetch(address, { mode: "no-cors", credentials: "include" }).catch(fail);
  if (!response.ok) throw new Error(`The solver could not be loaded (${response.status}). Reload the page.`);
  const canStream = response.headers.get("content-type") === "application/wasm";
  // A browser caches the compiled code only of the response itself, so the count reads a copy.
  const counted = followDownload(response.clone());
  const compiled = canStream
    ? WebAssembly.compileStreaming(response)
    : response.arrayBuffer().then(WebAssembly.compile);
  const [module] = await Promise.all([compiled, counted]).catch(fail);
  return module;
}

/**
 * @param {string[]} carried the solver and the worker, in base 64
 * @returns {Parts}
 */
function unpack([solver, worker]) {
  return {
    module: WebAssembly.compile(bytesOf(solver)),
    worker: URL.createObjectURL(new Blob([bytesOf(worker)], { type: "text/javascript" })),
  };
}

/**
 * A page in a sandbox or on a disk may neither fetch a file nor start a worker from one, but may run a script.
 * @returns {Promise<string[]>}
 */
function loadCarrier() {
  const script = make("script", { src: meta("carrier") });
  return new Promise((resolve, reject) => {
    script.onload = () => resolve(Reflect.get(script, "carried"));
    script.onerror = () => reject(new Error(NOT_LOADED));
    document.head.append(script);
  });
}

/** The build cannot know the site's host, which WebKit must be told in a sandbox. A second policy only narrows. */
function allowOwnHostOnly() {
  const own = origin === "null" && location.host ? `${location.protocol}//${location.host}` : "'self'";
  const content = `script-src ${own} 'wasm-unsafe-eval'; style-src ${own}; worker-src 'self' blob:`;
  document.head.append(make("meta", { "http-equiv": "Content-Security-Policy", content }));
}

/** @returns {Promise<Parts>} */
async function findParts() {
  if (!meta("solver")) {
    // The single file carries the solver and the worker at its end.
    await documentRead();
    return unpack(["solver-data", "worker-data"].map((id) => byId(id).textContent));
  }
  allowOwnHostOnly();
  if (origin === "null" || location.protocol === "file:") return unpack(await loadCarrier());
  return { module: compile(meta("solver")), worker: meta("worker") };
}

/** @returns {Promise<() => Remote>} what makes a worker */
export async function loadSolver() {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(bytesOf(SIMD_PROBE))) {
    throw new Error(
      "This browser lacks WebAssembly SIMD, which the solver needs. Any current Chrome, Edge, Firefox or Safari has it.",
    );
  }
  const { module, worker } = await findParts();
  // The first worker starts while the solver loads.
  const idle = [new Remote(worker, module)];
  await init({ module_or_path: await module });
  return () => idle.pop() ?? new Remote(worker, module);
}
