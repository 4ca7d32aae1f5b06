//! The local basis: cubic B-splines on a lattice that ignores the boundary.
//!
//! The domain cuts each cell into connected pieces, and a spline is split into one function for each
//! connected part of its support. Finer lattices add functions around corners. On each piece, the sum
//! of all of them is one bicubic polynomial. docs/method.md has the recipe.

mod assembly;
mod bicubic;
mod corners;
mod cubic;
mod cut;
mod dissection;
mod forms;
mod lattice;
mod level;
mod mesh;
mod operators;
mod partition;
mod points;
mod trapezoid;
mod upright;

use std::sync::Arc;

pub use corners::{Corner, corners};
pub use lattice::Lattice;
pub use mesh::SplineSettings;

use super::{Coordinates, Operators, Progress, Sampler, Space, Table};
use crate::error::SetupError;
use crate::geometry::{Domain, Point, Rule};
use crate::problem::Problem;
use mesh::Mesh;
use points::{EXACT_ORDER, Quadrature};

#[derive(Clone)]
pub struct SplineSpace {
    mesh: Arc<Mesh>,
    quadrature: Arc<Quadrature>,
}

impl SplineSpace {
    pub fn new(domain: &Domain, settings: SplineSettings) -> Self {
        let mesh = Arc::new(Mesh::new(domain, settings));
        Self { quadrature: Arc::new(Quadrature::new(mesh.clone(), EXACT_ORDER)), mesh }
    }

    pub fn settings(&self) -> &SplineSettings {
        &self.mesh.settings
    }

    /// The lowest and the highest corner of each cell that is not refined further, with its level.
    pub fn cells(&self) -> impl Iterator<Item = (usize, [Point; 2])> + '_ {
        self.mesh.leaves().map(|(_, piece)| {
            (piece.level, [[0.0; 2], [1.0; 2]].map(|corner| self.mesh.place(piece, corner.into())))
        })
    }
}

impl Space for SplineSpace {
    fn size(&self) -> usize {
        self.mesh.size
    }

    fn spacing(&self) -> f64 {
        self.settings().lattice.h()
    }

    fn quadrature(&self) -> &Rule {
        &self.quadrature.rule
    }

    fn evaluate(&self, coefficients: &[f64], points: &[Point]) -> Vec<f64> {
        self.sampler(points)(coefficients)
    }

    fn sampler(&self, points: &[Point]) -> Sampler {
        let (mesh, places): (_, Vec<_>) =
            (self.mesh.clone(), points.iter().map(|&point| self.mesh.locate(point)).collect());
        // A probe reads every snapshot of a run, and needs only its own piece of each.
        let are_few = 4 * places.len() < mesh.pieces.len();
        Box::new(move |coefficients| {
            let all = if are_few { Vec::new() } else { mesh.polynomials(coefficients) };
            let value = |&(piece, at): &(usize, Point)| {
                let [x, y] = [cubic::four_values(at.x), cubic::four_values(at.y)];
                match all.get(piece) {
                    Some(polynomial) => bicubic::between(x, polynomial, y),
                    None => bicubic::between(x, &mesh.polynomial(piece, coefficients), y),
                }
            };
            places.iter().map(|place| place.as_ref().map_or(0.0, value)).collect()
        })
    }

    fn independent_table(&self) -> Box<dyn Table> {
        Box::new(Quadrature::new(self.mesh.clone(), EXACT_ORDER - 1))
    }

    fn operators(&self, problem: &Problem, progress: Progress<'_>) -> Result<Arc<dyn Operators>, SetupError> {
        Ok(Arc::new(operators::Sparse::new(self.clone(), problem, progress)?))
    }
}

impl Coordinates for SplineSpace {
    fn coefficients(&self, coordinates: &[f64]) -> Vec<f64> {
        coordinates.to_vec()
    }

    fn fresh_table(&self) -> Box<dyn Table + '_> {
        Box::new(Quadrature::new(self.mesh.clone(), EXACT_ORDER))
    }

    fn condition(&self) -> Option<f64> {
        None
    }
}
