//! The levels together: which piece a point lies in, and what a function is on each piece.

use std::collections::BTreeSet;

use super::bicubic::{Polynomial, ZERO, add_to_child, add_to_parent};
use super::lattice::{Cell, Lattice, cell_of, corner_of};
use super::level::{Level, Piece, Role};
use crate::geometry::{Domain, Edge, Planar, edges};

/// A level covers this many cells of the level above, on each side of a corner. Two stall at an error of 10 %.
const REACH: i32 = 4;
/// A point this many cells from a piece counts as on it. A flattened curve is about so far from the true one.
const TOUCHING: f64 = 1e-6;

#[derive(Clone, Debug, PartialEq)]
pub struct SplineSettings {
    pub lattice: Lattice,
    /// How often the spacing is halved around the corners.
    pub levels: usize,
    pub corners: Vec<Planar>,
    /// The cτ/h that the fine levels get enough inertia for.
    pub courant: f64,
}

pub struct Mesh {
    pub settings: SplineSettings,
    pub levels: Vec<Level>,
    /// From coarse to fine.
    pub pieces: Vec<Piece>,
    pub size: usize,
}

fn parent_cell(cell: Cell) -> Cell {
    cell.map(|index| index.div_euclid(2))
}

impl Mesh {
    pub fn new(domain: &Domain, settings: SplineSettings) -> Self {
        let (mut lattice, mut edges) = (settings.lattice, edges(domain, domain.size()));
        if lattice.dimension == 1 {
            let [left, right] = [edges[0], edges[1]];
            edges.extend([
                Edge { from: left.to, to: right.from, side: 2 },
                Edge { from: right.to, to: left.from, side: 3 },
            ]);
        }
        // Only a box can be periodic, and its sides come first, in pairs.
        let is_boundary = |side: usize| settings.lattice.is_periodic.get(side / 2) != Some(&true);
        let mut mesh = Self { settings: settings.clone(), levels: Vec::new(), pieces: Vec::new(), size: 0 };
        let mut cells: BTreeSet<Cell> =
            (0..lattice.counts[0]).flat_map(|i| (0..lattice.counts[1]).map(move |j| [i, j])).collect();
        for level in 0..=settings.levels {
            let corners = settings.corners.iter().filter(|_| level < settings.levels);
            let refined: BTreeSet<Cell> =
                corners.flat_map(|&at| lattice.around(cell_of(lattice.measure(at)), REACH)).collect();
            let fringe: BTreeSet<Cell> = cells
                .iter()
                .filter(|_| level > 0)
                .flat_map(|&cell| lattice.around(cell, 1))
                .filter(|cell| !cells.contains(cell))
                .collect();
            let roles = cells
                .iter()
                .map(|&cell| (cell, if refined.contains(&cell) { Role::Refined } else { Role::Leaf }));
            let (roles, first) =
                (roles.chain(fringe.into_iter().map(|cell| (cell, Role::Fringe))), mesh.pieces.len());
            mesh.levels.push(Level::new(
                (level, lattice),
                &edges,
                roles,
                &is_boundary,
                (&mut mesh.pieces, &mut mesh.size),
            ));
            (first..mesh.pieces.len()).for_each(|i| mesh.pieces[i].parent = mesh.parent_of(&mesh.pieces[i]));
            cells = refined
                .iter()
                .flat_map(|&[i, j]| (0..4).map(move |k| [2 * i + k % 2, 2 * j + k / 2]))
                .collect();
            lattice = lattice.halved();
        }
        mesh
    }

