//! Piecewise polynomials that stand in for an exponentially decaying kernel, to rounding error.

use std::array::from_fn;
use std::f64::consts::PI;

use super::{Radial, UnitKernel};

const TERMS: usize = 8;
/// Up to `EVEN_FROM`, pieces grow with the distance, as a logarithm in the high derivatives demands.
const START: f64 = 1.0 / 64.0;
const OCTAVE_BITS: u32 = 4;
const EVEN_FROM: f64 = 2.0;
const PIECES_PER_UNIT: f64 = 8.0;
/// A positive number's leading bits count its octave and its piece of that octave.
const SHIFT: u32 = f64::MANTISSA_DIGITS - 1 - OCTAVE_BITS;
const GROWING_PIECES: u64 = (EVEN_FROM.to_bits() - START.to_bits()) >> SHIFT;
/// Smaller values count as zero, which also keeps slow subnormal numbers out of the matrices.
const NEGLIGIBLE: f64 = 1e-24;

type Polynomial = [f64; TERMS];

pub struct Table<K> {
    exact: K,
    /// Value, slope and Laplacian on each piece, in a variable that runs from −1 to 1.
    pieces: Vec<[Polynomial; 3]>,
}

impl<K: UnitKernel> Table<K> {
    pub fn new(exact: K) -> Self {
        let nodes: Polynomial = from_fn(|k| (PI * (k as f64 + 0.5) / TERMS as f64).cos());
        let edge = |piece: u64| match piece.checked_sub(GROWING_PIECES) {
            None => f64::from_bits(START.to_bits() + (piece << SHIFT)),
            Some(even) => EVEN_FROM + even as f64 / PIECES_PER_UNIT,
        };
        let pieces = (0..).take_while(|&piece| exact.at(edge(piece)).value > NEGLIGIBLE).map(|piece| {
            let samples = nodes
                .map(|node| exact.at(edge(piece) + (1.0 + node) / 2.0 * (edge(piece + 1) - edge(piece))));
            [samples.map(|s| s.value), samples.map(|s| s.slope), samples.map(|s| s.laplacian)]
                .map(|values| interpolate(&nodes, values))
        });
        Self { pieces: pieces.collect(), exact }
    }
}

/// Björck and Pereyra's solution of the Vandermonde system.
fn interpolate(nodes: &Polynomial, mut terms: Polynomial) -> Polynomial {
    for k in 1..TERMS {
        for i in (k..TERMS).rev() {
            terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - k]);
        }
    }
    for k in (0..TERMS - 1).rev() {
        for i in k..TERMS - 1 {
            terms[i] -= nodes[k] * terms[i + 1];
        }
    }
    terms
}

impl<K: UnitKernel> UnitKernel for Table<K> {
    #[inline(always)]
    fn at(&self, s: f64) -> Radial {
        let (index, part) = if s >= EVEN_FROM {
            let position = (s - EVEN_FROM) * PIECES_PER_UNIT;
            let whole = position as u32;
            (GROWING_PIECES + u64::from(whole), position - f64::from(whole))
        } else if s >= START {
            let bits = s.to_bits() - START.to_bits();
            (bits >> SHIFT, (bits % (1 << SHIFT)) as i64 as f64 / (1_u64 << SHIFT) as f64)
        } else {
            return self.exact.at(s);
        };
        if index >= self.pieces.len() as u64 {
            return Radial::default();
        }
        let ([value, slope, laplacian], x) = (&self.pieces[index as usize], 2.0 * part - 1.0);
        Radial { value: evaluate(value, x), slope: evaluate(slope, x), laplacian: evaluate(laplacian, x) }
    }
}

/// Estrin's scheme: a short dependency chain matters more here than the operation count.
#[inline(always)]
fn evaluate(c: &Polynomial, x: f64) -> f64 {
    let square = x * x;
    (c[0] + c[1] * x)
        + square * (c[2] + c[3] * x)
        + square * square * ((c[4] + c[5] * x) + square * (c[6] + c[7] * x))
}

#[test]
fn the_table_is_exact_to_rounding_error() {
    use super::matern::Matern;
    for (smoothness, dimension) in [(2, 1), (5, 1), (3, 2), (4, 2), (5, 2), (12, 2)] {
        let table = Table::new(Matern::new(smoothness, dimension));
        for s in (0..900).map(|i| 0.01 * 1.01_f64.powi(i)) {
            let (found, exact) = (table.at(s), table.exact.at(s));
            let errors =
                [found.value - exact.value, found.slope - exact.slope, found.laplacian - exact.laplacian];
            assert!(errors.iter().all(|error| error.abs() < 1e-14), "m = {smoothness}, s = {s}: {errors:?}");
        }
    }
}
