//! The Galerkin operators of a kernel space, in the mass-orthonormal eigenbasis of the stiffness matrix.

use std::sync::Arc;

use super::rows::BoundaryRows;
use super::trial::TrialSpace;
use super::whitening::Whitening;
use crate::error::SetupError;
use crate::geometry::Rule;
use crate::linalg::{Matrix, SymmetricEigen, Triangle, add_scaled, dot, product, scaled};
use crate::problem::{BoundaryKind, Medium, Pointwise, Problem};
use crate::space::interface::{Coordinates, Lifting, Operators, Progress, Solver, Sum};
use crate::space::interface::{Datum, Forcing};

/// A function counts as zero on the boundary below this part of the largest trace that one can have.
const TRACE_CUT: f64 = 1e-3;
/// At the boundary centres the rows are independent, so only rounding error is cut.
const PINNED_TRACE_CUT: f64 = 1e-6;
/// The largest squared trace of a function of unit norm is about this, over h.
const LARGEST_TRACE: f64 = 10.0;

/// The unknowns are the modes' amplitudes. In the whitened coordinates too, the mass matrix is the identity.
pub struct Eigenbasis {
    whitening: Whitening,
    medium: Medium,
    /// At the quadrature points.
    values: Matrix,
    stiffness: Matrix,
    /// C in the whitened coordinates, and in the modes.
    damping: Option<[Matrix; 2]>,
    /// One mode in each row. All of them vanish on the Dirichlet sides.
    modes: Matrix,
    /// Λ, the squared frequencies, in ascending order.
    squares: Vec<f64>,
    /// Rows that the modes satisfy exactly, and the map from their data to a lifting.
    essential: BoundaryRows,
    lifting: Matrix,
    /// Neumann rows, and the map from their data to the load on each mode.
    natural: BoundaryRows,
    flux: Matrix,
}

fn eigen(matrix: &Matrix) -> Result<SymmetricEigen, SetupError> {
    SymmetricEigen::new(matrix).ok_or(SetupError::SingularBasis)
}

/// Orthonormal functions that vanish on the essential rows, and the map from those rows' data to a lifting.
fn split_by_traces(
    space: &TrialSpace,
    traces: &Matrix,
    mean_inertia: f64,
) -> Result<[Matrix; 2], SetupError> {
    let (size, split) = (traces.columns(), eigen(&traces.gram(&vec![1.0; traces.rows()]))?);
    // A fixed scale, and not the largest value found, so that folding cannot move the cut.
    let cut = if space.layout.pins.is_some() { PINNED_TRACE_CUT } else { TRACE_CUT };
    let least = cut * cut * LARGEST_TRACE / space.layout.spacing / mean_inertia;
    let free = split.values.partition_point(|&square| square <= least);
    let outside = Matrix::from_fn(size - free, size, |i, j| {
        split.vectors.at(free + i, j) / split.values[free + i].sqrt()
    });
    Ok([
        Matrix::from_fn(free, size, |i, j| split.vectors.at(i, j)),
        traces.times_transpose(&outside).times(&outside),
    ])
}

impl Eigenbasis {
    pub fn new(
        space: Arc<TrialSpace>,
        problem: &Problem,
        progress: Progress<'_>,
    ) -> Result<Self, SetupError> {
        let (layout, basis, Rule { points, weights }) = (&space.layout, &space.basis, &space.quadrature);
        progress("Galerkin: factorising", 0.0);
        let (values, medium) = (basis.values(points), space.medium_on(problem, &layout.quadrature));
        let masses = medium.with_inertia(weights.clone());
        let factor = Triangle::from_qr(values.rows(), basis.size(), &|i, row| {
            row.copy_from_slice(&scaled(masses[i].sqrt(), values.row(i)));
        });
        let whitening = Whitening::new(space.clone(), factor)?;
        let whiten = |matrix: Matrix| whitening.factor.whiten(matrix);
        let values = whiten(values);
        let stiffness =
            whitening.stiffness(problem, |done| progress("Galerkin: summing the energy", 0.3 + 0.4 * done));

        progress("Galerkin: finding the modes", 0.7);
        let essential = BoundaryRows::new(problem, layout.pins.as_ref().unwrap_or(&layout.boundary), |row| {
            (!row.is_slope).then(|| row.point.measure.sqrt())
        });
        let mean_inertia = masses.iter().sum::<f64>() / weights.iter().sum::<f64>();
        let [inside, lifting] = split_by_traces(&space, &whiten(essential.matrix(basis)), mean_inertia)?;
        let (squares, modes) = if inside.rows() == basis.size() {
            eigen(&stiffness).map(|found| (found.values, found.vectors))?
        } else {
            eigen(&inside.times(&stiffness).times_transpose(&inside))
                .map(|found| (found.values, found.vectors.times(&inside)))?
        };
        let natural = BoundaryRows::new(problem, &layout.boundary, |row| {
            (row.is_slope && problem.conditions[row.point.side].does_work()).then_some(row.point.measure)
        });
        let flux = whiten(basis.values(&natural.points())).times_transpose(&modes);
        let mut damping = medium.damping.as_ref().map(|damping| values.gram(&product(weights, damping)));
        if problem.absorbs() {
            let sides = layout
                .boundary
                .iter()
                .filter(|point| problem.conditions[point.side].kind == BoundaryKind::Absorbing);
            let (points, lengths): (Vec<_>, Vec<f64>) = sides.map(|point| (point.at, point.measure)).unzip();
            let weights: Vec<f64> = lengths
                .iter()
                .zip(problem.evaluate(&problem.speed, &points, 0.0))
                .map(|(length, c)| length / c)
                .collect();
            damping
                .get_or_insert_with(|| Matrix::zeros(basis.size(), basis.size()))
                .add_gram(&whiten(basis.values(&points)), &weights);
        }
        let damping = damping.map(|whitened| {
            let modal = modes.times(&whitened).times_transpose(&modes);
            [whitened, modal]
        });
        Ok(Self {
            whitening,
            medium,
            values,
            stiffness,
            damping,
            modes,
            squares,
            essential,
            lifting,
            natural,
            flux,
        })
    }
}

