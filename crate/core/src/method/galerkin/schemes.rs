//! The time schemes. Each maps amplitudes a and rates b to their values one step later.

use super::Scheme;
use super::state::{Galerkin, Lifting};
use crate::linalg::{add_scaled, combine, product, scaled};
use crate::method::{NO_CONVERGENCE, State, StepRequest, has_settled};

const MOST_ITERATIONS: usize = 80;

/// The new amplitudes and rates, and the number of iterations.
type Advanced = Result<([Vec<f64>; 2], usize), &'static str>;

pub(super) fn advance(from: &Galerkin, end: &Lifting, request: &StepRequest) -> Advanced {
    let (a, b, tau) = (&from.amplitudes, &from.rates, from.context.step);
    let moved = |base: &[f64], part: f64, rate: &[f64]| combine([(1.0, base), (part * tau, rate)]);
    let explicit = match from.context.scheme {
        Scheme::Avf => return average_vector_field(from, end, request.tolerance),
        Scheme::BackwardEuler => return backward_euler(from, end, request.tolerance),
        Scheme::Euler => [moved(a, 1.0, b), moved(b, 1.0, &acceleration(from, &from.lifting, a))],
        Scheme::Verlet => {
            let halfway = moved(b, 0.5, &acceleration(from, &from.lifting, a));
            let next = moved(a, 1.0, &halfway);
            let rates = moved(&halfway, 0.5, &acceleration(from, end, &next));
            [next, rates]
        }
        Scheme::Rk4 => {
            let middle = from.lifting_at(request.time + tau / 2.0);
            let stage = |lifting: &Lifting, part: f64, slopes: &[Vec<f64>; 2]| {
                [moved(b, part, &slopes[1]), acceleration(from, lifting, &moved(a, part, &slopes[0]))]
            };
            let first = [b.clone(), acceleration(from, &from.lifting, a)];
            let second = stage(&middle, 0.5, &first);
            let third = stage(&middle, 0.5, &second);
            let fourth = stage(end, 1.0, &third);
            [(a, 0), (b, 1)].map(|(base, k)| {
                moved(
                    base,
                    1.0 / 6.0,
                    &combine([(1.0, &first[k]), (2.0, &second[k]), (2.0, &third[k]), (1.0, &fourth[k])]),
                )
            })
        }
    };
    Ok((explicit, 1))
}

fn acceleration(from: &Galerkin, lifting: &Lifting, amplitudes: &[f64]) -> Vec<f64> {
    let context = &from.context;
    let mut sum = combine([(1.0, &lifting.drive), (-1.0, &product(&context.operators.squares, amplitudes))]);
    if !context.problem.is_linear() {
        add_scaled(
            &mut sum,
            -1.0,
            &context.operators.project(&context.problem.force.of_u(&context.values(lifting, amplitudes))),
        );
    }
    sum
}

/// Solves δ = τb + θτ² (drive − Λ(a + θδ) − force), iterating on the force.
/// `force` maps the new u at the quadrature points to F′ there.
fn increment(
    from: &Galerkin,
    end: &Lifting,
    theta: f64,
    tolerance: f64,
    force: impl Fn(&[f64]) -> Vec<f64>,
) -> Result<(Vec<f64>, usize), &'static str> {
    let (context, a) = (&from.context, &from.amplitudes);
    let (operators, tau) = (&context.operators, context.step);
    let weight = theta * tau * tau;
    let spring = product(&operators.squares, a);
    let known = combine([
        (tau, &from.rates),
        (weight * theta, &end.drive),
        (weight * (1.0 - theta), &from.lifting.drive),
        (-weight, &spring),
    ]);
    let inverse: Vec<f64> =
        operators.squares.iter().map(|square| 1.0 / (1.0 + weight * theta * square)).collect();
    let mut guess = product(&inverse, &known);
    if context.problem.is_linear() {
        return Ok((guess, 1));
    }
    for iterations in 1..=MOST_ITERATIONS {
        let load = operators.project(&force(&context.values(end, &combine([(1.0, a), (1.0, &guess)]))));
        let next = product(&inverse, &combine([(1.0, &known), (-weight, &load)]));
        if has_settled(&next, &guess, a, tolerance.max(1e-14)) {
            return Ok((next, iterations));
        }
        guess = next;
    }
    Err(NO_CONVERGENCE)
}

fn average_vector_field(from: &Galerkin, end: &Lifting, tolerance: f64) -> Advanced {
    let context = &from.context;
    let (delta, iterations) = increment(from, end, 0.5, tolerance, |new| {
        let (old, mut mean) = (from.values(), vec![0.0; new.len()]);
        for &(s, weight) in &context.averaging {
            add_scaled(&mut mean, weight, &context.problem.force.of_u(&combine([(1.0 - s, &old), (s, new)])));
        }
        mean
    })?;
    let rates = combine([(2.0 / context.step, &delta), (-1.0, &from.rates)]);
    Ok(([combine([(1.0, &from.amplitudes), (1.0, &delta)]), rates], iterations))
}

fn backward_euler(from: &Galerkin, end: &Lifting, tolerance: f64) -> Advanced {
    let (delta, iterations) =
        increment(from, end, 1.0, tolerance, |new| from.context.problem.force.of_u(new))?;
    Ok((
        [combine([(1.0, &from.amplitudes), (1.0, &delta)]), scaled(1.0 / from.context.step, &delta)],
        iterations,
    ))
}
