// Asks before a set-up that could stall the device.

import { isSmallDevice } from "../device.js";
import { duration, size } from "../format.js";

/**
 * What a heavy set-up needs, in words. A light one gives nothing.
 * @param {number} seconds
 * @param {number} bytes
 */
export function heavyNeeds(seconds, bytes) {
  const isHeavy = isSmallDevice() ? seconds > 4 || bytes > 3e8 : seconds > 10 || bytes > 5e8;
  return isHeavy ? `about ${size(bytes)}, and ${duration(seconds)} to set up` : "";
}
