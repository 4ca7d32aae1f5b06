// The surface's shaders. Each vertex interpolates the samples bicubically and is lit by itself.

export const VERTEX = `#version 300 es
uniform highp sampler2D samples;
uniform mat4 camera;
uniform vec4 lattice; // the domain's first corner and extent, in samples
uniform vec2 extent;  // the same extent, in the scaled domain
uniform vec3 scale;   // the middle of the colour scale, half its range, and the relief
uniform vec3 eye, lamp;
in vec2 place;
in vec4 own; // near a wall: the value and its slopes from this side alone, and 1
out vec2 where;
out vec3 shade; // place on the colour map, diffuse light, and gloss

vec4 weights(float s) {
  return 0.5 * vec4(s * (s * (2.0 - s) - 1.0), s * s * (3.0 * s - 5.0) + 2.0, s * (s * (4.0 - 3.0 * s) + 1.0), s * s * (s - 1.0));
}

vec4 slopes(float s) {
  return 0.5 * vec4(s * (4.0 - 3.0 * s) - 1.0, s * (9.0 * s - 10.0), s * (8.0 - 9.0 * s) + 1.0, s * (3.0 * s - 2.0));
}

void main() {
  vec2 at = lattice.xy + place * lattice.zw, part = fract(at);
  mat4 near;
  for (int j = 0; j < 4; j++) {
    for (int i = 0; i < 4; i++) near[j][i] = (texelFetch(samples, ivec2(at) + ivec2(i - 1, j - 1), 0).r - scale.x) / scale.y;
  }
  vec4 row = near * weights(part.y);
  vec3 field = vec3(dot(weights(part.x), row), dot(slopes(part.x), row), dot(weights(part.x), near * slopes(part.y)));
  if (own.w > 0.5) field = (own.xyz - vec3(scale.x, 0.0, 0.0)) / scale.y;
  float value = field.x;
  vec2 slope = field.yz * lattice.zw / extent;
  vec3 normal = normalize(vec3(-scale.z * slope, 1.0));
  float gloss = pow(max(dot(normal, normalize(normalize(lamp) + eye)), 0.0), 40.0);
  shade = vec3(0.5 + 0.5 * value, max(dot(normal, normalize(lamp)), 0.0), 0.16 * gloss);
  where = place;
  // What lies far beyond the scale is squeezed, so that it stays in view.
  float height = abs(value) < 1.0 ? value : sign(value) * (1.0 + 1.2 * tanh(min(abs(value) - 1.0, 9.0) / 1.2));
  gl_Position = camera * vec4((place - 0.5) * extent, scale.z * height, 1.0);
}`;

export const FRAGMENT = `#version 300 es
precision highp float;
uniform sampler2D colours, mask; // the mask's red is the domain, and its green the lines on it
uniform vec2 extent;
uniform vec4 sources[100]; // the two ends of each, as places
uniform int sourceCount;
in vec2 where;
in vec3 shade;
out vec4 colour;
const vec3 SHADOW = vec3(0.52, 0.56, 0.72), LIGHT = vec3(1.08, 1.08, 1.06);

void main() {
  // Enlarged, the mask's edges would blur over many pixels.
  vec2 texels = fwidth(where) * vec2(textureSize(mask, 0));
  float gain = max(1.0 / max(texels.x, texels.y), 1.0);
  vec2 marks = clamp(0.5 + gain * (texture(mask, where).rg - 0.5), 0.0, 1.0);
  if (marks.r < 0.02) discard;
  vec3 lit = texture(colours, vec2(shade.x, 0.5)).rgb * mix(SHADOW, LIGHT, shade.y) + shade.z;
  lit = mix(lit, vec3(0.3, 0.34, 0.4), marks.g);
  for (int i = 0; i < sourceCount; i++) {
    vec2 from = (where - sources[i].xy) * extent, along = (sources[i].zw - sources[i].xy) * extent;
    float away = length(from - along * clamp(dot(from, along) / max(dot(along, along), 1e-12), 0.0, 1.0));
    if (away < 0.024) lit = away < 0.016 ? vec3(1.0, 0.84, 0.25) : vec3(0.13, 0.16, 0.2);
  }
  colour = vec4(min(lit, 1.0), 1.0) * marks.r;
}`;
