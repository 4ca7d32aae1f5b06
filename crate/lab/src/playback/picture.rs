//! A field sampled on a lattice, for drawing.

use serde::{Deserialize, Serialize};

/// The ranges of x and y that are in view.
pub type Window = [[f64; 2]; 2];

/// Values on a lattice, row by row from the lowest y. A curve has one row, and so have the corners of a surface's skin.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Picture {
    pub columns: usize,
    /// The first sample's position in the user's coordinates, and the steps to the next ones.
    pub first: [f64; 2],
    pub spacing: [f64; 2],
    pub values: Vec<f32>,
    /// The least and greatest value inside the domain.
    pub range: [f64; 2],
}

impl Picture {
    pub fn rows(&self) -> usize {
        self.values.len() / self.columns.max(1)
    }

    /// Whether its samples span these ranges of x and y. A curve has no y.
    pub fn covers(&self, window: Window) -> bool {
        let last = self.position(self.values.len().saturating_sub(1));
        (0..self.rows().min(2))
            .all(|axis| self.first[axis] <= window[axis][0] && window[axis][1] <= last[axis])
    }

    /// The points of its first row, each as x and the value.
    pub fn curve(&self) -> impl Iterator<Item = [f64; 2]> {
        (0..self.columns).map(|i| [self.position(i)[0], self.values[i].into()])
    }

    pub fn position(&self, index: usize) -> [f64; 2] {
        [
            self.first[0] + (index % self.columns) as f64 * self.spacing[0],
            self.first[1] + (index / self.columns) as f64 * self.spacing[1],
        ]
    }
}
