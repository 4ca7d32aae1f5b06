// Joins the rest of the WebAssembly module to its first part, on any thread. scripts/lib/split.js makes the two.

export const NOT_LOADED = "The solver could not be loaded. Reload the page.";

// A table takes no function of JavaScript's. This module hands back the one it is given, in a form that it takes.
const WRAPPER = "\0asm\x01\0\0\0\x01\x04\x01\x60\0\0\x02\x05\x01\0\0\0\0\x07\x04\x01\0\0\0";

/** @param {string} text one character for each byte */
export function bytesOf(text) {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * Compiled code cannot wait for a promise, so this blocks. It is a last resort: waiting.js holds back what needs the rest.
 * @param {string} address
 */
function fetchAtOnce(address) {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  request.overrideMimeType("text/plain; charset=x-user-defined");
  try {
    request.send();
    return new WebAssembly.Module(bytesOf(request.responseText));
  } catch (cause) {
    throw new Error(NOT_LOADED, { cause });
  }
}

/**
 * @param {object} exports of the first part, or of the whole module
 * @param {WebAssembly.Module | string} rest or its address, from which it is fetched when it is first needed
 */
export function joinRest(exports, rest) {
  const first = /** @type {WebAssembly.ModuleImports & { bridge?: WebAssembly.Table }} */ (exports);
  if (typeof rest === "string") {
    const load = () => joinRest(first, fetchAtOnce(rest));
    const wrapper = new WebAssembly.Instance(new WebAssembly.Module(bytesOf(WRAPPER)), { "": { "": load } });
    first.bridge?.set(0, wrapper.exports[""]);
  } else if (!first.bridge?.get(1)) new WebAssembly.Instance(rest, { first });
}
