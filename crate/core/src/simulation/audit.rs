//! Checks that use none of the solver's matrices: they sum the kernels on other points.

use std::borrow::Cow;

use crate::geometry::{Point, Rule};
use crate::kernel::Pair;
use crate::linalg::{Matrix, add_scaled, combine, dot, largest_size, weighted_square};
use crate::method::{Energy, State, Velocity};
use crate::plan::{Cost, Plan};
use crate::problem::Problem;
use crate::space::Space;

/// Points for each spacing of the centres. No layout's own rule has this density.
const DENSITY: f64 = 2.3;
const BLOCK_ROWS: usize = 32;
/// Up to this size, the kernels on the rule are kept from one audit to the next.
const KEPT_BYTES: usize = 24_000_000;

/// The basis, its Laplacian and the two parts of its gradient, on one block of a rule.
type Kernels = [Matrix; 4];

pub struct Auditor {
    rule: Rule,
    /// Of every block, or of none.
    kept: Vec<Kernels>,
}

fn kernels_at(space: &Space, points: &[Point]) -> Kernels {
    let [[values, laplacians], [along_x, along_y]] =
        [Pair::ValueAndLaplacian, Pair::Gradient].map(|pair| space.basis.matrices(points, pair));
    [values, laplacians, along_x, along_y]
}

#[derive(Clone, Default)]
pub struct Audit {
    pub energy: Energy,
    /// u and its velocity at the rule's points.
    values: [Vec<f64>; 2],
}

/// Where the kernels and a state's coordinates meet.
#[derive(Clone, Copy, PartialEq)]
enum Meeting {
    /// Cheap, but the kernel coefficients of a flat basis hold the energy to only ten digits.
    InKernelBasis,
    /// Right to rounding error, at the cost of a set-up.
    InWhitenedBasis,
}

/// Each state on a rule.
fn audit(
    space: &Space,
    problem: &Problem,
    Auditor { rule, kept }: &Auditor,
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
    let blocks = rule.points.chunks(BLOCK_ROWS).zip(rule.weights.chunks(BLOCK_ROWS));
    for (block, (points, weights)) in blocks.enumerate() {
        let kernels = kept.get(block).map_or_else(|| Cow::Owned(kernels_at(space, points)), Cow::Borrowed);
        for ((audit, state), ([u, value, laplacian, force_at], weight)) in
            audits.iter_mut().zip(states).zip(&functions)
        {
            let whitened =
                is_whitened.then(|| Kernels::clone(&kernels).map(|matrix| state.factor().whiten(matrix)));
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

/// Each state's energy on the solver's own rule, right to rounding error.
pub fn energies_afresh(space: &Space, problem: &Problem, states: &[&dyn State]) -> Vec<Energy> {
    let auditor = Auditor { rule: space.quadrature.clone(), kept: Vec::new() };
    audit(space, problem, &auditor, states, Meeting::InWhitenedBasis)
        .iter()
        .map(|audit| audit.energy)
        .collect()
}

impl Auditor {
    pub fn new(plan: &Plan, space: &Space) -> Self {
        let rule = space.group.fold(&plan.problem.domain.gauss(space.layout.spacing / DENSITY));
        // Without symmetry, evaluating the kernels is not much slower than reading them.
        let keeps =
            space.group.order() > 1 && rule.len() <= KEPT_BYTES / size_of::<[f64; 4]>() / space.basis.size();
        let blocks = rule.points.chunks(BLOCK_ROWS).filter(|_| keeps);
        Self { kept: blocks.map(|points| kernels_at(space, points)).collect(), rule }
    }

    /// About what one audit takes.
    pub fn seconds(&self, space: &Space) -> f64 {
        let evaluations = if self.kept.is_empty() { 2 * space.layout.centres.len() } else { 0 };
        self.rule.len() as f64 * Cost::row_seconds(evaluations, 6 * space.basis.size())
    }

    pub fn audit(&self, plan: &Plan, space: &Space, states: &[&dyn State]) -> Vec<Audit> {
        if states.is_empty() {
            Vec::new()
        } else {
            audit(space, &plan.problem, self, states, Meeting::InKernelBasis)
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
