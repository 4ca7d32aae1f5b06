//! Piecewise polynomials that stand in for an exponentially decaying kernel, to rounding error.

use std::array::from_fn;
use std::f64::consts::PI;

use wide::f64x4;

use super::UnitKernel;
use crate::linalg::splat;

const TERMS: usize = 8;
/// Up to `EVEN_FROM`, pieces grow with the distance, as a logarithm in the high derivatives demands.
const START: f64 = 1.0 / 64.0;
const OCTAVE_BITS: u32 = 4;
const EVEN_FROM: f64 = 2.0;
const PIECES_PER_UNIT: f64 = 8.0;
/// A positive number's leading bits count its octave and its piece of that octave.
const SHIFT: u32 = f64::MANTISSA_DIGITS - 1 - OCTAVE_BITS;
const GROWING_PIECES: u64 = (EVEN_FROM.to_bits() - START.to_bits()) >> SHIFT;
/// Adding this rounds a number, and leaves the result in the last bits of the sum.
const WHOLE_FROM: f64 = 1.5 / f64::EPSILON;
/// Smaller values count as zero, which also keeps slow subnormal numbers out of the matrices.
const NEGLIGIBLE: f64 = 1e-24;
/// Every kernel is negligible long before this.
const FAR: f64 = 1024.0;

pub struct Table<K> {
    exact: K,
    /// The coefficients of `Radial::lanes` on each piece, in a variable that runs from −1 to 1.
    pieces: Vec<[f64x4; TERMS]>,
}

impl<K: UnitKernel> Table<K> {
    pub fn new(exact: K) -> Self {
        let nodes: [f64; TERMS] = from_fn(|k| (PI * (k as f64 + 0.5) / TERMS as f64).cos());
        let edge = |piece: u64| match piece.checked_sub(GROWING_PIECES) {
            None => f64::from_bits(START.to_bits() + (piece << SHIFT)),
            Some(even) => EVEN_FROM + even as f64 / PIECES_PER_UNIT,
        };
        let pieces = (0..).take_while(|&piece| exact.at(edge(piece)).value > NEGLIGIBLE).map(|piece| {
            let samples = nodes
                .map(|node| exact.at(edge(piece) + (1.0 + node) / 2.0 * (edge(piece + 1) - edge(piece))));
            interpolate(&nodes, samples.map(|sample| sample.lanes()))
        });
        Self { pieces: pieces.collect(), exact }
    }
}

/// Björck and Pereyra's solution of the Vandermonde system.
fn interpolate(nodes: &[f64; TERMS], mut terms: [f64x4; TERMS]) -> [f64x4; TERMS] {
    for k in 1..TERMS {
        for i in (k..TERMS).rev() {
            terms[i] = (terms[i] - terms[i - 1]) / splat(nodes[i] - nodes[i - k]);
        }
    }
    for k in (0..TERMS - 1).rev() {
        for i in k..TERMS - 1 {
            terms[i] -= splat(nodes[k]) * terms[i + 1];
        }
    }
    terms
}

/// A distance's piece, and its place there. Converting between integers and floats is slow in a
/// browser, so this works on bits. Outside the table, the piece does not exist.
#[inline(always)]
fn locate(s: f64) -> (u32, f64) {
    if s >= EVEN_FROM {
        let position = if s < FAR { s } else { FAR } * PIECES_PER_UNIT - (EVEN_FROM * PIECES_PER_UNIT + 0.5);
        let rounded = position + WHOLE_FROM;
        (rounded.to_bits() as u32 + GROWING_PIECES as u32, 2.0 * (position - (rounded - WHOLE_FROM)))
    } else {
        let bits = s.to_bits().wrapping_sub(START.to_bits());
        let from_one_to_two = f64::from_bits(1_f64.to_bits() | (bits % (1 << SHIFT)) << OCTAVE_BITS);
        ((bits >> SHIFT) as u32, 2.0 * from_one_to_two - 3.0)
    }
}

impl<K: UnitKernel> Table<K> {
    /// `Radial::lanes` at each distance. The processor overlaps the rounds of short loops, but not of one long one.
    #[inline(never)]
    pub fn at_each(&self, distances: &[f64], results: &mut [f64x4]) {
        const BATCH: usize = 64;
        let mut places = [(0, 0.0); BATCH];
        for (distances, results) in distances.chunks(BATCH).zip(results.chunks_mut(BATCH)) {
            places.iter_mut().zip(distances).for_each(|(place, &s)| *place = locate(s));
            for (result, &(piece, x)) in results.iter_mut().zip(&places) {
                *result = self.pieces.get(piece as usize).map_or(f64x4::ZERO, |terms| evaluate(terms, x));
            }
        }
        for (result, &s) in results.iter_mut().zip(distances) {
            if s < START {
                *result = self.exact.at(s).lanes();
            }
        }
    }
}

/// Estrin's scheme: a short dependency chain matters more here than the operation count.
#[inline(always)]
fn evaluate(c: &[f64x4; TERMS], x: f64) -> f64x4 {
    let (x, square, fourth) = (splat(x), splat(x * x), splat((x * x) * (x * x)));
    (c[0] + c[1] * x) + square * (c[2] + c[3] * x) + fourth * ((c[4] + c[5] * x) + square * (c[6] + c[7] * x))
}

#[test]
fn the_table_is_exact_to_rounding_error() {
    use super::matern::Matern;
    for (smoothness, dimension) in [(2, 1), (5, 1), (3, 2), (4, 2), (5, 2), (12, 2)] {
        let table = Table::new(Matern::new(smoothness, dimension));
        let mut distances: Vec<f64> = (0..900).map(|i| 0.01 * 1.01_f64.powi(i)).collect();
        distances.extend([0.0, START, 1.0, EVEN_FROM, 2.125, 2.25, 3e3]);
        let mut found = vec![f64x4::ONE; distances.len()];
        table.at_each(&distances, &mut found);
        for (s, found) in distances.into_iter().zip(found) {
            let errors = (found - table.exact.at(s).lanes()).to_array();
            assert!(errors.iter().all(|error| error.abs() < 1e-14), "m = {smoothness}, s = {s}: {errors:?}");
        }
    }
}
