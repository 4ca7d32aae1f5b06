//! Several methods stepped together, with their history and diagnostics.

mod audit;
mod frame;
mod history;
mod picture;
mod run;
mod setup;
mod summary;

use std::sync::Arc;

pub use frame::{Frame, FrameRequest, Track};
pub use history::Sample;
pub use picture::Picture;
pub use summary::{RunSummary, Summary};

use crate::error::Result;
use crate::geometry::Point;
use crate::method::{Energy, Factorisations};
use crate::plan::{Plan, Warning};
use crate::space::Space;
use crate::text::Named;
use audit::Auditor;
use history::History;
use run::Run;

/// A running scene. All of its methods take their steps together.
pub struct Simulation {
    plan: Plan,
    space: Arc<Space>,
    factorisations: Factorisations,
    auditor: Auditor,
    runs: Vec<Run>,
    step: usize,
    history: History,
    /// Made when the first frame is asked for.
    sampler: Option<picture::Sampler>,
    fit_error: f64,
    warnings: Vec<Warning>,
}

/// One method's state after a step.
#[derive(Clone, Debug, serde::Serialize)]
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

impl Simulation {
    /// The time that has been reached.
    pub fn time(&self) -> f64 {
        self.plan.clock.time(self.step)
    }

    /// Whether the final time has been reached, or every method has stopped.
    pub fn is_finished(&self) -> bool {
        self.step == self.plan.clock.steps || self.runs.iter().all(|run| run.stop.is_some())
    }

    /// Takes one step with each method, or none at the final time.
    ///
    /// A method that fails keeps its last good state, and the others go on. This returns an error
    /// only when none is left; [`RunSummary::stopped`] tells of each.
    pub fn step(&mut self) -> Result<Vec<StepReport>> {
        self.advance().map(|()| self.reports())
    }

    /// Steps to the final time. It fails as [`step`](Self::step) does.
    pub fn run_to_end(&mut self) -> Result<()> {
        while self.step < self.plan.clock.steps {
            self.advance()?;
        }
        Ok(())
    }

    /// `step`, without the reports.
    #[doc(hidden)]
    pub fn advance(&mut self) -> Result<()> {
        if self.step == self.plan.clock.steps {
            return Ok(());
        }
        self.runs.iter_mut().filter(|run| run.stop.is_none()).for_each(|run| run.advance(&self.plan));
        if let Some(stops) = self.runs.iter().map(|run| run.stop.as_ref()).collect::<Option<Vec<_>>>() {
            return Err(stops[0].clone());
        }
        self.step += 1;
        self.apply_pokes(0);
        self.record();
        Ok(())
    }

    /// Applies the pokes that are due now, but for the first `done` of them.
    fn apply_pokes(&mut self, done: usize) {
        for poke in self.plan.pokes.iter().filter(|poke| poke.step == self.step).skip(done) {
            self.runs.iter_mut().filter(|run| run.stop.is_none()).for_each(|run| run.poke(poke, &self.plan));
        }
    }

    fn record(&mut self) {
        self.history.record(self.step, &mut self.runs, &self.plan, &self.space, &self.auditor);
    }

    /// Each method's present state, in the scene's order.
    pub fn reports(&self) -> Vec<StepReport> {
        let report = |run: &Run| StepReport {
            method: run.method.name(),
            time: self.plan.clock.time(run.step),
            energy: run.energy,
            multiplier: run.effort.multiplier,
            iterations: run.effort.iterations,
        };
        self.runs.iter().map(report).collect()
    }

    /// u at these points, for each method. In one dimension, y is 0.
    pub fn sample(&self, points: &[Point]) -> Result<Vec<Vec<f64>>> {
        let local = self.plan.local_points(points)?;
        Ok(self
            .runs
            .iter()
            .map(|run| self.space.basis.evaluate(&run.state.coefficients()[0], &local))
            .collect())
    }
}

/// For the page and the command.
#[doc(hidden)]
impl Simulation {
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn steps_taken(&self) -> usize {
        self.step
    }

    pub fn histories(&self) -> Vec<Vec<Sample>> {
        self.history.trails.iter().map(|trail| trail.samples.clone()).collect()
    }

    /// Goes to the last kept state that is not after `step`, unless the present one is nearer.
    /// Stepping on from there repeats the run exactly.
    pub fn jump_towards(&mut self, step: usize) {
        if let Some((kept, runs)) =
            self.history.checkpoint(step).filter(|(kept, _)| step < self.step || *kept > self.step)
        {
            (self.step, self.runs) = (*kept, runs.clone());
        }
    }

    /// Adds a poke at the present step and forgets all that came after. If the poke breaks a
    /// symmetry that the space relies on, nothing changes, and the plan to run instead is returned.
    pub fn poke(&mut self, at: Point, height: f64, width: f64) -> Result<Option<Plan>> {
        let plan = Plan::new(&self.plan.with_poke(self.step, at, height, width)?)?;
        if plan.group != self.plan.group {
            return Ok(Some(plan));
        }
        let done = self.plan.pokes.iter().filter(|poke| poke.step == self.step).count();
        self.plan = plan;
        self.history.forget_from(self.step);
        self.sampler.iter_mut().for_each(picture::Sampler::forget_diagrams);
        self.apply_pokes(done);
        self.record();
        Ok(None)
    }

    /// Each method's energy, summed from its coefficients and from kernels that are evaluated anew.
    pub fn energies_afresh(&self) -> Vec<Energy> {
        let states: Vec<_> = self.runs.iter().map(|run| &*run.state).collect();
        audit::energies_afresh(&self.space, &self.plan.problem, &states)
    }
}
