//! Checks that use none of the solver's matrices: they sum the kernels afresh, on other points.

use crate::geometry::Rule;
use crate::kernel::Pair;
use crate::linalg::{add_scaled, combine, dot, largest_size, weighted_square};
use crate::method::{Energy, State, Velocity};
use crate::plan::Plan;
use crate::problem::Problem;
use crate::space::Space;

/// Points for each spacing of the centres. No layout's own rule has this density.
const DENSITY: f64 = 2.3;
const BLOCK_ROWS: usize = 32;

pub struct Auditor {
    pub rule: Rule,
}

#[derive(Clone, Default)]
pub struct Audit {
    pub energy: Energy,
    /// u and its velocity at the rule's points.
    values: [Vec<f64>; 2],
}

/// Where the kernels and a state's coordinates meet.
#[derive(Clone, Copy, PartialEq)]
pub enum Meeting {
    /// Cheap, but the kernel coefficients of a flat basis hold the energy to only ten digits.
    InKernelBasis,
    /// Right to rounding error, at the cost of a set-up.
    InWhitenedBasis,
}

/// Each state on a rule.
pub fn audit(
    space: &Space,
    problem: &Problem,
    rule: &Rule,
    states: &[&dyn State],
    meeting: Meeting,
) -> Vec<Audit> {
    let is_whitened = meeting == Meeting::InWhitenedBasis;
    let describe = |state: &&dyn State| {
        let ([u, _], Velocity { value, laplacian, force_at, weight }) =
            (state.coordinates(), state.velocity());
        (
            [u, value, laplacian, force_at]
                .map(|function| if is_whitened { function } else { state.factor().solve(&function) }),
            weight,
        )
    };
    let functions: Vec<_> = states.iter().map(describe).collect();
    let mut audits = vec![Audit::default(); states.len()];
    for (points, weights) in rule.points.chunks(BLOCK_ROWS).zip(rule.weights.chunks(BLOCK_ROWS)) {
        let [[values, laplacians], [along_x, along_y]] =
            [Pair::ValueAndLaplacian, Pair::Gradient].map(|pair| space.basis.matrices(points, pair));
        let kernels = [values, laplacians, along_x, along_y];
        for ((audit, state), ([u, value, laplacian, force_at], weight)) in
            audits.iter_mut().zip(states).zip(&functions)
        {
            let whitened = is_whitened.then(|| kernels.clone().map(|matrix| state.factor().whiten(matrix)));
            let [values, laplacians, along_x, along_y] = whitened.as_ref().unwrap_or(&kernels);
            let mut v = combine([(1.0, &values.apply(value)), (1.0, &laplacians.apply(laplacian))]);
            if *weight != 0.0 {
                add_scaled(&mut v, *weight, &problem.force.of_u(&values.apply(force_at)));
            }
            let [u, slope_x, slope_y] = [values, along_x, along_y].map(|matrix| matrix.apply(u));
            audit.energy.kinetic += weighted_square(weights, &v) / 2.0;
            audit.energy.gradient +=
                (weighted_square(weights, &slope_x) + weighted_square(weights, &slope_y)) / 2.0;
            audit.energy.potential += dot(weights, &problem.potential.of_u(&u));
            audit.values[0].extend(u);
            audit.values[1].extend(v);
        }
    }
    audits
}

impl Auditor {
    pub fn new(plan: &Plan, space: &Space) -> Self {
        Self { rule: space.group.fold(&plan.problem.domain.gauss(space.layout.spacing / DENSITY)) }
    }

    pub fn audit(&self, plan: &Plan, space: &Space, states: &[&dyn State]) -> Vec<Audit> {
        if states.is_empty() {
            Vec::new()
        } else {
            audit(space, &plan.problem, &self.rule, states, Meeting::InKernelBasis)
        }
    }

    /// The larger of the relative errors with which u0 and v0 were fitted.
    /// The data's peak counts by itself, as a narrow pulse can fall between the rule's points.
    pub fn fit_error(&self, plan: &Plan, space: &Space, state: &dyn State, audit: &Audit) -> f64 {
        let (weights, measure) = (&self.rule.weights, plan.problem.domain.measure());
        let points = [&self.rule.points[..], &plan.peaks].concat();
        let coefficients = state.coefficients();
        let fitted = [0, 1]
            .map(|k| [audit.values[k].clone(), space.basis.evaluate(&coefficients[k], &plan.peaks)].concat());
        let errors =
            plan.problem.initial(&points).into_iter().zip(fitted).enumerate().map(|(k, (data, fitted))| {
                let (count, misfit) = (weights.len(), combine([(1.0, &fitted), (-1.0, &data)]));
                let mean = dot(weights, &data[..count]) / measure;
                let variation: Vec<f64> = data.iter().map(|value| value - mean).collect();
                let root_mean_square =
                    |values: &[f64]| (weighted_square(weights, &values[..count]) / measure).sqrt();
                // Data are measured by their variation, unless they are all but constant.
                let floor = if variation[count + k].abs() < 1e-4 * mean.abs() { mean.abs() } else { 0.0 };
                let peak = variation[count + k].abs().max(floor);
                let overall =
                    root_mean_square(&misfit) / root_mean_square(&variation).max(floor).max(1e-3 * peak);
                if peak > 0.0 { overall.max(misfit[count + k].abs() / peak) } else { 0.0 }
            });
        largest_size(errors.filter(|error| error.is_finite()))
    }
}
