//! Closed loops of vertices, and the edges between those.

use super::rule::Planar;

pub(super) fn segments(vertices: &[Planar]) -> impl Iterator<Item = [Planar; 2]> + '_ {
    (0..vertices.len()).map(|i| [vertices[i], vertices[(i + 1) % vertices.len()]])
}

pub(super) fn signed_area(vertices: &[Planar]) -> f64 {
    segments(vertices).map(|[a, b]| a.perp(&b) / 2.0).sum()
}

/// The x at which an edge crosses the line at `y`.
pub(super) fn crossing([a, b]: [Planar; 2], y: f64) -> Option<f64> {
    ((a.y > y) != (b.y > y)).then(|| a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x))
}

/// `edges` must hold all that cross the height of the point.
pub(super) fn encloses(edges: impl Iterator<Item = [Planar; 2]>, point: Planar) -> bool {
    edges.filter_map(|edge| crossing(edge, point.y)).filter(|&x| point.x < x).count() % 2 == 1
}
