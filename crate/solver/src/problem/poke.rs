//! A Gaussian bump that is added to u during a run.

use super::equation::Problem;
use crate::geometry::{Planar, Point, in_plane};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Poke {
    pub at: Point,
    pub height: f64,
    pub width: f64,
    /// The domain's length along each periodic axis, and 0 along the others.
    pub periods: Planar,
}

impl Poke {
    pub fn new(problem: &Problem, at: Point, height: f64, width: f64) -> Self {
        let periods =
            Planar::from(problem.periodic_axes().map(f64::from)).component_mul(&(2.0 * problem.domain.half));
        Self { at, height, width, periods }
    }

    /// The squared distances in widths from its middle, and from its images behind periodic sides.
    fn squares(&self, point: Point) -> impl Iterator<Item = f64> {
        let shifts = |period: f64| [0.0, -period, period].into_iter().take(if period > 0.0 { 3 } else { 1 });
        let images =
            shifts(self.periods.x).flat_map(move |x| shifts(self.periods.y).map(move |y| in_plane([x, y])));
        images.map(move |shift| ((point - self.at + shift) / self.width).norm_squared())
    }

    pub fn value(&self, point: Point) -> f64 {
        self.height * self.squares(point).map(|square| libm::exp(-square)).sum::<f64>()
    }

    pub fn values(&self, points: &[Point]) -> Vec<f64> {
        points.iter().map(|&point| self.value(point)).collect()
    }

    pub fn laplacian(&self, point: Point, dimension: usize) -> f64 {
        let bends =
            self.squares(point).map(|square| libm::exp(-square) * (4.0 * square - 2.0 * dimension as f64));
        self.height * bends.sum::<f64>() / (self.width * self.width)
    }
}
