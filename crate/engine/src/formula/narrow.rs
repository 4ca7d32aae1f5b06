//! Finds the features of a formula that can fall between samples.
//!
//! Each cell of a lattice is bounded by interval arithmetic. Where the bounds are wide, the search follows the half
//! that keeps them wide, and so ends at the feature, with a box of about its size.

use kansa_waves_solver::geometry::Planar;
use kansa_waves_solver::linalg::extremes;

use super::bounds::Range;
use super::{Inputs, Program};

/// A feature is at least this part of the function's range high.
const HEIGHT: f64 = 0.1;
/// A box is halved while one of its parts keeps this much of its bounds' width.
const KEPT: f64 = 0.6;
/// What is still there after so many halvings is a jump or a pole.
const MOST_HALVINGS: i32 = 24;
/// The search follows the cells with the widest bounds.
pub const MOST_FEATURES: usize = 64;
pub const CELLS_IN_TIME: usize = 300;

#[derive(Clone, Copy, Debug)]
pub struct Feature {
    pub at: Planar,
    /// Its size along each axis. It is infinite along a ridge.
    pub sizes: Planar,
    /// Whether it is the edge of a narrow piece, and not smooth.
    pub is_jump: bool,
    /// Whether it reaches beyond the values at the corners of the cells around it.
    pub is_hidden: bool,
}

impl Feature {
    pub fn size(&self) -> f64 {
        self.sizes.min()
    }

    /// Places along an axis, between which a Gauss rule can follow it.
    pub fn stops(&self, axis: usize) -> impl Iterator<Item = f64> + use<> {
        let (at, size) = (self.at[axis], self.sizes[axis]);
        (0..7)
            .flat_map(move |k| [-1.0, 1.0].map(|side| at + side * size * f64::from(1 << k)))
            .filter(|stop| stop.is_finite())
    }
}

impl Program {
    /// The finite values on so many steps along each axis of a box, row by row.
    fn sampled(&self, corner: Planar, sizes: Planar, steps: [usize; 2]) -> Vec<f64> {
        let places = (0..=steps[1]).flat_map(|j| (0..=steps[0]).map(move |i| [i, j]));
        let along = |axis: usize| {
            places
                .clone()
                .map(|place| corner[axis] + sizes[axis] * place[axis] as f64 / steps[axis].max(1) as f64)
                .collect::<Vec<_>>()
        };
        let (x, y) = (along(0), along(1));
        let mut values = self.evaluate(Inputs { x: &x, y: &y, ..Inputs::default() }, x.len());
        values.retain(|value| value.is_finite());
        values
    }

    fn width_on(&self, corner: Planar, sizes: Planar) -> f64 {
        let [low, high] = self.formula.bounds([0, 1].map(|axis| [corner[axis], corner[axis] + sizes[axis]]));
        high - low
    }

    /// Those under a quarter of a cell wide, in a box with so many cells along its longer edge. It may have no height.
    pub fn narrow_features(&self, corner: Planar, sizes: Planar, cells: usize) -> Vec<Feature> {
        let steps = [0, 1].map(|axis| (cells as f64 * sizes[axis] / sizes.max()).ceil() as usize);
        let cell = Planar::from_fn(|axis, _| sizes[axis] / steps[axis].max(1) as f64);
        let spread = |values: &[f64]| Some(extremes(values)).map_or(0.0, |[low, high]| (high - low).max(0.0));
        let least = HEIGHT * spread(&self.sampled(corner, sizes, steps));
        let corners = (0..steps[1].max(1)).flat_map(|j| {
            (0..steps[0]).map(move |i| corner + cell.component_mul(&Planar::new(i as f64, j as f64)))
        });
        let mut wide: Vec<(f64, Planar)> = corners
            .map(|corner| (self.width_on(corner, cell), corner))
            .filter(|cell| cell.0 > least)
            .collect();
        wide.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut found: Vec<Feature> = Vec::new();
        for (width, start) in wide.into_iter().take(MOST_FEATURES) {
            let (corner, halvings) = self.descend(start, cell, width);
            let (size, some) = (cell / f64::from(1 << halvings), steps.map(|steps| 6.min(6 * steps)));
            let around = self.sampled(corner - size, 3.0 * size, some);
            if halvings < 2
                || spread(&around) <= least.max(1e-9 * around.first().map_or(0.0, |value| value.abs()))
            {
                continue;
            }
            let ([low, high], [seen_low, seen_high]): (Range, Range) = (
                extremes(&around),
                extremes(&self.sampled(start - cell, 3.0 * cell, some.map(|steps| steps / 2))),
            );
            let (at, is_jump) = (corner + size / 2.0, halvings == MOST_HALVINGS);
            // So near to a 0/0, rounding error looks like a feature. A true pole is far higher.
            if is_jump
                && self.width_on(corner, size).is_infinite()
                && high.max(-low) < 10.0 * seen_high.max(-seen_low)
            {
                continue;
            }
            let varies_along = |axis: usize| {
                let (way, mut steps) = (Planar::ith(axis, size[axis]), [0; 2]);
                steps[axis] = 6;
                spread(&self.sampled(at - 1.5 * way, 3.0 * way, steps)) > 0.02 * (high - low)
            };
            let sizes =
                Planar::from_fn(|axis, _| if varies_along(axis) { size[axis] } else { f64::INFINITY });
            let is_known = found
                .iter()
                .any(|other| (0..2).all(|axis| (other.at[axis] - at[axis]).abs() <= 4.0 * other.sizes[axis]));
            // A jump that the samples around it show is an ordinary one.
            let is_hidden = low < seen_low - least || high > seen_high + least;
            if !is_known && sizes.min().is_finite() && (is_hidden || !is_jump) {
                found.push(Feature { at, sizes, is_jump, is_hidden });
            }
        }
        found
    }

    /// Those of a function of the time, written in x. Very many are a fast tone, whose frequency is measured by itself.
    pub fn brief_features(&self, start: f64, end: f64) -> Vec<Feature> {
        let found =
            self.narrow_features(Planar::new(start, 0.0), Planar::new(end - start, 0.0), CELLS_IN_TIME);
        if found.len() < MOST_FEATURES / 2 { found } else { Vec::new() }
    }

    /// Whether it goes beyond the values on both sides of a feature along x.
    pub fn peaks_at(&self, feature: &Feature) -> bool {
        let span = |reach: f64, steps: usize| {
            let way = Planar::new(reach * feature.size(), 0.0);
            extremes(&self.sampled(feature.at - way, 2.0 * way, [steps, 0]))
        };
        let ([low, high], [least, most]) = (span(16.0, 1), span(2.0, 4));
        (most - high).max(low - least) > HEIGHT * (high - low)
    }

    /// The corner of the last box that keeps its bounds wide, and how often the cell was halved for it.
    fn descend(&self, mut corner: Planar, mut size: Planar, mut width: f64) -> (Planar, i32) {
        for halvings in 0..MOST_HALVINGS {
            size /= 2.0;
            let parts = [[0.0, 0.0], [size.x, 0.0], [0.0, size.y], [size.x, size.y]]
                .into_iter()
                .take(if size.y > 0.0 { 4 } else { 2 });
            let parts = parts
                .map(|offset| corner + Planar::from(offset))
                .map(|part| (self.width_on(part, size), part));
            match parts.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|widest| widest.0 >= KEPT * width) {
                Some(widest) => (width, corner) = widest,
                None => return (corner, halvings),
            }
        }
        (corner, MOST_HALVINGS)
    }
}
