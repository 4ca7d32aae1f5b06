//! The eigenvalues of the unconstrained step for F = 0, which tell whether any mode grows.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::operators::{Operators, Options};
use crate::error::SetupError;
use crate::linalg::{Matrix, eigenvalues};
use crate::problem::{Problem, constant};
use crate::space::kernel::TrialSpace;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Spectrum {
    /// Each mode's angular frequency and growth rate: ln μ / τ for the step's eigenvalue μ.
    pub modes: Vec<[f64; 2]>,
    pub largest_growth: f64,
}

impl Spectrum {
    /// Of the Crank–Nicolson step, with the problem's speed and without its losses.
    pub fn new(space: Arc<TrialSpace>, problem: &Problem, tau: f64) -> Result<Self, SetupError> {
        let length = space.layout.spacing;
        let options = Options {
            space,
            step: tau,
            implicitness: super::crank_nicolson::CN.implicitness,
            is_compressed: false,
            is_reduced: false,
        };
        let operators = Operators::new(options, &problem.closed(constant(0.0)), &|_, _| ())?;
        let (block, boundary) = (&operators.full.collocation, &operators.boundary);
        let mut weighted = block.values.blend(1.0, &block.laplacians, -block.reach);
        weighted.scale_rows(&block.equation_weights);
        let laplacian = weighted.transpose_times(&block.laplacians);
        let held = boundary.matrix.gram(&vec![1.0; boundary.matrix.rows()]);
        let size = held.rows();
        let identity = |i: usize, j: usize| f64::from(i == j);

        // With the projected velocity p, a step is δ = τp + drive · z and τp′ = (I + S)δ + τ²/2 Δz.
        // The matrix holds the changes of z and hp: without the identity, slow modes keep their digits.
        let s = laplacian.blend(tau * tau / 2.0, &held, -1.0);
        let correction = |i: usize, j: usize| {
            boundary.mean_correction.as_ref().map_or(0.0, |mean| mean.response[i] * mean.means[j])
        };
        let drive = Matrix::from_fn(size, size, |i, j| s.at(i, j) - correction(i, j));
        let square = s.times(&drive);
        let change =
            Matrix::from_fn(2 * size, 2 * size, |i, j| match (i.checked_sub(size), j.checked_sub(size)) {
                (None, None) => drive.at(i, j),
                (None, Some(j)) => tau / length * identity(i, j),
                (Some(i), None) => {
                    length / tau * (square.at(i, j) + drive.at(i, j) + tau * tau / 2.0 * laplacian.at(i, j))
                }
                (Some(i), Some(j)) => s.at(i, j),
            });
        let changes = eigenvalues(&change).ok_or(SetupError::NoSpectrum)?;
        let mode = |&[re, im]: &[f64; 2]| {
            [im.atan2(1.0 + re) / tau, (re * (2.0 + re) + im * im).max(-1.0 + 1e-16).ln_1p() / (2.0 * tau)]
        };
        let modes: Vec<[f64; 2]> = changes.iter().map(mode).collect();
        Ok(Self { largest_growth: modes.iter().map(|mode| mode[1]).fold(f64::MIN, f64::max), modes })
    }
}
