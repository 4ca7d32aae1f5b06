//! The two products that make up most of a set-up, written for WebAssembly.
//!
//! faer's kernel there needs more vector registers than a browser has, and is slower by a third or
//! more. Everywhere else faer is the faster, and these are only tested.

use wide::f64x4;

use super::Matrix;
use super::kernels::{four_by_four, splat};

/// The entries of a block that is to stay in the second-level cache.
const CACHED_ENTRIES: usize = 60_000;

/// Whether to use these in place of faer's.
pub(super) const IS_FASTER: bool = cfg!(target_family = "wasm");

/// Four columns of a matrix, row after row, each times its row's factor. Missing columns are zero.
fn strip(matrix: &Matrix, first_row: usize, factors: &[f64], first_column: usize) -> Vec<[f64; 4]> {
    let mut strip = vec![[0.0; 4]; factors.len()];
    for (i, entries) in strip.iter_mut().enumerate() {
        let row = &matrix.row(first_row + i)[first_column..];
        match row.first_chunk::<4>() {
            Some(&four) => *entries = four,
            None => entries[..row.len()].copy_from_slice(row),
        }
        *entries = (f64x4::from(*entries) * splat(factors[i])).to_array();
    }
    strip
}

/// Replaces A by A R⁻¹, for an upper triangular R.
pub(super) fn solve_in_place(a: &mut Matrix, triangle: &Matrix) {
    let (size, ones) = (a.columns(), vec![1.0; a.columns()]);
    let width = size.next_multiple_of(4);
    let mut strips = Vec::new();
    for j in (0..size).step_by(4) {
        let mut entries = strip(triangle, 0, &ones[..size.min(j + 4)], j);
        entries.resize(j + 4, [1.0; 4]);
        strips.push(entries);
    }
    let height = (CACHED_ENTRIES / width.max(1)).clamp(4, 64).next_multiple_of(4);
    for first in (0..a.rows()).step_by(height) {
        let count = height.min(a.rows() - first);
        let mut block = Matrix::zeros(count.next_multiple_of(4), width);
        (0..count).for_each(|i| block.row_mut(i)[..size].copy_from_slice(a.row(first + i)));
        strips.iter().for_each(|strip| solve_four_columns(&mut block, strip));
        (0..count).for_each(|i| a.row_mut(first + i).copy_from_slice(&block.row(i)[..size]));
    }
}

/// The columns of `strip`, which ends at R's diagonal. Those to their left are solved already.
#[inline(never)]
fn solve_four_columns(block: &mut Matrix, strip: &[[f64; 4]]) {
    let Some((above, [p, q, r, s])) = strip.split_last_chunk() else { return };
    for first in (0..block.rows()).step_by(4) {
        for (i, known) in four_by_four(block.four_rows(first), above).into_iter().enumerate() {
            let entries = &mut block.row_mut(first + i).as_chunks_mut().0[above.len() / 4];
            let [a, b, c, d] = (f64x4::from(*entries) - known).to_array();
            let a = a / p[0];
            let b = (b - a * p[1]) / q[1];
            let c = (c - a * p[2] - b * q[2]) / r[2];
            *entries = [a, b, c, (d - a * p[3] - b * q[3] - c * r[3]) / s[3]];
        }
    }
}

/// Adds Aᵀ W A to the upper triangle of `sum`. What lies below it is left undefined.
pub(super) fn add_upper_gram(sum: &mut Matrix, a: &Matrix, weights: &[f64]) {
    const BLOCK_ROWS: usize = 248;
    const STRIPS: usize = CACHED_ENTRIES / BLOCK_ROWS / 4;
    let size = a.columns();
    for (block, weights) in weights.chunks(BLOCK_ROWS).enumerate() {
        let first = block * BLOCK_ROWS;
        let mut transposed = Matrix::zeros(size.next_multiple_of(4), weights.len());
        (0..weights.len()).for_each(|i| transposed.set_column(i, a.row(first + i)));
        for left in (0..size).step_by(4 * STRIPS) {
            let right = size.min(left + 4 * STRIPS);
            let strips: Vec<_> = (left..right).step_by(4).map(|j| (j, strip(a, first, weights, j))).collect();
            (0..right).step_by(4).for_each(|top| add_to_four_rows(sum, top, &transposed, &strips));
        }
    }
}

#[inline(never)]
fn add_to_four_rows(sum: &mut Matrix, top: usize, transposed: &Matrix, strips: &[(usize, Vec<[f64; 4]>)]) {
    for (left, strip) in strips.iter().filter(|strip| strip.0 >= top) {
        let terms = four_by_four(transposed.four_rows(top), strip);
        for (i, terms) in (top..sum.rows()).zip(terms) {
            sum.row_mut(i)[*left..].iter_mut().zip(terms.as_array()).for_each(|(sum, term)| *sum += term);
        }
    }
}

#[test]
fn both_match_nalgebra_across_every_block_edge() {
    use nalgebra::{DMatrix, DVector};
    for (rows, size) in [(0, 3), (1, 1), (5, 4), (66, 6), (7, 7), (251, 245)] {
        let entry = |i: usize, j: usize| ((3 * i + 7 * j * j) as f64).sin();
        let upper = |i, j| f64::from(i <= j) * (entry(i, j) / 9.0 + 2.0 * f64::from(i == j));
        let (mut ours, theirs) = (Matrix::from_fn(rows, size, entry), DMatrix::from_fn(rows, size, entry));

        let (weights, mut sum) = (DVector::from_fn(rows, entry), Matrix::from_fn(size, size, |_, _| 1.0));
        add_upper_gram(&mut sum, &ours, weights.as_slice());
        let expected = (theirs.transpose() * DMatrix::from_diagonal(&weights) * &theirs).add_scalar(1.0);
        let found = DMatrix::from_fn(size, size, |i, j| sum.at(i.min(j), i.max(j)));
        assert!((found - expected).norm() < 1e-10, "{rows} × {size}");

        solve_in_place(&mut ours, &Matrix::from_fn(size, size, upper));
        let restored =
            DMatrix::from_fn(rows, size, |i, j| ours.at(i, j)) * DMatrix::from_fn(size, size, upper);
        assert!((restored - theirs).norm() < 1e-10, "{rows} × {size}");
    }
}
