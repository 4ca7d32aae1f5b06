//! The factorisations and products that make up a set-up, written for WebAssembly.
//!
//! A browser optimises these few small functions sooner than faer's large ones, and the QR needs no
//! copy of its matrix. Everywhere else faer is the faster, and these are only tested.
//!
//! All of them cut their matrices into strips of four columns, and spend their time in `cross`.

mod gram;
mod qr;
mod solve;

use std::ops::Range;

use wide::f64x4;

pub(super) use gram::add_upper_gram;
pub(super) use qr::qr_factor;
pub(super) use solve::{cholesky_factor, solve_in_place};

use super::Matrix;
use super::kernels::splat;

/// Whether to use these in place of faer's.
pub(super) const IS_FASTER: bool = cfg!(target_family = "wasm");

/// The rows of a block. A few strips of this length fit in the first-level cache.
const BLOCK_ROWS: usize = 256;
/// The entries of what is to stay in the second-level cache.
const CACHED_ENTRIES: usize = 60_000;
const CACHED_STRIPS: usize = CACHED_ENTRIES / BLOCK_ROWS / 4;

/// Four columns, row after row.
type Strip = Vec<f64x4>;

/// Four entries of a row from `first` on. Those beyond its end are zero.
#[inline(always)]
fn four_from(row: &[f64], first: usize) -> f64x4 {
    let entry = |j: usize| row.get(first + j).copied().unwrap_or(0.0);
    f64x4::from(row[first..].first_chunk().copied().unwrap_or_else(|| [entry(0), entry(1), entry(2), 0.0]))
}

#[inline(never)]
fn strip(matrix: &Matrix, rows: Range<usize>, first_column: usize) -> Strip {
    rows.map(|i| four_from(matrix.row(i), first_column)).collect()
}

/// The matrix of strips that end at its diagonal.
fn upper_triangle(strips: &[Strip], size: usize) -> Matrix {
    let mut triangle = Matrix::zeros(size, size);
    for (first, strip) in (0..size).step_by(4).zip(strips) {
        for (i, entries) in strip.iter().enumerate().take(size) {
            let columns = first.max(i)..size.min(first + 4);
            columns.for_each(|j| triangle.row_mut(i)[j] = entries.as_array()[j - first]);
        }
    }
    triangle
}

/// The rows of AᵀB, over the length of B.
#[inline(always)]
fn cross(a: &[f64x4], b: &[f64x4]) -> [f64x4; 4] {
    let (a, mut sums) = (&a[..b.len()], [f64x4::ZERO, f64x4::ZERO, f64x4::ZERO, f64x4::ZERO]);
    for i in 0..b.len() {
        let (factors, entries) = (a[i].as_array(), b[i]);
        sums[0] += splat(factors[0]) * entries;
        sums[1] += splat(factors[1]) * entries;
        sums[2] += splat(factors[2]) * entries;
        sums[3] += splat(factors[3]) * entries;
    }
    sums
}

#[cfg(test)]
mod tests;
