//! One step, solved for the increment δ so that the energy suffers no cancellation:
//!
//! (I − τ²/4 Δ) δ = τ²/2 Δu + τ v − τ²/2 F′(ū).

use std::borrow::Cow;
use std::sync::Arc;

use super::Scheme;
use super::state::{Fields, Kansa};
use super::stride::Stride;
use crate::constraint::{self, Goal, Hints, Outcome, Quadratic, Trend, Trial, Visit};
use crate::linalg::{Reduction, add_scaled, combine, dot, product, weighted_square};
use crate::method::{Effort, Energy, NO_CONVERGENCE, StepRequest, Stepped, has_settled};

/// The energy alone is no stopping test for CN: at a loose tolerance F′ would never be iterated.
const SETTLED: f64 = 1e-7;
const MOST_ITERATIONS: usize = 80;

/// A step under way, holding what its last trial found.
struct Step<'a> {
    from: &'a Kansa,
    tau: f64,
    is_implicit: bool,
    /// The boundary rows' share of the least-squares solution.
    from_boundary: Vec<f64>,
    /// The increment of u at the collocation site that `force` was computed from.
    guess: Cow<'a, [f64]>,
    force: Vec<f64>,
    increment: Vec<f64>,
    /// The increment of u at each site, where it has been needed.
    changes: Vec<Option<Vec<f64>>>,
    potential: f64,
    trend: Trend,
}

/// The start and the direction of a line of trials. One pass over the tall matrix serves them all.
#[derive(Default)]
struct Line {
    increments: [Vec<f64>; 2],
    /// The same at the quadrature site.
    changes: [Vec<f64>; 2],
}

pub(super) fn take(from: &Kansa, request: &StepRequest) -> Stepped {
    let context = &from.context;
    let mut step = Step::new(from, request.time);
    let effort = match context.operators.reduction.as_ref().filter(|_| context.is_constrained) {
        Some(reduction) => step.solve_constrained(reduction, request),
        None => step.solve_free(),
    };
    effort.map(|effort| (Arc::new(step.finish()) as _, effort)).ok_or(NO_CONVERGENCE)
}

fn take_one([only]: [Vec<f64>; 1]) -> Vec<f64> {
    only
}

impl<'a> Step<'a> {
    fn new(from: &'a Kansa, time: f64) -> Self {
        let context = &from.context;
        let (operators, problem) = (&context.operators, &context.problem);
        let from_boundary =
            operators.edge.increment(&context.drive(time + operators.step), &from.coordinates);
        let mut step = Self {
            from,
            tau: operators.step,
            is_implicit: !problem.is_linear() && (context.scheme == Scheme::Cn || from.strides[0].is_none()),
            from_boundary,
            guess: Cow::from(&from.fields[0].increment),
            force: Vec::new(),
            increment: Vec::new(),
            changes: Vec::new(),
            potential: 0.0,
            trend: Trend::default(),
        };
        step.force = step.midpoint_force(&from.fields[0].u, &step.guess);
        step
    }

    /// Empty for a linear problem.
    fn midpoint_force(&self, u: &[f64], change: &[f64]) -> Vec<f64> {
        let problem = &self.from.context.problem;
        if problem.is_linear() { Vec::new() } else { problem.force.of_u(&combine([(1.0, u), (0.5, change)])) }
    }

    fn right_side(&self) -> Vec<f64> {
        let (Fields { laplacian, velocity, .. }, half_square) =
            (&self.from.fields[0], self.tau * self.tau / 2.0);
        let mut sum = combine([(half_square, laplacian), (self.tau, velocity)]);
        add_scaled(&mut sum[..self.force.len()], -half_square, &self.force);
        sum
    }

    /// The least-squares increment for the present `force`.
    fn free(&self) -> Vec<f64> {
        self.with_boundary(self.from.context.operators.sites[0].project(&self.right_side(), self.tau))
    }

    fn with_boundary(&self, mut inside: Vec<f64>) -> Vec<f64> {
        add_scaled(&mut inside, 1.0, &self.from_boundary);
        inside
    }

