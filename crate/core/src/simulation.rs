//! A running problem.

use kansa_waves_engine::error::{Result, require};
use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::simulation::{self, StepReport, Summary};
use kansa_waves_solver::energy::Energy;
use kansa_waves_solver::geometry::{self, Planar as Point, in_plane};

use crate::scene::Scene;

/// A running problem. All of its methods take their steps together.
pub struct Simulation(pub(crate) simulation::Simulation);

/// One method's course, from [`Simulation::record`]. Its lists have one entry for each time.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct History {
    /// The times, which end early if the method stops.
    pub times: Vec<f64>,
    /// The parts of the energy.
    pub energies: Vec<Energy>,
    /// u at each of the points.
    pub fields: Vec<Vec<f64>>,
}

fn in_space(points: &[Point]) -> Vec<geometry::Point> {
    points.iter().copied().map(in_plane).collect()
}

impl Simulation {
    /// Checks the scene and factorises its matrices, which is most of the work of a large run.
    pub fn new(scene: &Scene) -> Result<Self> {
        simulation::Simulation::new(|| Plan::of_scene(&scene.0)).map(Self)
    }

    /// The time that has been reached.
    pub fn time(&self) -> f64 {
        self.0.time()
    }

    /// Whether the final time has been reached, or every method has stopped.
    pub fn is_finished(&self) -> bool {
        self.0.is_finished()
    }

    /// Takes one step with each method, or none at the final time.
    ///
    /// A method that fails keeps its last good state, and the others go on. This returns an error
    /// only when none is left; [`RunSummary::stopped`](crate::RunSummary::stopped) tells of each.
    pub fn step(&mut self) -> Result<Vec<StepReport>> {
        self.0.advance().map(|()| self.reports())
    }

    /// Steps to the final time. It fails as [`step`](Self::step) does.
    pub fn run_to_end(&mut self) -> Result<()> {
        self.0.run_to_end()
    }

    /// Steps to the final time, and gives each method's history: now, and after each of `intervals`
    /// equal parts of the way, to the nearest step.
    ///
    /// It fails only for bad input. A method that stops has a shorter history, and the
    /// [summary](Self::summary) says why.
    pub fn record(&mut self, points: &[Point], intervals: usize) -> Result<Vec<History>> {
        require!(intervals > 0, "intervals", "there must be at least 1");
        let (first, left) = (self.0.now().step, self.0.plan().clock.steps - self.0.now().step);
        let (intervals, mut histories) =
            (intervals.min(left), vec![History::default(); self.0.now().runs.len()]);
        for i in 0..=intervals {
            let due = first + (i as f64 / intervals.max(1) as f64 * left as f64).round() as usize;
            while self.0.now().step < due && self.0.advance().is_ok() {}
            for ((history, report), field) in
                histories.iter_mut().zip(self.reports()).zip(self.sample(points)?)
            {
                if history.times.last() != Some(&report.time) {
                    history.times.push(report.time);
                    history.energies.push(report.energy);
                    history.fields.push(field);
                }
            }
        }
        Ok(histories)
    }

    /// Each method's present state, in the order in which they were given.
    pub fn reports(&self) -> Vec<StepReport> {
        self.0.reports()
    }

    /// u at these points, for each method. In one dimension, y is 0.
    pub fn sample(&self, points: &[Point]) -> Result<Vec<Vec<f64>>> {
        self.0.sample(&in_space(points))
    }

    /// The same on a closed surface, at its points that are nearest to these x, y and z.
    pub fn sample_surface(&self, points: &[[f64; 3]]) -> Result<Vec<Vec<f64>>> {
        self.0.sample(&points.iter().map(|&point| point.into()).collect::<Vec<_>>())
    }

    /// The outcome so far, with u at each probe. It fails if a probe is outside the domain.
    pub fn summary(&self, probes: &[Point]) -> Result<Summary> {
        self.0.summary(&in_space(probes))
    }

    /// The [summary](Self::summary), with each method's `estimated_error`, and a warning where that is large.
    ///
    /// It solves the problem up to the present time by an independent method, which can take several
    /// times as long as the run did.
    pub fn check(&self, probes: &[Point]) -> Result<Summary> {
        let mut summary = self.0.summary(&in_space(probes))?;
        simulation::Check::complete(&self.0, &mut summary, &|_| ());
        Ok(summary)
    }
}
