//! How well the first state holds the initial data.

use super::audit::Audit;
use crate::geometry::Point;
use crate::integrate::State;
use crate::linalg::{combine, dot, weighted_square};
use crate::problem::{Problem, may_jump_in_space};
use crate::space::{Space, Table};

/// The misfit of data with a jump lies at the jump, and counts for this part of itself.
const JUMP_ALLOWANCE: f64 = 0.4;

/// The relative errors with which u0 and v0 were fitted, from the first state's audit.
/// The data's peaks count by themselves, as a narrow pulse can fall between the rule's points.
pub fn fit_errors(
    space: &Space,
    table: &dyn Table,
    problem: &Problem,
    state: &dyn State,
    audit: &Audit,
    peaks: [Point; 2],
) -> Vec<f64> {
    let (weights, measure) = (&table.rule().weights, problem.domain.measure());
    let (points, coefficients) = ([&table.rule().points[..], &peaks].concat(), state.coefficients());
    let fitted = [0, 1].map(|k| [audit.values[k].clone(), space.evaluate(&coefficients[k], &peaks)].concat());
    let errors = problem.initial(&points).into_iter().zip(fitted).enumerate().map(|(k, (data, fitted))| {
        let (count, misfit) = (weights.len(), combine([(1.0, &fitted), (-1.0, &data)]));
        let mean = dot(weights, &data[..count]) / measure;
        let variation: Vec<f64> = data.iter().map(|value| value - mean).collect();
        let root_mean_square = |values: &[f64]| (weighted_square(weights, &values[..count]) / measure).sqrt();
        // Data are measured by their variation, unless they are all but constant.
        let floor = if variation[count + k].abs() < 1e-9 * mean.abs() { mean.abs() } else { 0.0 };
        let peak = variation[count + k].abs().max(floor);
        let overall = root_mean_square(&misfit) / root_mean_square(&variation).max(floor).max(1e-3 * peak);
        // Beside a jump every fit rings. In the velocity, that hardly shows in u.
        if may_jump_in_space([&problem.u0, &problem.v0][k]) {
            return if k == 0 && peak > 0.0 { JUMP_ALLOWANCE * overall } else { 0.0 };
        }
        if peak > 0.0 { overall.max(misfit[count + k].abs() / peak) } else { 0.0 }
    });
    errors.map(|error| if error.is_finite() { error } else { 0.0 }).collect()
}
