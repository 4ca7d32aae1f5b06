// Compiles the WebAssembly once, for this thread and every worker.

import init from "#wasm";
import { make } from "./dom.js";
import { bytesOf, joinRest, NOT_LOADED } from "./rest.js";
import { Remote } from "./run/remote.js";

// A module with one SIMD instruction.
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";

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
  // WebKit hands the preloaded file only to a request with these options, and else downloads it again.
  const response = await fetch(address, { mode: "no-cors", credentials: "include" }).catch((cause) => {
    throw new Error(NOT_LOADED, { cause });
  });
  if (!response.ok) throw new Error(`The solver could not be loaded (${response.status}). Reload the page.`);
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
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
 * @param {boolean} needsRest whether to wait for all of the solver, and not only for what the opening scene needs
 * @returns {Promise<{ makeWorker: () => Remote, loadRest: () => Promise<void> }>}
 */
export async function loadSolver(needsRest) {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(bytesOf(atob(SIMD_PROBE)))) {
    throw new Error(
      "This browser lacks WebAssembly SIMD, which the solver needs. Any current Chrome, Edge, Firefox or Safari has it.",
    );
  }
  const parts = await findParts();
  const isWhole = needsRest || !parts.rest;
  /** Its address stands for it until it is asked for. @type {Promise<WebAssembly.Module | string>} */
  let rest = needsRest && parts.rest ? compile(parts.rest) : Promise.resolve(parts.rest);
  const hire = () => new Remote(parts.worker, Promise.all([parts.module, rest]));
  const early = hire();
  const waiting = [early];
  const exports = await init({ module_or_path: await parts.module });
  joinRest(exports, await rest);

  async function loadRest() {
    if (isWhole) return;
    const compiled = await (rest = compile(parts.rest));
    joinRest(exports, compiled);
    early.call("join", compiled).catch(() => {});
  }
  return { makeWorker: () => waiting.pop() ?? hire(), loadRest };
}
