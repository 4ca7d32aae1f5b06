// A scene's values, as nested objects and as text.

/** @typedef {[key: string, value: string][]} Changes */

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
 * A value for `editScene`. Nothing, and an empty list, remove the key.
 * @param {unknown} value
 * @returns {string}
 */
export function toToml(value, isInner = false) {
  if (value === null || value === undefined) return "";
  if (Array.isArray(value))
    return value.length || isInner ? `[${value.map((inner) => toToml(inner, true)).join(", ")}]` : "";
  if (typeof value !== "object") return JSON.stringify(value);
  const pairs = Object.entries(value).map(
    ([key, inner]) => `${JSON.stringify(key)} = ${toToml(inner, true)}`,
  );
  return `{ ${pairs.join(", ")} }`;
}

/**
 * Changes that return these keys to their defaults.
 * @param {string[]} keys
 * @returns {Changes}
 */
export const cleared = (...keys) => keys.map((key) => [key, ""]);

/**
 * Changes that set these keys of the view.
 * @param {Partial<import("#wasm").View>} view
 * @returns {Changes}
 */
export const viewChanges = (view) =>
  Object.entries(view).map(([key, value]) => [`view.${key}`, toToml(value)]);
