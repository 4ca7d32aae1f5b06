//! Polygons with holes: validation, distances and triangulation.

use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use super::bands::Bands;
use super::loops::{encloses, segments, signed_area};
use super::rule::Planar;
use super::side::{Curve, distance_to};

/// Features smaller than this part of the domain's size count as touching.
const TOUCHING: f64 = 1e-7;

#[derive(Clone, Debug, PartialEq)]
pub struct Polygon {
    /// A point is inside if an odd number of these enclose it.
    pub loops: Vec<Vec<Planar>>,
    /// For each loop: +1 if the domain lies to the left of its edges, and −1 if to the right.
    orientations: Vec<f64>,
    /// Without these, each edge is a side of its own.
    pub(super) labels: Option<Labels>,
    bands: Bands,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Labels {
    pub names: Vec<String>,
    /// The side of each edge, through all loops.
    pub sides: Vec<usize>,
}

/// Whether two edges cross or touch anywhere but at a vertex that joins them.
fn meet(first: [Planar; 2], second: [Planar; 2], are_joined: bool, tolerance: f64) -> bool {
    let straddles = |[a, b]: [Planar; 2], [c, d]: [Planar; 2]| {
        let [c, d] = [c, d].map(|end| (b - a).normalize().perp(&(end - a)));
        c.min(d) < -tolerance && c.max(d) > tolerance
    };
    let touches = |edge: [Planar; 2], ends: [Planar; 2]| {
        ends.iter().any(|end| !(are_joined && edge.contains(end)) && distance_to(edge, *end) < tolerance)
    };
    (straddles(first, second) && straddles(second, first)) || touches(first, second) || touches(second, first)
}

/// Why loops of vertices make no polygon. Rings count from 0, the outline; edges count from 1 through all rings.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum PolygonError {
    #[error("a polygon or hole needs at least 3 different vertices")]
    TooFewVertices { ring: usize },
    #[error("edge {edge} has almost no length")]
    ShortEdge { ring: usize, edge: usize },
    #[error("the polygon crosses itself: edge {} meets edge {}", edges[0], edges[1])]
    Crossing { ring: usize, edges: [usize; 2] },
    #[error("hole {ring} lies outside the polygon")]
    HoleOutside { ring: usize },
    #[error("hole {ring} lies inside another hole")]
    HoleInHole { ring: usize },
    #[error("the polygon is too thin: it has almost no area")]
    TooThin,
    #[error("the polygon cannot be cut into triangles")]
    NoTriangles,
}

impl PolygonError {
    pub fn is_in_hole(self) -> bool {
        match self {
            Self::TooFewVertices { ring } | Self::ShortEdge { ring, .. } | Self::Crossing { ring, .. } => {
                ring > 0
            }
            Self::HoleOutside { .. } | Self::HoleInHole { .. } => true,
            Self::TooThin | Self::NoTriangles => false,
        }
    }
}

