//! A dense matrix stored row by row, so that a pass over it streams through memory.

use std::ops::Range;

use faer::linalg::matmul::matmul;
use faer::linalg::matmul::triangular::{self, BlockStructure};
use faer::{Accum, MatMut, MatRef, Par};

use super::kernels::{add_four_rows, add_four_rows_twice, four_dots, four_dots_twice};
use super::{add_scaled, combine, dot, in_faer, scaled};

/// A Gram product weighs so many rows at a time, so that it never copies a tall matrix whole.
const GRAM_ROWS: usize = 256;

#[derive(Clone, Debug, Default)]
pub struct Matrix {
    rows: usize,
    columns: usize,
    entries: Vec<f64>,
}

/// Slices of one known length share their bounds checks.
#[inline(always)]
fn quarters(all: &[f64], length: usize) -> [&[f64]; 4] {
    [&all[..length], &all[length..][..length], &all[2 * length..][..length], &all[3 * length..][..length]]
}

/// Writes one entry of each quarter.
#[inline(always)]
fn setter(all: &mut [f64], length: usize) -> impl FnMut(usize, [f64; 4]) {
    let (a, rest) = all.split_at_mut(length);
    let (b, rest) = rest.split_at_mut(length);
    let (c, rest) = rest.split_at_mut(length);
    let d = &mut rest[..length];
    #[inline(always)]
    move |i, four| [a[i], b[i], c[i], d[i]] = four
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

    #[inline(always)]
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

    /// A pass takes one row from each quarter of the matrix at a time. Four long streams come from
    /// memory half as fast again as neighbouring rows do.
    #[inline(always)]
    fn four_rows<'a>(&'a self) -> impl Fn(usize) -> [&'a [f64]; 4] {
        let (columns, [a, b, c, d]) = (self.columns, quarters(&self.entries, self.rows / 4 * self.columns));
        #[inline(always)]
        move |i| {
            let at = i * columns;
            [&a[at..][..columns], &b[at..][..columns], &c[at..][..columns], &d[at..][..columns]]
        }
    }

    /// Returns the rows that `four_rows` leaves.
    fn last_rows(&self) -> Range<usize> {
        self.rows / 4 * 4..self.rows
    }

    /// Returns the product A x of this matrix with a vector.
    #[inline(never)]
    pub fn apply(&self, x: &[f64]) -> Vec<f64> {
        let (mut y, x) = (vec![0.0; self.rows], &x[..self.columns]);
        let mut set = setter(&mut y, self.rows / 4);
        let rows = self.four_rows();
        for i in 0..self.rows / 4 {
            set(i, four_dots(rows(i), x));
        }
        drop(set);
        self.finish_product(y, x)
    }

    /// Returns A x for two vectors x, in one pass over A.
    #[inline(never)]
    pub fn apply_to_both(&self, [x, y]: [&[f64]; 2]) -> [Vec<f64>; 2] {
        let [mut first, mut second] = [vec![0.0; self.rows], vec![0.0; self.rows]];
        let xs = [&x[..self.columns], &y[..self.columns]];
        let (mut set_first, mut set_second) =
            (setter(&mut first, self.rows / 4), setter(&mut second, self.rows / 4));
        let rows = self.four_rows();
        for i in 0..self.rows / 4 {
            let [with_first, with_second] = four_dots_twice(rows(i), xs);
            set_first(i, with_first);
            set_second(i, with_second);
        }
        drop((set_first, set_second));
        [self.finish_product(first, x), self.finish_product(second, y)]
    }

    #[inline(never)]
    fn finish_product(&self, mut y: Vec<f64>, x: &[f64]) -> Vec<f64> {
        self.last_rows().for_each(|i| y[i] = dot(self.row(i), x));
        y
    }

    /// Returns the product Aᵀ y of this matrix's transpose with a vector.
    #[inline(never)]
    pub fn apply_transpose(&self, y: &[f64]) -> Vec<f64> {
        let (mut x, [a, b, c, d]) = (self.start_transposed(y), quarters(y, self.rows / 4));
        let sum = &mut x[..self.columns];
        let rows = self.four_rows();
        for i in 0..self.rows / 4 {
            add_four_rows(sum, [a[i], b[i], c[i], d[i]], rows(i));
        }
        x
    }

    /// Returns Aᵀ y for two vectors y, in one pass over A.
    #[inline(never)]
    pub fn apply_transpose_to_both(&self, [y, z]: [&[f64]; 2]) -> [Vec<f64>; 2] {
        let [mut first, mut second] = [self.start_transposed(y), self.start_transposed(z)];
        let [[a, b, c, d], [p, q, r, s]] = [quarters(y, self.rows / 4), quarters(z, self.rows / 4)];
        let (one, other) = (&mut first[..self.columns], &mut second[..self.columns]);
        let rows = self.four_rows();
        for i in 0..self.rows / 4 {
            add_four_rows_twice([one, other], [[a[i], b[i], c[i], d[i]], [p[i], q[i], r[i], s[i]]], rows(i));
        }
        [first, second]
    }

    #[inline(never)]
    fn start_transposed(&self, y: &[f64]) -> Vec<f64> {
        let mut x = vec![0.0; self.columns];
        self.last_rows().for_each(|i| add_scaled(&mut x, y[i], self.row(i)));
        x
    }

    /// Returns the product A B, where B is the other matrix.
    pub fn times(&self, other: &Self) -> Self {
        Self::product(self.view(), other.view())
    }

    /// Returns the product Aᵀ B, where B is the other matrix.
    pub fn transpose_times(&self, other: &Self) -> Self {
        Self::product(self.view().transpose(), other.view())
    }

    /// Returns the product A Bᵀ, where B is the other matrix.
    pub fn times_transpose(&self, other: &Self) -> Self {
        Self::product(self.view(), other.view().transpose())
    }

    fn product(a: MatRef<'_, f64>, b: MatRef<'_, f64>) -> Self {
        let mut result = Self::zeros(a.nrows(), b.ncols());
        in_faer(|| matmul(result.view_mut(), Accum::Replace, a, b, 1.0, Par::Seq));
        result
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self { entries: scaled(factor, &self.entries), ..*self }
    }

    /// Returns the sum a A + b B, where B is the other matrix.
    pub fn blend(&self, a: f64, other: &Self, b: f64) -> Self {
        Self { entries: combine([(a, &self.entries), (b, &other.entries)]), ..*self }
    }

    /// Adds Aᵀ W A to this symmetric matrix, where W holds one weight for each of A's rows.
    pub fn add_gram(&mut self, a: &Self, weights: &[f64]) {
        use BlockStructure::{Rectangular, TriangularLower};
        for (first, weights) in (0..).step_by(GRAM_ROWS).zip(weights.chunks(GRAM_ROWS)) {
            let entries = a.entries[first * a.columns..][..weights.len() * a.columns].to_vec();
            let mut weighted = Self { rows: weights.len(), columns: a.columns, entries };
            weighted.scale_rows(weights);
            let (left, right) = (weighted.view().transpose(), a.view().subrows(first, weights.len()));
            let sum = self.view_mut().transpose_mut();
            in_faer(|| {
                triangular::matmul(
                    sum,
                    TriangularLower,
                    Accum::Add,
                    left,
                    Rectangular,
                    right,
                    Rectangular,
                    1.0,
                    Par::Seq,
                )
            });
        }
        for i in 0..self.rows {
            for j in 0..i {
                self.entries[i * self.columns + j] = self.at(j, i);
            }
        }
    }

    /// Returns the Gram matrix Aᵀ W A, where W holds one weight for each row.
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
            let [first, second] =
                ours.apply_to_both([x.as_slice(), (&x * 2.0).as_slice()]).map(DVector::from);
            assert!((first + second * 2.0 - &theirs * &x * 5.0).norm() < 1e-13);
            let [first, second] =
                ours.apply_transpose_to_both([y.as_slice(), (&y * 2.0).as_slice()]).map(DVector::from);
            assert!((first + second * 2.0 - theirs.transpose() * &y * 5.0).norm() < 1e-13);
            let gram = DMatrix::from_row_slice(columns, columns, &ours.gram(y.as_slice()).entries);
            assert!((gram - theirs.transpose() * DMatrix::from_diagonal(&y) * &theirs).norm() < 1e-13);
        }
    }
}
