//! Sets a plan up, and steps all of its methods together.

use kansa_waves_solver::analysis::{Run, fit_errors, relative_distance};
use kansa_waves_solver::geometry::Point;
use kansa_waves_solver::integrate::Factorisations;
use kansa_waves_solver::space::{Progress, Sampler, Space};

use super::auditor::{AuditRecord, Auditor};
use super::moments::Moments;
use super::setup::{controls, first_runs};
use super::stopwatch::Stopwatch;
use super::summary::{RunSummary, StepReport, Summary};
use super::warnings;
use crate::error::{Error, Result};
use crate::plan::Plan;
use crate::settings::Bump;
use crate::warning::Warning;

/// All that changes as a simulation runs. States are immutable, so a copy is cheap.
#[derive(Clone)]
pub struct Checkpoint {
    pub step: usize,
    pub runs: Vec<Run>,
    audits: Vec<AuditRecord>,
}

pub struct Simulation {
    plan: Plan,
    space: Space,
    factorisations: Factorisations,
    auditor: Auditor,
    now: Checkpoint,
    fit_error: f64,
    moments: Moments,
    setup_seconds: f64,
    step_seconds: f64,
}

impl Simulation {
    /// Making the plan counts as a part of the set-up's time.
    pub fn new(plan: impl FnOnce() -> Result<Plan>) -> Result<Self> {
        let stopwatch = Stopwatch::start();
        Ok(Self::start(plan()?, None, &|_, _| ())?.timed(&stopwatch))
    }

    fn timed(self, stopwatch: &Stopwatch) -> Self {
        Self { setup_seconds: stopwatch.seconds(), ..self }
    }

