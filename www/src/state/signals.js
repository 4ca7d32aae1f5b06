// The ready signals of a source and of a driven end. A scene holds only their formulas, by which they are known again.

/** @import { Reading } from "./reading.js" */
/** @import { Changes } from "./values.js" */

const BURST_CYCLES = 3;
/** Any other formula. Choosing it gives one to start from. */
const OWN = "formula";

/** Each starts smoothly from 0, has a height of about 1, and stays near the frequency f. */
const SHAPES = /** @type {Record<string, (f: string, t: string) => string>} */ ({
  tone: (f, t) => `sin(2pi*${f}*${t}) (1 - exp(-(${f} ${t})^2))`,
  pulse: (f, t) => `exp(-(pi*${f}*${t} - 3)^2)`,
  burst: (f, t) => `sin(2pi*${f}*${t}) sin(pi*min(${f}*${t}/${BURST_CYCLES}, 1))^2`,
  // It rises from f/2 towards 3f/2, and so never outruns the centres.
  chirp: (f, t) => `sin(2pi*(1.5*${f}*${t} + 10exp(-${f}*${t}/10))) (1 - exp(-(${f} ${t})^2))`,
  beats: (f, t) => `sin(2pi*${f}*${t}) sin(pi*${f}*${t}/5)`,
  [OWN]: (f, t) => `sin(2pi*${f}*${t})^3`,
});

export const WAVEFORMS = Object.keys(SHAPES);
const READY = WAVEFORMS.filter((name) => name !== OWN);

/** @param {unknown} written a number as it may be typed, or a formula */
function asFactor(written) {
  const text = String(written).trim();
  const number = Number(text.replace(",", "."));
  return text && number >= 0 ? String(number) : `(${text})`;
}

/** @param {string} factor */
const fromFactor = (factor) => (factor.startsWith("(") ? factor.slice(1, -1) : factor);

/**
 * @param {string} waveform
 * @param {Record<string, unknown>} source
 */
const signalFor = (waveform, { frequency, start }) =>
  SHAPES[waveform](asFactor(frequency), Number(start || 0) === 0 ? "t" : `(t - ${asFactor(start)})`);

/** @param {Record<string, unknown>} source */
export function waveformOf(source) {
  if (source.signal === undefined) return source.cycles === undefined ? "tone" : "burst";
  return READY.find((name) => signalFor(name, source) === source.signal) ?? OWN;
}

/**
 * @param {string} key a source's
 * @param {Record<string, unknown>} source with a frequency
 * @param {string} waveform
 * @returns {Changes}
 */
export function withWaveform(key, source, waveform) {
  const isTone = waveform === "tone" || waveform === "burst";
  return [
    [`${key}.signal`, isTone ? null : signalFor(waveform, source), isTone ? [] : [[`${key}.phase`, null]]],
    [`${key}.cycles`, waveform === "burst" ? BURST_CYCLES : null],
    [`${key}.frequency`, source.frequency],
  ];
}

/**
 * A ready signal follows its source's frequency and start.
 * @param {Reading} scene
 * @param {string} key the source's
 * @param {"frequency" | "start"} name
 * @param {string} typed
 * @returns {Changes}
 */
export function retunedSignal(scene, key, name, typed) {
  const source = Object(scene.value(key));
  const waveform = waveformOf(source);
  const isSound = name === "start" ? !typed.trim() || scene.number(typed) >= 0 : scene.number(typed) > 0;
  if (source.signal === undefined || waveform === OWN || !isSound) return [];
  return [[`${key}.signal`, signalFor(waveform, { ...source, [name]: typed.trim() })]];
}

/** @typedef {{ waveform: string, frequency: unknown, height: unknown }} Drive */

/**
 * The motion of a driven end.
 * @param {Drive} drive
 */
export const motionOf = ({ waveform, frequency, height }) =>
  `${asFactor(height)} ${SHAPES[waveform](asFactor(frequency), "t")}`;

/**
 * The drive that gives this motion. Any other is a formula, with no frequency or height.
 * @param {unknown} motion
 * @returns {Drive}
 */
export function driveOf(motion) {
  const text = String(motion);
  const guesses = READY.map((waveform) => {
    const [before, after] = SHAPES[waveform]("\0", "t").split("\0");
    const [height, rest = ""] = text.split(` ${before}`);
    return { waveform, height: fromFactor(height), frequency: fromFactor(rest.split(after)[0]) };
  });
  return (
    guesses.find((drive) => motionOf(drive) === text) ?? {
      waveform: OWN,
      frequency: undefined,
      height: undefined,
    }
  );
}
