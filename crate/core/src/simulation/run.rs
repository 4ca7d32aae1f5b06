//! One method's progress: its state, the energy that it should have, and how far it has strayed.

use std::sync::Arc;

use crate::constraint::Goal;
use crate::error::{Error, Result, require};
use crate::linalg::weighted_square;
use crate::method::{Effort, Energy, Method, State, StepRequest};
use crate::plan::{Plan, Warning};
use crate::problem::Poke;
use crate::space::Space;
use crate::text::{percent, short};

/// A drift beyond this is an instability, and no longer worth drawing.
const RUNAWAY_DRIFT: f64 = 1e6;
/// The constraint hides an error once it has moved this part of the energy.
const LARGE_ABSORPTION: f64 = 0.1;

/// The squared sizes of the constraint's corrections and of the steps that they correct.
#[derive(Clone, Copy, Default)]
pub struct Corrections([f64; 2]);

impl Corrections {
    /// The root mean square of the corrections, against that of the steps.
    pub fn ratio(self) -> f64 {
        if self.0[0] == 0.0 { 0.0 } else { (self.0[0] / self.0[1].max(self.0[0] * 1e-12)).sqrt() }
    }
}

#[derive(Clone)]
pub struct Run {
    pub method: Method,
    pub state: Arc<dyn State>,
    pub step: usize,
    pub energy: Energy,
    pub effort: Effort,
    pub stop: Option<Error>,
    pub start_energy: f64,
    /// The energy that pokes have added.
    pub added: f64,
    target: f64,
    /// The least scale of the energy: its size at the start, or after a poke.
    least_scale: f64,
    pub worst_drift: f64,
    pub iterations: usize,
    pub corrections: Corrections,
    /// The same since the last sample.
    pub recent: (f64, Corrections),
    /// The net energy that the constraint has taken out, against the scale, and its largest size yet.
    absorbed: f64,
    pub most_absorbed: f64,
    /// The steps in which the constraint could not reach its target.
    misses: usize,
}

impl Run {
    pub fn new(method: Method, state: Arc<dyn State>, plan: &Plan, space: &Space) -> Result<Self> {
        let energy = state.energy();
        require!(
            energy.size().is_finite(),
            "problem.potential",
            "the energy of the fitted initial data is not finite; F must be finite near the data's values too"
        );
        // The energy of a flat state is rounding error, of a size that its level sets.
        let level =
            weighted_square(&space.quadrature.weights, &state.values()) / space.layout.spacing.powi(2);
        let least_scale = if energy.size() < 1e-9 * level { 0.01 * level } else { energy.size() };
        Ok(Self {
            method,
            state,
            step: 0,
            energy,
            effort: Effort::default(),
            stop: None,
            start_energy: energy.total(),
            added: 0.0,
            target: plan.solver.energy.filter(|_| method.is_constrained()).unwrap_or(energy.total()),
            least_scale,
            worst_drift: 0.0,
            iterations: 0,
            corrections: Corrections::default(),
            recent: Default::default(),
            absorbed: 0.0,
            most_absorbed: 0.0,
            misses: 0,
        })
    }

    /// What errors of this energy are measured against. Parts that grow and cancel raise it; a drift does not.
    fn scale_of(&self, energy: Energy) -> f64 {
        let scale = self.least_scale.max(energy.size() - (energy.total() - self.target).abs());
        if self.least_scale > 0.0 { scale } else { energy.size() }
    }

    pub fn scale(&self) -> f64 {
        self.scale_of(self.energy)
    }

    fn drift_of(&self, energy: Energy) -> f64 {
        let miss = (energy.total() - self.target).abs();
        if miss == 0.0 { 0.0 } else { miss / self.scale_of(energy).max(miss * 1e-300) }
    }

    pub fn advance(&mut self, plan: &Plan) {
        let (time, tolerance) = (plan.clock.time(self.step), plan.solver.tolerance);
        let goal =
            Goal { target: self.target, tolerance: tolerance * self.scale(), finder: plan.solver.finder };
        let stepped = self.state.next(&StepRequest { time, goal, tolerance }).map_err(String::from);
        match stepped.and_then(|(state, effort)| Ok((self.checked_energy(&*state, plan)?, state, effort))) {
            Ok((energy, state, effort)) => self.accept(state, energy, effort, plan),
            Err(cause) => self.stop = Some(Error::Step { time, cause }),
        }
    }

