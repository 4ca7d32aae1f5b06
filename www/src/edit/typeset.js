// The equation and its energy in MathML.

const U_T = "<msub><mi>u</mi><mi>t</mi></msub>";
const WAVE =
  '<msub><mi>u</mi><mrow><mi>t</mi><mi>t</mi></mrow></msub><mo>−</mo><mi mathvariant="normal">Δ</mi><mi>u</mi>';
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
  if (term === "<mn>0</mn>") return "";
  return /^(<mrow>)*<mo>−/.test(term) ? term.replace("<mo>−", '<mo form="infix">−') : `<mo>+</mo>${term}`;
}

/** @param {import("#wasm").Info} info */
export function equation({ mathml: [, force] }) {
  return math(`${WAVE}${plus(force)}<mo>=</mo><mn>0</mn>`);
}

/** @param {import("#wasm").Info} info */
export function derivation(info) {
  const [potential, force] = info.mathml;
  const density = `${HALF}<msup>${U_T}<mn>2</mn></msup><mo>+</mo>${HALF}<msup>${GRADIENT}<mn>2</mn></msup>${plus(potential)}`;
  return [
    equation(info),
    math(`<mi>E</mi><mo>=</mo><mo>∫</mo><mrow><mo>[</mo>${density}<mo>]</mo></mrow>`),
    math(`<mi>F</mi>${OF_U}<mo>=</mo>${potential}`),
    math(`<msup><mi>F</mi><mo>′</mo></msup>${OF_U}<mo>=</mo>${force}`),
  ];
}
