//! The basis functions: one for each orbit of centres, the sum of the kernels on it.

use crate::geometry::{Group, Point};
use crate::kernel::{Kernel, KernelSettings, Radial};
use crate::linalg::{Matrix, Triangle, product};

pub struct Basis {
    kernel: Kernel,
    orbits: Vec<Vec<Point>>,
}

impl Basis {
    pub fn new(settings: KernelSettings, centres: &[Point], group: &Group) -> Self {
        let (firsts, membership) = group.orbits(centres);
        let mut orbits = vec![Vec::new(); firsts.len()];
        centres.iter().zip(membership).for_each(|(&centre, orbit)| orbits[orbit].push(centre));
        Self { kernel: Kernel::new(settings), orbits }
    }

    pub fn size(&self) -> usize {
        self.orbits.len()
    }

    /// Matrices with a row for each point. `entries` gets a kernel and the offset from its centre.
    pub fn matrices<const N: usize>(
        &self,
        points: &[Point],
        entries: impl Fn(Radial, Point) -> [f64; N],
    ) -> [Matrix; N] {
        let mut matrices = std::array::from_fn(|_| Matrix::zeros(points.len(), self.size()));
        for (i, &point) in points.iter().enumerate() {
            self.fill_rows(matrices.each_mut().map(|matrix: &mut Matrix| matrix.row_mut(i)), point, &entries);
        }
        matrices
    }

    /// A function of its own, because a browser optimises code only between two calls of it.
    #[inline(never)]
    fn fill_rows<const N: usize>(
        &self,
        rows: [&mut [f64]; N],
        point: Point,
        entries: &impl Fn(Radial, Point) -> [f64; N],
    ) {
        for (j, orbit) in self.orbits.iter().enumerate() {
            let mut sums = [0.0; N];
            for centre in orbit {
                let (x, y) = (point.x - centre.x, point.y - centre.y);
                let terms = entries(self.kernel.at((x * x + y * y).sqrt()), Point::new(x, y));
                for k in 0..N {
                    sums[k] += terms[k];
                }
            }
            for k in 0..N {
                rows[k][j] = sums[k];
            }
        }
    }

    pub fn values(&self, points: &[Point]) -> Matrix {
        let [values] = self.matrices(points, |kernel, _| [kernel.value]);
        values
    }

    /// The function with these coefficients at any number of points, in little memory.
    pub fn evaluate(&self, coefficients: &[f64], points: &[Point]) -> Vec<f64> {
        points.chunks(64).flat_map(|points| self.values(points).apply(coefficients)).collect()
    }

    /// Fails if the basis is so flat that its matrix is singular to working precision.
    pub fn interpolation(&self) -> Option<Interpolation> {
        let nodes: Vec<Point> = self.orbits.iter().map(|orbit| orbit[0]).collect();
        // Counting each row once for each member of its orbit makes the matrix symmetric again.
        let counts: Vec<f64> = self.orbits.iter().map(|orbit| orbit.len() as f64).collect();
        let mut matrix = self.values(&nodes);
        matrix.scale_rows(&counts);
        Some(Interpolation { factor: Triangle::from_cholesky(&matrix)?, nodes, counts })
    }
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
