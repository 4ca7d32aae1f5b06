//! The parts that a cut cell is made of, in the cell's own coordinates.

use crate::geometry::{Curve, Planar};

/// Lengths below this part of a cell are rounding error.
pub const TINY: f64 = 1e-9;

/// Its left and right sides are vertical. Each pair holds the value at the left and then at the right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trapezoid {
    pub x: [f64; 2],
    pub floor: [f64; 2],
    pub ceiling: [f64; 2],
}

pub const WHOLE: Trapezoid = Trapezoid { x: [0.0, 1.0], floor: [0.0; 2], ceiling: [1.0; 2] };

pub fn overlap(a: [f64; 2], b: [f64; 2]) -> bool {
    a[1].min(b[1]) - a[0].max(b[0]) > TINY
}

pub fn between([left, right]: [f64; 2], s: f64) -> f64 {
    left + s * (right - left)
}

impl Trapezoid {
    pub fn area(&self) -> f64 {
        (self.x[1] - self.x[0]) * (between(self.ceiling, 0.5) - between(self.floor, 0.5))
    }

    /// The point at these fractions of its width and of its height there.
    pub fn at(&self, s: f64, t: f64) -> Planar {
        Planar::new(between(self.x, s), between([between(self.floor, s), between(self.ceiling, s)], t))
    }

    /// The left side for 0, and the right for 1.
    pub fn side(&self, end: usize) -> [f64; 2] {
        [self.floor[end], self.ceiling[end]]
    }

    /// The stretch in which it touches the cell's face across `axis`: the lower for 0, and the upper for 1.
    pub fn contact(&self, axis: usize, end: usize) -> Option<[f64; 2]> {
        let is_on_face = |coordinate: f64| (coordinate - end as f64).abs() < TINY / 2.0;
        match axis {
            0 => is_on_face(self.x[end]).then(|| self.side(end)),
            _ => [self.floor, self.ceiling][end].into_iter().all(is_on_face).then_some(self.x),
        }
    }

    pub fn distance(&self, point: Planar) -> f64 {
        let s = (point.x - self.x[0]) / (self.x[1] - self.x[0]);
        if (0.0..=1.0).contains(&s) && (between(self.floor, s)..=between(self.ceiling, s)).contains(&point.y)
        {
            return 0.0;
        }
        let corners = [self.at(0.0, 0.0), self.at(1.0, 0.0), self.at(1.0, 1.0), self.at(0.0, 1.0)];
        let edge =
            |i: usize| Curve::Segment { from: corners[i], to: corners[(i + 1) % 4], normal: Planar::zeros() };
        (0..4).map(|i| edge(i).distance(point.push(0.0))).fold(f64::INFINITY, f64::min)
    }
}
