//! Householder QR that takes a tall matrix in blocks of rows, so that it never holds the whole.
//! faer's needs the whole matrix, and drops the columns that it deems dependent; an ill-conditioned basis needs them all.
//!
//! Each block is reflected into R. A reflector is 1 on R's diagonal, and otherwise lies in the block.

mod products;

use wide::f64x4;

use super::Matrix;
use super::kernels::splat;
use products::{add_product, cross};

/// The rows of a block. A few strips of this length fit in the first-level cache.
const BLOCK_ROWS: usize = 256;
/// So many strips of a block stay in a second-level cache of 512 KB.
const CACHED_STRIPS: usize = 58;

/// Four columns, row after row.
type Strip = Vec<f64x4>;

/// What is left of a column counts as zero below this part of its square: rounding error's own
/// rounding error. The first blocks would otherwise be reduced on and on, into slow subnormal numbers.
const SPENT: f64 = 1e-50;

/// Four reflectors I − τ y yᵀ, whose y are the columns of a strip.
struct Reflectors {
    taus: [f64; 4],
    overlaps: [f64x4; 4],
}

/// Returns the factor R of the matrix whose rows `fill` writes.
pub fn qr_factor(rows: usize, columns: usize, fill: &dyn Fn(usize, &mut [f64])) -> Matrix {
    let count = columns.div_ceil(4);
    let mut factor: Vec<Strip> = (1..=count).map(|k| vec![f64x4::ZERO; 4 * k]).collect();
    let (mut block, mut row) = (vec![Strip::with_capacity(BLOCK_ROWS); count], vec![0.0; columns]);
    for first in (0..rows).step_by(BLOCK_ROWS) {
        block.iter_mut().for_each(Strip::clear);
        for i in first..rows.min(first + BLOCK_ROWS) {
            fill(i, &mut row);
            append(&mut block, &row);
        }
        absorb(&mut factor, &mut block);
    }
    upper_triangle(&factor, columns)
}

/// Returns the matrix of strips that end at its diagonal.
fn upper_triangle(strips: &[Strip], size: usize) -> Matrix {
    Matrix::from_fn(size, size, |i, j| if i <= j { strips[j / 4][i].as_array()[j % 4] } else { 0.0 })
}

/// Returns four entries of a row from `first` on. Those beyond its end are zero.
#[inline(always)]
fn four_from(row: &[f64], first: usize) -> f64x4 {
    let entry = |j: usize| row.get(first + j).copied().unwrap_or(0.0);
    f64x4::from(row[first..].first_chunk().copied().unwrap_or_else(|| [entry(0), entry(1), entry(2), 0.0]))
}

#[inline(never)]
fn append(block: &mut [Strip], row: &[f64]) {
    block.iter_mut().enumerate().for_each(|(k, strip)| strip.push(four_from(row, 4 * k)));
}

fn absorb(factor: &mut [Strip], block: &mut [Strip]) {
    let floors: Vec<f64x4> = block.iter().map(|strip| squares(strip) * splat(SPENT)).collect();
    let mut found = Vec::with_capacity(block.len());
    for first in (0..block.len()).step_by(CACHED_STRIPS) {
        let end = block.len().min(first + CACHED_STRIPS);
        for k in 0..end {
            if k >= first {
                found.push(Reflectors::new(&mut factor[k][4 * k..], &mut block[k], floors[k].as_array()));
            }
            let (done, rest) = block[..end].split_at_mut(first.max(k + 1));
            if let Some(reflectors) = &found[k] {
                for (strip, above) in rest.iter_mut().zip(&mut factor[done.len()..]) {
                    reflectors.apply(&done[k], &mut above[4 * k..], strip);
                }
            }
        }
    }
}

#[inline(never)]
fn squares(strip: &[f64x4]) -> f64x4 {
    strip.iter().fold(f64x4::ZERO, |sum, &entries| sum + entries * entries)
}

impl Reflectors {
    /// Reflects a strip into the corner of R above it, and leaves the y in its place.
    #[inline(never)]
    fn new(corner: &mut [f64x4], strip: &mut [f64x4], floors: &[f64; 4]) -> Option<Self> {
        let mut taus = [0.0; 4];
        for k in 0..4 {
            let dots = strip.iter().fold(f64x4::ZERO, |sum, row| sum + *row * splat(row.as_array()[k]));
            let (diagonal, square) = (corner[k].as_array()[k], dots.as_array()[k]);
            if square <= floors[k] {
                continue;
            }
            let length = -(diagonal * diagonal + square).sqrt().copysign(diagonal);
            let scale = 1.0 / (diagonal - length);
            taus[k] = (length - diagonal) / length;
            let mut changes = ((corner[k] + dots * splat(scale)) * splat(taus[k])).to_array();
            changes[..=k].fill(0.0);
            let (mut top, mut kept) = ((corner[k] - f64x4::from(changes)).to_array(), [1.0; 4]);
            (top[k], kept[k]) = (length, scale);
            corner[k] = top.into();
            let (kept, changes) = (f64x4::from(kept), f64x4::from(changes) * splat(scale));
            strip.iter_mut().for_each(|row| *row = *row * kept - changes * splat(row.as_array()[k]));
        }
        (taus != [0.0; 4]).then(|| Self { taus, overlaps: cross(strip, strip) })
    }

    /// Reflects a later strip, and the four rows of R that start `above`.
    #[inline(never)]
    fn apply(&self, ys: &[f64x4], above: &mut [f64x4], strip: &mut [f64x4]) {
        let ([p, q, r, s, ..], dots, taus) = (above, cross(ys, strip), &self.taus) else { return };
        let overlap = |i: usize, j: usize| splat(self.overlaps[i].as_array()[j]);
        let a = splat(taus[0]) * (*p + dots[0]);
        let b = splat(taus[1]) * (*q + dots[1] - overlap(1, 0) * a);
        let c = splat(taus[2]) * (*r + dots[2] - overlap(2, 0) * a - overlap(2, 1) * b);
        let d = splat(taus[3]) * (*s + dots[3] - overlap(3, 0) * a - overlap(3, 1) * b - overlap(3, 2) * c);
        (*p, *q, *r, *s) = (*p - a, *q - b, *r - c, *s - d);
        add_product(strip, ys, &[-a, -b, -c, -d]);
    }
}
