//! The boundary rows' share of a step.

use super::absorbing::Absorbing;
use super::block::Block;
use crate::geometry::LayoutKind;
use crate::linalg::{Matrix, add_scaled, combine, dot, scaled};
use crate::problem::{BoundaryKind, Condition, Problem};
use crate::space::kernel::{BoundaryRows, TrialSpace};

/// On the `tuned` layout, a boundary row weighs this many times cτ/h. The rows act as a spring, and
/// one as soft as 30 lets modes grow.
const TUNED_WEIGHT: f64 = 1000.0;
/// With this, an absorbing row in the plane weighs about what the same flux would in a weak form. As heavy as the
/// other rows, it would drive the functions that are steep at the side and almost vanish on it.
const ABSORBING_WEIGHT: f64 = 1.0;
/// θ in the paper's boundary weight, h^(−θ).
const PAPER_EXPONENT: f64 = 1.5;

/// `travel` is how far a wave goes in one step.
pub fn weighted_rows(space: &TrialSpace, problem: &Problem, travel: f64) -> BoundaryRows {
    let layout = &space.layout;
    let mean = layout.boundary.iter().map(|point| point.measure).sum::<f64>() / layout.boundary.len() as f64;
    BoundaryRows::new(problem, &layout.boundary, |row| {
        Some(
            if problem.conditions[row.point.side].kind == BoundaryKind::Absorbing
                && problem.domain.dimension() == 2
            {
                let area = problem.domain.measure() / layout.collocation.len() as f64;
                travel * (ABSORBING_WEIGHT * travel * row.point.measure / area).sqrt()
            } else if layout.kind == LayoutKind::Tuned {
                let length = if row.is_slope { 1.0 + row.stiffness * layout.spacing } else { layout.spacing };
                TUNED_WEIGHT * travel / length * (row.point.measure / mean).sqrt()
            } else {
                layout.spacing.powf(-PAPER_EXPONENT)
            },
        )
    })
}

/// With no flux through the boundary, Δu has mean 0. Quadrature leaves a small mean of either sign,
/// which can make the constant mode grow, so each step takes it out.
pub struct MeanCorrection {
    /// The mean of each basis function's Laplacian.
    pub means: Vec<f64>,
    /// The increment for a Laplacian that is 1 everywhere.
    pub response: Vec<f64>,
}

impl MeanCorrection {
    pub fn new(space: &TrialSpace, problem: &Problem, collocation: &Block, step: f64) -> Option<Self> {
        let has_no_flux = |side: &Condition| {
            matches!(side.kind, BoundaryKind::Neumann | BoundaryKind::Periodic) && !side.does_work()
        };
        let weights = &collocation.equation_weights;
        (space.layout.kind == LayoutKind::Tuned && problem.conditions.iter().all(has_no_flux)).then(|| Self {
            means: scaled(
                1.0 / weights.iter().sum::<f64>(),
                &collocation.laplacians.apply_transpose(weights),
            ),
            response: collocation.project(&vec![step * step; weights.len()]),
        })
    }
}

pub struct BoundaryBlock {
    pub rows: BoundaryRows,
    /// B, the weighted and whitened rows.
    pub matrix: Matrix,
    /// BᵀB, where one pass over it is less than two over B.
    gram: Option<Matrix>,
    pub absorbing: Option<Absorbing>,
    pub mean_correction: Option<MeanCorrection>,
}

impl BoundaryBlock {
    pub fn new(
        rows: BoundaryRows,
        matrix: Matrix,
        absorbing: Option<Absorbing>,
        mean_correction: Option<MeanCorrection>,
    ) -> Self {
        let gram = (2 * matrix.rows() > matrix.columns()).then(|| matrix.gram(&vec![1.0; matrix.rows()]));
        Self { rows, matrix, gram, absorbing, mean_correction }
    }

    /// Bᵀd, for the boundary data d at a time.
    pub fn drive(&self, problem: &Problem, time: f64) -> Vec<f64> {
        self.matrix.apply_transpose(&self.rows.data(problem, time))
    }

    /// Applies BᵀB, where B holds the boundary rows.
    pub fn hold(&self, x: &[f64]) -> Vec<f64> {
        self.gram
            .as_ref()
            .map_or_else(|| self.matrix.apply_transpose(&self.matrix.apply(x)), |gram| gram.apply(x))
    }

    /// The increment that pulls u towards the boundary data. `recent` holds the last two increments.
    pub fn increment(&self, drive: &[f64], coordinates: &[f64], recent: [&[f64]; 2]) -> Vec<f64> {
        let mut increment = combine([(1.0, drive), (-1.0, &self.hold(coordinates))]);
        if let Some(absorbing) = &self.absorbing {
            add_scaled(
                &mut increment,
                1.0,
                &self.matrix.apply_transpose(&absorbing.data(coordinates, recent)),
            );
        }
        if let Some(correction) = &self.mean_correction {
            add_scaled(&mut increment, -dot(&correction.means, coordinates), &correction.response);
        }
        increment
    }
}
