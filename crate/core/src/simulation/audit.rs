//! Checks that use none of the solver's matrices: they sum the kernels afresh, on other points.

use crate::geometry::{Point, Rule};
use crate::linalg::{combine, dot, largest_size, weighted_square};
use crate::method::{Energy, State};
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

/// Each state on a rule.
pub fn audit(space: &Space, problem: &Problem, rule: &Rule, states: &[&dyn State]) -> Vec<Audit> {
    let functions: Vec<_> = states.iter().map(|state| (state.coefficients(), state.velocity())).collect();
    let mut audits = vec![Audit::default(); states.len()];
    for (points, weights) in rule.points.chunks(BLOCK_ROWS).zip(rule.weights.chunks(BLOCK_ROWS)) {
        let [values, laplacians, along_x, along_y] = space.basis.matrices(points, |kernel, offset: Point| {
            [kernel.value, kernel.laplacian, kernel.slope * offset.x, kernel.slope * offset.y]
        });
        for (Audit { energy, values: [all_u, all_v] }, ([u, _], velocity)) in
            audits.iter_mut().zip(&functions)
        {
            let mut v = combine([
                (1.0, &values.apply(&velocity.value)),
                (1.0, &laplacians.apply(&velocity.laplacian)),
            ]);
            if velocity.weight != 0.0 {
                v = combine([
                    (1.0, &v),
                    (velocity.weight, &problem.force.of_u(&values.apply(&velocity.force_at))),
                ]);
            }
            energy.kinetic += weighted_square(weights, &v) / 2.0;
            energy.gradient += (weighted_square(weights, &along_x.apply(u))
                + weighted_square(weights, &along_y.apply(u)))
                / 2.0;
            let u = values.apply(u);
            energy.potential += dot(weights, &problem.potential.of_u(&u));
            all_u.extend(u);
            all_v.extend(v);
        }
    }
    audits
}

impl Auditor {
    pub fn new(plan: &Plan, space: &Space) -> Self {
        Self { rule: space.group.fold(&plan.problem.domain.gauss(space.layout.spacing / DENSITY)) }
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
