// Sets up WebGL2 for the surface, and loads what it draws.

import { preparePatch } from "./patch.js";
import { FRAGMENT, VERTEX } from "./shaders.js";

const TEXTURES = ["samples", "colours", "mask"];
/** On a graphics card, twice the pixels smooth the edges. Without one, less detail keeps the wave moving. */
const DETAIL = {
  card: { cells: 220, maskPixels: 1024, leastDensity: 2, mostPixels: Infinity },
  software: { cells: 60, maskPixels: 512, leastDensity: 1, mostPixels: 4e5 },
};

/**
 * Loads the mask, and those of `cells` by `cells` squares that show in it, as pairs of triangles.
 * @param {WebGL2RenderingContext} gl
 * @param {number} cells
 * @param {ImageData} mask
 * @param {Uint32Array} replaced the squares that are left to the patch near walls
 * @returns {number} the number of corners
 */
export function loadDomain(gl, cells, mask, replaced) {
  gl.activeTexture(gl.TEXTURE2);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, mask);
  const [{ data, width }, side] = [mask, cells + 1];
  const isShown = new Uint8Array(side * side);
  const firstPixel = (/** @type {number} */ cell) => Math.ceil((cell * width) / cells - 0.5);
  /** Most squares show in the first pixel that is tried. @type {(column: number, row: number) => boolean} */
  const shows = (column, row) => {
    const [left, right, bottom] = [firstPixel(column), firstPixel(column + 1), firstPixel(row + 1)];
    for (let y = firstPixel(row); y < bottom; y++)
      for (let x = left; x < right; x++) if (data[4 * (y * width + x)]) return true;
    return false;
  };
  for (let row = 0; row < cells; row++)
    for (let column = 0; column < cells; column++) isShown[row * side + column] = Number(shows(column, row));
  for (const square of replaced) isShown[square + Math.floor(square / cells)] = 0;
  const [places, corners] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  for (let i = 0; i < side * side; i++) {
    places.push((i % side) / cells, Math.floor(i / side) / cells);
    if (isShown[i]) corners.push(i, i + 1, i + side, i + 1, i + side + 1, i + side);
  }
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(places), gl.STATIC_DRAW);
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint16Array(corners), gl.STATIC_DRAW);
  return corners.length;
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {number} columns
 * @param {number} rows
 * @param {Float32Array} heights
 * @param {Uint8Array} colours
 */
export function loadField(gl, columns, rows, heights, colours) {
  gl.activeTexture(gl.TEXTURE0);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, columns, rows, 0, gl.RED, gl.FLOAT, heights);
  gl.activeTexture(gl.TEXTURE1);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB8, colours.length / 3, 1, 0, gl.RGB, gl.UNSIGNED_BYTE, colours);
}

/** @param {WebGL2RenderingContext} gl */
export function prepare(gl) {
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
  gl.bindAttribLocation(program, 1, "own");
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) return null;
  gl.useProgram(program);
  const renderer = gl.getParameter(
    gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER,
  );
  const detail = /swiftshader|llvmpipe|software/i.test(renderer) ? DETAIL.software : DETAIL.card;
  TEXTURES.forEach((name, unit) => {
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.texParameteri(gl.TEXTURE_2D, filter, unit ? gl.LINEAR : gl.NEAREST);
    for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
      gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
    gl.uniform1i(gl.getUniformLocation(program, name), unit);
  });
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enable(gl.DEPTH_TEST);
  const names = ["camera", "lattice", "extent", "scale", "eye", "lamp", "sources", "sourceCount"];
  const uniforms = Object.fromEntries(names.map((name) => [name, gl.getUniformLocation(program, name)]));
  return { uniforms, detail, drawPatch: preparePatch(gl), corners: 0, masked: "" };
}
