//! Holds a simulation against an independent run of the same problem.

use kansa_waves_solver::error::StepError;
use kansa_waves_solver::geometry::{Point, scattered};
use kansa_waves_solver::linalg::{combine, dot, gcd, largest_size, product};
use kansa_waves_solver::problem::{Concentrated, Emitter};
use kansa_waves_solver::space::Sampler;

use super::moments::Moment;
use super::motion::{MotionGauge, relative};
use super::stepper::Simulation;
use super::stopwatch::Stopwatch;
use super::summary::Summary;
use super::verdict::{Estimate, doubt};
use crate::error::{Error, Result};
use crate::plan::Plan;
use crate::warning::WarningKind;

/// The points at which the two runs are compared.
const POINTS: usize = 4000;
/// A wave that has left or died away counts as this part of its largest size.
const FADED: f64 = 0.03;
/// Below these parts of its largest size, and of its level or its sources' height, a wave is lost in the errors of both runs.
const NOISE: f64 = 1e-4;
const LEVEL_NOISE: f64 = 1e-8;
/// How often the independent run may start again with half its step.
const RETRIES: usize = 3;

pub struct Check {
    reference: Simulation,
    /// The steps of the checked run that the reference was planned up to, and that every comparison is a multiple of.
    until: usize,
    grain: usize,
    retries: usize,
    /// For each method of the checked run, and last for the reference.
    samplers: Vec<Sampler>,
    points: Vec<Point>,
    /// The reference's largest ∫ u² yet.
    largest: f64,
    gauge: MotionGauge,
    /// For each method.
    estimates: Vec<Vec<Estimate>>,
    /// The checked run's step at the last comparison.
    reached: usize,
}

/// 0 for each point that is within half a wavelength and two cells of a point source in the plane, and 1 for the others.
/// The wave has a logarithm there, which no lattice resolves.
fn away_from_sources(plan: &Plan, points: &[Point], time: f64) -> Vec<f64> {
    let mut counted = vec![1.0; points.len()];
    for emitter in plan
        .settings
        .parts
        .emitters
        .iter()
        .filter(|emitter| emitter.dimension == 2 && emitter.ends.len() == 1)
    {
        let source = emitter.ends_at(time)[0] - plan.problem.domain.origin;
        let reach = (0.5 * emitter.speed / emitter.frequency)
            .min(8.0 * plan.space.spacing())
            .min(0.05 * plan.problem.domain.size());
        counted
            .iter_mut()
            .zip(points)
            .filter(|(_, point)| (*point - source).norm() < reach)
            .for_each(|(weight, _)| *weight = 0.0);
    }
    counted
}

/// While a source fades in there is hardly a wave, so it counts as a part of the ∫ u² that is to come.
fn rising(plan: &Plan, time: f64) -> f64 {
    let to_come = plan
        .settings
        .parts
        .emitters
        .iter()
        .filter(|emitter| (0.0..2.0).contains(&((time - emitter.start) * emitter.frequency)));
    let of_one = |emitter: &Emitter| {
        let filled = (emitter.speed / emitter.frequency).powi(emitter.dimension as i32);
        0.5 * emitter.amplitude.powi(2) * filled.min(0.1 * plan.problem.domain.measure())
    };
    to_come.map(of_one).sum()
}

impl Check {
    /// Every step of the checked run at which the two must meet is a multiple of this.
    fn grain(simulation: &Simulation, until: usize) -> usize {
        let Plan { settings, clock, .. } = simulation.plan();
        let pokes =
            settings.pokes.iter().map(|timed| clock.nearest(timed.time)).filter(|&step| step <= until);
        pokes.fold(gcd(simulation.moments().stride, until), gcd)
    }

    /// Sets the independent run up, to go as far as the simulation's step `until`.
    pub fn new(simulation: &Simulation, until: usize) -> Result<Self> {
        let (plan, grain) = (simulation.plan(), Self::grain(simulation, until));
        let reference = Simulation::start(plan.for_check(until, grain, 0)?, None, &|_, _| ())?;
        let points = scattered(&plan.problem.domain, POINTS);
        let samplers = [simulation.samplers(&points), reference.samplers(&points)].concat();
        Ok(Self {
            estimates: vec![Vec::new(); plan.methods.len()],
            gauge: MotionGauge::new([simulation, &reference], &points, &samplers),
            samplers,
            points,
            reference,
            until,
            grain,
            retries: 0,
            largest: 0.0,
            reached: 0,
        })
    }

    pub fn reference(&self) -> &Simulation {
        &self.reference
    }

    /// For each method, in the order of time.
    pub fn estimates(&self) -> &[Vec<Estimate>] {
        &self.estimates
    }

    /// The simulation's step of the next comparison, if there is one to come.
    pub fn due(&self, simulation: &Simulation) -> Option<usize> {
        (self.reached < self.until).then(|| (self.reached + simulation.moments().stride).min(self.until))
    }

