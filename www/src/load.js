// Compiles the WebAssembly once, for this thread and every worker.

import init from "#wasm";
import { make } from "./dom.js";
import { bytesOf, joinRest, NOT_LOADED } from "./rest.js";
import { Remote } from "./run/remote.js";
import { noteFailure } from "./waiting.js";

// A module with one SIMD instruction.
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";
const LONGEST_PAUSE_MILLISECONDS = 8000;

/**
 * @typedef {object} Parts
 * @property {Promise<WebAssembly.Module>} module all of the solver, or its first part
 * @property {string} rest the address of the other part, if there is one
 * @property {string} worker the address of its script
 */

/** @param {string} name */
function asset(name) {
  return document.querySelector(`meta[name="${name}"]`)?.getAttribute("content") ?? "";
}

/** @param {string} address */
async function compile(address) {
  const fail = (/** @type {unknown} */ cause) => Promise.reject(new Error(NOT_LOADED, { cause }));
  // WebKit hands the preloaded file only to a request with these options, and else downloads it again.
  const response = await fetch(address, { mode: "no-cors", credentials: "include" }).catch(fail);
  if (!response.ok) throw new Error(`The solver could not be loaded (${response.status}). Reload the page.`);
  const canStream = response.headers.get("content-type") === "application/wasm";
  return (
    canStream ? WebAssembly.compileStreaming(response) : response.arrayBuffer().then(WebAssembly.compile)
  ).catch(fail);
}

/** @param {string} address */
async function compileInTheEnd(address) {
  for (let pause = 500; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLISECONDS)) {
    const module = await compile(address).catch(noteFailure);
    if (module) return module;
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

/**
 * @param {string[]} carried the solver and the worker, in base 64
 * @returns {Parts}
 */
function unpack([solver, worker]) {
  return {
    module: WebAssembly.compile(bytesOf(atob(solver))),
    rest: "",
    worker: URL.createObjectURL(new Blob([bytesOf(atob(worker))], { type: "text/javascript" })),
  };
}

/**
 * A page in a sandbox or on a disk may neither fetch a file nor start a worker from one, but may run a script.
 * @returns {Promise<string[]>}
 */
function loadCarrier() {
  const script = make("script", { src: asset("carrier") });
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
  // The single file carries the solver and the worker in the page.
  const inline = ["solver-data", "worker-data"].map((id) => document.getElementById(id)?.textContent ?? "");
  if (inline[0]) return unpack(inline);
  allowOwnHostOnly();
  if (origin === "null" || location.protocol === "file:") return unpack(await loadCarrier());
  return { module: compile(asset("solver")), rest: asset("rest"), worker: asset("worker") };
}

/**
 * Loads what the opening scene needs.
 * @returns {Promise<{ makeWorker: () => Remote, loadRest: () => Promise<void> }>}
 */
export async function loadSolver() {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(bytesOf(atob(SIMD_PROBE)))) {
    throw new Error(
      "This browser lacks WebAssembly SIMD, which the solver needs. Any current Chrome, Edge, Firefox or Safari has it.",
    );
  }
  const parts = await findParts();
  /** @type {Promise<WebAssembly.Module | string> | null} */
  let rest = parts.rest ? null : Promise.resolve("");
  const fetchRest = () => (rest ??= compileInTheEnd(parts.rest));
  // A link is likely to need it.
  if (location.hash) fetchRest();
  const early = new Remote(parts.worker, Promise.all([parts.module, parts.rest]));
  const idle = [early];
  const exports = await init({ module_or_path: await parts.module });
  joinRest(exports, parts.rest);

  async function loadRest() {
    const compiled = await fetchRest();
    joinRest(exports, compiled);
    early.call("join", compiled).catch(() => {});
  }
  const makeWorker = () => idle.pop() ?? new Remote(parts.worker, Promise.all([parts.module, fetchRest()]));
  return { makeWorker, loadRest };
}
