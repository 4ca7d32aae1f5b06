//! A well conditioned basis of a kernel space. No Gram matrix may be formed in the kernels themselves.

use std::sync::Arc;

use super::radial::Pair;
use super::trial::TrialSpace;
use crate::error::SetupError;
use crate::geometry::Rule;
use crate::linalg::{Matrix, Triangle};
use crate::problem::Problem;
use crate::space::interface::Coordinates;

/// Beyond this, the whitened matrices are mostly rounding error.
const WORST_CONDITION: f64 = 2e14;

/// Coordinates are R times the kernel coefficients, where R is the QR factor of some tall matrix.
pub struct Whitening {
    pub space: Arc<TrialSpace>,
    pub factor: Triangle,
    condition: f64,
}

impl Whitening {
    pub fn new(space: Arc<TrialSpace>, factor: Triangle) -> Result<Self, SetupError> {
        let condition = factor.condition();
        if condition < WORST_CONDITION {
            Ok(Self { space, factor, condition })
        } else {
            Err(SetupError::SingularBasis)
        }
    }

    /// The matrix of ∫ ∇u · ∇w, summed in blocks to save memory, with the springs of Robin sides.
    pub fn stiffness(&self, problem: &Problem, progress: impl Fn(f64)) -> Matrix {
        const BLOCK_ROWS: usize = 1024;
        let TrialSpace { basis, kernel, quadrature: Rule { points, weights }, .. } = &*self.space;
        let mut stiffness = Matrix::zeros(basis.size(), basis.size());
        for (block, (part, weights)) in points.chunks(BLOCK_ROWS).zip(weights.chunks(BLOCK_ROWS)).enumerate()
        {
            progress((block * BLOCK_ROWS) as f64 / points.len() as f64);
            for component in basis.matrices(part, Pair::Gradient).into_iter().take(kernel.dimension) {
                stiffness.add_gram(&self.factor.whiten(component), weights);
            }
        }
        let springs = problem.springs(&self.space.layout.boundary);
        if !springs.is_empty() {
            stiffness.add_gram(&self.factor.whiten(basis.values(&springs.points)), &springs.weights);
        }
        stiffness
    }
}

impl Coordinates for Whitening {
    fn coefficients(&self, coordinates: &[f64]) -> Vec<f64> {
        self.factor.solve(coordinates)
    }

    // The kernel coefficients of a flat basis hold the energy to only ten digits.
    #[cfg(feature = "audits")]
    fn fresh_table(&self) -> Box<dyn crate::space::Table + '_> {
        Box::new(super::table::KernelTable::whitened(self.space.clone(), &self.factor))
    }

    fn condition(&self) -> Option<f64> {
        Some(self.condition)
    }
}
