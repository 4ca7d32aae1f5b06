//! The Galerkin space: its modes, and the lifting of boundary data.
//!
//! Coordinates are whitened so that the mass matrix is the identity.

use std::sync::Arc;

use crate::error::Result;
use crate::linalg::{Matrix, SymmetricEigen, Triangle, product, scaled};
use crate::method::Setting;
use crate::space::{BoundaryRows, Progress, Space};

/// A function counts as zero on the boundary below this part of the largest trace that one can have.
const TRACE_CUT: f64 = 1e-3;
/// At the boundary centres the rows are independent, so only rounding error is cut.
const PINNED_TRACE_CUT: f64 = 1e-6;
/// The largest squared trace of a function of unit mass is about this, over h.
const LARGEST_TRACE: f64 = 10.0;

pub struct Operators {
    pub space: Arc<Space>,
    pub factor: Triangle,
    pub condition: f64,
    /// At the quadrature points.
    pub values: Matrix,
    pub stiffness: Matrix,
    /// One mode in each row. All of them vanish on the Dirichlet sides.
    pub modes: Matrix,
    /// Λ, the squared frequencies, in ascending order.
    pub squares: Vec<f64>,
    /// Rows that the modes satisfy exactly, and the map from their data to a lifting.
    pub essential: BoundaryRows,
    pub lifting: Matrix,
    /// Neumann rows, and the map from their data to the load on each mode.
    pub natural: BoundaryRows,
    pub load: Matrix,
}

fn boundary_rows(setting: &Setting<'_>) -> [BoundaryRows; 2] {
    let (layout, problem) = (&setting.space.layout, setting.problem);
    let essential = layout.pins.as_ref().unwrap_or(&layout.boundary);
    [
        BoundaryRows::new(problem, essential, |row| (!row.is_slope).then(|| row.point.measure.sqrt())),
        BoundaryRows::new(problem, &layout.boundary, |row| {
            (row.is_slope && problem.conditions[row.point.side].does_work()).then_some(row.point.measure)
        }),
    ]
}

impl Operators {
    pub fn fits(&self, setting: &Setting<'_>) -> bool {
        let [essential, natural] = boundary_rows(setting);
        Arc::ptr_eq(&self.space, setting.space) && self.essential == essential && self.natural == natural
    }

    pub fn new(setting: &Setting<'_>, progress: Progress<'_>) -> Result<Self> {
        let space = setting.space.clone();
        let size = space.basis.size();
        let eigen = |matrix: &Matrix| SymmetricEigen::new(matrix).ok_or_else(|| space.too_flat());
        progress("Galerkin: factorising", 0.0);
        let values = space.basis.values(&space.quadrature.points);
        let factor = Triangle::from_qr(values.rows(), size, &|i, row| {
            row.copy_from_slice(&scaled(space.quadrature.weights[i].sqrt(), values.row(i)));
        });
        let condition = space.checked_condition(&factor)?;
        let values = factor.whiten(values);
        let stiffness =
            space.stiffness(&factor, |done| progress("Galerkin: summing the energy", 0.3 + 0.4 * done));

        progress("Galerkin: finding the modes", 0.7);
        let [essential, natural] = boundary_rows(setting);
        let traces = factor.whiten(essential.matrix(&space.basis));
        let split = eigen(&traces.gram(&vec![1.0; traces.rows()]))?;
        // A fixed scale, and not the largest value found, so that folding cannot move the cut.
        let cut = if space.layout.pins.is_some() { PINNED_TRACE_CUT } else { TRACE_CUT };
        let free = split
            .values
            .partition_point(|&square| square <= cut * cut * LARGEST_TRACE / space.layout.spacing);
        let inside = Matrix::from_fn(free, size, |i, j| split.vectors.at(i, j));
        let outside = Matrix::from_fn(size - free, size, |i, j| {
            split.vectors.at(free + i, j) / split.values[free + i].sqrt()
        });
        let lifting = traces.times_transpose(&outside).times(&outside);
        let (squares, modes) = if free == size {
            eigen(&stiffness).map(|found| (found.values, found.vectors))?
        } else {
            eigen(&inside.times(&stiffness).times_transpose(&inside))
                .map(|found| (found.values, found.vectors.times(&inside)))?
        };
        let points: Vec<_> = natural.0.iter().map(|row| row.point.at).collect();
        let load = factor.whiten(space.basis.values(&points)).times_transpose(&modes);
        Ok(Self {
            space,
            factor,
            condition,
            values,
            stiffness,
            modes,
            squares,
            essential,
            lifting,
            natural,
            load,
        })
    }

    /// The integral against each mode of a function, given at the quadrature points.
    pub fn project(&self, function: &[f64]) -> Vec<f64> {
        self.modes.apply(&self.values.apply_transpose(&product(&self.space.quadrature.weights, function)))
    }

    /// The values at the quadrature points of a combination of modes.
    pub fn expand(&self, amplitudes: &[f64]) -> Vec<f64> {
        self.values.apply(&self.modes.apply_transpose(amplitudes))
    }
}
