// Draws a field as a lit surface with WebGL2.

import { RELIEF } from "./camera.js";
import { drawMask } from "./mask.js";
import { loadDomain, loadField, prepare } from "./pipeline.js";

/** @import { Camera } from "./camera.js" */
/** @import { Run } from "../run/run.js" */

export class Surface {
  /** @type {WebGL2RenderingContext | null | undefined} */
  #gl;
  /** @type {ReturnType<typeof prepare> | undefined} */
  #prepared;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => void} redraw
   */
  constructor(canvas, redraw) {
    this.canvas = canvas;
    for (const name of ["webglcontextlost", "webglcontextrestored"]) {
      canvas.addEventListener(name, (event) => {
        // This asks the browser to restore the context. Until it does, the flat map shows.
        event.preventDefault();
        this.#prepared = undefined;
        redraw();
      });
    }
  }

  isUsable() {
    if (this.#gl === undefined)
      this.#gl = this.canvas.getContext("webgl2", { antialias: false, preserveDrawingBuffer: true });
    if (!this.#gl || this.#gl.isContextLost()) return false;
    if (this.#prepared === undefined) this.#prepared = prepare(this.#gl);
    return this.#prepared !== null;
  }

  /**
   * Draws a flat field. Drivers finish compiling at the first draw, so this gets that done before it is needed.
   * @param {Run} run
   * @param {Camera} camera
   */
  rehearse(run, camera) {
    if (!this.isUsable()) return;
    const flat = { lattice: [1, 1, 0, 0, 1, 1], heights: new Float32Array(1), colours: new Uint8Array(3) };
    this.#render(run, camera, { ...flat, range: [-1, 1] });
    // Without a fence to wait for, a driver may put the drawing off.
    this.#gl?.fenceSync(this.#gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    this.#gl?.flush();
  }

  /**
   * @param {Run} run
   * @param {Camera} camera
   */
  draw(run, camera) {
    const { stage, status } = run;
    if (!status) return;
    const field = { lattice: [...stage.lattice()], heights: stage.heights(), colours: stage.colours() };
    this.#render(run, camera, { ...field, range: status.range });
  }

  /**
   * @param {Run} run
   * @param {Camera} camera
   * @param {{ lattice: number[], heights: Float32Array, colours: Uint8Array, range: number[] }} field
   */
  #render(run, camera, field) {
    const [gl, prepared, { bounds }] = [this.#gl, this.#prepared, run];
    if (!gl || !prepared) return;
    const { leastDensity, mostPixels, maskPixels, cells } = prepared.detail;
    const density = Math.min(
      Math.max(leastDensity, devicePixelRatio),
      Math.sqrt(mostPixels / camera.size[0] / camera.size[1]),
    );
    const [width, height] = camera.size.map((length) => Math.round(length * density));
    if (this.canvas.width !== width || this.canvas.height !== height)
      Object.assign(this.canvas, { width, height });
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);

    const [columns, rows, ...placing] = field.lattice;
    loadField(gl, columns, rows, field.heights, field.colours);
    // A rehearsal has no frame, and so no samples to keep apart.
    const walls = run.status && run.stage.wallSquares(cells);
    const masked = JSON.stringify([
      run.info.outline,
      run.info.media,
      run.view.probes,
      walls?.length ? field.lattice : 0,
    ]);
    if (masked !== prepared.masked) {
      prepared.corners = loadDomain(gl, cells, drawMask(run, maskPixels), walls ?? new Uint32Array());
      prepared.masked = masked;
    }

    const [{ uniforms }, [low, high], lengths] = [
      prepared,
      field.range,
      bounds.map(([low, high]) => high - low),
    ];
    const corner = bounds.map(([low], axis) => (low - placing[axis]) / placing[2 + axis]);
    gl.uniformMatrix4fv(uniforms.camera, false, camera.matrix);
    gl.uniform4fv(uniforms.lattice, [
      ...corner,
      ...lengths.map((length, axis) => length / placing[2 + axis]),
    ]);
    gl.uniform2fv(
      uniforms.extent,
      lengths.map((length) => length / camera.radius),
    );
    gl.uniform3f(uniforms.scale, (low + high) / 2, (high - low) / 2, RELIEF);
    gl.uniform3fv(uniforms.eye, camera.eye);
    gl.uniform3fv(uniforms.lamp, camera.lamp);
    const ends = (run.status?.sources ?? []).flat();
    const places = ends.flatMap((end) => end.map((at, axis) => (at - bounds[axis][0]) / lengths[axis]));
    if (ends.length) gl.uniform4fv(uniforms.sources, places);
    gl.uniform1i(uniforms.sourceCount, ends.length / 2);
    gl.vertexAttrib4f(1, 0, 0, 0, 0);
    gl.disable(gl.SCISSOR_TEST);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    // An enlarged surface keeps clear of the colour bar.
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 0, camera.room * density, height);
    gl.drawElements(gl.TRIANGLES, prepared.corners, gl.UNSIGNED_SHORT, 0);
    if (walls?.length) prepared.drawPatch(run.stage.wallCorners(cells));
  }
}
