//! A Gaussian bump that is added to u during a run.

use super::condition::BoundaryKind;
use super::equation::Problem;
use crate::geometry::{Curve, Domain, Frame, Planar, Point, in_plane};

/// In widths. Differences over this step are good to eight digits.
const NUDGE: f64 = 2e-4;
/// In widths. A bump is nothing at a side that is further away.
const REACH: f64 = 6.0;

#[derive(Clone, Debug)]
pub struct Poke {
    pub at: Point,
    pub height: f64,
    pub width: f64,
    /// The domain's length along each periodic axis, and 0 along the others.
    periods: Planar,
    taper: Option<Taper>,
}

/// A factor that vanishes at the fixed sides, and leaves the bump's peak as it was.
#[derive(Clone, Debug)]
struct Taper {
    domain: Domain,
    sides: Vec<Vec<Curve>>,
    /// The room at the peak, and the gradient of its logarithm there.
    room: f64,
    lean: Point,
}

impl Taper {
    /// The distance from the sides, rounded off where two are about as near. It is negative outside.
    fn room_at(&self, point: Point) -> f64 {
        let distance =
            |side: &Vec<Curve>| side.iter().map(|curve| curve.distance(point)).fold(f64::MAX, f64::min);
        let sum: f64 = self.sides.iter().map(|side| distance(side).powi(-2)).sum();
        sum.sqrt().recip() * if self.domain.contains(point) { 1.0 } else { -1.0 }
    }
}

impl Poke {
    pub fn new(problem: &Problem, at: Point, height: f64, width: f64) -> Self {
        let periods =
            Planar::from(problem.periodic_axes().map(f64::from)).component_mul(&(2.0 * problem.domain.half));
        Self { at, height, width, periods, taper: None }
    }

    /// The same peak, with the bump pressed down to 0 at the fixed sides. One that stands on such a side is nothing.
    pub fn tapered(self, problem: &Problem) -> Self {
        let fixed = problem.domain.sides().into_iter().zip(&problem.conditions);
        let sides: Vec<Vec<Curve>> = fixed
            .filter(|(_, condition)| condition.kind == BoundaryKind::Dirichlet)
            .map(|(side, _)| side.curves)
            .filter(|curves| curves.iter().any(|curve| curve.distance(self.at) < REACH * self.width))
            .collect();
        if sides.is_empty() {
            return self;
        }
        let taper = Taper { domain: problem.domain.clone(), sides, room: 0.0, lean: Point::zeros() };
        let (room, nudge) = (taper.room_at(self.at), NUDGE * self.width);
        if room <= nudge {
            return Self { height: 0.0, ..self };
        }
        let rise = |way: Point| taper.room_at(self.at + way) - taper.room_at(self.at - way);
        let lean = in_plane([0, 1].map(|axis| rise(Point::ith(axis, nudge)) / (2.0 * nudge * room)));
        Self { taper: Some(Taper { room, lean, ..taper }), ..self }
    }

    /// The squared distances in widths from its middle, and from its images behind periodic sides.
    fn squares(&self, point: Point) -> impl Iterator<Item = f64> {
        let shifts = |period: f64| [0.0, -period, period].into_iter().take(if period > 0.0 { 3 } else { 1 });
        let images =
            shifts(self.periods.x).flat_map(move |x| shifts(self.periods.y).map(move |y| in_plane([x, y])));
        images.map(move |shift| ((point - self.at + shift) / self.width).norm_squared())
    }

    pub fn value(&self, point: Point) -> f64 {
        let lean = self.taper.as_ref().map_or(0.0, |taper| taper.lean.dot(&(point - self.at)));
        let bump = self.height * self.squares(point).map(|square| libm::exp(-square - lean)).sum::<f64>();
        match &self.taper {
            Some(taper) if self.squares(point).any(|square| square < REACH * REACH) => {
                bump * taper.room_at(point) / taper.room
            }
            Some(_) => 0.0,
            None => bump,
        }
    }

    pub fn values(&self, points: &[Point]) -> Vec<f64> {
        points.iter().map(|&point| self.value(point)).collect()
    }

    pub fn laplacians(&self, domain: &Domain, points: &[Point]) -> Vec<f64> {
        let flat = points.iter().map(|&point| self.flat_laplacian(point, domain.dimension()));
        let Some(surface) = domain.surface() else { return flat.collect() };
        let curved = |((&point, frame), flat): ((&Point, Frame), f64)| {
            frame.laplacian(point - self.at, -2.0 * self.value(point) / (self.width * self.width), flat)
        };
        points.iter().zip(surface.frames(points)).zip(flat).map(curved).collect()
    }

    fn flat_laplacian(&self, point: Point, dimension: usize) -> f64 {
        if self.taper.is_some() {
            let nudge = NUDGE * self.width;
            let bend =
                |way: Point| self.value(point + way) + self.value(point - way) - 2.0 * self.value(point);
            return (0..dimension).map(|axis| bend(Point::ith(axis, nudge))).sum::<f64>() / (nudge * nudge);
        }
        let bends =
            self.squares(point).map(|square| libm::exp(-square) * (4.0 * square - 2.0 * dimension as f64));
        self.height * bends.sum::<f64>() / (self.width * self.width)
    }
}
