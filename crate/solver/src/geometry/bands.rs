//! A polygon's edges sorted into horizontal bands, so that a point meets only a few of them.

use super::loops::{encloses, segments};
use super::rule::Planar;
use super::side::distance_to;

#[derive(Clone, PartialEq)]
pub struct Bands {
    low: f64,
    height: f64,
    edges: Vec<Vec<[Planar; 2]>>,
}

/// They follow from the loops, which are printed beside them.
impl std::fmt::Debug for Bands {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("..")
    }
}

impl Bands {
    pub fn new(loops: &[Vec<Planar>]) -> Self {
        let heights = || loops.iter().flatten().map(|vertex| vertex.y);
        let (low, high) = (heights().fold(f64::MAX, f64::min), heights().fold(f64::MIN, f64::max));
        let count = (heights().count() / 4).clamp(1, 512);
        let mut bands = Self { low, height: (high - low) / count as f64, edges: vec![Vec::new(); count] };
        for [a, b] in loops.iter().flat_map(|vertices| segments(vertices)) {
            (bands.at(a.y.min(b.y))..=bands.at(a.y.max(b.y))).for_each(|i| bands.edges[i].push([a, b]));
        }
        bands
    }

    fn at(&self, y: f64) -> usize {
        (((y - self.low) / self.height) as usize).min(self.edges.len() - 1)
    }

    pub fn encloses(&self, point: Planar) -> bool {
        encloses(self.edges[self.at(point.y)].iter().copied(), point)
    }

    fn has_edge_within(&self, point: Planar, reach: f64) -> bool {
        let mut edges = self.edges[self.at(point.y - reach)..=self.at(point.y + reach)].iter().flatten();
        edges.any(|&edge| distance_to(edge, point) <= reach)
    }

    /// Whether the point is in the polygon grown by `margin`, which may be negative.
    pub fn holds(&self, point: Planar, margin: f64) -> bool {
        let is_inside = self.encloses(point);
        if is_inside == (margin > 0.0) {
            is_inside
        } else {
            is_inside != self.has_edge_within(point, margin.abs())
        }
    }
}