    /// Makes the comparison that is due. The simulation must have come that far.
    pub fn advance(&mut self, simulation: &Simulation) -> Result<()> {
        let Some(step) = self.due(simulation) else { return Ok(()) };
        self.step_reference(simulation.plan(), step)?;
        let kept = simulation.moments().list.iter().find(|moment| moment.step == step).cloned();
        let moment = kept
            .or_else(|| (simulation.now().step == step).then(|| Moment::new(step, &simulation.now().runs)));
        let (plan, run) = (simulation.plan(), &self.reference.now().runs[0]);
        let counted = away_from_sources(plan, &self.points, plan.clock.time(step));
        let last = plan.methods.len();
        let reference = product(&counted, &self.samplers[last](&run.state.displacement()));
        let (measure, time) = (plan.problem.domain.measure(), plan.clock.time(step));
        // Where all is flat and still, there is only the level to measure against.
        let is_calm = plan.scales.u0.height + plan.scales.v0.size == 0.0 && !plan.problem.is_driven();
        let level = if is_calm && !plan.is_poked_by(step) { 0.0 } else { plan.scales.level };
        let square = |values: &[f64]| dot(values, values) * measure / values.len() as f64;
        // A wave is measured from its level, where that makes it smaller.
        let size_of =
            |values: &[f64]| square(values).min(square(&combine([(1.0, values), (-level, &counted)])));
        let wave = size_of(&reference);
        self.largest = self.largest.max(wave);
        let heights = largest_size(
            plan.settings.parts.emitters.iter().map(|emitter| emitter.amplitude).chain([plan.scales.level]),
        );
        let noise = (NOISE * NOISE * self.largest).max((LEVEL_NOISE * heights).powi(2) * measure);
        let floor = largest_size([
            self.reference.least_square_size(run),
            FADED * FADED * self.largest,
            wave,
            noise,
            rising(plan, time),
        ]);
        let least_energy = rising(plan, time).max((LEVEL_NOISE * heights).powi(2) * measure)
            * (plan.scales.frequency / plan.scales.fastest).max(1.0 / plan.problem.domain.size()).powi(2);
        let motion_of = |index, run| self.gauge.motion(&plan.problem, index, run, &counted);
        let theirs = (simulation.now().step == step).then(|| motion_of(last, run));
        for (i, coefficients) in moment.into_iter().flat_map(|moment| moment.coefficients).enumerate() {
            let Some(u) =
                coefficients.map(|coefficients| product(&counted, &self.samplers[i](&coefficients)))
            else {
                continue;
            };
            let (gap, size) = (square(&combine([(1.0, &u), (-1.0, &reference)])), size_of(&u));
            let distance = relative(gap, if size > 0.0 { size.max(noise) } else { floor });
            let motion = theirs.as_ref().map(|theirs| {
                self.gauge.errors([&motion_of(i, &simulation.now().runs[i]), theirs], measure, least_energy)
            });
            let error = relative(gap, floor);
            self.estimates[i].push(Estimate { step, time, distance, error, size: floor.sqrt(), motion });
        }
        self.reached = step;
        Ok(())
    }

    /// Where the step proves too long, the reference starts again with a shorter one.
    fn step_reference(&mut self, plan: &Plan, step: usize) -> Result<()> {
        while self.reference.now().step as u64 * (self.until as u64)
            < step as u64 * self.reference.plan().clock.steps as u64
        {
            match (self.reference.advance(), self.reference.now().runs[0].stop) {
                (Err(_), Some(StepError::StepTooLong { .. })) if self.retries < RETRIES => {
                    self.retries += 1;
                    self.reference = Simulation::start(
                        plan.for_check(self.until, self.grain, self.retries)?,
                        None,
                        &|_, _| (),
                    )?;
                }
                (outcome, _) => outcome?,
            }
            self.gauge.follow(&self.reference.now().runs[0]);
        }
        Ok(())
    }

    /// Checks a simulation up to its present time, and enters what it finds in its summary.
    pub fn complete(simulation: &Simulation, summary: &mut Summary, progress: &dyn Fn(usize)) {
        let (stopwatch, plan, now) = (Stopwatch::start(), simulation.plan(), simulation.now().step);
        let unchecked = |error: Error| {
            let message =
                format!("This run's accuracy is not known, because the independent run failed: {error}.");
            WarningKind::Unchecked.about("solver.check", message)
        };
        match (now > 0).then(|| Self::new(simulation, now)) {
            None => {}
            Some(Err(error)) => summary.warn(unchecked(error)),
            Some(Ok(mut check)) => {
                while let Some(step) = check.due(simulation) {
                    if let Err(error) = check.advance(simulation) {
                        summary.warn(unchecked(error));
                        break;
                    }
                    progress(step);
                }
                for (i, (estimates, method)) in check.estimates.iter().zip(&plan.methods).enumerate() {
                    doubt(&method.label(), estimates, plan.problem.superposes(), plan.settings.view.field)
                        .into_iter()
                        .for_each(|warning| summary.warn(warning));
                    let last = estimates.last().filter(|last| last.step == now);
                    summary.runs[i].estimated_error = last.map(|last| last.distance);
                    summary.runs[i].estimated_velocity_error =
                        last.and_then(|last| Some(last.motion?.velocity));
                }
            }
        }
        summary.check_seconds = stopwatch.seconds();
    }
}