impl Polygon {
    pub(super) fn segments(&self) -> impl Iterator<Item = [Planar; 2]> + '_ {
        self.loops.iter().flat_map(|vertices| segments(vertices))
    }

    /// For loops that are known to be sound, each with the domain on its left.
    pub(super) fn labelled(loops: Vec<Vec<Planar>>, labels: Labels) -> Self {
        Self { orientations: vec![1.0; loops.len()], labels: Some(labels), bands: Bands::new(&loops), loops }
    }

    /// The outer loop and then the holes, each in the user's order. `size` is the longer edge of the bounding box.
    pub(super) fn new(loops: Vec<Vec<Planar>>, size: f64) -> Result<Self, PolygonError> {
        let turn = |(i, vertices): (usize, &Vec<Planar>)| {
            signed_area(vertices).signum() * if i == 0 { 1.0 } else { -1.0 }
        };
        let orientations = loops.iter().enumerate().map(turn).collect();
        let polygon = Self { orientations, labels: None, bands: Bands::new(&loops), loops };
        polygon.check_edges(size)?;
        polygon.check_holes()?;
        if polygon.area() <= TOUCHING * size * size {
            return Err(PolygonError::TooThin);
        }
        polygon.triangulate(size).ok_or(PolygonError::NoTriangles)?;
        Ok(polygon)
    }

    fn check_edges(&self, size: f64) -> Result<(), PolygonError> {
        let rings = self.loops.iter().enumerate();
        let edges: Vec<_> =
            rings.flat_map(|(k, vertices)| segments(vertices).map(move |edge| (k, edge))).collect();
        for (j, &(ring, second)) in edges.iter().enumerate() {
            if (second[1] - second[0]).norm() <= TOUCHING * size {
                return Err(PolygonError::ShortEdge { ring, edge: j + 1 });
            }
            for (i, &(other, first)) in edges[..j].iter().enumerate() {
                let are_joined = other == ring && (j - i == 1 || j - i + 1 == self.loops[ring].len());
                if meet(first, second, are_joined, TOUCHING * size) {
                    return Err(PolygonError::Crossing { ring, edges: [i + 1, j + 1] });
                }
            }
        }
        Ok(())
    }

    fn check_holes(&self) -> Result<(), PolygonError> {
        for (ring, hole) in self.loops.iter().enumerate().skip(1) {
            for (j, other) in self.loops.iter().enumerate().filter(|&(j, _)| j != ring) {
                match (j, encloses(segments(other), hole[0])) {
                    (0, false) => return Err(PolygonError::HoleOutside { ring }),
                    (1.., true) => return Err(PolygonError::HoleInHole { ring }),
                    _ => {}
                }
            }
        }
        Ok(())
    }

    pub(super) fn triangulate(&self, size: f64) -> Option<Vec<[Planar; 3]>> {
        // On whole numbers, ties between equally good diagonals break alike in any units.
        let snap = |p: Planar| Point2::new((p.x / size * 1e9).round(), (p.y / size * 1e9).round());
        let mut mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::new();
        let mut vertices = Vec::new();
        for vertex in self.loops.concat() {
            // Where two loops touch, they share a vertex.
            if mesh.insert(snap(vertex)).ok()?.index() == vertices.len() {
                vertices.push(vertex);
            }
        }
        for [a, b] in self.segments() {
            let (a, b) = (mesh.insert(snap(a)).ok()?, mesh.insert(snap(b)).ok()?);
            mesh.can_add_constraint(a, b).then(|| mesh.add_constraint(a, b))?;
        }
        let triangles =
            mesh.inner_faces().map(|face| face.vertices().map(|vertex| vertices[vertex.fix().index()]));
        Some(triangles.filter(|[a, b, c]| self.bands.holds((a + b + c) / 3.0, -1e-9 * size)).collect())
    }

    pub(super) fn area(&self) -> f64 {
        self.loops.iter().enumerate().map(|(i, vertices)| self.orientations[i] * signed_area(vertices)).sum()
    }

    pub(super) fn depth(&self, point: Planar) -> f64 {
        let distance = self.segments().map(|edge| distance_to(edge, point)).fold(f64::INFINITY, f64::min);
        if self.bands.encloses(point) { distance } else { -distance }
    }

    /// Whether the depth exceeds a value near 0. It is much quicker than `depth`.
    pub(super) fn holds(&self, point: Planar, margin: f64) -> bool {
        self.bands.holds(point, margin)
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Curve> + '_ {
        self.loops.iter().enumerate().flat_map(|(i, vertices)| {
            let orientation = self.orientations[i];
            segments(vertices).map(move |[from, to]| {
                let normal = orientation * Planar::new(to.y - from.y, from.x - to.x).normalize();
                Curve::Segment { from, to, normal }
            })
        })
    }

    /// The corners whose inside angle is clearly more than 180°.
    pub fn reentrant_corners(&self) -> Vec<Planar> {
        let mut corners = Vec::new();
        for (k, vertices) in self.loops.iter().enumerate() {
            for (i, [a, b]) in segments(vertices).enumerate() {
                let (before, after) = (b - a, vertices[(i + 2) % vertices.len()] - b);
                if self.orientations[k] * before.perp(&after).atan2(before.dot(&after)) < -0.1 {
                    corners.push(b);
                }
            }
        }
        corners
    }
}
