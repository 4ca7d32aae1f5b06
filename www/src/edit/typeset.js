// The equation and its energy in MathML, with only the terms that a scene has.

const U_T = "<msub><mi>u</mi><mi>t</mi></msub>";
const U_TT = "<msub><mi>u</mi><mrow><mi>t</mi><mi>t</mi></mrow></msub>";
const LAPLACIAN = '<mi mathvariant="normal">Δ</mi><mi>u</mi>';
const ZERO = "<mn>0</mn>";
const HALF = "<mfrac><mn>1</mn><mn>2</mn></mfrac>";
const OF_U = '<mo stretchy="false">(</mo><mi>u</mi><mo stretchy="false">)</mo>';
const GRADIENT =
  '<mrow><mo stretchy="false">|</mo><mi mathvariant="normal">∇</mi><mi>u</mi><mo stretchy="false">|</mo></mrow>';

/**
 * The solver writes a formula's markup from its parsed form, so no user's text is in it.
 * @param {string} markup
 */
function math(markup) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", "math");
  element.innerHTML = markup;
  return element;
}

/** @param {string} term */
function plus(term) {
  if (term === ZERO) return "";
  return /^(<mrow>)*<mo>−/.test(term) ? term.replace("<mo>−", '<mo form="infix">−') : `<mo>+</mo>${term}`;
}

/**
 * @param {string} term
 * @param {import("#wasm").Terms} terms
 */
const overSpeed = (term, { speed }) =>
  speed ? `<mfrac>${term}<msup><mi>c</mi><mn>2</mn></msup></mfrac>` : term;

/** @param {import("#wasm").Info} info */
export function equation({ mathml: [, force], terms }) {
  const damping = terms.damping ? `<mo>+</mo><mi>γ</mi>${U_T}` : "";
  const source = terms.source ? "<mi>f</mi>" : ZERO;
  return math(`${overSpeed(U_TT, terms)}${damping}<mo>−</mo>${LAPLACIAN}${plus(force)}<mo>=</mo>${source}`);
}

/**
 * What c, γ and f stand for.
 * @param {import("#wasm").Terms} terms
 */
function coefficients({ speed, damping, source, hasLayer }) {
  const words = (/** @type {string} */ text) => `<mtext>${text.replaceAll(" ", "\u00a0")}</mtext>`;
  const media = (/** @type {boolean} */ hasParts) => (hasParts ? words(" outside the media") : "");
  const sources = source?.hasParts ? [words("the sources")] : [];
  const layer = hasLayer ? words(", more in the layer") : "";
  return [
    speed && `<mi>c</mi><mo>=</mo>${speed.mathml ?? "<mn>1</mn>"}${media(speed.hasParts)}`,
    damping && `<mi>γ</mi><mo>=</mo>${damping.mathml ?? ZERO}${media(damping.hasParts)}${layer}`,
    source && `<mi>f</mi><mo>=</mo>${[source.mathml ?? [], sources].flat().join("<mo>+</mo>")}`,
  ].flatMap((line) => (line ? [math(line)] : []));
}

/** @param {import("#wasm").Info} info */
export function derivation(info) {
  const [[potential, force], { terms }] = [info.mathml, info];
  const kinetic = overSpeed(`<msup>${U_T}<mn>2</mn></msup>`, terms);
  const density = `${HALF}${kinetic}<mo>+</mo>${HALF}<msup>${GRADIENT}<mn>2</mn></msup>${plus(potential)}`;
  const place = ["x", "y", "z"].slice(0, info.dimension).map((name) => `<mi>${name}</mi>`);
  const of = terms.potentialVaries
    ? OF_U.replace("</mi>", `</mi><mo>;</mo>${place.join("<mo>,</mo>")}`)
    : OF_U;
  const potentials = [
    math(`<mi>F</mi>${of}<mo>=</mo>${potential}`),
    math(`<msup><mi>F</mi><mo>′</mo></msup>${of}<mo>=</mo>${force}`),
  ];
  return [
    equation(info),
    ...coefficients(terms),
    math(`<mi>E</mi><mo>=</mo><mo>∫</mo><mrow><mo>[</mo>${density}<mo>]</mo></mrow>`),
    ...(potential === ZERO ? [] : potentials),
  ];
}
