// A scene's values, as nested objects under dotted keys.

/**
 * Text is read as a person types it, and null removes the key. `also` goes with it if it is taken, and the user is
 * told of that.
 * @typedef {[key: string, value: unknown, also?: Changes]} Change
 */
/** @typedef {Change[]} Changes */

/**
 * @param {unknown} values
 * @param {string} key a dotted key, which counts a list's entries from 1
 */
export function lookUp(values, key) {
  return key.split(".").reduce((inner, name) => {
    if (Array.isArray(inner)) return inner[Number(name) - 1];
    return inner && Object.hasOwn(inner, name) ? Reflect.get(inner, name) : undefined;
  }, values);
}

/**
 * @param {string} key
 * @param {string} outer the key itself, or a table or a list
 */
export const isWithin = (key, outer) => `${key}.`.startsWith(`${outer}.`);

/**
 * The list and the number of the entry that a key is, or is in.
 * @param {string} key
 */
export function entryOf(key) {
  const [list, number, ...inner] = key.split(".");
  const isEntry = ["sources", "media", "walls", "pokes"].includes(list) && Number(number) > 0;
  return isEntry ? { list, number: Number(number), inner } : null;
}

/**
 * Whether two values are equal, in whatever order their tables list their keys.
 * @param {unknown} one
 * @param {unknown} other
 * @returns {boolean}
 */
export function isSame(one, other) {
  if (!one || !other || typeof one !== "object" || typeof other !== "object") return one === other;
  const names = new Set([...Object.keys(one), ...Object.keys(other)]);
  return [...names].every((name) => isSame(Reflect.get(one, name), Reflect.get(other, name)));
}

/** A choice as the engine reads it, in any case. @param {unknown} value */
export const choiceOf = (value) =>
  String(value ?? "")
    .trim()
    .toLowerCase();

/** @param {unknown} value of a change */
export const isEmpty = (value) => String(value ?? "").trim() === "";

/**
 * Changes that return these keys to their defaults.
 * @param {string[]} keys
 * @returns {Changes}
 */
export const cleared = (...keys) => keys.map((key) => [key, null]);

/**
 * Changes that set these keys of the view.
 * @param {Partial<import("#wasm").View>} view
 * @returns {Changes}
 */
export const viewChanges = (view) => Object.entries(view).map(([key, value]) => [`view.${key}`, value]);
