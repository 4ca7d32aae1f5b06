//! A dense matrix stored row by row, so that a pass over it streams through memory.

use faer::linalg::matmul::triangular::BlockStructure;
use faer::linalg::matmul::{matmul, triangular};
use faer::{Accum, MatMut, MatRef, Par};

use super::vector::{add_four_rows, add_scaled, dot, four_dots};

#[derive(Clone, Debug, Default)]
pub struct Matrix {
    rows: usize,
    columns: usize,
    entries: Vec<f64>,
}

impl Matrix {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self { rows, columns, entries: vec![0.0; rows * columns] }
    }

    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            entries.extend((0..columns).map(|j| entry(i, j)));
        }
        Self { rows, columns, entries }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &[f64] {
        &self.entries[i * self.columns..][..self.columns]
    }

    pub fn row_mut(&mut self, i: usize) -> &mut [f64] {
        &mut self.entries[i * self.columns..][..self.columns]
    }

    #[inline(always)]
    pub fn at(&self, i: usize, j: usize) -> f64 {
        self.entries[i * self.columns + j]
    }

    pub(super) fn view(&self) -> MatRef<'_, f64> {
        MatRef::from_row_major_slice(&self.entries, self.rows, self.columns)
    }

    pub(super) fn view_mut(&mut self) -> MatMut<'_, f64> {
        MatMut::from_row_major_slice_mut(&mut self.entries, self.rows, self.columns)
    }

    pub fn scale_rows(&mut self, factors: &[f64]) {
        for (i, factor) in factors.iter().enumerate() {
            self.row_mut(i).iter_mut().for_each(|entry| *entry *= factor);
        }
    }

    pub fn is_finite(&self) -> bool {
        self.entries.iter().all(|entry| entry.is_finite())
    }

    #[inline(always)]
    fn four_rows(&self, first: usize) -> [&[f64]; 4] {
        [self.row(first), self.row(first + 1), self.row(first + 2), self.row(first + 3)]
    }

    /// A x.
    pub fn apply(&self, x: &[f64]) -> Vec<f64> {
        let [y] = self.apply_to_each([x]);
        y
    }

    /// A x for several x, in one pass over A.
    pub fn apply_to_each<const N: usize>(&self, xs: [&[f64]; N]) -> [Vec<f64>; N] {
        let mut ys = xs.map(|_| vec![0.0; self.rows]);
        for block in 0..self.rows / 4 {
            for k in 0..N {
                ys[k].as_chunks_mut().0[block] = four_dots(self.four_rows(4 * block), xs[k]);
            }
        }
        for i in self.rows / 4 * 4..self.rows {
            for (y, x) in ys.iter_mut().zip(&xs) {
                y[i] = dot(self.row(i), x);
            }
        }
        ys
    }

    /// Aᵀ y.
    pub fn apply_transpose(&self, y: &[f64]) -> Vec<f64> {
        let [x] = self.apply_transpose_to_each([y]);
        x
    }

    /// Aᵀ y for several y, in one pass over A.
    pub fn apply_transpose_to_each<const N: usize>(&self, ys: [&[f64]; N]) -> [Vec<f64>; N] {
        let mut xs = ys.map(|_| vec![0.0; self.columns]);
        for block in 0..self.rows / 4 {
            for k in 0..N {
                add_four_rows(&mut xs[k], ys[k].as_chunks().0[block], self.four_rows(4 * block));
            }
        }
        for i in self.rows / 4 * 4..self.rows {
            for (x, y) in xs.iter_mut().zip(&ys) {
                add_scaled(x, y[i], self.row(i));
            }
        }
        xs
    }

    /// A B.
    pub fn times(&self, other: &Self) -> Self {
        Self::product(self.view(), other.view())
    }

    /// Aᵀ B.
    pub fn transpose_times(&self, other: &Self) -> Self {
        Self::product(self.view().transpose(), other.view())
    }

    /// A Bᵀ.
    pub fn times_transpose(&self, other: &Self) -> Self {
        Self::product(self.view(), other.view().transpose())
    }

    fn product(a: MatRef<'_, f64>, b: MatRef<'_, f64>) -> Self {
        let mut result = Self::zeros(a.nrows(), b.ncols());
        matmul(result.view_mut(), Accum::Replace, a, b, 1.0, Par::Seq);
        result
    }

    /// a A + b B.
    pub fn blend(&self, a: f64, other: &Self, b: f64) -> Self {
        Self::from_fn(self.rows, self.columns, |i, j| a * self.at(i, j) + b * other.at(i, j))
    }

    /// Adds Aᵀ W A to this symmetric matrix, where W holds one weight for each of A's rows.
    pub fn add_gram(&mut self, a: &Self, weights: &[f64]) {
        const BLOCK_ROWS: usize = 512;
        for (block, weights) in weights.chunks(BLOCK_ROWS).enumerate() {
            let first = block * BLOCK_ROWS;
            let weighted = Self::from_fn(weights.len(), a.columns, |i, j| weights[i] * a.at(first + i, j));
            triangular::matmul(
                self.view_mut().transpose_mut(),
                BlockStructure::TriangularLower,
                Accum::Add,
                a.view().subrows(first, weights.len()).transpose(),
                BlockStructure::Rectangular,
                weighted.view(),
                BlockStructure::Rectangular,
                1.0,
                Par::Seq,
            );
        }
        for i in 0..self.rows {
            for j in 0..i {
                self.entries[i * self.columns + j] = self.at(j, i);
            }
        }
    }

    /// Aᵀ W A.
    pub fn gram(&self, weights: &[f64]) -> Self {
        let mut gram = Self::zeros(self.columns, self.columns);
        gram.add_gram(self, weights);
        gram
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::{DMatrix, DVector};

    use super::*;

    #[test]
    fn products_match_nalgebra_for_every_remainder() {
        for (rows, columns) in (1..10).flat_map(|rows| (1..10).map(move |columns| (rows, columns))) {
            let entry = |i: usize, j: usize| ((3 * i + 7 * j * j) as f64).sin();
            let (ours, theirs) =
                (Matrix::from_fn(rows, columns, entry), DMatrix::from_fn(rows, columns, entry));
            let (x, y) = (DVector::from_fn(columns, entry), DVector::from_fn(rows, entry));
            assert!((DVector::from(ours.apply(x.as_slice())) - &theirs * &x).norm() < 1e-13);
            assert!(
                (DVector::from(ours.apply_transpose(y.as_slice())) - theirs.transpose() * &y).norm() < 1e-13
            );
            let gram = DMatrix::from_row_slice(columns, columns, &ours.gram(y.as_slice()).entries);
            assert!((gram - theirs.transpose() * DMatrix::from_diagonal(&y) * &theirs).norm() < 1e-13);
        }
    }
}
