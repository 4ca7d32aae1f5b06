//! The trial space: the kernel basis, folded by the problem's symmetries, and its matrices.

mod basis;
mod boundary;

pub use basis::{Basis, Interpolation};
pub use boundary::BoundaryRows;

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::geometry::{Group, Layout, Rule};
use crate::kernel::{KernelSettings, Pair};
use crate::linalg::{Matrix, Triangle};
use crate::text::short;

/// Beyond this, the whitened matrices are mostly rounding error.
const WORST_CONDITION: f64 = 2e14;

/// Hears of each stage of a set-up: its name, and the part of the work that is done.
pub type Progress<'a> = &'a dyn Fn(&str, f64);

pub struct Space {
    pub layout: Arc<Layout>,
    pub kernel: KernelSettings,
    pub group: Group,
    pub basis: Basis,
    /// The layout's collocation and quadrature, with one point for each orbit.
    pub collocation: Rule,
    pub quadrature: Rule,
}

impl Space {
    pub fn new(layout: Arc<Layout>, kernel: KernelSettings, group: Group) -> Self {
        let basis = Basis::new(kernel, &layout.centres, &group);
        let (collocation, quadrature) = (group.fold(&layout.collocation), group.fold(&layout.quadrature));
        Self { layout, kernel, group, basis, collocation, quadrature }
    }

    /// The factor's condition number, unless it is too large to trust.
    pub fn checked_condition(&self, factor: &Triangle) -> Result<f64> {
        let condition = factor.condition();
        if condition < WORST_CONDITION { Ok(condition) } else { Err(self.too_flat()) }
    }

    pub fn too_flat(&self) -> Error {
        let best = self.kernel.family.best_shape(self.kernel.smoothness) / self.layout.spacing;
        let better = short(best.max(2.0 * self.kernel.shape));
        let message = format!(
            "the basis is too flat: its functions cannot be told apart in double precision. \
             Try ε = {better}, a lower smoothness, or fewer centres"
        );
        Error::input("space.shape", message).with_remedy(better)
    }

    /// The matrix of ∫ ∇u · ∇w in the basis that `factor` whitens, summed in blocks to save memory.
    pub fn stiffness(&self, factor: &Triangle, progress: impl Fn(f64)) -> Matrix {
        const BLOCK_ROWS: usize = 1024;
        let Rule { points, weights } = &self.quadrature;
        let mut stiffness = Matrix::zeros(self.basis.size(), self.basis.size());
        for (block, (points, weights)) in
            points.chunks(BLOCK_ROWS).zip(weights.chunks(BLOCK_ROWS)).enumerate()
        {
            progress((block * BLOCK_ROWS) as f64 / self.quadrature.len() as f64);
            let gradient = self.basis.matrices(points, Pair::Gradient);
            for component in gradient.into_iter().take(self.kernel.dimension) {
                stiffness.add_gram(&factor.whiten(component), weights);
            }
        }
        stiffness
    }
}
