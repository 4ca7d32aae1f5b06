//! Where the cells lie.

use crate::geometry::{Domain, Planar};

pub type Cell = [i32; 2];

/// Across fewer cells than this, fitting them to the domain would make them much narrower than long.
const FEWEST_FITTED: f64 = 4.0;

/// On a line, it is one row of cells of height 1 that is periodic in y, so that functions are constant in y.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lattice {
    /// The lowest corner of the first cell.
    pub corner: Planar,
    pub spacing: Planar,
    pub counts: [i32; 2],
    pub is_periodic: [bool; 2],
    pub dimension: usize,
}

impl Lattice {
    /// Cells about `h` wide that fit the bounding box, or that start `shift` cells before it where they may.
    pub fn new(domain: &Domain, h: f64, is_periodic: [bool; 2], shift: Option<[f64; 2]>) -> Self {
        let dimension = domain.dimension();
        let is_periodic = [is_periodic[0], is_periodic[1] || dimension == 1];
        let [x, y] = [0, 1].map(|axis| {
            let length = 2.0 * domain.half[axis];
            let (cells, fitted) = (length / h, (length / h).round().max(1.0));
            match shift {
                _ if axis == dimension => (-0.5, 1.0, 1.0),
                Some(shift) if !is_periodic[axis] => {
                    (-length / 2.0 - shift[axis] * h, h, (cells + shift[axis]).ceil())
                }
                _ if cells < FEWEST_FITTED && !is_periodic[axis] => {
                    (-cells.ceil() * h / 2.0, h, cells.ceil())
                }
                _ => (-length / 2.0, length / fitted, fitted),
            }
        });
        Self {
            corner: Planar::new(x.0, y.0),
            spacing: Planar::new(x.1, y.1),
            counts: [x.2 as i32, y.2 as i32],
            is_periodic,
            dimension,
        }
    }

    /// The shortest spacing along which a function can vary.
    pub fn h(&self) -> f64 {
        if self.is_flat(1) {
            self.spacing.x
        } else if self.is_flat(0) {
            self.spacing.y
        } else {
            self.spacing.min()
        }
    }

    fn is_flat(&self, axis: usize) -> bool {
        self.is_periodic[axis] && self.counts[axis] == 1
    }

    /// What turns a derivative in a cell's coordinates into one in the domain's.
    pub(super) fn steepness(&self) -> Planar {
        Planar::new(1.0 / self.spacing.x, if self.dimension == 1 { 0.0 } else { 1.0 / self.spacing.y })
    }

    pub(super) fn halved(&self) -> Self {
        Self { spacing: self.spacing / 2.0, counts: self.counts.map(|count| 2 * count), ..*self }
    }

    /// A point in units of cells.
    pub(super) fn measure(&self, point: Planar) -> Planar {
        (point - self.corner).component_div(&self.spacing)
    }

    pub(super) fn wrapped(&self, cell: Cell) -> Cell {
        [0, 1].map(
            |axis| if self.is_periodic[axis] { cell[axis].rem_euclid(self.counts[axis]) } else { cell[axis] },
        )
    }

    /// The cells up to `reach` away from one, in both directions.
    pub(super) fn around(&self, [i, j]: Cell, reach: i32) -> impl Iterator<Item = Cell> + '_ {
        (-reach..=reach).flat_map(move |di| (-reach..=reach).map(move |dj| self.wrapped([i + di, j + dj])))
    }
}

/// The cell of a point that is given in units of cells.
pub fn cell_of(point: Planar) -> Cell {
    [point.x.floor() as i32, point.y.floor() as i32]
}

pub fn corner_of(cell: Cell) -> Planar {
    Planar::new(cell[0].into(), cell[1].into())
}
