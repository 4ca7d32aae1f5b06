// How the gallery arranges the presets, and what it says under each title.

/** The presets to build on, each with the words on its button. */
export const STARTS = {
  "empty-string": "Start with an empty string",
  "empty-tank": "Start with an empty tank",
};

/** Each group's presets, with their captions. @type {Record<string, Record<string, string>>} */
export const GROUPS = {
  Strings: {
    "standing-string": "The harmonics, one at a time",
    "plucked-string": "A corner runs to and fro",
    "string-ends": "One echo is upright, the other inverted",
    "heavier-string": "A pulse splits at a joint",
    resonance: "Find the frequencies that build up",
    "driven-string": "With no friction, it grows and grows",
    "wave-packet": "Crests outrun their group",
    "klein-gordon": "A wave with a mass",
  },
  "Ripple tank": {
    "two-sources": "Lines of calm water",
    "single-slit": "A narrow gap spreads a wave",
    "double-slit": "Young's fringes on a screen",
    grating: "Many slits make a few beams",
    refraction: "Snell's law, up to the critical angle",
    lens: "Delayed crests meet at a focus",
    mirror: "The whole echo arrives at once",
    doppler: "From a passing siren to a sonic boom",
    "disc-shadow": "Waves creep in from both sides",
    "steered-array": "A beam turns, and nothing moves",
    "zone-plate": "Bars that focus",
    tunnelling: "Total reflection, frustrated",
  },
  "Light and sound": {
    young: "A hundred wavelengths, in micrometres",
    coating: "Two echoes cancel",
    "bragg-mirror": "Clear layers make a mirror",
    waveguide: "Too long a wave cannot pass",
    beats: "Two tones swell and fade",
    "organ-pipe": "Odd harmonics, in hertz",
  },
  "Drums and rooms": {
    ripples: "Poke it and watch the echoes",
    drum: "The lowest tone of a round skin",
    "drum-modes": "Still lines, and a sound to hear",
    "twin-drum-1": "Can one hear a drum's shape?",
    "twin-drum-2": "Another shape, the same tones",
    ellipse: "What leaves one focus meets at the other",
    "whispering-gallery": "A wave clings to a round wall",
  },
  "Curved surfaces": {
    antipode: "A ring gathers on the far side",
    harmonics: "The tones of a sphere",
    torus: "Around the tube, and around the ring",
    "sphere-soliton": "A kink slips over the pole",
    "globe-domains": "Continents form, and islands vanish",
    "own-surface": "Type any closed equation",
  },
  Solitons: {
    kink: "A twist that keeps its shape",
    breather: "A bound pair that pulses for ever",
    "kink-antikink": "They pass through each other",
    "kink-impurity": "Over the hill, or back",
    "phi4-collision": "Bounce, capture or escape",
    oscillon: "A lump that slowly radiates away",
    "ring-soliton": "A round kink collapses",
    "ring-collision": "Two round kinks meet",
  },
  "Numerical methods": {
    "blow-up": "Infinite in a finite time",
    "l-membrane": "Finer cells at an inner corner",
    "pde1-tuned": "A fourth-order step holds the phase",
    "pde2-tuned": "See where the error sits",
    "pde3-tuned": "Centres beyond the rim",
    "pde4-tuned": "Fewer centres, a tenth of the error",
  },
  "The paper": {
    pde1: "Exact energy, slipping phase",
    pde2: "Two kinks fly apart",
    pde3: "A bump collapses into a ring",
    pde4: "Ridges reflect and meet again",
  },
};
