//! The named pieces of a boundary.

use super::rule::{Planar, Point};

#[derive(Clone, Copy, Debug)]
pub enum Curve {
    /// The end of an interval is a segment of length 0.
    Segment {
        from: Planar,
        to: Planar,
        normal: Planar,
    },
    Circle {
        radius: f64,
        outward: f64,
    },
}

impl Curve {
    pub fn nearest(self, point: Planar) -> Planar {
        match self {
            Self::Segment { from, to, .. } if from == to => from,
            Self::Segment { from, to, .. } => from
                .lerp(&to, ((point - from).dot(&(to - from)) / (to - from).norm_squared()).clamp(0.0, 1.0)),
            Self::Circle { radius, .. } => radius * point.try_normalize(0.0).unwrap_or(Planar::x()),
        }
    }

    pub fn distance(self, point: Point) -> f64 {
        let point = point.xy();
        match self {
            Self::Segment { from, to, .. } if from.x == to.x && from.y == to.y => (point - from).norm(),
            Self::Segment { from, to, .. } => distance_to([from, to], point),
            Self::Circle { radius, .. } => (point.norm() - radius).abs(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Side {
    pub name: String,
    pub curves: Vec<Curve>,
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

/// In plain numbers, because a build for size makes each of nalgebra's operations a call.
pub(super) fn distance_to([a, b]: [Planar; 2], point: Planar) -> f64 {
    let ([[ax, ay]], [[bx, by]], [[x, y]]) = (a.data.0, b.data.0, point.data.0);
    let (dx, dy) = (bx - ax, by - ay);
    let along = (((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
    let (gap_x, gap_y) = (ax + along * dx - x, ay + along * dy - y);
    (gap_x * gap_x + gap_y * gap_y).sqrt()
}
