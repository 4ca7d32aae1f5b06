// The solver's thread. It answers one call at a time, in order.

import { Checker, Engine, initSync, ModeList, recordRun, recordSound, Study } from "#wasm";

/** @type {Engine} */
let engine;
/** @type {Checker} */
let checker;
/** @type {import("#wasm").InitOutput} */
let exports;

/**
 * @param {string} stage
 * @param {number} done
 */
const report = (stage, done) => postMessage({ progress: [stage, done] });

const calls = {
  /** @param {WebAssembly.Module} module */
  start(module) {
    exports = initSync({ module });
    engine = new Engine();
  },
  /** @param {string} scene */
  plan: (scene) => engine.plan(scene),
  /** @param {string} scene */
  open: (scene) => engine.open(scene, report),
  /** @type {(recipe: Uint8Array, extensions: number) => Uint8Array} */
  reopen: (recipe, extensions) => engine.reopen(recipe, extensions, report),
  /**
   * @param {number} step
   * @param {number} budget in seconds
   * @param {import("#wasm").FrameRequest} request
   */
  advance(step, budget, request) {
    engine.advance(step, budget, request);
    return engine.frame(request);
  },
  /**
   * The same out of sight: on the way there is no frame, but only the step that it has got to.
   * @type {(step: number, budget: number, request: import("#wasm").FrameRequest) => number | Uint8Array}
   */
  approach: (step, budget, request) => engine.advance(step, budget, request) ?? engine.frame(request),
  /**
   * @param {number[]} at
   * @param {number} height
   * @param {number} width
   */
  poke: (at, height, width) => engine.poke(Float64Array.from(at), height, width, report),
  /** @type {(at: number[], height: number, width: number) => Float64Array} */
  pokeCost: (at, height, width) => engine.pokeCost(Float64Array.from(at), height, width),
  extend: () => engine.extend(),
  /** @param {import("#wasm").Point[]} probes */
  summary: (probes) => ({ ...engine.summary(probes), memory_bytes: exports.memory.buffer.byteLength }),
  /** @param {Uint8Array} recipe */
  spectrum: (recipe) => Engine.spectrum(recipe),
  /** @type {(recipe: Uint8Array, extensions: number) => Float64Array} */
  checkCost: (recipe, extensions) => Checker.cost(recipe, extensions),
  /** @type {(recipe: Uint8Array, extensions: number) => void} */
  startCheck(recipe, extensions) {
    checker = new Checker(recipe, extensions);
  },
  compare: () => checker.advance(),
  /** @param {Uint8Array} recipe */
  refined: (recipe) => Checker.refined(recipe),
  /** @type {(recipe: Uint8Array, extensions: number, probe: number[], isSI: boolean) => import("#wasm").Sound} */
  listen: (recipe, extensions, probe, isSI) =>
    recordSound(recipe, extensions, Float64Array.from(probe), isSI, report),
  /** @param {Uint8Array} job */
  measure: (job) => Study.measure(job),
  /**
   * @param {Uint8Array} recipe
   * @param {number} count
   */
  modes(recipe, count) {
    const list = new ModeList(recipe, count, report);
    return { ...list.found(), pictures: list.pictures(), npz: list.npz() };
  },
  /** @type {(recipe: Uint8Array, extensions: number, probes: import("#wasm").Point[], doubts: string[]) => Uint8Array} */
  record: (recipe, extensions, probes, doubts) => recordRun(recipe, extensions, probes, doubts, report),
};

/** @typedef {typeof calls} Calls */

addEventListener(
  "message",
  (/** @type {MessageEvent<{ name: keyof Calls, parameters: unknown[] }>} */ { data }) => {
    try {
      const result = Reflect.apply(calls[data.name], null, data.parameters);
      postMessage({ result }, { transfer: result instanceof Uint8Array ? [result.buffer] : [] });
    } catch (error) {
      // Only a refused input has a key, and a failed step a time. After anything else, the module's memory cannot be trusted.
      if (!(error instanceof Error && ("key" in error || "time" in error))) throw error;
      postMessage({ refusal: { ...error, message: error.message } });
    }
  },
);