    fn parent_of(&self, piece: &Piece) -> Option<usize> {
        let (above, cell) = (&self.levels[piece.level.checked_sub(1)?], parent_cell(piece.cell));
        let middle = (corner_of(piece.cell) + piece.region.middle()) / 2.0 - corner_of(cell);
        let distance = |&i: &usize| self.pieces[i].region.distance(middle);
        above.cells.get(&cell)?.clone().min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    pub fn lattice_of(&self, piece: &Piece) -> &Lattice {
        &self.levels[piece.level].lattice
    }

    pub fn leaves(&self) -> impl Iterator<Item = (usize, &Piece)> {
        self.pieces.iter().enumerate().filter(|(_, piece)| piece.role == Role::Leaf)
    }

    /// A piece, its parent, and so on up.
    pub fn lineage<'a>(&'a self, piece: &'a Piece) -> impl Iterator<Item = &'a Piece> {
        std::iter::successors(Some(piece), |piece| piece.parent.map(|i| &self.pieces[i]))
    }

    /// A point of a piece's cell, in the domain's coordinates.
    pub fn place(&self, piece: &Piece, at: Planar) -> crate::geometry::Point {
        let lattice = self.lattice_of(piece);
        (lattice.corner + (corner_of(piece.cell) + at).component_mul(&lattice.spacing)).push(0.0)
    }

    /// The nearest leaf up to so many cells away, with the distance and the point in its cell's coordinates.
    fn nearest(&self, point: Planar, reach: i32) -> Option<(f64, usize, Planar)> {
        let on_level = |level: &Level| {
            let at = level.lattice.measure(point);
            let [i, j] = cell_of(at);
            let cells = (-reach..=reach).flat_map(|di| (-reach..=reach).map(move |dj| [i + di, j + dj]));
            let pieces = cells.filter_map(|cell| {
                Some((at - corner_of(cell), level.cells.get(&level.lattice.wrapped(cell))?.clone()))
            });
            let leaves = pieces
                .flat_map(|(at, range)| range.map(move |i| (i, at)))
                .filter(|&(i, _)| self.pieces[i].role == Role::Leaf);
            leaves
                .map(|(i, at)| (self.pieces[i].region.distance(at) * level.lattice.h(), i, at))
                .min_by(|a, b| a.0.total_cmp(&b.0))
        };
        self.levels.iter().filter_map(on_level).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// A point just outside the domain gets the nearest piece, whose polynomial goes on smoothly.
    pub fn locate(&self, point: Planar) -> Option<(usize, Planar)> {
        let coarse = &self.levels[0];
        let at = coarse.lattice.measure(point);
        let first = coarse.cells.get(&cell_of(at)).map(|range| range.start);
        let is_plain = |&i: &usize| self.pieces[i].role == Role::Leaf && !self.pieces[i].region.is_cut();
        if let Some(piece) = first.filter(is_plain) {
            return Some((piece, Planar::new(at.x - at.x.floor(), at.y - at.y.floor())));
        }
        let within = self.nearest(point, 0).filter(|found| found.0 <= TOUCHING * self.settings.lattice.h());
        within
            .or_else(|| self.nearest(point, 2))
            .map(|(_, piece, at)| (piece, at.map(|value| value.clamp(-1.0, 2.0))))
    }

    /// What a function is on each piece, with the parts of that level and those above.
    pub fn polynomials(&self, coefficients: &[f64]) -> Vec<Polynomial> {
        let mut all = vec![ZERO; self.pieces.len()];
        for (k, piece) in self.pieces.iter().enumerate() {
            let (above, rest) = all.split_at_mut(k);
            read_own(piece, coefficients, &mut rest[0]);
            piece.parent.into_iter().for_each(|i| add_to_child(&mut rest[0], &above[i], piece.cell));
        }
        all
    }

    /// The same on one piece.
    pub fn polynomial(&self, index: usize, coefficients: &[f64]) -> Polynomial {
        let (piece, mut sum) = (&self.pieces[index], ZERO);
        read_own(piece, coefficients, &mut sum);
        if let Some(parent) = piece.parent {
            add_to_child(&mut sum, &self.polynomial(parent, coefficients), piece.cell);
        }
        sum
    }

    /// The transpose of `polynomials`: from loads on the pieces to loads on the functions.
    pub fn gather(&self, mut loads: Vec<Polynomial>) -> Vec<f64> {
        let mut sums = vec![0.0; self.size];
        for (k, piece) in self.pieces.iter().enumerate().rev() {
            let (above, rest) = loads.split_at_mut(k);
            for (load, &i) in rest[0].as_flattened().iter().zip(&piece.functions) {
                if let Some(sum) = sums.get_mut(i as usize) {
                    *sum += load;
                }
            }
            piece.parent.into_iter().for_each(|i| add_to_parent(&mut above[i], &rest[0], piece.cell));
        }
        sums
    }
}

/// The coefficients of a piece's own level. Those of absent functions are 0.
#[inline(always)]
fn read_own(piece: &Piece, coefficients: &[f64], polynomial: &mut Polynomial) {
    let at = |i: u32| if (i as usize) < coefficients.len() { coefficients[i as usize] } else { 0.0 };
    for (column, &[a, b, c, d]) in polynomial.iter_mut().zip(piece.functions.as_chunks::<4>().0) {
        *column = [at(a), at(b), at(c), at(d)];
    }
}
