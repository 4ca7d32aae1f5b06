// Small helpers for the document. Text always goes in as text, never as markup.

/**
 * @template {Element} [T=HTMLElement]
 * @overload
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
/**
 * @param {string} id
 * @param {new () => Element} type
 */
export function byId(id, type = HTMLElement) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`The page has no ${type.name} “${id}”.`);
  return element;
}

/**
 * What the build has noted in the document's head.
 * @param {string} name
 */
export const meta = (name) => document.querySelector(`meta[name="${name}"]`)?.getAttribute("content") ?? "";

/**
 * Sets a class on the root, for the styles to follow. With `:has()`, each change of a text would restyle the page.
 * @param {string} name
 * @param {boolean} holds
 */
export function markPage(name, holds) {
  document.documentElement.classList.toggle(name, holds);
}

export async function documentRead() {
  if (document.readyState === "loading")
    await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
}

/** @param {string} id */
export const inputById = (id) => byId(id, HTMLInputElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * An element of an SVG drawing.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @param {string} icon its class, and the name of its symbol
 * @param {string} label
 */
export function iconButton(icon, label) {
  const picture = shape("svg", { "aria-hidden": "true" }, shape("use", { href: `#i-${icon}` }));
  return make("button", { class: icon, "aria-label": label, title: label }, picture);
}

/**
 * @param {string} id
 * @param {() => unknown} action
 */
export function onClick(id, action) {
  byId(id).addEventListener("click", action);
}

/**
 * Leaves the element alone if it has this text already, which spares layout and screen readers.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @type {WeakMap<Element, string>} */
const builtFrom = new WeakMap();

/**
 * Rebuilds an element's children only when `basis` has changed, so that focus and typing survive.
 * @param {Element} element
 * @param {unknown} basis
 * @param {() => (Node | string)[]} build
 */
export function rebuild(element, basis, build) {
  const key = JSON.stringify(basis);
  if (builtFrom.get(element) === key) return;
  const children = build();
  builtFrom.set(element, key);
  element.replaceChildren(...children);
}

/**
 * A large button with a heading and a few words.
 * @param {string} heading
 * @param {string} text
 * @param {() => void} action
 */
export function choice(heading, text, action) {
  const button = make("button", { class: "choice" }, make("strong", {}, heading), make("span", {}, text));
  button.addEventListener("click", action);
  return button;
}

/**
 * @param {HTMLInputElement} input
 * @param {(file: File) => void} action
 */
export function onFile(input, action) {
  input.addEventListener("change", () => {
    if (input.files?.[0]) action(input.files[0]);
    input.value = "";
  });
}

/**
 * More than any reader accepts, so that an oversized file is refused without being read whole.
 * @param {File} file
 */
export async function startOf(file) {
  return new Uint8Array(await file.slice(0, 1 << 22).arrayBuffer());
}

/**
 * @param {string} title
 * @param {string} extension
 * @param {Blob | string | Uint8Array} contents
 */
export function download(title, extension, contents) {
  const name =
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 80) || "wave";
  const address = URL.createObjectURL(new Blob([/** @type {BlobPart} */ (contents)]));
  make("a", { href: address, download: `${name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
