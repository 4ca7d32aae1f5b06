/** x on an interval, [x, y] in the plane, and on a surface the nearest point to [x, y, z]. */
export type Point = number | number[];

export interface Energy {
  kinetic: number;
  gradient: number;
  potential: number;
}

/** One method's state after a step. */
export interface StepReport {
  method: string;
  time: number;
  energy: Energy;
  multiplier: number;
  iterations: number;
}

export interface RunSummary {
  method: string;
  time: number;
  l2_error: number | null;
  estimated_error: number | null;
  estimated_velocity_error: number | null;
  start_energy: number;
  max_energy_error: number;
  independent_energy_error: number;
  end_energy: number;
  work: number;
  dissipated: number;
  poked: number;
  ledger_error: number;
  correction: number;
  iterations: number;
  probes: number[];
  stopped: string | null;
}

export interface Summary {
  centres: number;
  setup_seconds: number;
  step_seconds: number;
  check_seconds: number;
  warnings: string[];
  warning_kinds: string[];
  notes: string[];
  runs: RunSummary[];
}
