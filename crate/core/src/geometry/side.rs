//! The named pieces of a boundary, and points along them.

use std::f64::consts::TAU;

use super::gauss::unit_gauss;
use super::{Domain, Point, direction};

#[derive(Clone, Copy, Debug)]
pub enum Curve {
    /// The end of an interval is a segment of length 0.
    Segment {
        from: Point,
        to: Point,
        normal: Point,
    },
    Circle {
        radius: f64,
        outward: f64,
    },
}

#[derive(Clone, Debug)]
pub struct Side {
    pub name: String,
    pub curve: Curve,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoundaryPoint {
    pub at: Point,
    pub normal: Point,
    /// An index into the domain's sides.
    pub side: usize,
    /// The weight in a boundary integral.
    pub measure: f64,
    /// A corner appears twice, once for each of its sides.
    pub is_corner: bool,
}

impl Domain {
    /// Gauss points of each straight side, and equal steps around each circle.
    pub fn gauss_boundary(&self, spacing: f64) -> Vec<BoundaryPoint> {
        self.boundary(spacing, 4, |length| unit_gauss(length, spacing))
    }

    /// Equal steps along each side, corners included.
    pub(super) fn uniform_boundary(&self, spacing: f64) -> Vec<BoundaryPoint> {
        self.boundary(spacing, 0, |length| {
            let steps = (length / spacing).round().max(1.0) as usize;
            let weight = |i| if i % steps == 0 { 0.5 } else { 1.0 } / steps as f64;
            (0..=steps).map(|i| (i as f64 / steps as f64, weight(i))).collect()
        })
    }

    fn boundary(
        &self,
        spacing: f64,
        spare: usize,
        rule: impl Fn(f64) -> Vec<(f64, f64)>,
    ) -> Vec<BoundaryPoint> {
        let mut points = Vec::new();
        for (side, Side { curve, .. }) in self.sides().into_iter().enumerate() {
            let mut push = |at, normal, measure, is_corner| {
                points.push(BoundaryPoint { at, normal, side, measure, is_corner })
            };
            match curve {
                Curve::Segment { from, to, normal } if from == to => push(from, normal, 1.0, false),
                Curve::Segment { from, to, normal } => {
                    let length = (to - from).norm();
                    for (s, weight) in rule(length) {
                        push(from.lerp(&to, s), normal, weight * length, s == 0.0 || s == 1.0);
                    }
                }
                Curve::Circle { radius, outward } => {
                    let count = ring_count(radius, spacing) + spare;
                    for unit in (0..count).map(|i| direction(i as f64 / count as f64)) {
                        push(radius * unit, outward * unit, TAU * radius / count as f64, false);
                    }
                }
            }
        }
        points
    }
}

/// The number of points around a circle: a multiple of 4, which keeps a square's symmetries.
pub(super) fn ring_count(radius: f64, spacing: f64) -> usize {
    4 * (TAU * radius / (4.0 * spacing)).round().max(1.0) as usize
}
