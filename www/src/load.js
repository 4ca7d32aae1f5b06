// Compiles the WebAssembly once, for this thread and every worker.

import init from "#wasm";
import { Remote } from "./run/remote.js";

// A module with one SIMD instruction.
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";

/** @param {string} base64 */
function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** @param {string} name */
function asset(name) {
  return document.querySelector(`meta[name="${name}"]`)?.getAttribute("content") ?? "";
}

/** @param {string} address */
async function compile(address) {
  if (location.protocol === "file:") {
    throw new Error(
      "This copy needs a web server: run “python3 -m http.server” in its folder. Or open kansa-waves.html beside it, which works by double-click.",
    );
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`The solver could not be loaded (${response.status}). Reload the page.`);
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** @returns {Promise<() => Remote>} a maker of workers */
export async function loadSolver() {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(bytesOf(SIMD_PROBE))) {
    throw new Error(
      "This browser lacks WebAssembly SIMD, which the solver needs. Any current Chrome, Edge, Firefox or Safari has it.",
    );
  }
  // The single-file build carries both parts in the page.
  const [solver, source] = ["solver-data", "worker-data"].map(
    (id) => document.getElementById(id)?.textContent,
  );
  const module = solver ? WebAssembly.compile(bytesOf(solver)) : compile(asset("solver"));
  const address = source
    ? URL.createObjectURL(new Blob([bytesOf(source)], { type: "text/javascript" }))
    : asset("worker");
  /** @type {Remote | null} */
  let early = location.protocol === "file:" && !source ? null : new Remote(address, module);
  await init({ module_or_path: await module });
  // Without it the page only lacks offline use. It waits, so as not to slow the first scene.
  if (!solver) setTimeout(() => navigator.serviceWorker?.register("service-worker.js").catch(() => {}), 2000);
  return () => {
    const worker = early ?? new Remote(address, module);
    early = null;
    return worker;
  };
}
