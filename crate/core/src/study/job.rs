//! One run of a study, and what is measured in it.

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::geometry::Point;
use crate::linalg::product;
use crate::scene::Scene;
use crate::simulation::{FrameRequest, Picture, RunSummary, Sample, Simulation};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Job {
    /// The text of a scene file.
    scene: String,
    snapshot_times: Vec<f64>,
    pub(super) wants_fingerprints: bool,
}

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
    pub runs: Vec<RunSummary>,
    pub histories: Vec<Vec<Sample>>,
    /// Empty unless the job wants them.
    pub fingerprints: Vec<Vec<f64>>,
    pub snapshots: Vec<Snapshot>,
}

impl Measurement {
    /// A method's result, if it reached the final time.
    pub fn run(&self, method: usize) -> Option<&RunSummary> {
        self.runs.get(method).filter(|run| run.stopped.is_none())
    }

    pub fn error(&self, method: usize) -> Option<f64> {
        self.run(method)?.l2_error
    }
}

impl Job {
    pub(super) fn new(mut scene: Scene, settings: &[(&str, &dyn ToString)]) -> Result<Self> {
        settings.iter().try_for_each(|(key, value)| scene.set(key, &value.to_string()))?;
        Ok(Self { scene: scene.to_toml(), ..Self::default() })
    }

    pub(super) fn preset(name: &str, settings: &[(&str, &dyn ToString)]) -> Result<Self> {
        Self::new(Scene::preset(name)?, settings)
    }

    pub(super) fn with_snapshots(self, snapshot_times: Vec<f64>) -> Self {
        Self { snapshot_times, ..self }
    }

    /// `now` reads a clock, in seconds.
    pub fn measure(&self, now: &dyn Fn() -> f64) -> Measurement {
        self.try_measure(now).unwrap_or_else(|error| Measurement {
            failure: Some(error.to_string()),
            ..Measurement::default()
        })
    }

    fn try_measure(&self, now: &dyn Fn() -> f64) -> Result<Measurement> {
        let started = now();
        let mut simulation = Simulation::new(&Scene::from_toml(&self.scene)?)?;
        let (clock, layout) = (simulation.plan().clock, simulation.plan().layout.clone());
        let (start_energy, mut snapshots) = (simulation.reports()[0].energy.total(), Vec::new());
        loop {
            if self
                .snapshot_times
                .iter()
                .any(|time| (time / clock.step()).round() as usize == simulation.steps_taken())
            {
                let track = simulation.frame(FrameRequest::default()).tracks.swap_remove(0);
                snapshots.push(Snapshot {
                    time: simulation.time(),
                    picture: track.picture,
                    energy_change: track.energy.total() - start_energy,
                });
            }
            if simulation.is_finished() || simulation.advance().is_err() {
                break;
            }
        }
        let seconds = now() - started;
        Ok(Measurement {
            failure: None,
            centres: layout.centres.len(),
            spacing: layout.spacing,
            step: clock.step(),
            seconds,
            runs: simulation.summary(&[])?.runs,
            histories: simulation.histories(),
            fingerprints: if self.wants_fingerprints { fingerprints(&simulation)? } else { Vec::new() },
            snapshots,
        })
    }
}

/// Each method's u on a rule that depends on the domain alone, times the weights' roots.
fn fingerprints(simulation: &Simulation) -> Result<Vec<Vec<f64>>> {
    let domain = &simulation.plan().problem.domain;
    let rule = domain.gauss(domain.size() / if domain.dimension() == 1 { 800.0 } else { 60.0 });
    let points: Vec<Point> = rule.points.iter().map(|point| point + domain.origin).collect();
    let roots: Vec<f64> = rule.weights.iter().map(|weight| weight.sqrt()).collect();
    Ok(simulation.sample(&points)?.iter().map(|values| product(&roots, values)).collect())
}
