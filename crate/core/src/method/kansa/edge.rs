//! The boundary rows' share of a step.

use super::site::Site;
use crate::geometry::LayoutKind;
use crate::linalg::{Matrix, add_scaled, combine, dot, scaled};
use crate::method::Setting;
use crate::problem::{BoundaryKind, Condition};

/// With no flux through the boundary, Δu has mean 0. Quadrature leaves a small mean of either sign,
/// which can make the constant mode grow, so each step takes it out.
pub struct MeanCorrection {
    /// The mean of each basis function's Laplacian.
    pub means: Vec<f64>,
    /// The increment for a Laplacian that is 1 everywhere.
    pub response: Vec<f64>,
}

impl MeanCorrection {
    pub fn applies(setting: &Setting<'_>) -> bool {
        let has_no_flux =
            |condition: &Condition| condition.kind != BoundaryKind::Dirichlet && !condition.does_work();
        setting.space.layout.kind == LayoutKind::Tuned && setting.problem.conditions.iter().all(has_no_flux)
    }

    fn new(site: &Site, step: f64) -> Self {
        let weights = &site.equation_weights;
        let means = scaled(1.0 / weights.iter().sum::<f64>(), &site.rows.laplacians.apply_transpose(weights));
        Self { means, response: site.project(&vec![step * step; weights.len()], step) }
    }
}

pub struct Edge {
    /// B, the weighted and whitened boundary rows.
    pub rows: Matrix,
    /// BᵀB, where one pass over it is less than two over B.
    gram: Option<Matrix>,
    pub mean_correction: Option<MeanCorrection>,
}

impl Edge {
    pub fn new(rows: Matrix, collocation: &Site, setting: &Setting<'_>) -> Self {
        Self {
            gram: (2 * rows.rows() > rows.columns()).then(|| rows.gram(&vec![1.0; rows.rows()])),
            mean_correction: MeanCorrection::applies(setting)
                .then(|| MeanCorrection::new(collocation, setting.step)),
            rows,
        }
    }

    /// The increment that pulls u towards boundary data d. `drive` is Bᵀd.
    pub fn increment(&self, drive: &[f64], coordinates: &[f64]) -> Vec<f64> {
        let held = match &self.gram {
            Some(gram) => gram.apply(coordinates),
            None => self.rows.apply_transpose(&self.rows.apply(coordinates)),
        };
        let mut increment = combine([(1.0, drive), (-1.0, &held)]);
        if let Some(correction) = &self.mean_correction {
            add_scaled(&mut increment, -dot(&correction.means, coordinates), &correction.response);
        }
        increment
    }
}