impl Operators for Eigenbasis {
    fn basis(&self) -> &dyn Coordinates {
        &self.whitening
    }

    fn quadrature(&self) -> &Rule {
        &self.whitening.space.quadrature
    }

    fn mass(&self, x: &[f64]) -> Vec<f64> {
        x.to_vec()
    }

    fn stiffness(&self, x: &[f64]) -> Vec<f64> {
        product(&self.squares, x)
    }

    fn damping(&self, x: &[f64]) -> Option<Vec<f64>> {
        self.damping.as_ref().map(|[_, modal]| modal.apply(x))
    }

    fn solver(&self, sum: Sum) -> Result<Solver, SetupError> {
        let diagonal: Vec<f64> = self.squares.iter().map(|square| 1.0 + sum.stiffness * square).collect();
        let Some([_, damping]) = self.damping.as_ref().filter(|_| sum.damping != 0.0) else {
            let inverse: Vec<f64> = diagonal.iter().map(|entry| 1.0 / entry).collect();
            return Ok(Arc::new(move |load| product(&inverse, load)));
        };
        let sign = sum.sign();
        let entry =
            |i: usize, j: usize| sum.damping * damping.at(i, j) + if i == j { diagonal[i] } else { 0.0 };
        let matrix = Matrix::from_fn(diagonal.len(), diagonal.len(), entry).scaled(sign);
        let factor = Triangle::from_cholesky(&matrix).ok_or(SetupError::SingularBasis)?;
        Ok(Arc::new(move |load| scaled(sign, &factor.solve_gram(load))))
    }

    fn values(&self, x: &[f64]) -> Vec<f64> {
        self.values.apply(&self.modes.apply_transpose(x))
    }

    fn load(&self, values: &[f64]) -> Vec<f64> {
        self.modes.apply(&self.values.apply_transpose(&product(&self.quadrature().weights, values)))
    }

    fn fit(&self, datum: Datum<'_>) -> Vec<f64> {
        self.load(&self.medium.with_inertia((datum.values)(&self.quadrature().points)))
    }

    fn forcing(self: Arc<Self>, problem: &Arc<Problem>, _: f64) -> Forcing {
        let terms =
            Pointwise::mapping_profiles(problem, &self.quadrature().points, |profile| self.load(&profile));
        let problem = problem.clone();
        Box::new(move |time| {
            let mut load = self.flux.apply_transpose(&self.natural.data(&problem, time));
            terms
                .mapped_source(time, |values| self.load(&values))
                .iter()
                .for_each(|source| add_scaled(&mut load, 1.0, source));
            load
        })
    }

    fn lifting(&self, problem: &Problem, time: f64) -> Lifting {
        let lifting = self.lifting.apply_transpose(&self.essential.data(problem, time));
        let rate = self.lifting.apply_transpose(&self.essential.rates(problem, time));
        let stiff = self.stiffness.apply(&lifting);
        let drag = self.damping.as_ref().map(|[whitened, _]| whitened.apply(&rate));
        Lifting {
            values: self.values.apply(&lifting),
            coupling: self.modes.apply(&stiff),
            drag: drag.map(|drag| (self.modes.apply(&drag), dot(&drag, &rate))),
            kinetic_energy: dot(&rate, &rate) / 2.0,
            gradient_energy: dot(&stiff, &lifting) / 2.0,
            coordinates: [lifting, rate],
        }
    }

    fn coordinates(&self, x: &[f64]) -> Vec<f64> {
        self.modes.apply_transpose(x)
    }

    fn largest_eigenvalue(&self) -> f64 {
        self.squares.last().map_or(0.0, |square| square.max(0.0))
    }
}
