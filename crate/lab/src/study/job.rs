//! One run of a study.

use serde::{Deserialize, Serialize};

use kansa_waves_engine::error::Result;
use kansa_waves_engine::plan::{Plan, Recipe};
use kansa_waves_engine::scene::{Scene, preset};
use kansa_waves_engine::settings::{Choices, Settings};
use kansa_waves_engine::simulation::{Check, Simulation};
use kansa_waves_solver::geometry::{Point, gauss_rule};
use kansa_waves_solver::linalg::product;

use super::measurement::{Measurement, Snapshot};
use super::trace::Tracer;
use crate::playback::{FrameRequest, Playback};

/// A change of one setting.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Refinement {
    Step(f64),
    Shape(f64),
    Tolerance(f64),
    Collocation(usize),
    Centres { centres: usize, collocation: usize, quadrature: Option<usize> },
}

impl Refinement {
    fn apply(self, Settings { step, space, solver, pokes, .. }: &mut Settings) {
        // A poke comes after the nearest of the scene's own steps, and must stay there.

        pokes.iter_mut().for_each(|timed| {
            timed.time = step.map_or(timed.time, |step| (timed.time / step).round() * step)
        });
        match self {
            Self::Step(value) => *step = Some(value),
            Self::Shape(value) => space.shape = Some(value),
            Self::Tolerance(value) => solver.tolerance = value,
            Self::Collocation(count) => space.collocation = Some(count),
            Self::Centres { centres, collocation, quadrature } => {
                (space.points, space.centres, space.collocation, space.quadrature) =
                    (None, Some(centres), Some(collocation), quadrature);
            }
        }
    }
}

/// What to look at in a run that needs no history of its energy.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Watch {
    pub probe: Option<[f64; 3]>,
    /// Whether an independent run gives the error where no exact solution does.
    pub is_checked: bool,
    /// Whether u is kept, to be compared with other runs.
    pub keeps_fingerprints: bool,
}

impl Watch {
    pub fn at([x, y]: [f64; 2]) -> Self {
        Self { probe: Some([x, y, 0.0]), ..Self::default() }
    }
}

/// It can be sent to a worker.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Job {
    /// The text of a scene file.
    scene: String,
    /// What the defaults chose for it, and the one setting that then changes.
    change: Option<(Choices, Refinement)>,
    snapshot_times: Vec<f64>,
    watch: Option<Watch>,
}

impl Job {
    pub(super) fn refined(Recipe { scene, choices }: Recipe, refinement: Refinement) -> Self {
        Self { scene, change: Some((choices, refinement)), ..Self::default() }
    }

    pub(super) fn of(scene: &Scene) -> Self {
        Self { scene: scene.to_toml(), ..Self::default() }
    }

    fn changed(mut scene: Scene, settings: &[(&str, &dyn ToString)]) -> Result<Self> {
        settings.iter().try_for_each(|(key, value)| scene.set(key, &value.to_string()))?;
        Ok(Self::of(&scene))
    }

    pub(super) fn preset(name: &str, settings: &[(&str, &dyn ToString)]) -> Result<Self> {
        Self::changed(preset(name)?, settings)
    }

    pub(super) fn of_file(text: &str, settings: &[(&str, &dyn ToString)]) -> Result<Self> {
        Self::changed(Scene::from_toml(text)?, settings)
    }

    pub(super) fn watching(self, watch: Watch) -> Self {
        Self { watch: Some(watch), ..self }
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
        let mut settings = Settings::read(&Scene::from_toml(&self.scene)?)?;
        if let Some((choices, refinement)) = &self.change {
            settings = settings.with_choices(choices);
            refinement.apply(&mut settings);
        }
        if let Some(watch) = self.watch {
            return watched(Plan::new(settings)?, watch, &|| now() - started);
        }
        let mut playback = Playback::start(Plan::new(settings)?, None, &|_, _| ())?;
        let clock = playback.simulation().plan().clock;
        let (start_energy, mut snapshots) = (playback.simulation().reports()[0].energy.total(), Vec::new());
        loop {
            if self.snapshot_times.iter().any(|time| clock.nearest(*time) == playback.steps_taken()) {
                let track = playback.frame(FrameRequest::default()).tracks.swap_remove(0);
                snapshots.push(Snapshot {
                    time: playback.simulation().time(),
                    picture: track.picture,
                    energy_change: track.energy.total() - start_energy,
                });
            }
            if playback.simulation().is_finished() || playback.advance().is_err() {
                break;
            }
        }
        let (seconds, simulation) = (now() - started, playback.simulation());
        let summary = simulation.summary(&[])?;
        Ok(Measurement {
            histories: playback.histories(),
            snapshots,
            ..Measurement::new(simulation, summary, seconds)
        })
    }
}

fn watched(plan: Plan, watch: Watch, elapsed: &dyn Fn() -> f64) -> Result<Measurement> {
    let (mut simulation, probe) = (Simulation::start(plan, None, &|_, _| ())?, watch.probe.map(Point::from));
    let mut tracer = probe.map(|probe| Tracer::start(&simulation, probe)).transpose()?;
    while !simulation.is_finished() && simulation.advance().is_ok() {
        tracer.iter_mut().for_each(|tracer| tracer.note(&simulation));
    }
    let (seconds, mut summary) = (elapsed(), simulation.summary(probe.as_slice())?);
    if watch.is_checked && summary.runs.iter().any(|run| run.l2_error.is_none()) {
        Check::complete(&simulation, &mut summary, &|_| ());
    }
    Ok(Measurement {
        fingerprints: if watch.keeps_fingerprints { fingerprints(&simulation)? } else { Vec::new() },
        traces: tracer.map(Tracer::finish).unwrap_or_default(),
        ..Measurement::new(&simulation, summary, seconds)
    })
}

/// Each method's u on a rule that depends on the domain alone, times the weights' roots.
fn fingerprints(simulation: &Simulation) -> Result<Vec<Vec<f64>>> {
    let domain = &simulation.plan().problem.domain;
    let rule = gauss_rule(domain, domain.size() / if domain.dimension() == 1 { 800.0 } else { 60.0 });
    let points: Vec<Point> = rule.points.iter().map(|point| point + domain.origin).collect();
    let roots: Vec<f64> = rule.weights.iter().map(|weight| weight.sqrt()).collect();
    Ok(simulation.sample(&points)?.iter().map(|values| product(&roots, values)).collect())
}