    /// A new state's energy, or the reason why the state is no good.
    fn checked_energy(&self, state: &dyn State, plan: &Plan) -> Result<Energy, String> {
        let (energy, problem, tau) = (state.energy(), &plan.problem, plan.clock.step());
        let is_driven = problem.working_condition().is_some();
        let has_run_away = energy.size() > 1e200 || (!is_driven && self.drift_of(energy) > RUNAWAY_DRIFT);
        if has_run_away {
            return Err(match state.step_limit().filter(|&limit| limit < tau) {
                Some(limit) => {
                    format!("the method is unstable: on this space it needs a step below {}", short(limit))
                }
                None => "the method is unstable here: its energy has grown a millionfold".into(),
            });
        }
        if !energy.size().is_finite() {
            return Err("the solution is no longer finite; check that F and the boundary data are defined where it has gone".into());
        }
        if problem.curvature.constant.is_none_or(|curvature| curvature < 0.0) {
            let extremes = state.values().iter().fold([f64::MAX, f64::MIN], |[low, high], &u| {
                [if u < low { u } else { low }, if u > high { u } else { high }]
            });
            if let Some(i) =
                problem.curvature.of_u(&extremes).iter().position(|curvature| -curvature * tau * tau > 1.0)
            {
                return Err(format!(
                    "the solution blows up: u has reached {}, and grows faster than a step can follow",
                    short(extremes[i])
                ));
            }
        }
        Ok(energy)
    }

    fn accept(&mut self, state: Arc<dyn State>, energy: Energy, effort: Effort, plan: &Plan) {
        if plan.problem.working_condition().is_some() {
            self.least_scale = self.least_scale.max(energy.size());
        }
        let drift = self.drift_of(energy);
        (self.state, self.energy, self.effort) = (state, energy, effort);
        self.step += 1;
        self.iterations += effort.iterations;
        self.worst_drift = self.worst_drift.max(drift);
        self.recent.0 = self.recent.0.max(drift);
        for sums in [&mut self.corrections.0, &mut self.recent.1.0] {
            *sums = [sums[0] + effort.correction.powi(2), sums[1] + effort.free_size.powi(2)];
        }
        if effort.absorbed != 0.0 {
            self.absorbed += effort.absorbed / self.scale().max(effort.absorbed.abs() * 1e-6);
            self.most_absorbed = self.most_absorbed.max(self.absorbed.abs());
        }
        self.misses +=
            usize::from(self.method.is_constrained() && drift > 2.0 * plan.solver.tolerance + 1e-11);
    }

    pub fn poke(&mut self, poke: &Poke, plan: &Plan) {
        let state = self.state.poked(poke);
        let energy = state.energy();
        if energy.size() < 1e200 {
            let added = energy.total() - self.energy.total();
            (self.state, self.energy) = (state, energy);
            (self.added, self.target) = (self.added + added, self.target + added);
            self.least_scale = self.least_scale.max(energy.size());
        } else {
            self.stop = Some(Error::Step {
                time: plan.clock.time(self.step),
                cause: "a poke takes u to where F is not finite".into(),
            });
        }
    }

    pub fn warnings(&self) -> Vec<Warning> {
        let (label, mut warnings) = (self.method.label(), Vec::new());
        if self.most_absorbed > LARGE_ABSORPTION {
            let message = format!(
                "{label}: the flat energy is hiding an error. To keep it flat, the constraint has had to move {} of it. \
                 Do not trust this solution; try more points or a smaller step.",
                percent(self.most_absorbed)
            );
            warnings.push(Warning::new("solver.methods", message));
        }
        if self.misses > 0 {
            let message = format!(
                "{label}: the target energy was out of reach in {} of {} steps, by up to {:.1e}. Those steps took the nearest energy that they could.",
                self.misses, self.step, self.worst_drift
            );
            warnings.push(Warning::new("solver.energy", message));
        }
        warnings
    }

    /// The relative L² error, and the computed solution's squared size. The paper measures the error
    /// against that size; here it counts as at least `floor`.
    pub fn error(&self, plan: &Plan, space: &Space, floor: f64) -> Option<(f64, f64)> {
        let exact = plan.problem.exact.as_ref().filter(|_| !plan.is_poked_by(self.step))?;
        let (rule, u) = (&space.quadrature, self.state.values());
        let exact = plan.problem.evaluate(&exact.program, &rule.points, plan.clock.time(self.step));
        let difference: Vec<f64> = u.iter().zip(&exact).map(|(u, exact)| u - exact).collect();
        let [error, size, exact_size] =
            [&difference, &*u, &exact].map(|values: &[f64]| weighted_square(&rule.weights, values));
        let error = if error == 0.0 {
            0.0
        } else {
            (error / if size > 0.0 { size.max(floor) } else { exact_size }).sqrt()
        };
        error.is_finite().then_some((error, size))
    }
}
