//! Problem (19): the step's least squares, subject to the energy (18) meeting its target.
//!
//! With the new velocity 2δ/τ − v, the kinetic and gradient energy are the quadratic
//!
//! (½‖v‖² + ½‖∇u‖²) − 2 (Mv/τ − Ku/2) · δ + δᵀ (2M/τ² + K/2) δ.

use super::step::Step;
use crate::constraint::{self, Goal, Hints, Outcome, Quadratic, Trend, Trial, Visit};
use crate::error::StepError;
use crate::integrate::state::{Effort, StepRequest};
use crate::linalg::{Reduction, combine, dot, product, weighted_square};

/// The start and the direction of a line of trials. One pass over the tall matrix serves them all.
#[derive(Default)]
struct Line {
    increments: [Vec<f64>; 2],
    /// The same at the quadrature points.
    changes: [Vec<f64>; 2],
}

impl Line {
    fn try_on(&self, step: &mut Step<'_>, shift: f64) -> Option<Vec<f64>> {
        let along = |[start, direction]: &[Vec<f64>; 2]| combine([(1.0, start), (shift, direction)]);
        step.try_increment(along(&self.increments), Some(along(&self.changes)))
    }
}

struct Constraint<'a> {
    reduction: &'a Reduction,
    /// The quadratic's constant, and minus half of its linear term.
    rest: f64,
    pull: Vec<f64>,
    /// The potential's gradient, if that has been moved into the quadratic.
    tangent: Option<Vec<f64>>,
    goal: Goal,
}

/// Also returns the trend for the next step's search.
pub fn solve(
    step: &mut Step<'_>,
    reduction: &Reduction,
    request: &StepRequest,
) -> Result<(Effort, Trend), StepError> {
    let (context, from) = (step.context, step.from);
    let (blocks, fields) = (&context.operators.blocks, from.fields.quadrature());
    let [free, moments] = match &blocks.separate {
        Some(quadrature) => [step.free(), quadrature.moments(&fields.velocity)],
        None => {
            let [inside, moments] =
                blocks.collocation.project_with_moments(&step.right_side(), &fields.velocity);
            [step.with_boundary(inside), moments]
        }
    };
    let exchange = step.exchange_along(&free);
    let mut constraint = Constraint {
        reduction,
        rest: weighted_square(&blocks.quadrature().kinetic_weights, &fields.velocity) / 2.0
            + from.energy.gradient,
        pull: combine([(1.0 / context.step, &moments), (-0.5, &from.stiff)]),
        tangent: None,
        goal: request.goal_after(exchange),
    };
    let mut found = search(step, &constraint, &free);

    // The paper's path ignores the potential's gradient. Where a wave turns round, it can run along a
    // solution of the energy and never meet the target; the path that includes the gradient does.
    if found.miss.abs() > 10.0 * constraint.goal.tolerance && !context.problem.is_linear() {
        let force = context.rules().quadrature().terms.force(&fields.u);
        let tangent = blocks.quadrature().values.apply_transpose(&product(context.weights(), &force));
        constraint.pull = combine([(1.0, &constraint.pull), (-0.5, &tangent)]);
        constraint.tangent = Some(tangent);
        let free = step.free();
        let again = search(step, &constraint, &free);
        found = Outcome { iterations: found.iterations + again.iterations, ..again };
    }
    // Near rest, the multiplier swings with every change of F′(ū). The free step's F′(ū) serves instead.
    if !found.is_settled {
        let iterations = found.iterations + step.solve_unconstrained()?.iterations;
        step.is_frozen = true;
        let free = step.free();
        let again = search(step, &constraint, &free);
        found = Outcome { iterations: iterations + again.iterations, ..again };
    }
    let Outcome { iterations, multiplier, correction, free_size, absorbed, trend, .. } = found;
    let effort = Effort { iterations, multiplier, correction, free_size, absorbed, exchange };
    Ok((effort, trend))
}

/// Runs Algorithm 1 in the reduced coordinates, and leaves its last trial in the step.
fn search(
    step: &mut Step<'_>,
    Constraint { reduction, rest, pull, tangent, goal }: &Constraint<'_>,
    free: &[f64],
) -> Outcome {
    let [free, pull] = reduction.to_reduced([free, pull]);
    let quadratic = Quadratic { rest: *rest, pull, form: &reduction.tridiagonal };
    let only = |[x]: [Vec<f64>; 1]| x;
    if step.context.problem.is_linear() {
        // The remainder is constant, so no trial needs to leave the reduced coordinates.
        let trial =
            |_: &[f64], _: Visit<'_>| Trial { remainder: step.from.energy.potential, revised_free: None };
        let found = constraint::solve(&quadratic, free, *goal, Hints::default(), trial);
        step.try_increment(only(reduction.to_original([&found.point])), None);
        step.update_potential();
        return found;
    }
    let is_routine = !step.iterates && tangent.is_none();
    let hints =
        if is_routine { Hints { trend: step.from.trend, wants_lines: true } } else { Hints::default() };
    let mut line = Line::default();
    constraint::solve(&quadratic, free, *goal, hints, |point, visit| {
        let revised = match visit {
            Visit::Alone => step.try_increment(only(reduction.to_original([point])), None),
            Visit::NewLine(direction) => {
                line.increments = reduction.to_original([point, direction]);
                let values = &step.context.operators.blocks.quadrature().values;
                line.changes = values.apply_to_both([&line.increments[0], &line.increments[1]]);
                line.try_on(step, 0.0)
            }
            Visit::Along(shift) => line.try_on(step, shift),
        };
        step.update_potential();
        let remainder =
            step.potential - tangent.as_ref().map_or(0.0, |tangent| dot(tangent, &step.increment));
        Trial { remainder, revised_free: revised.map(|free| only(reduction.to_reduced([&free]))) }
    })
}
