//! Piecewise polynomials that stand in for an exponentially decaying kernel, to rounding error.

use std::array::from_fn;
use std::f64::consts::PI;
use std::hint::black_box;

use wide::f64x2;

use super::family::{Centre, Pair, Profile, UnitKernel, add_each};
use crate::geometry::Planar;
use crate::linalg::both;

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
const BATCH: usize = 64;

pub struct Table<K> {
    exact: K,
    /// For each `Pair`, the coefficients on each piece, in a variable that runs from −1 to 1.
    pieces: [Vec<[f64x2; TERMS]>; 2],
}

impl<K: UnitKernel> Table<K> {
    pub fn new(exact: K) -> Self {
        let nodes: [f64; TERMS] = from_fn(|k| (PI * (k as f64 + 0.5) / TERMS as f64).cos());
        let edge = |piece: u64| match piece.checked_sub(GROWING_PIECES) {
            None => f64::from_bits(START.to_bits() + (piece << SHIFT)),
            Some(even) => EVEN_FROM + even as f64 / PIECES_PER_UNIT,
        };
        let mut pieces = [Vec::new(), Vec::new()];
        for piece in (0..).take_while(|&piece| exact.at(edge(piece)).value > NEGLIGIBLE) {
            let samples = nodes
                .map(|node| exact.at(edge(piece) + (1.0 + node) / 2.0 * (edge(piece + 1) - edge(piece))));
            for pair in [Pair::ValueAndLaplacian, Pair::Gradient] {
                pieces[pair as usize].push(interpolate(&nodes, samples.map(|sample| sample.lanes(pair))));
            }
        }
        Self { pieces, exact }
    }

    /// The table starts a little way from the centre.
    #[cold]
    #[inline(never)]
    fn add_nearest(&self, shape: f64, point: Planar, centres: &[Centre], pair: Pair, sums: &mut [f64x2]) {
        let profile = |s: f64| if s < START { self.exact.at(s).lanes(pair) } else { f64x2::ZERO };
        add_each(shape, point, centres, pair, sums, profile);
    }
}

impl<K: UnitKernel> Profile for Table<K> {
    /// In two short loops, which each fit the registers.
    fn add_at(&self, shape: f64, point: Planar, centres: &[Centre], pair: Pair, sums: &mut [f64x2]) {
        let (pieces, here) = (&self.pieces[pair as usize], f64x2::from([point.x, point.y]));
        let mut places = Places { pieces: [0; BATCH], xs: [0.0; BATCH] };
        for centres in centres.chunks(BATCH) {
            if places.locate(shape, here, centres) < START {
                self.add_nearest(shape, point, centres, pair, sums);
            }
            match pair {
                Pair::ValueAndLaplacian => places.add(pieces, centres, sums, |_, lanes| lanes),
                Pair::Gradient => {
                    places.add(pieces, centres, sums, |centre, lanes| lanes * offset(here, centre))
                }
            }
        }
    }
}

#[inline(always)]
fn offset(here: f64x2, centre: &Centre) -> f64x2 {
    here - f64x2::from(centre.at.data.0[0])
}

/// Björck and Pereyra's solution of the Vandermonde system.
fn interpolate(nodes: &[f64; TERMS], mut terms: [f64x2; TERMS]) -> [f64x2; TERMS] {
    for k in 1..TERMS {
        for i in (k..TERMS).rev() {
            terms[i] = (terms[i] - terms[i - 1]) / both(nodes[i] - nodes[i - k]);
        }
    }
    for k in (0..TERMS - 1).rev() {
        for i in k..TERMS - 1 {
            terms[i] -= both(nodes[k]) * terms[i + 1];
        }
    }
    terms
}

/// For a batch of centres, each distance's piece and its place there. Outside the table, the piece does not exist.
struct Places {
    pieces: [u64; BATCH],
    xs: [f64; BATCH],
}

impl Places {
    /// Returns the least distance. Branches, and conversions between integers and floats, are slow in a
    /// browser, so this works on bits.
    #[inline(never)]
    fn locate(&mut self, shape: f64, here: f64x2, centres: &[Centre]) -> f64 {
        // Without the barrier, a browser builds each constant anew in every round.
        let [shape, start, even_from, far, per_unit, first_even, whole_from, growing, one, middle] =
            black_box([
                both(shape),
                both(START),
                both(EVEN_FROM),
                both(FAR),
                both(PIECES_PER_UNIT),
                both(EVEN_FROM * PIECES_PER_UNIT + 0.5),
                both(WHOLE_FROM),
                both(f64::from_bits(GROWING_PIECES)),
                both(1.0),
                both(1.5),
            ]);
        let ((twos, odd), mut least) = (centres.as_chunks(), far);
        let mut locate_two = |i: usize, [a, b]: [&Centre; 2]| {
            let [a, b] = [offset(here, a), offset(here, b)];
            let [x, y] = f64x2::transpose([a * a, b * b]);
            let s = shape * (x + y).sqrt();
            least = least.fast_min(s);

            let position = s.fast_min(far) * per_unit - first_even;
            let rounded = position + whole_from;
            let bits = s.to_bits() - start.to_bits();
            let from_one_to_two = f64x2::from_bits(bits << (64 - SHIFT) >> (64 - SHIFT - OCTAVE_BITS)) | one;

            let is_even = s.simd_ge(even_from);
            let pieces = is_even.select(rounded.to_bits() + growing.to_bits(), bits >> SHIFT);
            let half_x = is_even.select(position - (rounded - whole_from), from_one_to_two - middle);
            self.pieces.as_chunks_mut().0[i] = pieces.to_array();
            self.xs.as_chunks_mut().0[i] = (half_x + half_x).to_array();
        };
        for (i, [a, b]) in twos[..twos.len().min(BATCH / 2)].iter().enumerate() {
            locate_two(i, [a, b]);
        }
        odd.iter().for_each(|last| locate_two(twos.len(), [last, last]));
        let [a, b] = least.to_array();
        a.min(b)
    }

    #[inline(never)]
    fn add(
        &self,
        pieces: &[[f64x2; TERMS]],
        centres: &[Centre],
        sums: &mut [f64x2],
        finish: impl Fn(&Centre, f64x2) -> f64x2,
    ) {
        for i in 0..centres.len().min(BATCH) {
            if let Some(terms) = pieces.get(self.pieces[i] as u32 as usize) {
                sums[centres[i].sum] += finish(&centres[i], evaluate(terms, self.xs[i]));
            }
        }
    }
}

/// Estrin's scheme: a short dependency chain matters more here than the operation count.
#[inline(always)]
fn evaluate(c: &[f64x2; TERMS], x: f64) -> f64x2 {
    let x = both(x);
    let square = x * x;
    let high = (c[4] + c[5] * x) + square * (c[6] + c[7] * x);
    c[0] + (c[1] * x + square * (c[2] + c[3] * x) + square * square * high)
}
