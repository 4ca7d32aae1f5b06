//! Boundaries as straight edges.

use super::domain::{Domain, Shape};
use super::loops::segments;
use super::rule::{Planar, direction};
use super::side::Curve;

/// The domain lies to its left.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub from: Planar,
    pub to: Planar,
    /// An index into the domain's sides.
    pub side: usize,
}

/// The vertices of a closed curve, from points at equal steps of its parameter of which every other one is kept.
/// Each moves out by two thirds of the bulge of the chords beside it, so that the area is right to fourth order.
pub fn flatten(points: &[Planar]) -> Vec<Planar> {
    let at = |i: usize| points[i % points.len()];
    let bulge = |i: usize| at(i + 1) - (at(i) + at(i + 2)) / 2.0;
    let vertex = |i: usize| {
        let [before, after] = [bulge(i + points.len() - 2), bulge(i)];
        // A corner stays where it is.
        let is_smooth = (before - after).norm() < 0.5 * before.norm().max(after.norm());
        if is_smooth { at(i) + (before + after) / 3.0 } else { at(i) }
    };
    (0..points.len()).step_by(2).map(vertex).collect()
}

/// `scale` is the size of the scene: a circle that is small beside it needs fewer vertices.
pub fn edges(domain: &Domain, scale: f64) -> Vec<Edge> {
    let mut edges = Vec::new();
    for (side, curves) in domain.sides().into_iter().map(|side| side.curves).enumerate() {
        for curve in curves {
            match curve {
                Curve::Segment { from, to, normal } => {
                    // The end of an interval counts as an edge of length 1.
                    let half =
                        if domain.shape == Shape::Interval { Planar::y() / 2.0 } else { Planar::zeros() };
                    let (from, to) = (from - half, to + half);
                    let [from, to] = if normal.perp(&(to - from)) > 0.0 { [from, to] } else { [to, from] };
                    edges.push(Edge { from, to, side });
                }
                Curve::Circle { radius, outward } => {
                    let count = 8 * (180.0 * (2.0 * radius / scale).sqrt()).clamp(16.0, 360.0) as usize;
                    // No vertex lies on an axis, where it would stick out of the bounding box.
                    let circle: Vec<Planar> =
                        (1..=count).map(|i| radius * direction(outward * i as f64 / count as f64)).collect();
                    edges.extend(segments(&flatten(&circle)).map(|[from, to]| Edge { from, to, side }));
                }
            }
        }
    }
    edges
}

#[test]
fn a_flattened_ring_keeps_its_area_and_has_the_domain_on_its_left() {
    let ring = Domain::ring(Planar::zeros(), 0.01, 1.0);
    let area: f64 = edges(&ring, 2.0).iter().map(|edge| edge.from.perp(&edge.to) / 2.0).sum();
    assert!((area / ring.measure() - 1.0).abs() < 1e-9, "{area}");
}
