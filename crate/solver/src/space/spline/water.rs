//! The region that the cells cover: the domain, and the water that goes on beyond its open sides.

use super::lattice::Lattice;
use crate::geometry::{Curve, Domain, Edge, Planar, Point, edges, in_plane};

/// As parts of a cell and of the domain. Points move by so much, off the round numbers where a formula may be 0/0
/// and off the sides where it may switch.
const HAIR: f64 = 1e-10;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Opening {
    #[default]
    Closed,
    /// Of a box, by their indices. Walls that reach one run straight on.
    Sides(Vec<usize>),
    /// The sides that make up the whole outline of another shape. No wall reaches them.
    Outline(Vec<usize>),
}

impl Opening {
    pub fn sides(&self) -> &[usize] {
        match self {
            Self::Closed => &[],
            Self::Sides(sides) | Self::Outline(sides) => sides,
        }
    }

    /// A lattice's margins, for a layer of so many cells.
    pub fn margins(&self, depth: i32) -> [[i32; 2]; 2] {
        let is_open = |side: usize| matches!(self, Self::Outline(_)) || self.sides().contains(&side);
        [0, 2].map(|first| [first, first + 1].map(|side| if is_open(side) { depth } else { 0 }))
    }
}

pub struct Water {
    pub domain: Domain,
    /// Empty unless the water surrounds an outline.
    outline: Vec<Curve>,
    hair: Planar,
}

impl Water {
    pub fn new(domain: &Domain, lattice: &Lattice, opening: &Opening) -> Self {
        let sides = if matches!(opening, Opening::Outline(_)) { domain.sides() } else { Vec::new() };
        let outline = sides.into_iter().flat_map(|side| side.curves).collect();
        Self { domain: domain.clone(), outline, hair: HAIR * lattice.widths }
    }

    /// The point of the domain whose medium and sources hold at a point of the water.
    pub fn anchor(&self, point: Planar) -> Point {
        let half = (1.0 - HAIR) * self.domain.half;
        let boxed = in_plane((point + self.hair).sup(&-half).inf(&half));
        if self.outline.is_empty() || self.domain.contains(boxed) {
            return boxed;
        }
        let nearest = self.outline.iter().map(|curve| in_plane(curve.nearest(boxed.xy())));
        nearest
            .min_by(|a, b| (a - boxed).norm_squared().total_cmp(&(b - boxed).norm_squared()))
            .unwrap_or(boxed)
    }

    /// A point of the water as it is, but for the same hair.
    pub fn beyond(&self, point: Planar) -> Point {
        in_plane(if self.domain.dimension() == 1 {
            Planar::new(point.x + self.hair.x, 0.0)
        } else {
            point + self.hair
        })
    }

    /// Whether a point of the water lies in the domain.
    pub fn is_inside(&self, point: Planar) -> bool {
        if self.outline.is_empty() {
            (0..self.domain.dimension()).all(|axis| point[axis].abs() <= self.domain.half[axis])
        } else {
            self.domain.contains(in_plane(point))
        }
    }

    /// The edges around all of it. Those at its far ends belong to an open side.
    pub fn edges(&self, lattice: &Lattice, opening: &Opening) -> Vec<Edge> {
        let mut all = edges(&self.domain, self.domain.size());
        if let (1, &[left, right]) = (lattice.dimension, &all[..]) {
            all.extend([
                Edge { from: left.to, to: right.from, side: 2 },
                Edge { from: right.to, to: left.from, side: 3 },
            ]);
        }
        match opening {
            Opening::Closed => all,
            Opening::Sides(sides) => pushed_out(&all, lattice, sides),
            Opening::Outline(sides) => {
                all.retain(|edge| !sides.contains(&edge.side));
                let [columns, rows] = lattice.counts;
                let corners = [[0, 0], [columns, 0], [columns, rows], [0, rows]]
                    .map(|cell| lattice.place(cell, Planar::zeros()));
                all.extend((0..4).map(|k| Edge {
                    from: corners[k],
                    to: corners[(k + 1) % 4],
                    side: sides[0],
                }));
                all
            }
        }
    }
}

/// Moves the edges of a box's open sides to the end of the lattice. Their neighbours follow them in a straight line.
fn pushed_out(edges: &[Edge], lattice: &Lattice, sides: &[usize]) -> Vec<Edge> {
    let push = |side: usize| {
        let (axis, end, mut way) = (side / 2, side % 2, Planar::zeros());
        way[axis] = [-1.0, 1.0][end] * f64::from(lattice.margins[axis][end]) * lattice.widths[axis];
        way
    };
    let (open, mut all): (Vec<Edge>, Vec<Edge>) = edges.iter().partition(|edge| sides.contains(&edge.side));
    for edge in open {
        let before = edges.iter().filter(|other| other.to == edge.from);
        let after = edges.iter().filter(|other| other.from == edge.to);
        // A wall that only touches the side does not go on.
        let rank = |other: &&Edge| !sides.contains(&other.side);
        let neighbours = [before.min_by_key(rank), after.min_by_key(rank)];
        let mut ends = [edge.from, edge.to].map(|end| end + push(edge.side));
        for (k, side) in neighbours.into_iter().enumerate().filter_map(|(k, other)| Some((k, other?.side))) {
            if !sides.contains(&side) {
                let [from, to] = if k == 0 { [edge.from, ends[0]] } else { [ends[1], edge.to] };
                all.push(Edge { from, to, side });
            } else if side != edge.side {
                ends[k] += push(side);
            }
        }
        all.push(Edge { from: ends[0], to: ends[1], side: edge.side });
    }
    all
}
