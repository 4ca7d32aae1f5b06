//! The basis functions: one for each orbit of centres, the sum of the kernels on it.

use wide::f64x4;

use crate::geometry::{Group, Point};
use crate::kernel::{Kernel, KernelSettings, Part};
use crate::linalg::{Matrix, Triangle, product};

pub struct Basis {
    kernel: Kernel,
    /// The first centre of each orbit comes first, in the orbits' order.
    centres: Vec<Point>,
    /// The orbit of each of the other centres.
    later_orbits: Vec<usize>,
}

impl Basis {
    pub fn new(settings: KernelSettings, centres: &[Point], group: &Group) -> Self {
        let (mut sorted, orbits) = group.orbits(centres);
        let later = centres.iter().zip(orbits).filter(|(centre, orbit)| **centre != sorted[*orbit]);
        let (later_centres, later_orbits): (Vec<Point>, _) = later.unzip();
        sorted.extend(later_centres);
        Self { kernel: Kernel::new(settings), centres: sorted, later_orbits }
    }

    pub fn size(&self) -> usize {
        self.centres.len() - self.later_orbits.len()
    }

    /// One matrix for each part, with a row for each point.
    pub fn matrices<const N: usize>(&self, points: &[Point], parts: [Part; N]) -> [Matrix; N] {
        let mut matrices = parts.map(|_| Matrix::zeros(points.len(), self.size()));
        let (mut scratch, mut kernels) =
            (vec![0.0; self.centres.len()], vec![f64x4::ZERO; self.centres.len()]);
        for (i, &point) in points.iter().enumerate() {
            self.kernel.at_each(&self.centres, point, &mut scratch, &mut kernels);
            self.sum_orbits(&mut kernels);
            for (matrix, part) in matrices.iter_mut().zip(parts) {
                pick(matrix.row_mut(i), &kernels, part);
            }
        }
        matrices
    }

    /// This and `pick` stay functions of their own: a browser optimises code only between two calls.
    #[inline(never)]
    fn sum_orbits(&self, kernels: &mut [f64x4]) {
        let (sums, later) = kernels.split_at_mut(self.size());
        later.iter().zip(&self.later_orbits).for_each(|(kernel, &orbit)| sums[orbit] += *kernel);
    }

    pub fn values(&self, points: &[Point]) -> Matrix {
        let [values] = self.matrices(points, [Part::Value]);
        values
    }

    /// The function with these coefficients at any number of points, in little memory.
    pub fn evaluate(&self, coefficients: &[f64], points: &[Point]) -> Vec<f64> {
        points.chunks(64).flat_map(|points| self.values(points).apply(coefficients)).collect()
    }

    /// Fails if the basis is so flat that its matrix is singular to working precision.
    pub fn interpolation(&self) -> Option<Interpolation> {
        let nodes = self.centres[..self.size()].to_vec();
        // Counting each row once for each member of its orbit makes the matrix symmetric again.
        let mut counts = vec![1.0; nodes.len()];
        self.later_orbits.iter().for_each(|&orbit| counts[orbit] += 1.0);
        let mut matrix = self.values(&nodes);
        matrix.scale_rows(&counts);
        Some(Interpolation { factor: Triangle::from_cholesky(&matrix)?, nodes, counts })
    }
}

#[inline(never)]
fn pick(row: &mut [f64], functions: &[f64x4], part: Part) {
    row.iter_mut().zip(functions).for_each(|(entry, function)| *entry = function.as_array()[part as usize]);
}

pub struct Interpolation {
    factor: Triangle,
    pub nodes: Vec<Point>,
    counts: Vec<f64>,
}

impl Interpolation {
    pub fn coefficients(&self, values_at_nodes: &[f64]) -> Vec<f64> {
        self.factor.solve_gram(&product(&self.counts, values_at_nodes))
    }
}
