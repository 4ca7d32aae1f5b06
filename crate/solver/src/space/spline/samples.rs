//! Evaluates functions at fixed points, one axis at a time.
//!
//! Points that follow each other on one line through a piece share the work across that line.

use super::element::{Line, POWERS, SIDE, derived, horner, tabulate};
use super::piece::Pieces;
use crate::geometry::Planar;

/// In place of the piece of a point that is far from all.
const NOWHERE: u32 = u32::MAX;

struct Run {
    piece: u32,
    count: u32,
    /// The coordinate that its points share.
    across: f64,
}

pub struct Samples {
    /// The axis that the lines run along.
    axis: usize,
    runs: Vec<Run>,
    along: Vec<f64>,
}

impl Samples {
    pub fn new(axis: usize) -> Self {
        Self { axis, runs: Vec::new(), along: Vec::new() }
    }

    /// Appends a point, by its piece and its place in that piece's cell.
    pub fn push(&mut self, place: Option<(usize, Planar)>) {
        let (piece, at) = place.map_or((NOWHERE, Planar::zeros()), |(piece, at)| (piece as u32, at));
        let across = at[1 - self.axis];
        match self.runs.last_mut().filter(|run| run.piece == piece && run.across == across) {
            Some(run) => run.count += 1,
            None => self.runs.push(Run { piece, count: 1, across }),
        }
        self.along.push(at[self.axis]);
    }

    pub fn finished(mut self) -> Self {
        self.runs.shrink_to_fit();
        self.along.shrink_to_fit();
        self
    }

    pub fn count(&self) -> usize {
        self.along.len()
    }

    /// From one slot to the next: along the lines, and across them.
    fn strides(&self) -> [usize; 2] {
        if self.axis == 0 { [1, SIDE] } else { [SIDE, 1] }
    }

    /// The derivative of these orders in x and y. On a line, the lines must run along x.
    pub fn write(&self, pieces: &Pieces, orders: [usize; 2], coefficients: &[f64], values: &mut [f64]) {
        let ([along, across], element) = (self.strides(), pieces.element());
        let [lengthwise, crosswise] = [self.axis, 1 - self.axis].map(|axis| derived(orders[axis]));
        let (steepness, order) = (pieces.lattice.steepness(), orders[0] + orders[1]);
        let scale = steepness.x.powi(orders[0] as i32) * steepness.y.powi(orders[1] as i32);
        let (mut done, mut factors) = (0, (f64::NAN, [0.0; SIDE]));
        for run in &self.runs {
            let (range, mut powers) = (done..done + run.count as usize, [0.0; SIDE]);
            if factors.0 != run.across {
                factors = (run.across, element.across(&crosswise, run.across).map(|factor| scale * factor));
            }
            if let Some(piece) = pieces.list.get(run.piece as usize) {
                for (k, polynomial) in lengthwise.iter().enumerate() {
                    let term =
                        |m: usize| factors.1[m] * coefficients[piece.nodes[k * along + m * across] as usize];
                    let value = (term(0) + term(1) + term(2) + term(3) + term(4))
                        * f64::from(1 << (order * piece.level));
                    powers = std::array::from_fn(|power| powers[power] + value * polynomial[power]);
                }
            }
            done = range.end;
            for (value, &at) in values[range.clone()].iter_mut().zip(&self.along[range]) {
                *value = horner(&powers, at);
            }
        }
    }

    pub fn evaluate(&self, pieces: &Pieces, orders: [usize; 2], coefficients: &[f64]) -> Vec<f64> {
        let mut values = vec![0.0; self.count()];
        self.write(pieces, orders, coefficients, &mut values);
        values
    }

    /// The transpose of `write`: adds to each node's load the sum of its function times these weights.
    pub fn add_loads(&self, pieces: &Pieces, weights: impl Fn(usize) -> f64, loads: &mut [f64]) {
        let ([along, across], element, mut done) = (self.strides(), pieces.element(), 0);
        for run in &self.runs {
            let mut sums: Line = [0.0; SIDE];
            for i in done..done + run.count as usize {
                let (weight, values) = (weights(i), tabulate(&POWERS, self.along[i]));
                sums = std::array::from_fn(|k| sums[k] + weight * values[k]);
            }
            done += run.count as usize;
            let Some(piece) = pieces.list.get(run.piece as usize).filter(|_| sums != [0.0; SIDE]) else {
                continue;
            };
            for (m, factor) in element.across(&POWERS, run.across).into_iter().enumerate() {
                (0..SIDE)
                    .for_each(|k| loads[piece.nodes[k * along + m * across] as usize] += factor * sums[k]);
            }
        }
    }
}
