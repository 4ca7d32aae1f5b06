//! Gauss points on a piece and along its edges, in the coordinates of its cell.

use super::mesh::Mesh;
use super::piece::Piece;
use super::seams::Seams;
use super::trapezoid::{TINY, Trapezoid, between};
use crate::geometry::{BoundaryPoint, Planar, Rule, in_plane};

/// So many Gauss points along an axis integrate the product of two functions exactly.
pub const EXACT_ORDER: usize = 5;
/// Along less than this part of a cell, two points fewer do as well.
const SHORT: f64 = 0.1;
/// A line across a cell is searched for jumps at so many samples.
const SAMPLES: usize = 8;

/// Places with weights. Those with one x follow each other.
pub type PieceRule = Vec<(Planar, f64)>;
type LineRule = [(f64, f64)];

/// A Gauss point of the boundary, with its place in its piece's cell.
#[derive(Clone, Copy)]
pub struct EdgePoint {
    pub point: BoundaryPoint,
    pub at: Planar,
}

pub struct Rules<'a> {
    mesh: &'a Mesh,
    seams: &'a Seams,
    is_crossed: &'a [bool],
    short: Vec<(f64, f64)>,
    straight: Vec<(f64, f64)>,
    slanted: Vec<(f64, f64)>,
    nodes: [Vec<(f64, f64)>; 2],
}

/// The axis along which a piece beyond an open side runs straight on. Its nodes are its rule along that one.
pub fn outward_axis(mesh: &Mesh, piece: &Piece) -> Option<usize> {
    mesh.pieces.lattice_of(piece).depths(piece.cell).iter().position(|depth| depth.0 > 0)
}

/// The stretches of (0, 1) between some stops.
fn stretches(mut stops: Vec<f64>) -> Vec<[f64; 2]> {
    stops.extend([0.0, 1.0]);
    stops.sort_by(f64::total_cmp);
    stops.windows(2).map(|pair| [pair[0], pair[1]]).filter(|[from, to]| to - from > TINY).collect()
}

impl<'a> Rules<'a> {
    /// For functions that jump along these seams, which cross these cells of the lattice.
    pub fn new(mesh: &'a Mesh, order: usize, seams: &'a Seams, is_crossed: &'a [bool]) -> Self {
        let [short, straight, slanted] = [order - 2, order, order + 2].map(Rule::legendre);
        let nodes = [0, 1].map(|axis| mesh.pieces.element().line(axis));
        Self { mesh, seams, is_crossed, short, straight, slanted, nodes }
    }

    pub fn for_medium(mesh: &'a Mesh, order: usize) -> Self {
        Self::new(mesh, order, &mesh.settings.seams, &mesh.is_crossed)
    }

    pub fn is_crossed(&self, piece: &Piece) -> bool {
        self.mesh.pieces.lattice.index(piece.root()).is_some_and(|i| self.is_crossed[i])
    }

    /// The piece's own nodes where nothing varies along an axis, and `gauss` elsewhere.
    fn along<'b>(&'b self, piece: &Piece, axis: usize, gauss: &'b LineRule) -> &'b LineRule {
        let is_flat = axis == self.mesh.pieces.lattice.dimension;
        if is_flat || outward_axis(self.mesh, piece) == Some(axis) { &self.nodes[axis] } else { gauss }
    }

    /// The weights are parts of the cell.
    pub fn on(&self, piece: &Piece) -> PieceRule {
        self.on_parts(piece, piece.region.trapezoids(), self.is_crossed(piece))
    }

    /// On the whole of a piece's cell.
    pub fn around(&self, piece: &Piece) -> PieceRule {
        self.on_parts(piece, &[super::trapezoid::WHOLE], false)
    }

    fn on_parts(&self, piece: &Piece, parts: &[Trapezoid], is_crossed: bool) -> PieceRule {
        let (lattice, along_y) = (self.mesh.pieces.lattice_of(piece), self.along(piece, 1, &self.straight));
        let jumps = |ends: [Planar; 2]| {
            let ends = ends.map(|end| lattice.place(piece.cell, end));
            if is_crossed { self.seams.along(&self.mesh.water, ends, SAMPLES) } else { Vec::new() }
        };
        let mut rule = Vec::new();
        for part in parts {
            let stops = [0.0, 0.5, 1.0].into_iter().flat_map(|t| jumps([part.at(0.0, t), part.at(1.0, t)]));
            let rise = (part.floor[1] - part.floor[0]).abs().max((part.ceiling[1] - part.ceiling[0]).abs());
            for stretch in stretches(stops.collect()) {
                let (share, width) = (stretch[1] - stretch[0], part.x[1] - part.x[0]);
                let gauss = match rise > 0.0 || is_crossed && lattice.dimension == 2 {
                    false => &self.straight,
                    true if share * width.max(rise) < SHORT && !is_crossed => &self.short,
                    true => &self.slanted,
                };
                for &(s, across) in self.along(piece, 0, gauss) {
                    let s = between(stretch, s);
                    let ends = [part.at(s, 0.0), part.at(s, 1.0)];
                    let size = across * share * width * (ends[1].y - ends[0].y);
                    for stretch in stretches(jumps(ends)).into_iter().filter(|_| size > 0.0) {
                        let height = size * (stretch[1] - stretch[0]);
                        rule.extend(
                            along_y
                                .iter()
                                .map(|&(t, weight)| (part.at(s, between(stretch, t)), weight * height)),
                        );
                    }
                }
            }
        }
        rule
    }

    /// Their measures are lengths in the domain.
    pub fn on_edges(&self, piece: &Piece) -> Vec<EdgePoint> {
        let (lattice, mut points) = (self.mesh.pieces.lattice_of(piece), Vec::new());
        for edge in &piece.region.edges {
            let way = edge.to - edge.from;
            let along = way.component_mul(&lattice.widths);
            let normal = in_plane([along.y, -along.x]) / along.norm();
            let gauss = match way.x == 0.0 || way.y == 0.0 {
                true => self.along(piece, way.iamax(), &self.straight),
                false if way.amax() < SHORT => &self.short,
                false => &self.slanted,
            };
            points.extend(gauss.iter().map(|&(s, weight)| {
                let (at, measure) = (edge.from.lerp(&edge.to, s), weight * along.norm());
                let point = BoundaryPoint {
                    at: self.mesh.anchor(piece, at),
                    normal,
                    side: edge.side,
                    measure,
                    is_corner: false,
                };
                EdgePoint { point, at }
            }));
        }
        points
    }
}
