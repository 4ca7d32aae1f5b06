//! Finds a jump in a piecewise potential. Its force would be a spike, which F′ leaves out.

use kansa_waves_solver::linalg::largest_size;
use kansa_waves_solver::problem::{Problem, Variable};

use super::scales::Scales;
use crate::text::short;
use crate::warning::{Warning, WarningKind};

const SAMPLES: usize = 2000;
/// How many times its first size a wave may grow.
const GROWTH: f64 = 3.0;

pub fn in_potential(problem: &Problem, scales: &Scales) -> Option<Warning> {
    let potential = &problem.potential;
    if !potential.value.may_jump_with(Variable::U) {
        return None;
    }
    let size = scales.u0.size + scales.v0.size * problem.domain.size() / scales.slowest;
    let step = 2.0 * GROWTH * if size > 0.0 { size } else { 1.0 } / SAMPLES as f64;
    let u: Vec<f64> = (0..SAMPLES).map(|i| step * (i as f64 - (SAMPLES - 1) as f64 / 2.0)).collect();
    let [value, force] = [&potential.value, &potential.force]
        .map(|function| problem.evaluate_for(function, &[scales.u0.peak; SAMPLES], &u));
    let rounding = 1e-9 * largest_size(value.iter().copied().filter(|value| value.is_finite()));
    let jumps = |&i: &usize| {
        (value[i] - value[i - 1]).abs() > 2.0 * step * force[i].abs().max(force[i - 1].abs()) + rounding
    };
    let i = (1..SAMPLES).filter(jumps).min_by(|&i, &j| u[i].abs().total_cmp(&u[j].abs()))?;
    let message = format!(
        "F jumps between u = {} and {}. F′ leaves out the kick of a jump, so the wave is wrong if it gets there. Make the pieces meet.",
        short(u[i - 1]),
        short(u[i])
    );
    Some(WarningKind::PotentialJumps.about("problem.potential", message))
}
