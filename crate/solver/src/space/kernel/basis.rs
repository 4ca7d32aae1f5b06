//! The basis functions: one for each orbit of centres, the sum of the kernels on it.

use wide::f64x2;

use super::curved::Curved;
use super::radial::{Centre, Kernel, KernelSettings, Pair};
use crate::geometry::{Domain, Group, Point};
use crate::linalg::{Matrix, SymmetricEigen, Triangle, product};

pub struct Basis {
    kernel: Kernel,
    centres: Vec<Centre>,
    /// The first centre of each orbit.
    nodes: Vec<Point>,
    curved: Option<Curved>,
    is_definite: bool,
}

impl Basis {
    /// A surface is never folded.
    pub fn new(domain: &Domain, settings: KernelSettings, centres: &[Point], group: &Group) -> Self {
        let (nodes, orbits) = group.orbits(centres);
        let curved =
            domain.surface().map(|surface| Curved { surface: surface.clone(), centres: centres.to_vec() });
        let centres = centres.iter().zip(orbits).map(|(&at, sum)| Centre { at: at.xy(), sum }).collect();
        Self {
            kernel: Kernel::new(settings),
            centres,
            nodes,
            curved,
            is_definite: settings.family.is_definite,
        }
    }

    /// The coefficient of each centre's kernel, from that of each orbit's sum.
    pub fn unfolded(&self, coefficients: &[f64]) -> Vec<f64> {
        self.centres.iter().map(|centre| coefficients[centre.sum]).collect()
    }

    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    /// One matrix for each half of the pair, with a row for each point.
    pub fn matrices(&self, points: &[Point], pair: Pair) -> [Matrix; 2] {
        if let Some(curved) = &self.curved {
            return curved.matrices(&self.kernel, points, pair);
        }
        let [mut first, mut second] = [(); 2].map(|()| Matrix::zeros(points.len(), self.size()));
        let mut sums = vec![f64x2::ZERO; self.size()];
        for (i, &point) in points.iter().enumerate() {
            self.kernel.sum_at(
                point.xy(),
                &self.centres,
                pair,
                &mut sums,
                [first.row_mut(i), second.row_mut(i)],
            );
        }
        [first, second]
    }

    pub fn values(&self, points: &[Point]) -> Matrix {
        if let Some(curved) = &self.curved {
            return curved.values(&self.kernel, points);
        }
        let mut values = Matrix::zeros(points.len(), self.size());
        let (mut sums, mut unused) = (vec![f64x2::ZERO; self.size()], vec![0.0; self.size()]);
        for (i, &point) in points.iter().enumerate() {
            self.kernel.sum_at(
                point.xy(),
                &self.centres,
                Pair::ValueAndLaplacian,
                &mut sums,
                [values.row_mut(i), &mut unused],
            );
        }
        values
    }

    /// The derivative along one direction at each point.
    pub fn slopes(&self, points: &[Point], directions: &[Point]) -> Matrix {
        let [along_x, along_y] = self.matrices(points, Pair::Gradient);
        Matrix::from_fn(points.len(), self.size(), |i, j| {
            along_x.at(i, j) * directions[i].x + along_y.at(i, j) * directions[i].y
        })
    }

    /// The function with these coefficients at any number of points, in little memory.
    pub fn evaluate(&self, coefficients: &[f64], points: &[Point]) -> Vec<f64> {
        points.chunks(64).flat_map(|points| self.values(points).apply(coefficients)).collect()
    }

    /// Fails if the basis is so flat that its matrix is singular to working precision.
    pub fn interpolation(&self) -> Option<Interpolation> {
        let nodes = self.nodes.clone();
        // Counting each row once for each member of its orbit makes the matrix symmetric again.
        let mut counts = vec![0.0; nodes.len()];
        self.centres.iter().for_each(|centre| counts[centre.sum] += 1.0);
        let mut matrix = self.values(&nodes);
        matrix.scale_rows(&counts);
        let factor = match self.is_definite {
            true => Factor::Cholesky(Triangle::from_cholesky(&matrix)?),
            false => Factor::Eigen(SymmetricEigen::new(&matrix)?),
        };
        Some(Interpolation { factor, nodes, counts })
    }
}

enum Factor {
    Cholesky(Triangle),
    Eigen(SymmetricEigen),
}

pub struct Interpolation {
    factor: Factor,
    pub nodes: Vec<Point>,
    counts: Vec<f64>,
}

impl Interpolation {
    pub fn coefficients(&self, values_at_nodes: &[f64]) -> Vec<f64> {
        let values = product(&self.counts, values_at_nodes);
        match &self.factor {
            Factor::Cholesky(factor) => factor.solve_gram(&values),
            Factor::Eigen(eigen) => {
                let parts = eigen.vectors.apply(&values).into_iter().zip(&eigen.values);
                eigen.vectors.apply_transpose(&parts.map(|(part, value)| part / value).collect::<Vec<_>>())
            }
        }
    }
}
