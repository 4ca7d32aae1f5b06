//! Numerov's step, solved for the new acceleration, and its energy constraint.

use super::scheme::{Advanced, GalerkinSolution, Scheme, Step};
use crate::constraint::{Goal, along_line};
use crate::energy::Energy;
use crate::error::StepError;
use crate::integrate::numerov::{BETA, Carried, PROPERTIES, effort_of};
use crate::integrate::state::Effort;
use crate::linalg::{add_scaled, combine, dot, product, scaled};

pub const NUMEROV: Scheme = Scheme { properties: PROPERTIES, weights: [0.5, BETA], advance };

fn advance(&Step { system, from, loads, carried, .. }: &Step<'_>) -> Result<Advanced, StepError> {
    let (tau, mut first) = (system.step, None);
    let carried = carried.unwrap_or_else(|| {
        let a = system.acceleration(&from.loads, &from.x, &from.v);
        let ahead = |s: f64| {
            let [x, v] =
                [(&from.x, &from.v), (&from.v, &a)].map(|(value, rate)| combine([(1.0, value), (s, rate)]));
            system.acceleration(&system.loads(from.loads.time + s), &x, &v)
        };
        first.insert(Carried::start(tau, &from.v, a.clone(), ahead))
    });
    let (mut increment, mut velocity) = (carried.known_increment(tau), carried.known_velocity(tau));
    let known = combine([(1.0, &from.x), (1.0, &increment)]);
    let a =
        (system.solve_step)(&system.residual(loads, [&known, &velocity], &carried.predicted(tau, &from.x)));
    add_scaled(&mut increment, BETA * tau * tau, &a);
    add_scaled(&mut velocity, tau / 2.0, &a);
    Ok(Advanced {
        x: combine([(1.0, &from.x), (1.0, &increment)]),
        v: carried.energy_velocity(tau, &increment, &a),
        iterations: 1,
        squared_frequency: carried.squared_frequency(tau, &a, dot),
        carried: Some(carried.followed_by(velocity, a)),
    })
}

/// Moves a solution that `step` has led to onto the goal's energy. The boundary data must not move.
pub fn constrain(
    step: &Step<'_>,
    solution: &mut GalerkinSolution,
    carried: &mut Carried,
    squared_frequency: f64,
    goal: Goal,
    effort: Effort,
) -> Effort {
    let (system, operators, free) = (step.system, &step.system.operators, solution.energy);
    let mut direction = scaled(-1.0 / squared_frequency, &carried.a);
    let increment = combine([(1.0, &solution.x), (-1.0, &step.from.x)]);
    if (free.total() - goal.target).abs() <= goal.tolerance {
        return Effort { free_size: crate::linalg::norm(&increment), ..effort };
    }
    let mut values = if solution.u.is_empty() { Vec::new() } else { operators.values(&direction) };
    let mut slopes =
        [dot(&direction, &solution.stiff) + dot(&direction, &solution.loads.lifting.coupling), 0.0];
    if !values.is_empty() {
        slopes[1] = dot(&product(&operators.quadrature().weights, &system.force(&solution.u)), &values);
    }
    // A source can turn the acceleration uphill.
    if slopes[0] + slopes[1] < 0.0 {
        (direction, values, slopes) =
            (scaled(-1.0, &direction), scaled(-1.0, &values), slopes.map(|slope| -slope));
    }
    let stiff = operators.stiffness(&direction);
    let bend = dot(&direction, &stiff) / 2.0;
    let model = [free.total(), 2.0 * free.kinetic + slopes[0] + slopes[1], free.kinetic + bend];
    let mut shift = along_line(model, goal, |s| {
        let u = combine([(1.0, &solution.u), (s, &values)]);
        let (kinetic, gradient) =
            (free.kinetic * (1.0 + s).powi(2), free.gradient + s * (slopes[0] + s * bend));
        let energy = Energy { kinetic, gradient, potential: system.potential(&u) };
        (energy.total(), (energy, u))
    });
    if let Some((energy, u)) = shift.found.take() {
        add_scaled(&mut solution.x, shift.shift, &direction);
        add_scaled(&mut solution.stiff, shift.shift, &stiff);
        add_scaled(&mut carried.velocity, shift.shift, &solution.v);
        (solution.v, solution.u, solution.energy) = (scaled(1.0 + shift.shift, &solution.v), u, energy);
    }
    effort_of(&shift, &direction, &increment, free.total() - solution.energy.total(), effort)
}
