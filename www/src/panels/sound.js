// The sound of a set of modes.

/** The pitch of the lowest one, in hertz. */
const PITCH = 147;
const SECONDS = 2.5;
const AUDIBLE = 16_000;

/** @type {AudioContext | undefined} */
let context;

/**
 * Every mode rings, and the higher ones more softly and briefly. So equal frequencies make equal sounds.
 * @param {number[]} frequencies in ascending order
 */
export function ring(frequencies) {
  const moving = frequencies.filter((frequency) => frequency > 0);
  const ratios = moving.map((frequency) => frequency / moving[0]).filter((ratio) => PITCH * ratio < AUDIBLE);
  const total = ratios.reduce((sum, ratio) => sum + 1 / ratio, 0);
  // Without this, the ring switch of an iPhone silences the page.
  if ("audioSession" in navigator) Object(navigator.audioSession).type = "playback";
  context ??= new AudioContext();
  context.resume();
  const start = context.currentTime + 0.05;
  for (const ratio of ratios) {
    const tone = new OscillatorNode(context, { frequency: PITCH * ratio });
    const volume = new GainNode(context, { gain: 0 });
    volume.gain.setValueAtTime(0, start);
    volume.gain.linearRampToValueAtTime(0.7 / ratio / total, start + 0.004);
    volume.gain.setTargetAtTime(0, start + 0.004, SECONDS / 6 / Math.sqrt(ratio));
    tone.connect(volume).connect(context.destination);
    tone.start(start);
    tone.stop(start + SECONDS);
  }
}
