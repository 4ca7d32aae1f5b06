// Numbers in words and symbols.

/** @param {number} value */
export function short(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return isPlain ? String(rounded) : rounded.toExponential().replace("+", "");
}

/** From 1e-15 on, a thousand apart. */
const PREFIXES = ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T", "P"];

/**
 * The unit with the prefix that suits values of this size, and its factor. Plain numbers have neither.
 * @param {Pick<import("#wasm").View, "units">} view
 * @param {number} size
 * @param {string} unit
 * @returns {[ending: string, factor: number]}
 */
function prefixed({ units }, size, unit) {
  if (units !== "si") return ["", 1];
  const thousands = Math.floor((Math.log10(Math.abs(size)) + 1e-9) / 3);
  const prefix = PREFIXES[thousands + 5];
  return prefix ? [` ${prefix}${unit}`, 1000 ** thousands] : [` ${unit}`, 1];
}

/**
 * As "633 nm", where the scene has units.
 * @param {Pick<import("#wasm").View, "units">} view
 * @param {number} value
 * @param {"m" | "s" | "Hz"} unit
 */
export function measure(view, value, unit, digits = 3) {
  const [ending, factor] = prefixed(view, Number(value.toPrecision(digits)), unit);
  return short(value / factor, digits) + ending;
}

/**
 * As 3.4×10⁻⁴.
 * @param {number} value
 */
export function scientific(value) {
  if (value === 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1000)) return short(value, 2);
  const [mantissa, exponent] = value.toExponential(1).split("e");
  const raised = [...String(Number(exponent))].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻");
  return `${mantissa}×10${raised.join("")}`;
}

/**
 * An estimate has few digits to give: "0.2 %", "13 %".
 * @param {number} part
 */
export function percent(part) {
  return part >= 100
    ? `${scientific(100 * part)} %`
    : `${Number((100 * part).toPrecision(part < 0.01 ? 1 : 2))} %`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 90) return `${short(Math.max(seconds, 0.1), seconds < 10 ? 1 : 2)} s`;
  return seconds < 5400 ? `${short(seconds / 60, 2)} min` : `${short(seconds / 3600, 2)} h`;
}

/** @param {number} bytes */
export function size(bytes) {
  return bytes < 1e9 ? `${short(Math.max(bytes / 1e6, 1), 2)} MB` : `${short(bytes / 1e9, 2)} GB`;
}

/**
 * A time with as many decimals as the run's length calls for, so that the clock does not jitter.
 * @param {number} time
 * @param {import("#wasm").Info} info
 */
export function clock(time, { end, steps, view }) {
  const [ending, factor] = prefixed(view, end, "s");
  const [now, last] = [time / factor, end / factor];
  const decimals = Math.ceil(-Math.log10(Math.max(last / steps, last / 1e4)) - 1e-9);
  return (decimals > 7 || last >= 1e7 ? now.toExponential(3) : now.toFixed(Math.max(decimals, 0))) + ending;
}

/** @param {{ info: import("#wasm").Info }} run */
export const stepInWords = ({ info: { end, steps, courant, view } }) =>
  `τ = ${measure(view, end / steps, "s")}, Courant number ${short(courant, 3)}`;