    fn change_at(&mut self, site: usize) -> &[f64] {
        let values = &self.from.context.operators.sites[site].rows.values;
        self.changes[site].get_or_insert_with(|| values.apply(&self.increment))
    }

    /// Takes an increment on trial. Returns a revised free increment while F′ has not settled.
    fn try_increment(&mut self, increment: Vec<f64>) -> Option<Vec<f64>> {
        let from = self.from;
        (self.increment, self.changes) = (increment, vec![None; from.fields.len()]);
        if !self.is_implicit {
            return None;
        }
        let change = self.change_at(0).to_vec();
        if has_settled(&change, &self.guess, &from.fields[0].u, SETTLED) {
            return None;
        }
        (self.force, self.guess) = (self.midpoint_force(&from.fields[0].u, &change), change.into());
        Some(self.free())
    }

    fn try_along(&mut self, line: &Line, shift: f64) -> Option<Vec<f64>> {
        let along = |[start, direction]: &[Vec<f64>; 2]| combine([(1.0, start), (shift, direction)]);
        let revised = self.try_increment(along(&line.increments));
        self.changes[self.from.fields.len() - 1] = Some(along(&line.changes));
        revised
    }

    fn update_potential(&mut self) {
        let from = self.from;
        self.potential = if from.context.problem.is_linear() {
            from.energy.potential
        } else {
            from.context.potential(&combine([
                (1.0, &from.at_quadrature().u),
                (1.0, self.change_at(from.fields.len() - 1)),
            ]))
        };
    }

    fn solve_free(&mut self) -> Option<Effort> {
        let mut free = self.free();
        for iterations in 1..=MOST_ITERATIONS {
            let Some(revised) = self.try_increment(free) else {
                self.update_potential();
                return Some(Effort { iterations, ..Effort::default() });
            };
            free = revised;
        }
        None
    }

    /// The new kinetic and gradient energy, plus `tangent` · δ if there is one, is the quadratic in δ
    /// that `rest`, `pull` and the reduced matrix define.
    fn search(
        &mut self,
        reduction: &Reduction,
        [free, pull]: [&[f64]; 2],
        rest: f64,
        tangent: Option<&[f64]>,
        goal: Goal,
    ) -> Outcome {
        let [free, pull] = reduction.to_reduced([free, pull]);
        let quadratic = Quadratic { rest, pull, form: &reduction.tridiagonal };
        let original = |x: &[f64]| take_one(reduction.to_original([x]));
        let reduced = |x: &[f64]| take_one(reduction.to_reduced([x]));
        if self.from.context.problem.is_linear() {
            let trial =
                |_: &[f64], _: Visit<'_>| Trial { remainder: self.from.energy.potential, revised_free: None };
            let found = constraint::solve(&quadratic, free, goal, Hints::default(), trial);
            self.try_increment(original(&found.point));
            self.update_potential();
            return found;
        }
        let is_routine = !self.is_implicit && tangent.is_none();
        let hints =
            if is_routine { Hints { trend: self.from.trend, wants_lines: true } } else { Hints::default() };
        let mut line = Line::default();
        constraint::solve(&quadratic, free, goal, hints, |point, visit| {
            let revised = match visit {
                Visit::Alone => self.try_increment(original(point)),
                Visit::NewLine(direction) => {
                    let sites = &self.from.context.operators.sites;
                    line.increments = reduction.to_original([point, direction]);
                    line.changes = sites[sites.len() - 1]
                        .rows
                        .values
                        .apply_to_both([&line.increments[0], &line.increments[1]]);
                    self.try_along(&line, 0.0)
                }
                Visit::Along(shift) => self.try_along(&line, shift),
            };
            self.update_potential();
            let remainder = self.potential - tangent.map_or(0.0, |tangent| dot(tangent, &self.increment));
            Trial { remainder, revised_free: revised.map(|free| reduced(&free)) }
        })
    }

