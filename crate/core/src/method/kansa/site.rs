//! The tall matrices of one set of points.

use crate::geometry::Point;
use crate::kernel::Pair;
use crate::linalg::{Matrix, Triangle, add_scaled, product};
use crate::space::Basis;

/// The basis and its Laplacian at each point.
pub struct Rows {
    pub values: Matrix,
    pub laplacians: Matrix,
}

/// The rows of a site with their weights, in the equation and in the energy.
pub struct Site {
    pub rows: Rows,
    pub equation_weights: Vec<f64>,
    pub energy_weights: Vec<f64>,
}

impl Rows {
    pub fn new(basis: &Basis, points: &[Point]) -> Self {
        let [values, laplacians] = basis.matrices(points, Pair::ValueAndLaplacian);
        Self { values, laplacians }
    }

    pub fn whitened(self, factor: &Triangle) -> Self {
        Self { values: factor.whiten(self.values), laplacians: factor.whiten(self.laplacians) }
    }
}

impl Site {
    /// The least-squares solution of (I − τ²/4 Δ) δ = right side, with boundary data 0.
    pub fn project(&self, right_side: &[f64], step: f64) -> Vec<f64> {
        let weighted = product(&self.equation_weights, right_side);
        self.finish_projection(self.rows.values.apply_transpose(&weighted), &weighted, step)
    }

    /// `project`, and in the same pass the integrals of `velocity` against the basis.
    pub fn project_with_moments(&self, right_side: &[f64], velocity: &[f64], step: f64) -> [Vec<f64>; 2] {
        let weighted = product(&self.equation_weights, right_side);
        let [sum, moments] =
            self.rows.values.apply_transpose_to_both([&weighted, &product(&self.energy_weights, velocity)]);
        [self.finish_projection(sum, &weighted, step), moments]
    }

    fn finish_projection(&self, mut sum: Vec<f64>, weighted: &[f64], step: f64) -> Vec<f64> {
        add_scaled(&mut sum, -step * step / 4.0, &self.rows.laplacians.apply_transpose(weighted));
        sum
    }

    /// A site of 2n rows with the same inner products, which is all that a linear problem needs.
    /// The two lists of weights must be proportional, or one of them empty.
    pub fn compressed(&self, spacing: f64) -> Self {
        let Rows { values, laplacians } = &self.rows;
        let weights =
            if self.energy_weights.is_empty() { &self.equation_weights } else { &self.energy_weights };
        let (size, area) = (values.columns(), spacing * spacing);
        let factor = Triangle::from_qr(values.rows(), 2 * size, &|i, row| {
            row.fill(0.0);
            add_scaled(&mut row[..size], weights[i].sqrt(), values.row(i));
            add_scaled(&mut row[size..], weights[i].sqrt() * area, laplacians.row(i));
        });
        let half = |first: usize, scale: f64| {
            Matrix::from_fn(2 * size, size, |i, j| factor.matrix().at(i, first + j) / scale)
        };
        let relative =
            |own: &[f64]| own.first().map_or_else(Vec::new, |first| vec![first / weights[0]; 2 * size]);
        Self {
            rows: Rows { values: half(0, 1.0), laplacians: half(size, area) },
            equation_weights: relative(&self.equation_weights),
            energy_weights: relative(&self.energy_weights),
        }
    }
}
