//! One method's progress: its state, its ledger, and how hard its constraint has worked.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::ledger::Ledger;
use crate::constraint::{Goal, RootFinder};
use crate::energy::size;
use crate::error::{SetupError, StepError};
use crate::integrate::{Effort, Method, State, StepRequest};
use crate::linalg::{extremes, weighted_square};
use crate::problem::{Poke, Problem, depends_on_place};
use crate::space::Space;

/// A drift beyond this is an instability, and no longer worth drawing.
const RUNAWAY_DRIFT: f64 = 1e6;
/// The estimate of a step limit is a little too long.
const LIMIT_MARGIN: f64 = 0.98;
const LARGEST_ENERGY: f64 = 1e200;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Clock {
    pub end: f64,
    pub steps: usize,
}

impl Clock {
    /// The time step τ.
    pub fn step(self) -> f64 {
        self.end / self.steps as f64
    }

    pub fn time(self, step: usize) -> f64 {
        if step == self.steps { self.end } else { self.end * step as f64 / self.steps as f64 }
    }

    /// The number of steps that comes nearest to a time.
    pub fn nearest(self, time: f64) -> usize {
        (time / self.step()).round() as usize
    }
}

/// What every step of a run is told.
#[derive(Clone, Copy)]
pub struct Controls<'a> {
    pub problem: &'a Problem,
    pub clock: Clock,
    /// On the relative error of the energy.
    pub tolerance: f64,
    pub finder: RootFinder,
}

/// The squared sizes of the constraint's corrections and of the steps that they correct.
#[derive(Clone, Copy, Default)]
pub struct Corrections([f64; 2]);

impl Corrections {
    pub fn add(&mut self, effort: Effort) {
        self.0 = [self.0[0] + effort.correction.powi(2), self.0[1] + effort.free_size.powi(2)];
    }

    /// The root mean square of the corrections, against that of the steps.
    pub fn ratio(self) -> f64 {
        if self.0[0] == 0.0 { 0.0 } else { (self.0[0] / self.0[1].max(self.0[0] * 1e-12)).sqrt() }
    }
}

#[derive(Clone)]
pub struct Run {
    pub method: Method,
    pub space: Space,
    pub state: Arc<dyn State>,
    pub step: usize,
    pub ledger: Ledger,
    /// Of the last step.
    pub effort: Effort,
    pub stop: Option<StepError>,
    pub iterations: usize,
    pub corrections: Corrections,
    /// The net energy that the constraint has taken out, against the scale, and its largest size yet.
    absorbed: f64,
    pub most_absorbed: f64,
    /// The steps in which the constraint could not reach its target.
    pub misses: usize,
}

impl Run {
    /// `target` is the constraint's, if it is not the energy of the first state.
    pub fn new(
        method: Method,
        space: Space,
        state: Arc<dyn State>,
        target: Option<f64>,
        controls: Controls<'_>,
    ) -> Result<Self, SetupError> {
        if !size(state.energy()).is_finite() {
            return Err(SetupError::InfiniteEnergy);
        }
        let level = weighted_square(&space.quadrature().weights, &state.values()) / space.spacing().powi(2);
        Ok(Self {
            ledger: Ledger::new(
                state.energy(),
                target.filter(|_| method.is_constrained),
                level,
                controls.problem.is_open(),
            ),
            stop: check_limit(
                method,
                &*state,
                extreme_curvatures(&*state, &space, controls.problem),
                controls.clock.step(),
            )
            .err(),
            method,
            space,
            state,
            step: 0,
            effort: Effort::default(),
            iterations: 0,
            corrections: Corrections::default(),
            absorbed: 0.0,
            most_absorbed: 0.0,
            misses: 0,
        })
    }

    /// A step that fails sets `stop`, and changes nothing else.
    pub fn advance(&mut self, controls: Controls<'_>) {
        self.stop = self.try_step(controls).err();
    }

