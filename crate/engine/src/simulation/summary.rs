//! The summary that `kansa run --json` prints and the page returns.

use serde::{Deserialize, Serialize};

use kansa_waves_solver::energy::Energy;

use crate::warning::{Warning, WarningKind};

/// The outcome of a run so far.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// The number of centres, before folding.
    pub centres: usize,
    /// The time of the set-up. Both times are 0 on `wasm32-unknown-unknown`, which has no clock.
    pub setup_seconds: f64,
    /// The time of all the steps.
    pub step_seconds: f64,
    /// The time that the independent run took. The other two leave it out.
    #[serde(default)]
    pub check_seconds: f64,
    /// Reasons to doubt the result, in words.
    pub warnings: Vec<String>,
    /// What each of them is about.
    #[serde(default)]
    pub warning_kinds: Vec<WarningKind>,
    /// What the defaults chose that may come as a surprise, in words.
    #[serde(default)]
    pub notes: Vec<String>,
    /// One for each method, in the scene's order.
    pub runs: Vec<RunSummary>,
}

impl Summary {
    pub(super) fn warn(&mut self, Warning { kind, message, .. }: Warning) {
        self.warnings.push(message);
        self.warning_kinds.push(kind);
    }
}

/// One method's part of a [`Summary`].
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RunSummary {
    /// The method's name, as in a scene.
    pub method: String,
    /// The time that the method has reached.
    pub time: f64,
    /// The relative L² error at that time, if an exact solution applies.
    pub l2_error: Option<f64>,
    /// The relative L² distance from the independent run, if one was made and came as far.
    #[serde(default)]
    pub estimated_error: Option<f64>,
    /// The same for the velocity, which counts as no less than half of its largest size.
    #[serde(default)]
    pub estimated_velocity_error: Option<f64>,
    /// The energy of the discrete initial data.
    pub start_energy: f64,
    /// The largest relative drift of the energy in any step. Where energy comes and goes, it is `ledger_error`.
    pub max_energy_error: f64,
    /// The largest relative drift that was seen on an independent quadrature.
    pub independent_energy_error: f64,
    /// The energy at the time that has been reached.
    #[serde(default)]
    pub end_energy: f64,
    /// The work of the sources and of the boundary data.
    #[serde(default)]
    pub work: f64,
    /// The loss to damping and to absorbing sides.
    #[serde(default)]
    pub dissipated: f64,
    /// The energy that pokes have added.
    #[serde(default)]
    pub poked: f64,
    /// The largest gap in E − E₀ = work − dissipated + poked, over the largest size of E.
    #[serde(default)]
    pub ledger_error: f64,
    /// The root mean square of the constraint's corrections, against that of the steps.
    pub correction: f64,
    /// The iterations of all steps together.
    pub iterations: usize,
    /// u at each probe.
    pub probes: Vec<f64>,
    /// Why the method stopped before the final time, if it did.
    pub stopped: Option<String>,
}

/// One method's state after a step.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct StepReport {
    /// The method's name, as in a scene.
    pub method: &'static str,
    /// The time that the method has reached. It stays behind if the method has stopped.
    pub time: f64,
    /// The parts of the energy.
    pub energy: Energy,
    /// The constraint's Lagrange multiplier; 0 without a constraint.
    pub multiplier: f64,
    /// The iterations of this step.
    pub iterations: usize,
}