    fn solve_constrained(&mut self, reduction: &Reduction, request: &StepRequest) -> Option<Effort> {
        let from = self.from;
        let (sites, velocity) = (&from.context.operators.sites, &from.at_quadrature().velocity);
        let quadrature = &sites[sites.len() - 1];
        let [free, moments] = if sites.len() == 1 {
            let [inside, moments] = quadrature.project_with_moments(&self.right_side(), velocity, self.tau);
            [self.with_boundary(inside), moments]
        } else {
            [
                self.free(),
                quadrature.rows.values.apply_transpose(&product(&quadrature.energy_weights, velocity)),
            ]
        };
        let rest = weighted_square(&quadrature.energy_weights, velocity) / 2.0 + from.energy.gradient;
        let pull = combine([(1.0 / self.tau, &moments), (-0.5, &from.stiff)]);
        let mut found = self.search(reduction, [&free, &pull], rest, None, request.goal);
        // The paper's path ignores the potential's gradient. Where a wave turns round, it can run along a
        // level of the energy and never meet the target; the path that includes the gradient does.
        if found.miss.abs() > 10.0 * request.goal.tolerance && !from.context.problem.is_linear() {
            let force = from.context.problem.force.of_u(&from.at_quadrature().u);
            let tangent =
                quadrature.rows.values.apply_transpose(&product(&quadrature.energy_weights, &force));
            let pull = combine([(1.0, &pull), (-0.5, &tangent)]);
            let again = self.search(reduction, [&self.free(), &pull], rest, Some(&tangent), request.goal);
            found = Outcome { iterations: found.iterations + again.iterations, ..again };
        }
        self.trend = found.trend;
        found.is_settled.then_some(Effort {
            iterations: found.iterations,
            multiplier: found.multiplier,
            correction: found.correction,
            free_size: found.free_size,
            absorbed: found.absorbed,
        })
    }

    fn finish(mut self) -> Kansa {
        let (from, tau) = (self.from, self.tau);
        let operators = &from.context.operators;
        let coordinates = combine([(1.0, &from.coordinates), (1.0, &self.increment)]);
        let mut fields = Vec::with_capacity(from.fields.len());
        let mut kinetic = 0.0;
        for (i, (old, site)) in from.fields.iter().zip(&operators.sites).enumerate() {
            let increment = self.changes[i].take().unwrap_or_else(|| site.rows.values.apply(&self.increment));
            let force = match (self.is_implicit, i) {
                (true, _) => self.midpoint_force(&old.u, &increment),
                (false, 0) => std::mem::take(&mut self.force),
                (false, _) => self.midpoint_force(&old.u, &old.increment),
            };
            let laplacian = site.rows.laplacians.apply(&coordinates);
            let mut velocity =
                combine([(1.0 / tau, &increment), (tau / 4.0, &laplacian), (tau / 4.0, &old.laplacian)]);
            add_scaled(&mut velocity[..force.len()], -tau / 2.0, &force);
            if !site.energy_weights.is_empty() {
                kinetic = weighted_square(
                    &site.energy_weights,
                    &combine([(2.0 / tau, &increment), (-1.0, &old.velocity)]),
                ) / 2.0;
            }
            fields.push(Fields {
                u: combine([(1.0, &old.u), (1.0, &increment)]),
                laplacian,
                velocity,
                increment,
            });
        }
        let stiff = operators.stiffness.apply(&coordinates);
        let last = from.strides[0].clone();
        let extrapolated = last.as_ref().filter(|_| !self.is_implicit).map(|last| last.increment.clone());
        let stride = Stride { start: from.coordinates.clone(), increment: self.increment, extrapolated };
        let energy = Energy { kinetic, gradient: dot(&stiff, &coordinates) / 2.0, potential: self.potential };
        Kansa {
            context: from.context.clone(),
            coordinates,
            stiff,
            fields,
            energy,
            strides: [Some(Arc::new(stride)), last],
            trend: self.trend,
        }
    }
}
