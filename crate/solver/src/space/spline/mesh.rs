//! Refines the lattice around corners, cuts its cells into pieces, and finds the piece that holds a point.

use std::collections::BTreeSet;

use super::cut::{Fragments, Region};
use super::element::SLOTS;
use super::lattice::{Cell, Lattice, around, between, cell_of, corner_of};
use super::numbering::Numbering;
use super::piece::{Piece, Pieces};
use super::seams::Seams;
use super::water::{Opening, Water};
use crate::geometry::{Domain, Planar, Point};

/// A cell is halved while a corner is within this part of its width.
const REACH: f64 = 0.1;
/// A point this many cells from a piece counts as on it. A flattened curve is about so far from the true one.
const TOUCHING: f64 = 1e-6;
/// In cells. Further from its cell, a polynomial says nothing of the wave.
const EXTRAPOLATION: f64 = 0.4;

#[derive(Clone, PartialEq)]
pub struct SplineSettings {
    pub lattice: Lattice,
    /// How often the cells are halved around the corners.
    pub levels: usize,
    pub corners: Vec<Planar>,
    pub seams: Seams,
    pub opening: Opening,
    /// The Robin sides. Their springs can be stiff, so the pieces along them are not plain.
    pub sprung: Vec<usize>,
    /// Whether no piece may swing faster than a plain cell. That serves a time step, and would disturb the modes.
    pub is_slowed: bool,
}

pub struct Mesh {
    pub settings: SplineSettings,
    pub water: Water,
    pub pieces: Pieces,
    pub numbering: Numbering,
    /// For each cell of the lattice, whether the medium jumps in it.
    pub is_crossed: Vec<bool>,
}

/// The cells to halve, each with its level. None lies beyond the bounding box.
fn refined_cells(settings: &SplineSettings) -> BTreeSet<(usize, Cell)> {
    let on_level = |level: usize| {
        let lattice = settings.lattice.on_level(level);
        let cells = settings.corners.iter().flat_map(move |&at| around(lattice.measure(at), REACH));
        let cells = cells.map(move |cell| lattice.wrapped(cell));
        cells
            .filter(move |&cell| lattice.depths(cell).iter().all(|depth| depth.0 == 0))
            .map(move |cell| (level, cell))
    };
    (0..settings.levels).flat_map(on_level).collect()
}

impl Mesh {
    pub fn new(domain: &Domain, settings: SplineSettings) -> Self {
        let (lattice, opening) = (settings.lattice, &settings.opening);
        let water = Water::new(domain, &lattice, opening);
        let (edges, refined) = (water.edges(&lattice, opening), refined_cells(&settings));
        let columns: BTreeSet<_> = refined.iter().map(|&(level, cell)| (level + 1, cell[0])).collect();
        let on_level = |level| {
            Fragments::new(&lattice.on_level(level), &edges, |column| {
                level == 0 || columns.contains(&(level, column >> 1))
            })
        };
        let fragments: Vec<Fragments> = (0..=settings.levels).map(on_level).collect();
        // Only a box can be periodic, and its sides come first, in pairs.
        let is_boundary = |side: usize| {
            lattice.is_periodic.get(side / 2) != Some(&true) && !opening.sides().contains(&side)
        };
        let is_crossed = settings.seams.crossed(&water, &lattice);
        let mut pieces = Pieces { lattice, list: Vec::new(), starts: vec![0] };
        let mut pending = Vec::new();
        for (root, &is_crossed) in lattice.cells().zip(&is_crossed) {
            pending.push((0, root));
            while let Some((level, cell)) = pending.pop() {
                if refined.contains(&(level, cell)) {
                    let children = between(cell.map(|index| 2 * index), cell.map(|index| 2 * index + 1));
                    let children = children.take(1 << lattice.dimension);
                    pending.extend(children.map(|child| (level + 1, child)));
                    continue;
                }
                let piece = |mut region: Region| {
                    region.edges.retain(|edge| is_boundary(edge.side));
                    let is_sprung = region.edges.iter().any(|edge| settings.sprung.contains(&edge.side));
                    let is_plain = level == 0 && !is_crossed && !is_sprung && region.walled_faces().is_some();
                    let is_inside = water.is_inside(lattice.on_level(level).place(cell, region.middle()));
                    Piece { level, cell, region, is_plain, is_inside, nodes: [0; SLOTS] }
                };
                pieces.list.extend(fragments[level].regions(cell).into_iter().map(piece));
            }
            pieces.starts.push(pieces.list.len() as u32);
        }
        pieces.list.shrink_to_fit();
        Self { numbering: Numbering::new(&mut pieces), settings, water, pieces, is_crossed }
    }

    /// Where the formulas are read for a point of a piece's cell.
    pub fn anchor(&self, piece: &Piece, at: Planar) -> Point {
        self.water.anchor(self.pieces.lattice_of(piece).place(piece.cell, at))
    }

    /// The nearest piece in these roots, with its distance and the point in its own coordinates.
    fn nearest(&self, at: Planar, roots: impl Iterator<Item = Cell>) -> Option<(f64, usize, Planar)> {
        let in_root = |root: Cell| {
            self.pieces.in_root(root).map(move |i| {
                let piece = &self.pieces.list[i];
                let mut local = piece.local(at - corner_of(root));
                if self.pieces.lattice.dimension == 1 {
                    local.y = 0.5;
                }
                (piece.region.distance(local) / f64::from(1 << piece.level), i, local)
            })
        };
        roots.flat_map(in_root).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// A piece and a place in its cell. A point just outside gets the nearest piece, whose polynomial goes on smoothly.
    pub fn locate(&self, point: Planar) -> Option<(usize, Planar)> {
        let at = self.pieces.lattice.measure(point);
        let root = cell_of(at);
        if let Some(i) = self.pieces.in_root(root).next().filter(|&i| self.pieces.list[i].is_plain) {
            return Some((i, at - corner_of(root)));
        }
        let within = self.nearest(at, [root].into_iter()).filter(|found| found.0 <= TOUCHING);
        let (_, i, local) = within.or_else(|| self.nearest(at, around(at, 1.0)))?;
        Some((i, local.map(|value| value.clamp(-EXTRAPOLATION, 1.0 + EXTRAPOLATION))))
    }
}
