// The sound of a set of modes, and of a probe.

/** In hertz: the lowest mode's pitch, unless its own lies between the other two. */
const PITCH = 147;
const [DEEPEST, HIGHEST] = [20, 16_000];
const SECONDS = 2.5;
/** In seconds: a short recording is repeated for so long, and fades at its ends so that it does not click. */
const [LEAST_SECONDS, FADE] = [1.2, 0.004];

/** @type {AudioContext | undefined} */
let context;

/** A browser lets sound begin only within a click. */
export function wakeSound() {
  // Without this, the ring switch of an iPhone silences the page.
  if ("audioSession" in navigator) Object(navigator.audioSession).type = "playback";
  context ??= new AudioContext();
  context.resume();
  return context;
}

/**
 * Every mode rings, and the higher ones more softly and briefly. So equal frequencies make equal sounds.
 * @param {number[]} omegas in ascending order
 * @param {boolean} areInSeconds
 */
export function ring(omegas, areInSeconds) {
  const moving = omegas.filter((omega) => omega > 0);
  const own = moving[0] / (2 * Math.PI);
  const pitch = areInSeconds && own >= DEEPEST && own < HIGHEST ? own : PITCH;
  const ratios = moving.map((omega) => omega / moving[0]).filter((ratio) => pitch * ratio < HIGHEST);
  const total = ratios.reduce((sum, ratio) => sum + 1 / ratio, 0);
  const audio = wakeSound();
  const start = audio.currentTime + 0.05;
  for (const ratio of ratios) {
    const tone = new OscillatorNode(audio, { frequency: pitch * ratio });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setValueAtTime(0, start);
    volume.gain.linearRampToValueAtTime(0.7 / ratio / total, start + FADE);
    volume.gain.setTargetAtTime(0, start + FADE, SECONDS / 6 / Math.sqrt(ratio));
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + SECONDS);
  }
}

/** @param {import("#wasm").Sound} sound */
export function play({ samples, rate }) {
  const audio = wakeSound();
  const [{ sampleRate }, { length }] = [audio, samples];
  const buffer = new AudioBuffer({ length, sampleRate });
  const faded = samples.map((u, i) => 0.6 * u * Math.min(1, Math.min(i, length - 1 - i) / (FADE * rate)));
  buffer.copyToChannel(Float32Array.from(faded), 0);
  const source = new AudioBufferSourceNode(audio, { buffer, loop: true, playbackRate: rate / sampleRate });
  const seconds = length / rate;
  source.connect(audio.destination);
  source.start();
  source.stop(audio.currentTime + Math.min(seconds * Math.ceil(LEAST_SECONDS / seconds), 4 * SECONDS));
}
