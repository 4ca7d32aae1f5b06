//! What is measured in one run of a study.

use serde::{Deserialize, Serialize};

use kansa_waves_engine::simulation::{RunSummary, Simulation, Summary};

use super::trace::Trace;
use crate::playback::{Picture, Sample};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Snapshot {
    pub time: f64,
    pub picture: Picture,
    /// E − E₀.
    pub energy_change: f64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Measurement {
    /// Why the scene could not be set up. All else is then empty.
    pub failure: Option<String>,
    pub centres: usize,
    pub spacing: f64,
    pub step: f64,
    pub seconds: f64,
    pub condition: Option<f64>,
    pub warnings: Vec<String>,
    pub note_on_zero: Option<String>,
    pub runs: Vec<RunSummary>,
    /// For each method, if the job has a probe.
    pub traces: Vec<Trace>,
    pub histories: Vec<Vec<Sample>>,
    /// Empty unless the job wants them.
    pub fingerprints: Vec<Vec<f64>>,
    pub snapshots: Vec<Snapshot>,
}

impl Measurement {
    pub(super) fn new(simulation: &Simulation, summary: Summary, seconds: f64) -> Self {
        Self {
            centres: summary.centres,
            spacing: simulation.space().spacing(),
            step: simulation.plan().clock.step(),
            seconds,
            condition: simulation.condition(),
            warnings: summary.warnings,
            note_on_zero: simulation.note_on_zero(),
            runs: summary.runs,
            ..Self::default()
        }
    }

    /// Whether every method reached the final time.
    pub fn is_complete(&self) -> bool {
        self.failure.is_none() && self.runs.iter().all(|run| run.stopped.is_none())
    }

    /// A method's result, if it reached the final time.
    pub fn run(&self, method: usize) -> Option<&RunSummary> {
        self.runs.get(method).filter(|run| run.stopped.is_none())
    }

    pub fn error(&self, method: usize) -> Option<f64> {
        self.run(method)?.l2_error
    }
}