    /// Reuses the space and the factorisations of `earlier` where they fit.
    pub fn start(mut plan: Plan, earlier: Option<Self>, progress: Progress<'_>) -> Result<Self> {
        let stopwatch = Stopwatch::start();
        let fits = |earlier: &Self| {
            earlier.plan.problem.domain == plan.problem.domain && earlier.plan.space.matches(&plan.space)
        };
        let (mut space, mut factorisations, auditor) = match earlier.filter(fits) {
            Some(earlier) => {
                let is_alike = earlier.plan.problem.shares_matrices_with(&plan.problem);
                (earlier.space, earlier.factorisations, is_alike.then_some(earlier.auditor))
            }
            None => (plan.space.build(&plan.problem), Factorisations::default(), None),
        };
        let runs = first_runs(&mut plan, &mut space, &mut factorisations, progress)?;

        progress("Checking the fit", 0.98);
        let auditor = Auditor::new(&plan, &runs, auditor);
        let (mut audits, mut fit_error, scales) =
            (vec![AuditRecord::new(0.0); runs.len()], 0.0, &plan.scales);
        auditor.audit(&plan, &runs, |i, rule, audit| {
            audits[i] = AuditRecord::new(audit.energy.total());
            if i == 0 {
                let errors = fit_errors(
                    &runs[0].space,
                    &*rule.table,
                    &plan.problem,
                    &*runs[0].state,
                    &audit,
                    scales.peaks(),
                );
                let that_matter =
                    errors.into_iter().zip([scales.u0, scales.v0]).filter(|pair| pair.1.matters);
                fit_error = that_matter.fold(0.0, |most, pair| pair.0.max(most));
            }
        });
        let now = Checkpoint { step: 0, runs, audits };
        let mut simulation = Self {
            auditor,
            moments: Moments::new(plan.clock.steps, space.size()),
            plan,
            space,
            factorisations,
            now,
            fit_error,
            setup_seconds: 0.0,
            step_seconds: 0.0,
        };
        simulation.apply_pokes(0);
        Ok(simulation.timed(&stopwatch))
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// That of the plan. Finite differences may have a grid beside it.
    pub fn space(&self) -> &Space {
        &self.space
    }

    /// One for each method, for points in the domain's own coordinates.
    pub fn samplers(&self, points: &[Point]) -> Vec<Sampler> {
        self.for_each_space(|space| space.sampler(points))
    }

    /// What `make` gives for each method's space. Methods on one space share it.
    pub fn for_each_space<T: Clone>(&self, make: impl Fn(&Space) -> T) -> Vec<T> {
        self.now.runs.iter().fold(Vec::new(), |mut made, run| {
            let twin = self.now.runs.iter().zip(&made).find(|(other, _)| other.space.is(&run.space));
            made.push(twin.map_or_else(|| make(&run.space), |(_, shared)| T::clone(shared)));
            made
        })
    }

    pub fn factorisations(&self) -> &Factorisations {
        &self.factorisations
    }

    pub(super) fn moments(&self) -> &Moments {
        &self.moments
    }

    pub fn now(&self) -> &Checkpoint {
        &self.now
    }

    /// Stepping on from an earlier or later moment of this run repeats it exactly.
    pub fn restore(&mut self, checkpoint: &Checkpoint) {
        self.now = checkpoint.clone();
    }

    pub fn time(&self) -> f64 {
        self.plan.clock.time(self.now.step)
    }

    /// Whether the final time has been reached, or every method has stopped.
    pub fn is_finished(&self) -> bool {
        self.now.step == self.plan.clock.steps || self.now.runs.iter().all(|run| run.stop.is_some())
    }

    /// Takes one step with each method, or none at the final time. It fails only when every method has stopped.
    pub fn advance(&mut self) -> Result<()> {
        if self.now.step == self.plan.clock.steps {
            return Ok(());
        }
        let (stopwatch, controls) = (Stopwatch::start(), controls(&self.plan));
        self.now.runs.iter_mut().filter(|run| run.stop.is_none()).for_each(|run| run.advance(controls));
        if self.now.runs.iter().all(|run| run.stop.is_some()) {
            return self.stop_of(&self.now.runs[0]).map_or(Ok(()), Err);
        }
        self.now.step += 1;
        self.auditor.audit_if_due(&self.plan, self.now.step, &self.now.runs, &mut self.now.audits);
        self.apply_pokes(0);
        self.moments.record_if_due(self.now.step, &self.now.runs);
        self.step_seconds += stopwatch.seconds();
        Ok(())
    }

    /// It fails as `advance` does.
    pub fn run_to_end(&mut self) -> Result<()> {
        (self.now.step..self.plan.clock.steps).try_for_each(|_| self.advance())
    }

    /// Applies the pokes that are due now, but for the first `done` of them.
    fn apply_pokes(&mut self, done: usize) {
        for poke in self.plan.pokes_at(self.now.step).skip(done) {
            self.now.runs.iter_mut().filter(|run| run.stop.is_none()).for_each(|run| run.poke(poke));
        }
    }

    /// Adds a poke at the present step, in place of all later ones. If the poke breaks a symmetry that
    /// the space relies on, nothing changes, and the plan to run instead is returned.
    pub fn poke(&mut self, bump: Bump) -> Result<Option<Plan>> {
        let plan = self.plan.with_poke(self.now.step, bump)?;
        if !plan.space.matches(&self.plan.space) {
            return Ok(Some(plan));
        }
        let done = std::mem::replace(&mut self.plan, plan).pokes_at(self.now.step).count();
        self.apply_pokes(done);
        Ok(None)
    }

    /// Doubles the final time.
    pub fn extend(&mut self) -> Result<()> {
        self.plan = self.plan.extended()?;
        self.auditor.stride *= 2;
        self.moments = Moments::new(self.plan.clock.steps, self.space.size());
        Ok(())
    }

    pub fn stop_of(&self, run: &Run) -> Option<Error> {
        run.stop.map(|kind| Error::step(self.plan.clock.time(run.step), kind))
    }

    /// A method's drift on the independent quadrature, if that was summed at the present step.
    pub fn audited_drift(&self, method: usize) -> Option<f64> {
        self.now.audits[method].latest.filter(|(step, _)| *step == self.now.step).map(|(_, drift)| drift)
    }

    /// A method's distance from the exact solution and its squared size, which counts as at least `floor`.
    pub fn error_of(&self, run: &Run, floor: f64) -> Option<(f64, f64)> {
        let (Plan { problem, clock, .. }, rule) = (&self.plan, run.space.quadrature());
        let exact = problem.exact.as_ref().filter(|_| !self.plan.is_poked_by(run.step))?;
        let level =
            if self.plan.scales.has_level(&self.plan.settings) { self.plan.scales.level } else { 0.0 };
        let [found, exact] =
            [&run.state.values()[..], &problem.evaluate(exact, &rule.points, clock.time(run.step))]
                .map(|values| values.iter().map(|value| value - level).collect::<Vec<_>>());
        relative_distance(&rule.weights, &found, &exact, floor)
    }

    /// A wave that passes through zero counts as no smaller than this, in ∫ u². It follows from its speed.
    pub fn least_square_size(&self, run: &Run) -> f64 {
        let Plan { scales, problem, clock, .. } = &self.plan;
        let frequency = scales.top_frequency.max(scales.fastest / problem.domain.size()).max(1.0 / clock.end);
        0.5 * run.ledger.stored.kinetic * (scales.slowest / frequency).powi(2)
    }

    pub fn note_on_zero(&self) -> Option<String> {
        let run = &self.now.runs[0];
        let ((plain, _), (fair, _)) =
            (self.error_of(run, 0.0)?, self.error_of(run, self.least_square_size(run))?);
        (plain > 10.0 * fair).then(|| {
            format!("u is passing through zero at this instant, which inflates its relative error. Against the wave's size, the error is {fair:.1e}.")
        })
    }

    pub fn fit_error(&self) -> f64 {
        self.fit_error
    }

    /// The worst among the methods that run.
    pub fn condition(&self) -> Option<f64> {
        self.now.runs.iter().filter_map(|run| run.state.basis().condition()).reduce(f64::max)
    }

    pub fn warnings(&self) -> Vec<Warning> {
        let of_runs = self.now.runs.iter().flat_map(|run| warnings::of_run(&self.plan, run));
        warnings::of_setup(&self.plan, self.fit_error, self.condition()).into_iter().chain(of_runs).collect()
    }

    /// Each method's present state, in the scene's order.
    pub fn reports(&self) -> Vec<StepReport> {
        let report = |run: &Run| StepReport {
            method: run.method.name,
            time: self.plan.clock.time(run.step),
            energy: run.ledger.stored,
            multiplier: run.effort.multiplier,
            iterations: run.effort.iterations,
        };
        self.now.runs.iter().map(report).collect()
    }

    /// u at the user's points, for each method.
    pub fn sample(&self, points: &[Point]) -> Result<Vec<Vec<f64>>> {
        let local = self.plan.settings.local_points(points)?;
        Ok(self.now.runs.iter().map(|run| run.space.evaluate(&run.state.displacement(), &local)).collect())
    }

    pub fn summary(&self, probes: &[Point]) -> Result<Summary> {
        let runs = self.now.runs.iter().zip(self.sample(probes)?).zip(&self.now.audits);
        let runs = runs.map(|((run, probes), audits)| RunSummary {
            method: run.method.name.into(),
            time: self.plan.clock.time(run.step),
            l2_error: self.error_of(run, 0.0).map(|(error, _)| error),
            start_energy: run.ledger.start,
            max_energy_error: run.ledger.worst_change(),
            independent_energy_error: audits.worst(run),
            end_energy: run.ledger.stored.total(),
            work: run.ledger.exchange.work,
            dissipated: run.ledger.exchange.dissipated,
            poked: run.ledger.poked,
            ledger_error: run.ledger.error(),
            correction: run.corrections.ratio(),
            iterations: run.iterations,
            probes,
            estimated_error: None,
            estimated_velocity_error: None,
            stopped: self.stop_of(run).map(|error| error.to_string()),
        });
        let mut summary = Summary {
            centres: self.plan.space.centres(),
            setup_seconds: self.setup_seconds,
            step_seconds: self.step_seconds,
            check_seconds: 0.0,
            warnings: Vec::new(),
            warning_kinds: Vec::new(),
            notes: self.plan.notes.iter().cloned().chain(self.note_on_zero()).collect(),
            runs: runs.collect(),
        };
        self.warnings().into_iter().for_each(|warning| summary.warn(warning));
        Ok(summary)
    }
}
