//! The splines as a space of functions.

use std::sync::Arc;

use super::mesh::{Mesh, SplineSettings};
use super::quadrature::{GaussTable, Quadrature};
use super::rules::EXACT_ORDER;
use super::samples::Samples;
use crate::geometry::{Domain, Point, Rule, in_plane};
use crate::space::interface::{Coordinates, FunctionSpace, Sampler, Table};

/// A function's coefficients are its values at the nodes.
#[derive(Clone)]
pub struct SplineSpace {
    pub(super) mesh: Arc<Mesh>,
    pub(super) quadrature: Arc<Quadrature>,
}

impl SplineSpace {
    pub fn new(domain: &Domain, settings: SplineSettings) -> Self {
        let mesh = Arc::new(Mesh::new(domain, settings));
        Self { quadrature: Arc::new(Quadrature::new(&mesh)), mesh }
    }

    pub fn settings(&self) -> &SplineSettings {
        &self.mesh.settings
    }

    /// The coefficients that no other one decides.
    pub fn unknowns(&self) -> usize {
        self.mesh.numbering.free
    }

    /// The number of pieces that have dense matrices.
    pub fn dense_pieces(&self) -> usize {
        self.mesh.pieces.list.iter().filter(|piece| !piece.is_plain).count()
    }

    /// The lowest and the highest corner of each cell in the domain, with its level.
    pub fn cells(&self) -> impl Iterator<Item = (usize, [Point; 2])> + '_ {
        let pieces = &self.mesh.pieces;
        pieces.list.iter().filter(|piece| piece.is_inside).map(|piece| {
            let corner = |at: [f64; 2]| in_plane(pieces.lattice_of(piece).place(piece.cell, at.into()));
            (piece.level, [[0.0; 2], [1.0; 2]].map(corner))
        })
    }

    /// A function at the quadrature's points.
    pub fn values(&self, coefficients: &[f64]) -> Vec<f64> {
        self.quadrature.values(&self.mesh, coefficients)
    }

    pub(crate) fn write_values(&self, coefficients: &[f64], values: &mut [f64]) {
        self.quadrature.write(&self.mesh, coefficients, values);
    }

    /// Adds the integral against each node's function of a function that is given at the quadrature's points.
    pub(crate) fn add_loads(&self, values: &[f64], loads: &mut [f64]) {
        self.quadrature.add_loads(&self.mesh, values, loads);
    }
}

impl FunctionSpace for SplineSpace {
    fn size(&self) -> usize {
        self.mesh.numbering.size
    }

    fn spacing(&self) -> f64 {
        self.settings().lattice.spacing()
    }

    fn quadrature(&self) -> &Rule {
        &self.quadrature.rule
    }

    fn evaluate(&self, coefficients: &[f64], points: &[Point]) -> Vec<f64> {
        self.sampler(points)(coefficients)
    }

    fn sampler(&self, points: &[Point]) -> Sampler {
        let (mesh, mut samples) = (self.mesh.clone(), Samples::new(0));
        points.iter().for_each(|point| samples.push(mesh.locate(point.xy())));
        let samples = samples.finished();
        Arc::new(move |coefficients| samples.evaluate(&mesh.pieces, [0; 2], coefficients))
    }

    /// In the plane it has as many points as there are nodes, so that audits need little memory.
    fn independent_table(&self) -> Box<dyn Table> {
        let order = if self.settings().lattice.dimension == 1 { EXACT_ORDER + 1 } else { EXACT_ORDER - 1 };
        Box::new(GaussTable::new(self.mesh.clone(), order))
    }
}

impl Coordinates for SplineSpace {
    fn coefficients(&self, coordinates: &[f64]) -> Vec<f64> {
        coordinates.to_vec()
    }

    /// A plain cell's mass is a sum over its nodes, so this gives the method's energy only as well as the space resolves it.
    #[cfg(feature = "audits")]
    fn fresh_table(&self) -> Box<dyn Table + '_> {
        Box::new(GaussTable::new(self.mesh.clone(), EXACT_ORDER))
    }

    fn condition(&self) -> Option<f64> {
        None
    }
}
