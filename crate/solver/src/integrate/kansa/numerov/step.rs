//! One step, and its energy constraint.

use std::sync::Arc;

use super::solution::{Fields, NumerovSolution, undamped};
use crate::constraint::{Goal, along_line};
use crate::energy::Energy;
use crate::integrate::kansa::context::{Context, Rule};
use crate::integrate::numerov::{BETA, effort_of};
use crate::integrate::state::{Effort, StepRequest};
use crate::linalg::{add_scaled, combine, dot, norm, product, scaled, weighted_square};

/// Where only the velocity can be changed, the constraint gives up beyond this part of the kinetic energy.
const LARGEST_RESCALING: f64 = 1e-3;

fn right_side(
    context: &Context,
    rule: Rule<'_>,
    Fields { u, laplacian, carried, .. }: &Fields,
    source: &[f64],
) -> Vec<f64> {
    let (tau, known) = (context.step, carried.known_increment(context.step));
    let predicted = if context.problem.is_linear() { Vec::new() } else { carried.predicted(tau, u) };
    let mut a = undamped(context, rule, laplacian.clone(), &predicted, source);
    if rule.block.friction.is_some() {
        rule.add_friction(
            &mut a,
            1.0,
            &combine([(0.5 / (BETA * tau), &known), (-1.0, &carried.known_velocity(tau))]),
        );
    }
    combine([(1.0, &known), (BETA * tau * tau, &a)])
}

/// The carried velocity is rebuilt from the increment that was found, so that the residual of the least
/// squares does not pile up in it.
fn advanced(
    context: &Context,
    rule: Rule<'_>,
    old: &Fields,
    [coordinates, increment]: [&[f64]; 2],
    source: &[f64],
) -> Fields {
    let (tau, increment, laplacian) =
        (context.step, rule.block.values.apply(increment), rule.block.laplacians.apply(coordinates));
    let u = combine([(1.0, &old.u), (1.0, &increment)]);
    let mut a = undamped(context, rule, laplacian.clone(), &u, source);
    let mut velocity =
        combine([(1.0 / tau, &increment), ((0.5 - BETA) * tau, &a), (BETA * tau, &old.carried.a)]);
    velocity
        .iter_mut()
        .zip(rule.block.friction.iter().flatten())
        .for_each(|(w, rate)| *w /= 1.0 + (0.5 - BETA) * tau * rate);
    rule.add_friction(&mut a, -1.0, &velocity);
    Fields {
        v: old.carried.energy_velocity(tau, &increment, &a),
        carried: old.carried.followed_by(velocity, a),
        u,
        laplacian,
        increment,
    }
}

pub fn take(context: &Context, from: &NumerovSolution, request: &StepRequest) -> (NumerovSolution, Effort) {
    let (operators, rules, time) = (&context.operators, context.rules(), request.time + context.step);
    let sources = context.rules().map(|rule| rule.terms.source(time).unwrap_or_default());
    let mut increment = rules.collocation.block.project(&right_side(
        context,
        rules.collocation,
        &from.fields.collocation,
        &sources.collocation,
    ));
    add_scaled(
        &mut increment,
        1.0,
        &context.boundary_increment(&from.coordinates, from.boundary.recent(), time),
    );
    let coordinates = combine([(1.0, &from.coordinates), (1.0, &increment)]);
    let parts = rules.zip(from.fields.as_ref()).zip(sources.as_ref());
    let fields =
        parts.map(|((rule, old), source)| advanced(context, rule, old, [&coordinates, &increment], source));

    let (new, stiff) = (fields.quadrature(), operators.stiffness.apply(&coordinates));
    let energy = Energy {
        kinetic: weighted_square(&operators.blocks.quadrature().kinetic_weights, &new.v) / 2.0,
        gradient: dot(&stiff, &coordinates) / 2.0,
        potential: context.potential(&new.u),
    };
    let (mut boundary, mut volume) = (from.boundary.clone(), from.volume.clone());
    let inside = volume.advance(context, sources.quadrature(), &new.carried.velocity, &new.increment);
    let effort = Effort {
        iterations: 1,
        exchange: inside.plus(boundary.advance(context, &coordinates, &increment, true)),
        ..Effort::default()
    };
    let pushed = |latest: Vec<f64>, [last, before, _]: &[Arc<Vec<f64>>; 3]| {
        [Arc::new(latest), last.clone(), before.clone()]
    };
    let (increments, sites) = (pushed(increment, &from.increments), pushed(coordinates.clone(), &from.sites));
    let mut solution = NumerovSolution {
        time,
        coordinates,
        fields,
        energy,
        increments,
        sites,
        velocity_factor: Some(1.0),
        boundary,
        volume,
    };
    let effort = if context.is_constrained {
        constrain(context, from, &mut solution, &stiff, request.goal_after(inside), effort)
    } else {
        effort
    };
    (solution, effort)
}

