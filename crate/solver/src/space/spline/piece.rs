//! A connected part of a cell, on which a function is one polynomial.

use std::ops::Range;

use super::cut::Region;
use super::element::{Element, Nodes};
use super::lattice::{Cell, Lattice, corner_of};
use crate::geometry::Planar;

pub struct Piece {
    /// How often a cell of the lattice was halved to make its own.
    pub level: usize,
    pub cell: Cell,
    pub region: Region,
    /// Whether its nodes are its quadrature. It is then a whole cell of the lattice, in which no coefficient jumps.
    pub is_plain: bool,
    /// Whether it lies in the domain, and not in the water beyond.
    pub is_inside: bool,
    pub nodes: Nodes,
}

impl Piece {
    /// The lattice's cell that holds it.
    pub fn root(&self) -> Cell {
        self.cell.map(|index| index >> self.level)
    }

    /// A point in the coordinates of its cell, from those of its root.
    pub fn local(&self, in_root: Planar) -> Planar {
        (in_root + corner_of(self.root())) * f64::from(1 << self.level) - corner_of(self.cell)
    }
}

/// All pieces, in the order of their roots.
pub struct Pieces {
    pub lattice: Lattice,
    pub list: Vec<Piece>,
    /// For each cell of the lattice and one more, the first piece that is not in an earlier cell.
    pub starts: Vec<u32>,
}

impl Pieces {
    pub fn element(&self) -> Element {
        Element { dimension: self.lattice.dimension }
    }

    pub fn in_root(&self, cell: Cell) -> Range<usize> {
        self.lattice.index(cell).map_or(0..0, |i| self.starts[i] as usize..self.starts[i + 1] as usize)
    }

    pub fn lattice_of(&self, piece: &Piece) -> Lattice {
        self.lattice.on_level(piece.level)
    }
}
