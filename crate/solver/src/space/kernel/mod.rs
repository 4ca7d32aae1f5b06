//! The global space: one radial kernel at each centre, folded by the problem's symmetries. It is dense.

mod basis;
mod curved;
mod eigenbasis;
mod folding;
mod radial;
mod rows;
mod table;
mod trial;
mod whitening;

use std::sync::Arc;

pub use basis::{Basis, Interpolation};
pub use eigenbasis::Eigenbasis;
pub use folding::symmetries;
pub use radial::{FAMILIES, Family, KernelSettings, Pair};
pub use rows::{BoundaryRow, BoundaryRows};
pub use trial::TrialSpace;
pub use whitening::Whitening;

use super::interface::{FunctionSpace, Sampler, Table};
use crate::geometry::{Point, Rule};

impl FunctionSpace for Arc<TrialSpace> {
    fn size(&self) -> usize {
        self.basis.size()
    }

    fn spacing(&self) -> f64 {
        self.layout.spacing
    }

    fn quadrature(&self) -> &Rule {
        &self.quadrature
    }

    fn evaluate(&self, coefficients: &[f64], points: &[Point]) -> Vec<f64> {
        self.basis.evaluate(coefficients, points)
    }

    fn sampler(&self, points: &[Point]) -> Sampler {
        let (firsts, orbits) = self.group.orbits(points);
        let values = self.basis.values(&firsts);
        Arc::new(move |coefficients| {
            let folded = values.apply(coefficients);
            orbits.iter().map(|&orbit| folded[orbit]).collect()
        })
    }

    fn independent_table(&self) -> Box<dyn Table> {
        Box::new(table::KernelTable::independent(self.clone()))
    }
}