/// The second difference of u stands in for the acceleration, which does not lie in the space.
fn constrain(
    context: &Context,
    from: &NumerovSolution,
    solution: &mut NumerovSolution,
    stiff: &[f64],
    goal: Goal,
    effort: Effort,
) -> Effort {
    let (tau, free, old, new) =
        (context.step, solution.energy, from.fields.quadrature(), solution.fields.quadrature());
    if (free.total() - goal.target).abs() <= goal.tolerance {
        return Effort { free_size: norm(&solution.increments[0]), ..effort };
    }
    let difference = |scale: f64, new: &[f64], old: &[f64]| combine([(scale, new), (-scale, old)]);
    let mut slopes = [dot(&difference(1.0, &solution.increments[0], &solution.increments[1]), stiff), 0.0];
    if !context.problem.is_linear() {
        let force = product(context.weights(), &context.rules().quadrature().terms.force(&new.u));
        slopes[1] = dot(&force, &difference(1.0, &new.increment, &old.increment));
    }
    let weights = &context.operators.blocks.quadrature().kinetic_weights;
    let inner = |a: &[f64], b: &[f64]| dot(&product(weights, a), b);
    // In a tiny step, the boundary rows ring far faster than the wave. A shift of u along that would set them off.
    let bent = difference(1.0 / (tau * tau), &new.increment, &old.increment);
    let trust = (2.0 * inner(&old.carried.a, &old.carried.a) / inner(&bent, &bent)).min(1.0).powi(2);
    if trust < 1.0 && (free.total() - goal.target).abs() > LARGEST_RESCALING * free.kinetic {
        return Effort { free_size: norm(&solution.increments[0]), ..effort };
    }
    // Uphill, which is against the acceleration unless a source has turned it.
    let scale = (trust / (tau * tau * old.carried.squared_frequency(tau, &new.carried.a, inner)))
        .copysign(slopes[0] + slopes[1]);
    let (slopes, direction) = (
        slopes.map(|slope| scale * slope),
        difference(scale, &solution.increments[0], &solution.increments[1]),
    );
    let values = solution
        .fields
        .as_ref()
        .zip(from.fields.as_ref())
        .map(|(new, old)| difference(scale, &new.increment, &old.increment));
    let bend = dot(&direction, &context.operators.stiffness.apply(&direction)) / 2.0;
    let model = [free.total(), 2.0 * free.kinetic + slopes[0] + slopes[1], free.kinetic + bend];
    let mut shift = along_line(model, goal, |s| {
        let (kinetic, gradient) =
            (free.kinetic * (1.0 + s).powi(2), free.gradient + s * (slopes[0] + s * bend));
        let energy = Energy {
            kinetic,
            gradient,
            potential: context.potential(&combine([(1.0, &new.u), (s, values.quadrature())])),
        };
        (energy.total(), energy)
    });
    // A correction that outruns the steps themselves is no correction.
    if shift.shift.abs() * norm(&direction) > norm(&solution.increments[0]).max(norm(&solution.increments[1]))
    {
        (shift.shift, shift.found) = (0.0, None);
    }
    if let Some(energy) = shift.found {
        let s = shift.shift;
        add_scaled(&mut solution.coordinates, s, &direction);
        (solution.energy, solution.velocity_factor) = (energy, Some(1.0 + s));
        solution.fields.as_mut().zip(values).map(|(fields, values)| {
            add_scaled(&mut fields.u, s, &values);
            add_scaled(&mut fields.carried.velocity, s, &fields.v);
            fields.v = scaled(1.0 + s, &fields.v);
        });
    }
    effort_of(&shift, &direction, &solution.increments[0], free.total() - solution.energy.total(), effort)
}
