//! Where the cells lie.

use super::element::{DEGREE, LARGEST_EIGENVALUE};
use crate::geometry::{Domain, Planar};

pub type Cell = [i32; 2];

/// To fit the domain, cells may grow until this part of one is saved.
const STRETCH: f64 = 0.2;
/// A cell that is narrower than this part of the others would shorten the step, and so is cut instead.
const NARROWEST: f64 = 0.6;

/// On a line, it is one row of cells of height 1 that is periodic in y, so that functions are constant in y.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lattice {
    /// The lowest corner of the first cell.
    pub corner: Planar,
    pub widths: Planar,
    pub counts: [i32; 2],
    pub is_periodic: [bool; 2],
    /// For each axis, the cells that lie before and after the domain's bounding box.
    pub margins: [[i32; 2]; 2],
    /// How many of those, next to the box, are not stretched.
    pub calm: i32,
    pub dimension: usize,
}

impl Lattice {
    /// Cells that fit the bounding box, with nodes about `spacing` apart.
    pub fn new(domain: &Domain, spacing: f64, is_periodic: [bool; 2], margins: [[i32; 2]; 2]) -> Self {
        let (dimension, width) = (domain.dimension(), DEGREE as f64 * spacing);
        let is_periodic = [is_periodic[0], is_periodic[1] || dimension == 1];
        let [x, y] = [0, 1].map(|axis| {
            let (length, [before, after]) = (2.0 * domain.half[axis], margins[axis]);
            let fitted = (length / width - STRETCH).ceil().max(1.0);
            if axis == dimension {
                (-0.5, 1.0, 1)
            } else if length < NARROWEST * width && !is_periodic[axis] && before + after == 0 {
                (-width / 2.0, width, 1)
            } else {
                let width = length / fitted;
                (-length / 2.0 - f64::from(before) * width, width, fitted as i32 + before + after)
            }
        });
        Self {
            corner: Planar::new(x.0, y.0),
            widths: Planar::new(x.1, y.1),
            counts: [x.2, y.2],
            is_periodic,
            margins,
            calm: 1,
            dimension,
        }
    }

    /// The mean distance between nodes, along the axis where that is longer.
    pub fn spacing(&self) -> f64 {
        (if self.dimension == 1 { self.widths.x } else { self.widths.max() }) / DEGREE as f64
    }

    /// The share of each axis in a plain cell's highest ω², for c = 1. No piece has a higher one.
    pub fn top_squares(&self) -> Planar {
        LARGEST_EIGENVALUE * self.steepness().map(|steepness| steepness * steepness)
    }

    /// What turns a derivative in a cell's coordinates into one in the domain's.
    pub(super) fn steepness(&self) -> Planar {
        Planar::new(1.0 / self.widths.x, if self.dimension == 1 { 0.0 } else { 1.0 / self.widths.y })
    }

    /// With the cells halved so many times.
    pub(super) fn on_level(&self, level: usize) -> Self {
        let parts = 1 << level;
        let across = if self.dimension == 1 { 1 } else { parts };
        Self {
            widths: self.widths.component_div(&corner_of([parts, across])),
            counts: [parts * self.counts[0], across * self.counts[1]],
            margins: self.margins.map(|ends| ends.map(|cells| parts * cells)),
            ..*self
        }
    }

    /// A point in units of cells.
    pub(super) fn measure(&self, point: Planar) -> Planar {
        (point - self.corner).component_div(&self.widths)
    }

    pub(super) fn place(&self, cell: Cell, at: Planar) -> Planar {
        self.corner + (corner_of(cell) + at).component_mul(&self.widths)
    }

    pub(super) fn wrapped(&self, cell: Cell) -> Cell {
        [0, 1].map(
            |axis| if self.is_periodic[axis] { cell[axis].rem_euclid(self.counts[axis]) } else { cell[axis] },
        )
    }

    /// A cell's place among all, row by row.
    pub(super) fn index(&self, cell: Cell) -> Option<usize> {
        let ([i, j], [columns, rows]) = (self.wrapped(cell), self.counts);
        ((0..columns).contains(&i) && (0..rows).contains(&j)).then(|| (j * columns + i) as usize)
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        between([0; 2], self.counts.map(|count| count - 1))
    }

    /// How many cells beyond the bounding box a cell lies along each axis, and how many there are on that side.
    pub(super) fn depths(&self, cell: Cell) -> [(i32, i32); 2] {
        [0, 1].map(|axis| {
            let [before, after] = self.margins[axis];
            (before - cell[axis], before)
                .max((cell[axis] + 1 + after - self.counts[axis], after))
                .max((0, i32::MAX))
        })
    }
}

/// The cells from one to another, row by row.
pub fn between(low: Cell, high: Cell) -> impl Iterator<Item = Cell> {
    (low[1]..=high[1]).flat_map(move |j| (low[0]..=high[0]).map(move |i| [i, j]))
}

/// The cells up to `reach` away from a point. Both are given in units of cells.
pub fn around(point: Planar, reach: f64) -> impl Iterator<Item = Cell> {
    between(cell_of(point.add_scalar(-reach)), cell_of(point.add_scalar(reach)))
}

/// The cell of a point that is given in units of cells.
pub fn cell_of(point: Planar) -> Cell {
    [point.x.floor() as i32, point.y.floor() as i32]
}

pub fn corner_of(cell: Cell) -> Planar {
    Planar::new(cell[0].into(), cell[1].into())
}
