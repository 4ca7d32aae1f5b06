// Draws a field as a lit surface with WebGL2.

import { RELIEF } from "./camera.js";
import { FRAGMENT, VERTEX } from "./shaders.js";

/** @import { Run } from "../run/run.js" */

const MASK_PIXELS = 1024;
const TEXTURES = ["samples", "colours", "mask"];

/**
 * The domain in red over its bounding box, with the outline and the probe in green too.
 * @param {Run} run
 */
function drawMask({ bounds, info, view }) {
  const canvas = Object.assign(document.createElement("canvas"), { width: MASK_PIXELS, height: MASK_PIXELS });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
  const place = (/** @type {number[]} */ point) =>
    /** @type {[number, number]} */ (
      bounds.map(([low, high], axis) => ((point[axis] - low) / (high - low)) * MASK_PIXELS)
    );
  for (const loop of info.outline) {
    loop.forEach((point, i) => pen[i ? "lineTo" : "moveTo"](...place(point)));
    pen.closePath();
  }
  Object.assign(pen, { fillStyle: "#f00", strokeStyle: "#ff0", lineWidth: 7 });
  pen.fill("evenodd");
  pen.clip("evenodd");
  if (view.probe) {
    const [x, y] = place(view.probe);
    pen.moveTo(x + 12, y);
    pen.arc(x, y, 12, 0, 2 * Math.PI);
  }
  pen.stroke();
  return canvas;
}

/**
 * A square of `cells` by `cells`, as pairs of triangles.
 * @param {WebGL2RenderingContext} gl
 * @param {number} cells
 */
function loadMesh(gl, cells) {
  const [side, places, corners] = [cells + 1, /** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  for (let i = 0; i < side * side; i++) {
    places.push((i % side) / cells, Math.floor(i / side) / cells);
    if (i % side < cells && i < side * cells) corners.push(i, i + 1, i + side, i + 1, i + side + 1, i + side);
  }
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(places), gl.STATIC_DRAW);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint16Array(corners), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  return corners.length;
}

/** @param {WebGL2RenderingContext} gl */
function prepare(gl) {
  const program = gl.createProgram();
  for (const [kind, source] of /** @type {const} */ ([
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, FRAGMENT],
  ])) {
    const shader = gl.createShader(kind);
    if (!shader) return null;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.bindAttribLocation(program, 0, "place");
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) return null;
  gl.useProgram(program);
  TEXTURES.forEach((name, unit) => {
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.texParameteri(gl.TEXTURE_2D, filter, unit ? gl.LINEAR : gl.NEAREST);
    for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
      gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
    gl.uniform1i(gl.getUniformLocation(program, name), unit);
  });
  gl.enable(gl.DEPTH_TEST);
  // Without a graphics card, a coarser mesh and fewer pixels keep the wave moving.
  const renderer = gl.getParameter(
    gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER,
  );
  const isSoftware = /swiftshader|llvmpipe|software/i.test(renderer);
  const names = ["camera", "lattice", "extent", "scale", "eye", "lamp"];
  const uniforms = Object.fromEntries(names.map((name) => [name, gl.getUniformLocation(program, name)]));
  return { uniforms, isSoftware, corners: loadMesh(gl, isSoftware ? 72 : 220), masked: "" };
}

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
   * @param {Run} run
   * @param {import("./camera.js").Camera} camera
   */
  draw(run, camera) {
    const [gl, prepared, { stage, bounds, status }] = [this.#gl, this.#prepared, run];
    if (!gl || !prepared || !status) return;
    // On a graphics card, twice the pixels smooth the edges.
    const density = prepared.isSoftware
      ? Math.min(1, Math.sqrt(4e5 / camera.size[0] / camera.size[1]))
      : Math.max(2, devicePixelRatio);
    const [width, height] = camera.size.map((length) => Math.round(length * density));
    if (this.canvas.width !== width || this.canvas.height !== height)
      Object.assign(this.canvas, { width, height });
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);

    const [columns, rows, ...placing] = stage.lattice();
    gl.activeTexture(gl.TEXTURE0);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, columns, rows, 0, gl.RED, gl.FLOAT, stage.heights());
    const colours = stage.colours();
    gl.activeTexture(gl.TEXTURE1);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB8, colours.length / 3, 1, 0, gl.RGB, gl.UNSIGNED_BYTE, colours);
    const masked = JSON.stringify([run.info.outline, run.view.probe]);
    if (masked !== prepared.masked) {
      gl.activeTexture(gl.TEXTURE2);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, drawMask(run));
      prepared.masked = masked;
    }

    const [{ uniforms }, [low, high], lengths] = [
      prepared,
      status.range,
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
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.drawElements(gl.TRIANGLES, prepared.corners, gl.UNSIGNED_SHORT, 0);
  }
}
