//! The tall matrices of one set of points.

use crate::geometry::Point;
use crate::linalg::{Matrix, Triangle, add_scaled, product, splat, update};
use crate::problem::Medium;
use crate::space::kernel::{Basis, Pair};

#[derive(Default)]
pub struct Block {
    /// The basis at each point, and c² times its Laplacian.
    pub values: Matrix,
    pub laplacians: Matrix,
    pub medium: Medium,
    /// c²γ, where there is damping.
    pub friction: Option<Vec<f64>>,
    /// 1/(1 + τ c²γ/2), where there is damping.
    pub relief: Option<Vec<f64>>,
    /// The weight βτ² of the step's implicit part.
    pub reach: f64,
    /// Of the squared rows, and of the kinetic energy. Either is empty if the block has no such part.
    pub equation_weights: Vec<f64>,
    pub kinetic_weights: Vec<f64>,
}

impl Block {
    /// In the kernel basis, and with no weights yet.
    pub fn new(basis: &Basis, points: &[Point], medium: Medium, step: f64, implicitness: f64) -> Self {
        let [values, mut laplacians] = basis.matrices(points, Pair::ValueAndLaplacian);
        if medium.inertia.is_some() {
            laplacians.scale_rows(&medium.over_inertia(vec![1.0; points.len()]));
        }
        let friction = medium.damping.clone().map(|damping| medium.over_inertia(damping));
        let relief =
            friction.as_ref().map(|rates| rates.iter().map(|rate| 1.0 / (1.0 + step * rate / 2.0)).collect());
        Self {
            values,
            laplacians,
            medium,
            friction,
            relief,
            reach: implicitness * step * step,
            ..Self::default()
        }
    }

    /// A weighted row of A.
    pub fn write_row(&self, i: usize, row: &mut [f64]) {
        let relief = self.relief.as_ref().map_or(1.0, |relief| relief[i]);
        let (root, reach) = (splat((self.equation_weights[i] / relief).sqrt()), splat(self.reach * relief));
        row.copy_from_slice(self.values.row(i));
        update(row, self.laplacians.row(i), |value, laplacian| root * (value - reach * laplacian));
    }

    pub fn whitened(self, factor: &Triangle) -> Self {
        Self { values: factor.whiten(self.values), laplacians: factor.whiten(self.laplacians), ..self }
    }

    /// The least-squares increment for a right side, with boundary data 0.
    pub fn project(&self, right_side: &[f64]) -> Vec<f64> {
        let weighted = product(&self.equation_weights, right_side);
        self.finish_projection(self.values.apply_transpose(&weighted), weighted)
    }

    /// `project`, and in the same pass `moments`.
    pub fn project_with_moments(&self, right_side: &[f64], velocity: &[f64]) -> [Vec<f64>; 2] {
        let weighted = product(&self.equation_weights, right_side);
        let [sum, moments] =
            self.values.apply_transpose_to_both([&weighted, &product(&self.kinetic_weights, velocity)]);
        [self.finish_projection(sum, weighted), moments]
    }

    /// ∫ velocity φ/c² for each basis function φ.
    pub fn moments(&self, velocity: &[f64]) -> Vec<f64> {
        self.values.apply_transpose(&product(&self.kinetic_weights, velocity))
    }

    fn finish_projection(&self, mut sum: Vec<f64>, mut weighted: Vec<f64>) -> Vec<f64> {
        self.relief.iter().for_each(|relief| update(&mut weighted, relief, |a, b| a * b));
        add_scaled(&mut sum, -self.reach, &self.laplacians.apply_transpose(&weighted));
        sum
    }

    /// A block of 2n rows with the same inner products, which is all that a linear problem with no
    /// source or damping needs. The two lists of weights must be proportional, or one of them empty.
    pub fn compressed(&self, spacing: f64) -> Self {
        let weights =
            if self.kinetic_weights.is_empty() { &self.equation_weights } else { &self.kinetic_weights };
        let size = self.values.columns();
        let area = spacing * spacing * self.medium.inertia.as_ref().map_or(1.0, |inertia| inertia[0]);
        let factor = Triangle::from_qr(self.values.rows(), 2 * size, &|i, row| {
            row.fill(0.0);
            add_scaled(&mut row[..size], weights[i].sqrt(), self.values.row(i));
            add_scaled(&mut row[size..], weights[i].sqrt() * area, self.laplacians.row(i));
        });
        let half = |first: usize, scale: f64| {
            Matrix::from_fn(2 * size, size, |i, j| factor.matrix().at(i, first + j) / scale)
        };
        let relative =
            |own: &[f64]| own.first().map_or_else(Vec::new, |first| vec![first / weights[0]; 2 * size]);
        Self {
            values: half(0, 1.0),
            laplacians: half(size, area),
            reach: self.reach,
            equation_weights: relative(&self.equation_weights),
            kinetic_weights: relative(&self.kinetic_weights),
            ..Self::default()
        }
    }
}
