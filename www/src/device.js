// How much this device can be asked to do.

/** In GB. Only Chromium tells it. @type {number | undefined} */
const memory = Reflect.get(navigator, "deviceMemory");

/** Safari ends a tab that takes much memory, so a tablet that does not tell its own counts as small too. */
export function isSmallDevice() {
  if (!matchMedia("(pointer: coarse)").matches) return memory !== undefined && memory <= 2;
  return memory === undefined || memory <= 2 || Math.min(screen.width, screen.height) < 600;
}
