//! Triangular solves, and the Cholesky factorisation that is made of them.

use wide::f64x4;

use super::{CACHED_ENTRIES, Strip, cross, four_from, splat};
use crate::linalg::Matrix;

/// Four columns of a matrix's first square, down to its diagonal. Beyond the square's edge lies the identity.
#[inline(never)]
fn strip_to_diagonal(matrix: &Matrix, first: usize) -> Strip {
    let size = matrix.rows();
    let mut strip: Strip =
        (0..size.min(first + 4)).map(|i| four_from(&matrix.row(i)[..size], first)).collect();
    let unit = |i: usize| f64x4::from(std::array::from_fn(|j| f64::from(first + j == i)));
    strip.extend((strip.len()..first + 4).map(unit));
    strip
}

/// One stage of X = R⁻ᵀ B, in place: the four rows in which R's `columns` meet its diagonal.
#[inline(never)]
pub(super) fn solve_four_rows(x: &mut [f64x4], columns: &[f64x4]) {
    let (solved, next) = x.split_at_mut(columns.len() - 4);
    let (Some([p, q, r, s]), [a, b, c, d, ..]) = (columns.last_chunk(), next) else { return };
    let ([p, q, r, s], known) =
        ([p.as_array(), q.as_array(), r.as_array(), s.as_array()], cross(columns, solved));
    *a = (*a - known[0]) / splat(p[0]);
    *b = (*b - known[1] - *a * splat(p[1])) / splat(q[1]);
    *c = (*c - known[2] - *a * splat(p[2]) - *b * splat(q[2])) / splat(r[2]);
    *d = (*d - known[3] - *a * splat(p[3]) - *b * splat(q[3]) - *c * splat(r[3])) / splat(s[3]);
}

/// Replaces A by A R⁻¹, for an upper triangular R.
pub fn solve_in_place(a: &mut Matrix, triangle: &Matrix) {
    let factor: Vec<Strip> = (0..a.columns()).step_by(4).map(|j| strip_to_diagonal(triangle, j)).collect();
    let count = (CACHED_ENTRIES / 4 / a.columns().max(1)).clamp(1, 8);
    let mut block = vec![vec![f64x4::ZERO; 4 * factor.len()]; count];
    for first in (0..a.rows()).step_by(4 * count) {
        let tops = (first..a.rows()).step_by(4);
        let block = &mut block[..count.min(tops.len())];
        block.iter_mut().zip(tops.clone()).for_each(|(strip, top)| load_transposed(strip, a, top));
        for columns in &factor {
            block.iter_mut().for_each(|strip| solve_four_rows(strip, columns));
        }
        block.iter().zip(tops).for_each(|(strip, top)| store_transposed(strip, a, top));
    }
}

/// Past the matrix's end, its last row is repeated.
#[inline(never)]
fn load_transposed(strip: &mut [f64x4], matrix: &Matrix, top: usize) {
    let [a, b, c, d] = [0, 1, 2, 3].map(|i| matrix.row((top + i).min(matrix.rows() - 1)));
    for j in 0..matrix.columns() {
        strip[j] = f64x4::from([a[j], b[j], c[j], d[j]]);
    }
}

#[inline(never)]
fn store_transposed(strip: &[f64x4], matrix: &mut Matrix, top: usize) {
    for i in 0..4.min(matrix.rows() - top) {
        matrix.row_mut(top + i).iter_mut().zip(strip).for_each(|(entry, four)| *entry = four.as_array()[i]);
    }
}

/// R with RᵀR = A, unless A is not positive definite to working precision.
pub fn cholesky_factor(symmetric: &Matrix) -> Option<Matrix> {
    Some(super::upper_triangle(&factor_strips(symmetric)?, symmetric.rows()))
}

/// The same for a matrix's first square, as strips that end at the diagonal.
pub(super) fn factor_strips(symmetric: &Matrix) -> Option<Vec<Strip>> {
    let mut factor: Vec<Strip> = Vec::new();
    for first in (0..symmetric.rows()).step_by(4) {
        let mut columns = strip_to_diagonal(symmetric, first);
        factor.iter().for_each(|earlier| solve_four_rows(&mut columns, earlier));
        let (above, corner) = columns.split_at_mut(first);
        for (i, known) in cross(above, above).into_iter().enumerate() {
            let rest = corner[..i]
                .iter()
                .fold(corner[i] - known, |rest, &row| rest - row * splat(row.as_array()[i]));
            let pivot = Some(rest.as_array()[i]).filter(|pivot| *pivot > 0.0 && pivot.is_finite())?;
            corner[i] = rest / splat(pivot.sqrt());
        }
        factor.push(columns);
    }
    Some(factor)
}
