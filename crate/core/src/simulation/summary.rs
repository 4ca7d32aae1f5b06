//! The summary that `kansa run --json` prints and the page returns.

use serde::{Deserialize, Serialize};

use super::Simulation;
use crate::error::Result;
use crate::geometry::Point;
use crate::plan::Warning;
use crate::text::Named;

/// The outcome of a run so far.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// The number of centres, before folding.
    pub centres: usize,
    /// This crate has no clock, and leaves both times at 0 for the caller to fill in.
    pub setup_seconds: f64,
    /// The time of all the steps.
    pub step_seconds: f64,
    /// Reasons to doubt the result, in words.
    pub warnings: Vec<String>,
    /// One for each method, in the scene's order.
    pub runs: Vec<RunSummary>,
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
    /// The energy of the discrete initial data.
    pub start_energy: f64,
    /// The largest relative drift of the energy in any step.
    pub max_energy_error: f64,
    /// The largest relative drift that was seen on an independent quadrature.
    pub independent_energy_error: f64,
    /// The root mean square of the constraint's corrections, against that of the steps.
    pub correction: f64,
    /// The iterations of all steps together.
    pub iterations: usize,
    /// u at each probe.
    pub probes: Vec<f64>,
    /// Why the method stopped before the final time, if it did.
    pub stopped: Option<String>,
}

impl Simulation {
    pub(super) fn all_warnings(&self) -> Vec<Warning> {
        self.warnings.iter().cloned().chain(self.runs.iter().flat_map(|run| run.warnings())).collect()
    }

    /// The outcome so far, with u at each probe. It fails if a probe is outside the domain.
    pub fn summary(&self, probes: &[Point]) -> Result<Summary> {
        let runs = self.runs.iter().zip(self.sample(probes)?).zip(&self.history.trails).map(
            |((run, probes), trail)| RunSummary {
                method: run.method.name().into(),
                time: self.plan.clock.time(run.step),
                l2_error: run.error(&self.plan, &self.space, 0.0).map(|(error, _)| error),
                start_energy: run.start_energy,
                max_energy_error: run.worst_drift,
                independent_energy_error: trail
                    .samples
                    .iter()
                    .filter(|sample| sample.step <= run.step)
                    .filter_map(|sample| sample.audit)
                    .fold(0.0, f64::max),
                correction: run.corrections.ratio(),
                iterations: run.iterations,
                probes,
                stopped: run.stop.as_ref().map(ToString::to_string),
            },
        );
        let warnings = self.all_warnings().into_iter().map(|warning| warning.message).collect();
        Ok(Summary {
            centres: self.plan.layout.centres.len(),
            setup_seconds: 0.0,
            step_seconds: 0.0,
            warnings,
            runs: runs.collect(),
        })
    }
}
