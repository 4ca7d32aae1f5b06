//! The speed and the damping at the points of a quadrature rule.

use super::equation::Problem;
use super::function::Func;
use crate::geometry::Point;
use crate::linalg::largest_size;

/// A coefficient that bends by more than this part of its size within one cell has a jump there.
const JUMP: f64 = 0.02;
/// The samples across such a cell, in one and in two dimensions.
const SAMPLES: [usize; 2] = [256, 12];

/// Where c = 1 or γ = 0 throughout, that list is absent.
#[derive(Clone, Default)]
pub struct Medium {
    /// The mass density 1/c².
    pub inertia: Option<Vec<f64>>,
    /// The damping γ.
    pub damping: Option<Vec<f64>>,
}

impl Medium {
    /// `sizes` holds the length or area that each point stands for.
    pub fn new(problem: &Problem, points: &[Point], sizes: &[f64]) -> Self {
        let means = |function: &Func, plain: f64, quantity: fn(f64) -> f64| {
            (function.constant() != Some(plain))
                .then(|| cell_values(problem, function, quantity, points, sizes))
        };
        Self {
            inertia: means(&problem.speed, 1.0, |speed| 1.0 / (speed * speed)),
            damping: means(&problem.damping, 0.0, |damping| damping),
        }
    }

    /// For a rule that keeps to one side of every jump.
    pub fn at_points(problem: &Problem, points: &[Point]) -> Self {
        let of = |function: &Func, plain: f64| {
            (function.constant() != Some(plain)).then(|| problem.evaluate(function, points, 0.0))
        };
        let inertia = of(&problem.speed, 1.0)
            .map(|speeds| speeds.into_iter().map(|speed| 1.0 / (speed * speed)).collect());
        Self { inertia, damping: of(&problem.damping, 0.0) }
    }

    /// The values times 1/c².
    pub fn with_inertia(&self, mut values: Vec<f64>) -> Vec<f64> {
        values.iter_mut().zip(self.inertia.iter().flatten()).for_each(|(value, inertia)| *value *= inertia);
        values
    }

    /// The values times c², which turns a force into an acceleration.
    pub fn over_inertia(&self, mut values: Vec<f64>) -> Vec<f64> {
        values.iter_mut().zip(self.inertia.iter().flatten()).for_each(|(value, inertia)| *value /= inertia);
        values
    }
}

/// The value at each point, or its mean over the point's cell where it jumps. Sampled at the points
/// alone, an interface would move to the nearest gap between them.
fn cell_values(
    problem: &Problem,
    function: &Func,
    quantity: fn(f64) -> f64,
    points: &[Point],
    sizes: &[f64],
) -> Vec<f64> {
    let at = |points: &[Point]| {
        problem.evaluate(function, points, 0.0).into_iter().map(quantity).collect::<Vec<_>>()
    };
    let (mut values, dimension) = (at(points), problem.domain.dimension());
    // The cells below lie in the plane.
    if function.constant().is_some() || problem.domain.surface().is_some() {
        return values;
    }
    let widths: Vec<f64> =
        sizes.iter().map(|size| if dimension == 1 { *size } else { size.sqrt() }).collect();
    let (mut jumps, size) = (vec![false; points.len()], largest_size(values.iter().copied()));
    for axis in [Point::x(), Point::y()].into_iter().take(dimension) {
        let [before, after] = [-0.5, 0.5].map(|side| {
            at(&points
                .iter()
                .zip(&widths)
                .map(|(point, width)| point + side * width * axis)
                .collect::<Vec<_>>())
        });
        for (i, jumps) in jumps.iter_mut().enumerate() {
            *jumps |= (before[i] + after[i] - 2.0 * values[i]).abs() > JUMP * size;
        }
    }
    let count = SAMPLES[dimension - 1];
    let offset = |k: usize| (k as f64 + 0.5) / count as f64 - 0.5;
    let offsets = (0..count.pow(dimension as u32))
        .map(|k| Point::new(offset(k % count), if dimension == 1 { 0.0 } else { offset(k / count) }, 0.0));
    for i in (0..points.len()).filter(|&i| jumps[i]) {
        let mut samples =
            at(&offsets.clone().map(|offset| points[i] + widths[i] * offset).collect::<Vec<_>>());
        // A cell can reach out of the domain, where a coefficient need not make sense.
        samples.retain(|value| value.is_finite() && *value >= 0.0);
        if samples.len() == offsets.len() {
            values[i] = samples.iter().sum::<f64>() / samples.len() as f64;
        }
    }
    values
}
