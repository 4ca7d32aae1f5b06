//! Where a segment crosses a domain's boundary.

use super::domain::{Domain, Shape};
use super::rule::Planar;

/// The fraction of the first segment at which the line through it crosses the second.
fn meeting([from, to]: [Planar; 2], [a, b]: [Planar; 2]) -> Option<f64> {
    let [before, after] = [a, b].map(|end| (to - from).perp(&(end - from)));
    (before * after <= 0.0 && before != after).then(|| (a - from).perp(&(b - a)) / (after - before))
}

impl Domain {
    /// As fractions of the segment, in no order.
    pub fn crossings(&self, ends @ [from, to]: [Planar; 2]) -> Vec<f64> {
        let (way, half) = (to - from, self.half);
        let is_apart =
            |axis: usize| from[axis].min(to[axis]) > half[axis] || from[axis].max(to[axis]) < -half[axis];
        let mut found: Vec<f64> = match &self.shape {
            _ if (0..self.dimension()).any(is_apart) => Vec::new(),
            Shape::Surface(_) => Vec::new(),
            Shape::Interval => [-half.x, half.x].map(|end| (end - from.x) / way.x).into(),
            Shape::Rectangle => {
                let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
                    .map(|signs| half.component_mul(&Planar::from(signs)));
                super::loops::segments(&corners).filter_map(|edge| meeting(ends, edge)).collect()
            }
            Shape::Ring { inner } => {
                let middle = -from.dot(&way) / way.norm_squared();
                let reach = |radius: f64| {
                    ((radius * radius - (from + middle * way).norm_squared()) / way.norm_squared()).sqrt()
                };
                [*inner, half.x]
                    .into_iter()
                    .map(reach)
                    .flat_map(|reach| [middle - reach, middle + reach])
                    .collect()
            }
            Shape::Polygon(polygon) => polygon.segments().filter_map(|edge| meeting(ends, edge)).collect(),
        };
        found.retain(|&part| 0.0 < part && part < 1.0);
        found
    }
}

#[test]
fn a_segment_crosses_a_ring_and_a_rectangle() {
    let ends = [Planar::new(-2.0, 0.0), Planar::new(2.0, 0.0)];
    assert_eq!(Domain::ring(Planar::zeros(), 0.5, 1.0).crossings(ends), [0.375, 0.625, 0.25, 0.75]);
    assert_eq!(Domain::between([-1.0, -1.0].into(), [1.0, 1.0].into()).crossings(ends), [0.75, 0.25]);
}
