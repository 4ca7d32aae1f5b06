//! The space of a run. Copies share their data.

use std::ops::Deref;
use std::sync::Arc;

use super::grid::GridSpace;
use super::interface::{FunctionSpace, Operators, Progress};
use super::kernel::{Eigenbasis, TrialSpace};
use super::spline::{Matrices, SplineSpace};
use crate::error::SetupError;
use crate::problem::Problem;

#[derive(Clone)]
pub enum Space {
    Kernels(Arc<TrialSpace>),
    Splines(SplineSpace),
    Grid(GridSpace),
}

impl Deref for Space {
    type Target = dyn FunctionSpace;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Kernels(space) => space,
            Self::Splines(space) => space,
            Self::Grid(space) => space,
        }
    }
}

impl Space {
    /// Whether one is a copy of the other.
    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self.quadrature(), other.quadrature())
    }

    /// The matrices of Galerkin's method.
    pub fn operators(
        &self,
        problem: &Problem,
        progress: Progress<'_>,
    ) -> Result<Arc<dyn Operators>, SetupError> {
        match self {
            Self::Kernels(space) => Ok(Arc::new(Eigenbasis::new(space.clone(), problem, progress)?)),
            Self::Splines(space) => Ok(Arc::new(Matrices::new(space, problem)?)),
            Self::Grid(_) => Err(SetupError::WrongSpace),
        }
    }
}
