// Saves a run as a video. A worker of its own computes each frame, so a slow machine makes the same clip.

import { BufferTarget, CanvasSource, getFirstEncodableVideoCodec, Mp4OutputFormat, Output } from "mediabunny";
import { CheckedScene } from "#wasm";
import { fitCanvas } from "../appearance.js";
import { make } from "../dom.js";
import { clock } from "../format.js";
import { Run } from "../run/run.js";
import { Camera } from "../show/camera.js";
import { Surface } from "../show/surface.js";
import { compose } from "./compose.js";

const SIZE = { width: 1280, height: 800 };
const RATE = 30;
const BITS_PER_SECOND = 6e6;
const LONGEST_SECONDS = 30;

/**
 * The run from its start, at the speed and with the view that it has on the page.
 * @param {Run} shown
 * @param {boolean} isSurface
 * @param {import("../run/remote.js").Remote} worker
 * @returns {Promise<{ file: Blob, isCut: boolean, isH264: boolean }>}
 */
export async function makeClip(shown, isSurface, worker) {
  const [{ recipe, extensions, written }, view] = [shown, { ...shown.view }];
  // Slide programs play H.264. A browser that was built without it gets the next best.
  const codec = await getFirstEncodableVideoCodec(["avc", "vp9", "av1"], SIZE);
  if (!codec) throw new Error("This browser cannot encode video here. It may need a page served by HTTPS.");
  const overview = await worker.call("reopen", recipe, extensions);
  const run = new Run(written, new CheckedScene(written), overview);
  run.changeView(view);

  const canvas = Object.assign(make("canvas"), SIZE);
  const style = { ...SIZE, theme: fitCanvas(make("canvas"), 1).theme, fontSize: 22 };
  const surface = isSurface ? new Surface(make("canvas"), () => {}) : null;
  const output = new Output({
    format: new Mp4OutputFormat({ fastStart: "in-memory" }),
    target: new BufferTarget(),
  });
  const video = new CanvasSource(canvas, { codec, bitrate: BITS_PER_SECOND });
  output.addVideoTrack(video, { frameRate: RATE });
  const seconds = run.info.end / run.speed;
  const last = Math.round(RATE * Math.min(seconds, LONGEST_SECONDS));
  try {
    await output.start();
    for (let frame = 0; frame <= last && !run.hasStopped; frame++) {
      const step = Math.min(run.stepAt((frame * run.speed) / RATE), run.info.steps);
      const { time } = run.accept(await worker.call("advance", step, Infinity, run.request), frame > 0);
      if (surface?.isUsable()) surface.draw(run, new Camera(run, style));
      const title = `${run.info.title}, t = ${clock(time, run.info)}`;
      const [panel] = compose(canvas, run, { name: "field", style, title, surface: surface?.canvas });
      run.lookAt(panel);
      await video.add(frame / RATE, 1 / RATE);
      worker.onProgress("Drawing the clip", frame / last);
    }
    await output.finalize();
  } finally {
    if (output.state !== "finalized") await output.cancel();
    run.stage.free();
  }
  const file = new Blob([output.target.buffer ?? ""], { type: "video/mp4" });
  return { file, isCut: seconds > LONGEST_SECONDS, isH264: codec === "avc" };
}
