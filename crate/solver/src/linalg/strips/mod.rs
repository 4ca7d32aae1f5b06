//! The factorisations and products that make up a set-up. All cut their matrices into strips of four columns.
//!
//! A browser optimises these few small functions sooner than faer's large ones. faer's QR also needs the
//! whole matrix at once, and drops the columns that it deems dependent; an ill-conditioned basis needs them all.

mod elimination;
mod gram;
mod products;
mod qr;
mod solve;

use std::ops::Range;

use wide::f64x4;

pub(super) use elimination::Elimination;
pub(super) use gram::add_upper_gram;
pub(super) use qr::qr_factor;
pub(super) use solve::{cholesky_factor, solve_in_place};

use super::Matrix;
use super::kernels::splat;
use products::{add_product, cross};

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
