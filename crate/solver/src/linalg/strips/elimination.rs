//! One stage of a blocked Cholesky factorisation: [A B] becomes [R C], where RᵀR = A and RᵀC = B.

use super::solve::{factor_strips, solve_four_rows};
use super::{Strip, cross, strip};
use crate::linalg::Matrix;

/// Gives CᵀC, which the rest of the matrix loses.
pub struct Elimination {
    beside: Vec<Strip>,
    columns: usize,
    /// The four rows of CᵀC that were last asked for, from their diagonal block on.
    latest: [Vec<[f64; 4]>; 4],
}

impl Elimination {
    /// Takes the rows of [A B], and leaves those of [R C]. What lies below the diagonal does not count.
    #[inline(never)]
    pub fn new(entries: &mut [f64], rows: usize) -> Option<Self> {
        let (top, length) = (Matrix::from_rows(rows, entries.to_vec()), entries.len() / rows);
        let factor = factor_strips(&top)?;
        (0..).step_by(4).zip(&factor).for_each(|(first, strip)| store(strip, entries, length, first));
        let solved = |first: usize| {
            let mut strip = strip(&top, 0..rows, first);
            strip.resize(4 * factor.len(), Default::default());
            factor.iter().for_each(|columns| solve_four_rows(&mut strip, columns));
            strip.truncate(rows);
            store(&strip, entries, length, first);
            strip
        };
        let beside = (rows..length).step_by(4).map(solved).collect();
        Some(Self { beside, columns: length - rows, latest: Default::default() })
    }

    /// A row of CᵀC from its diagonal on. The rows must be asked for in order.
    #[inline(never)]
    pub fn share(&mut self, row: usize) -> &[f64] {
        if row.is_multiple_of(4) {
            let (strips, [a, b, c, d]) = (&self.beside[row / 4..], &mut self.latest);
            [&mut *a, b, c, d].into_iter().for_each(|row| row.resize(strips.len(), [0.0; 4]));
            for (i, other) in strips.iter().enumerate() {
                let [p, q, r, s] = cross(&strips[0], other);
                (a[i], b[i], c[i], d[i]) = (p.to_array(), q.to_array(), r.to_array(), s.to_array());
            }
        }
        &self.latest[row % 4].as_flattened()[row % 4..][..self.columns - row]
    }
}

/// Writes a strip into rows of this length, as far as they go.
#[inline(never)]
fn store(strip: &Strip, entries: &mut [f64], length: usize, first: usize) {
    for (row, four) in entries.chunks_exact_mut(length).zip(strip) {
        match row[first..].first_chunk_mut() {
            Some(whole) => *whole = four.to_array(),
            None => row[first..].copy_from_slice(&four.as_array()[..length - first]),
        }
    }
}
