//! The signs that a run has become unstable, or would.

use super::controls::Controls;
use super::ledger::Ledger;
use crate::energy::size;
use crate::error::StepError;
use crate::integrate::{Method, State};
use crate::linalg::extremes;
use crate::problem::{Problem, depends_on_place};
use crate::space::Space;

/// A drift beyond this is an instability, and no longer worth drawing.
const RUNAWAY_DRIFT: f64 = 1e6;
/// The estimate of a step limit is a little too long.
const LIMIT_MARGIN: f64 = 0.98;
pub const LARGEST_ENERGY: f64 = 1e200;

/// c²F″ where u is least and where it is greatest, each with that u.
pub fn extreme_curvatures(state: &dyn State, space: &Space, problem: &Problem) -> [(f64, f64); 2] {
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
pub fn check_limit(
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
pub fn check(
    method: Method,
    space: &Space,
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
