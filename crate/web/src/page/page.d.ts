export type Pair = [number, number];
export type FieldName = "u" | "velocity" | "energy" | "intensity" | "error";

export interface View {
  units: "plain" | "si";
  field: FieldName;
  mode: "plain" | "space-time" | "surface";
  colours: string;
  range: Pair | null;
  probes: number[][];
  screen: [Pair, Pair] | null;
  ruler: [Pair, Pair] | null;
  numerics: boolean;
  points: boolean;
  spectrum: boolean;
  turn: Pair;
  zoom: number;
  centre: number[] | null;
  signed: boolean;
  speed: number;
  pace: number;
  endless: boolean;
  time: number | null;
}

export interface KeyFacts {
  label: string;
  effect: "problem" | "numerics" | "radial" | "presentation";
  /** Whether a single number can stand there. */
  takesNumber: boolean;
  holdsPoints: boolean;
}

export interface Warning {
  kind: string;
  key: string;
  message: string;
}

export interface Cost {
  unknowns: number;
  memory_bytes: number;
  setup_flops: number;
  setup_seconds: number;
  step_seconds: number;
  bytes_per_step: number;
}

/** A coefficient that is in the equation: its formula, and whether media or sources have a part in it. */
export interface Term {
  mathml: string | null;
  hasParts: boolean;
}

export interface Terms {
  speed: Term | null;
  damping: Term | null;
  source: Term | null;
  hasLayer: boolean;
  potentialVaries: boolean;
}

/** What is known of a scene before it runs. */
export interface Info {
  title: string;
  description: string;
  parameters: [string, number][];
  sliders: [string, Pair][];
  /** The coordinates of a point. A closed surface has 3. */
  dimension: number;
  outline: Pair[][];
  sides: string[];
  steps: number;
  end: number;
  spacing: number;
  /** cτ/h, for the greatest speed. */
  courant: number;
  centres: number;
  collocation: number;
  folding: number;
  /** It has one of these. */
  space: { kernels?: object; splines?: { levels: number }; grid?: object };
  /** Which basis runs, and why. */
  choice: string;
  /** Whether the scene wants an independent run to check it. */
  isChecked: boolean;
  isLinear: boolean;
  /** How many of the last `sides` are walls. */
  walls: number;
  pokes: number;
  /** About how high the wave gets from its initial data and its sources, or 0 if it has neither. */
  height: number;
  hasExact: boolean;
  /** F and F′ as MathML. */
  mathml: [string, string];
  terms: Terms;
  /** Whether energy can come or go. */
  isOpen: boolean;
  isDriven: boolean;
  /** The loops around the media. */
  media: Pair[][];
  notes: string[];
  plainNotes: string[];
  /** If the wave repeats itself from some time on. */
  steady: { period: number; from: number } | null;
  cost: Cost;
  view: View;
}

/** What the independent run says, up to the time that is shown. */
export interface Accuracy {
  /** Of the last comparison. */
  time: number;
  error: number;
  /** The error at the first comparison, and the time when it first became doubtful. */
  first: number;
  onset: number | null;
  doubt: string | null;
}

export interface MethodStatus {
  label: string;
  isConstrained: boolean;
  energy: number;
  work: number;
  dissipated: number;
  poked: number;
  drift: number;
  /** How far the energy has moved, but for pokes. */
  wander: number;
  /** The latest error against the exact solution. */
  exact: { error: number; time: number } | null;
  estimate: Accuracy | null;
  stopped: string | null;
}

export interface Status {
  step: number;
  time: number;
  isFinished: boolean;
  field: FieldName;
  /** What the errors are of, if that is not u. */
  subject: string | null;
  range: Pair;
  methods: MethodStatus[];
  /** The two ends of each source, now. */
  sources: [Pair, Pair][];
  /** The first method's u at each. */
  probes: number[];
  warnings: Warning[];
  condition: number | null;
  fitError: number;
}

export interface Style {
  width: number;
  height: number;
  fontSize: number;
  detail?: number;
  isBare?: boolean;
  theme: "light" | "dark";
}

/** Where a plot was drawn: left, top, width and height, and the ranges of its axes. */
export interface Panel {
  area: [number, number, number, number];
  x: Pair;
  y: Pair;
}

/** A point of one of a chart's series. */
export interface Reading {
  label: string;
  colour: [number, number, number];
  at: Pair;
  /** Its x, in words. */
  place: string;
}

export interface FrameRequest {
  field: FieldName;
  probes: number[][];
  screen: [Pair, Pair] | null;
  diagram: boolean;
  window: [Pair, Pair] | null;
  pastRange: boolean;
}

export interface Sound {
  samples: number[];
  /** Samples for each second. */
  rate: number;
  isTruePitch: boolean;
}

export interface Lesson {
  id: string | null;
  title: string;
  steps: { title: string; text: string; question: string | null; answer: string | null; scene: string }[];
}

export interface FoundModes {
  frequencies: number[];
  /** The estimated relative error of each. */
  errors: number[];
  notes: string[];
  warnings: string[];
  /** Of each shape's picture. On a line it has one row. */
  columns: number;
  rows: number;
  csv: string;
}

export type ReportPart =
  | { kind: "text"; text: string }
  | { kind: "table"; caption: string; header: string[]; rows: string[][] }
  | { kind: "data" }
  | { kind: "chart" | "sheet"; title?: string };

export interface Catalogue {
  /** Each key with its choices. */
  menus: [string, string[]][];
  /** Name and label. */
  methods: [string, string][];
  /** Each shape with its keys and their labels. */
  shapes: [string, [string, string][]][];
  /** The same for those that can only be a domain. */
  surfaces: [string, [string, string][]][];
  examples: [string, string][];
  /** The ready studies beyond the paper's, and what a sweep can measure. Each has a name and a title. */
  studies: [string, string][];
  outcomes: [string, string][];
  sweeps: string[];
}
