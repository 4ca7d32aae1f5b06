//! Piecewise polynomials that stand in for an exponentially decaying kernel, to rounding error.

use std::array::from_fn;
use std::f64::consts::PI;

use super::{Radial, UnitKernel};

const TERMS: usize = 8;
const PIECES_PER_UNIT: f64 = 8.0;
/// Nearer to the centre, a logarithm in the high derivatives spoils polynomials.
const START: f64 = 2.0;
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
        let middles = (0..).map(|piece| START + (f64::from(piece) + 0.5) / PIECES_PER_UNIT);
        let pieces = middles.take_while(|&middle| exact.at(middle).value > NEGLIGIBLE).map(|middle| {
            let samples = nodes.map(|node| exact.at(middle + node / (2.0 * PIECES_PER_UNIT)));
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
        if s < START {
            return self.exact.at(s);
        }
        let position = (s - START) * PIECES_PER_UNIT;
        let index = position as u32;
        let Some([value, slope, laplacian]) = self.pieces.get(index as usize) else {
            return Radial::default();
        };
        let x = 2.0 * (position - f64::from(index)) - 1.0;
        let (x2, x4) = (x * x, (x * x) * (x * x));
        // Estrin's scheme: a short dependency chain matters more here than the operation count.
        let sum = |c: &Polynomial| {
            (c[0] + c[1] * x) + x2 * (c[2] + c[3] * x) + x4 * ((c[4] + c[5] * x) + x2 * (c[6] + c[7] * x))
        };
        Radial { value: sum(value), slope: sum(slope), laplacian: sum(laplacian) }
    }
}