    fn try_step(&mut self, controls: Controls<'_>) -> Result<(), StepError> {
        let Controls { clock, tolerance, finder, .. } = controls;
        let goal =
            Goal { target: self.ledger.expected(), tolerance: tolerance * self.ledger.scale(), finder };
        let (state, effort) =
            self.state.next(&StepRequest { time: clock.time(self.step), goal, tolerance })?;
        let ledger = self.ledger.after_step(state.energy(), effort.exchange);
        check(self, &*state, &ledger, controls)?;
        if ledger.is_open && ledger.scale() > 0.0 {
            // What counted for much while a driven wave was faint counts for little now.
            let fading = self.ledger.scale() / ledger.scale();
            (self.absorbed, self.most_absorbed) = (fading * self.absorbed, fading * self.most_absorbed);
        }
        (self.state, self.ledger, self.effort) = (state, ledger, effort);
        self.step += 1;
        self.iterations += effort.iterations;
        self.corrections.add(effort);
        if effort.absorbed != 0.0 {
            self.absorbed += effort.absorbed / ledger.scale().max(effort.absorbed.abs() * 1e-6);
            self.most_absorbed = self.most_absorbed.max(self.absorbed.abs());
        }
        self.misses += usize::from(self.method.is_constrained && ledger.drift() > 2.0 * tolerance + 1e-11);
        Ok(())
    }

    pub fn poke(&mut self, poke: &Poke) {
        let state = self.state.poked(poke);
        if size(state.energy()) < LARGEST_ENERGY {
            (self.ledger, self.state) = (self.ledger.after_poke(state.energy()), state);
        } else {
            self.stop = Some(StepError::InfinitePoke);
        }
    }
}

/// c²F″ where u is least and where it is greatest, each with that u.
fn extreme_curvatures(state: &dyn State, space: &Space, problem: &Problem) -> [(f64, f64); 2] {
    if problem.potential.curvature.constant() == Some(0.0) {
        return [(0.0, 0.0); 2];
    }
    let (values, rule) = (state.values(), space.quadrature());
    let is_local = [&problem.potential.curvature, &problem.speed].into_iter().any(depends_on_place);
    let place = |u: f64| is_local.then(|| values.iter().position(|&value| value == u)).flatten().unwrap_or(0);
    let u = extremes(&values);
    let points = u.map(|u| rule.points[place(u)]);
    let speeds = problem.evaluate(&problem.speed, &points, 0.0);
    let curvatures = problem.evaluate_for(&problem.potential.curvature, &points, &u);
    [0, 1].map(|i| (curvatures[i] * speeds[i] * speeds[i], u[i]))
}

/// Holds the step to τ²(λ + c²F″) < (ωτ)², for a method whose limit is checked. A constraint would hide the instability.
fn check_limit(
    method: Method,
    state: &dyn State,
    curvatures: [(f64, f64); 2],
    step: f64,
) -> Result<(), StepError> {
    let Some(phase) = method.properties().stable_phase.filter(|_| method.properties().has_checked_limit())
    else {
        return Ok(());
    };
    let curvature = curvatures
        .into_iter()
        .map(|pair| pair.0)
        .filter(|curvature| curvature.is_finite())
        .fold(0.0, f64::max);
    let limit =
        state.step_limit().map(|linear| LIMIT_MARGIN / (1.0 / linear).hypot(curvature.sqrt() / phase));
    limit.filter(|&limit| limit < step).map_or(Ok(()), |limit| Err(StepError::StepTooLong { limit }))
}

/// Why a new state is no good, if it is not.
fn check(
    &Run { method, ref space, .. }: &Run,
    state: &dyn State,
    ledger: &Ledger,
    controls: Controls<'_>,
) -> Result<(), StepError> {
    let (tau, energy) = (controls.clock.step(), size(ledger.stored));
    let has_run_away = if ledger.is_open {
        method.properties().is_explicit && ledger.gap() > RUNAWAY_DRIFT * ledger.supplied()
    } else {
        ledger.drift() > RUNAWAY_DRIFT
    };
    if energy > LARGEST_ENERGY || has_run_away {
        return Err(state
            .step_limit()
            .filter(|&limit| limit < tau)
            .map_or(StepError::Runaway, |limit| StepError::StepTooLong { limit }));
    }
    if !energy.is_finite() {
        return Err(StepError::NotFinite);
    }
    let curvatures = extreme_curvatures(state, space, controls.problem);
    match curvatures.into_iter().find(|(curvature, _)| -curvature * tau * tau > 1.0) {
        Some((_, value)) => Err(StepError::BlowUp { value }),
        None => check_limit(method, state, curvatures, tau),
    }
}
