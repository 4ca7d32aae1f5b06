//! Upper triangular factors R with RᵀR = AᵀA, and the change of basis that they define.

use faer::Par;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{cholesky_in_place, cholesky_in_place_scratch};
use faer::linalg::triangular_solve::solve_lower_triangular_in_place;

use super::kernels::substitute_four;
use super::qr::qr_factor;
use super::{Matrix, add_scaled, dot, in_faer, largest_size, norm, scaled};

#[derive(Clone, Debug)]
pub struct Triangle(Matrix);

impl Triangle {
    /// Finds R by the QR factorisation of the matrix whose rows `fill` writes, which needs `rows >= columns`.
    pub fn from_qr(rows: usize, columns: usize, fill: &dyn Fn(usize, &mut [f64])) -> Self {
        Self(qr_factor(rows, columns, fill))
    }

    /// Finds the Cholesky factor, unless the matrix is not positive definite to working precision.
    pub fn from_cholesky(symmetric: &Matrix) -> Option<Self> {
        let (mut factor, size) = (symmetric.clone(), symmetric.rows());
        let mut room = MemBuffer::new(cholesky_in_place_scratch::<f64>(size, Par::Seq, Default::default()));
        let (lower, (as_it_is, tuning)) = (factor.view_mut().transpose_mut(), Default::default());
        in_faer(|| cholesky_in_place(lower, as_it_is, Par::Seq, MemStack::new(&mut room), tuning)).ok()?;
        (0..size).for_each(|i| factor.row_mut(i)[..i].fill(0.0));
        Some(Self(factor))
    }

    pub fn matrix(&self) -> &Matrix {
        &self.0
    }

    /// Returns A R⁻¹, which is A in the basis that R makes orthonormal.
    pub fn whiten(&self, mut a: Matrix) -> Matrix {
        in_faer(|| {
            solve_lower_triangular_in_place(self.0.view().transpose(), a.view_mut().transpose_mut(), Par::Seq)
        });
        a
    }

    /// Solves R x = b by back substitution.
    pub fn solve(&self, b: &[f64]) -> Vec<f64> {
        let (mut x, fours) = (b.to_vec(), b.len() / 4);
        for i in (4 * fours..x.len()).rev() {
            let row = self.0.row(i);
            x[i] = (x[i] - dot(&row[i + 1..], &x[i + 1..])) / row[i];
        }
        for i in (0..fours).rev().map(|k| 4 * k) {
            let row = |k: usize| &self.0.row(i + k)[i + k..];
            substitute_four([row(0), row(1), row(2), row(3)], &mut x[i..]);
        }
        x
    }

    /// Solves Rᵀ x = b by forward substitution.
    pub fn solve_transpose(&self, b: &[f64]) -> Vec<f64> {
        let mut x = b.to_vec();
        for i in 0..x.len() {
            let row = self.0.row(i);
            x[i] /= row[i];
            let solved = x[i];
            add_scaled(&mut x[i + 1..], -solved, &row[i + 1..]);
        }
        x
    }

    /// Solves RᵀR x = b.
    pub fn solve_gram(&self, b: &[f64]) -> Vec<f64> {
        self.solve(&self.solve_transpose(b))
    }

    /// Estimates the 2-norm condition number by power iteration. It is infinite if R is singular.
    pub fn condition(&self) -> f64 {
        // The squares of the entries may overflow.
        let length = |x: &[f64]| {
            let largest = largest_size(x.iter().copied());
            largest * norm(&scaled(1.0 / largest, x))
        };
        let largest_eigenvalue = |operator: &dyn Fn(&[f64]) -> Vec<f64>| {
            let mut x: Vec<f64> = (1..=self.0.rows()).map(|i| ((i * i) as f64).sin()).collect();
            for _ in 0..4 {
                x = operator(&scaled(1.0 / length(&x), &x));
            }
            length(&x)
        };
        let forward = largest_eigenvalue(&|x| self.0.apply_transpose(&self.0.apply(x)));
        let condition = (forward * largest_eigenvalue(&|x| self.solve_gram(x))).sqrt();
        if condition.is_nan() { f64::INFINITY } else { condition }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whitening_survives_a_condition_that_breaks_the_normal_equations() {
        // A slice of the Hilbert matrix: its condition squared is far beyond double precision.
        let a = Matrix::from_fn(20, 9, |i, j| 1.0 / (i + j + 1) as f64);
        let factor = Triangle::from_qr(20, 9, &|i, row| row.copy_from_slice(a.row(i)));
        assert!(factor.condition() > 1e9);
        let gram = factor.whiten(a).gram(&[1.0; 20]);
        for (i, j) in (0..9).flat_map(|i| (0..9).map(move |j| (i, j))) {
            assert!((gram.at(i, j) - f64::from(i == j)).abs() < 1e-5);
        }
    }

    #[test]
    fn the_condition_of_a_diagonal_matrix_is_the_ratio_of_its_ends() {
        let factor = Triangle::from_qr(5, 5, &|i, row| {
            row.fill(0.0);
            row[i] = 10_f64.powi(i as i32);
        });
        assert!((factor.condition() / 1e4 - 1.0).abs() < 1e-3);
        assert!((Triangle(factor.0.scaled(1e80)).condition() / 1e4 - 1.0).abs() < 1e-3);
        assert_eq!(Triangle::from_qr(4, 2, &|_, row| row.fill(0.0)).condition(), f64::INFINITY);
    }
}
