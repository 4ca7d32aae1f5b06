//! What the rest of a plan asks of any kind of space.

use kansa_waves_solver::error::SetupError;
use kansa_waves_solver::geometry::{BoundaryPoint, Domain, gauss_boundary};
use kansa_waves_solver::integrate::Method;
use kansa_waves_solver::problem::Problem;
use kansa_waves_solver::space::{FunctionSpace, Space};

use super::cost::Cost;
use super::grid::GridPlan;
use super::kernels::KernelPlan;
use super::splines::SplinePlan;
use crate::error::{Error, Result};
use crate::limits;
use crate::settings::{SpaceChoice, TimedPoke};

/// The cτ/h of a default step of Numerov's. Its limit lies near 0.5 on the `tuned` layout.
const KERNEL_COURANT: f64 = 0.35;

#[derive(Clone)]
pub enum SpacePlan {
    Kernels(Box<KernelPlan>),
    Splines(SplinePlan),
    Grid(GridPlan),
}

impl SpacePlan {
    pub fn kernels(&self) -> Option<&KernelPlan> {
        if let Self::Kernels(plan) = self { Some(plan) } else { None }
    }

    pub fn splines(&self) -> Option<&SplinePlan> {
        if let Self::Splines(plan) = self { Some(plan) } else { None }
    }

    pub fn grid(&self) -> Option<&GridPlan> {
        if let Self::Grid(plan) = self { Some(plan) } else { None }
    }

    /// The typical distance h from one centre to the next.
    pub fn spacing(&self) -> f64 {
        match self {
            Self::Kernels(plan) => plan.layout.spacing,
            Self::Splines(plan) => plan.space.spacing(),
            Self::Grid(plan) => plan.space.spacing(),
        }
    }

    /// The number of basis functions, before any folding.
    pub fn centres(&self) -> usize {
        match self {
            Self::Kernels(plan) => plan.layout.centres.len(),
            Self::Splines(plan) => plan.space.unknowns(),
            Self::Grid(plan) => plan.space.quadrature().len(),
        }
    }

    /// The number of symmetries that the space is folded by.
    pub fn folding(&self) -> usize {
        self.kernels().map_or(1, |plan| plan.group.order())
    }

    /// The cτ/h at which Numerov's step is safe.
    pub(super) fn courant(&self) -> f64 {
        self.splines().map_or(KERNEL_COURANT, |plan| super::splines::courant(&plan.space.settings().lattice))
    }

    pub(super) fn boundary(&self, domain: &Domain) -> Vec<BoundaryPoint> {
        match self {
            Self::Kernels(plan) => plan.layout.boundary.clone(),
            Self::Splines(_) | Self::Grid(_) => gauss_boundary(domain, domain.size() / 60.0),
        }
    }

    pub(super) fn fold_for(&mut self, pokes: &[TimedPoke]) {
        if let Self::Kernels(plan) = self {
            plan.fold_for(pokes);
        }
    }

    /// Whether both give the same space on the same domain.
    pub fn matches(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Kernels(a), Self::Kernels(b)) => a.matches(b),
            (Self::Splines(a), Self::Splines(b)) => a.space.settings() == b.space.settings(),
            (Self::Grid(a), Self::Grid(b)) => a.matches(b),
            _ => false,
        }
    }

    pub fn build(&self, problem: &Problem) -> Space {
        match self {
            Self::Kernels(plan) => Space::Kernels(plan.folded(problem)),
            Self::Splines(plan) => Space::Splines(plan.space.clone()),
            Self::Grid(plan) => Space::Grid(plan.space.clone()),
        }
    }

    /// Fails if the run would need too much memory.
    pub(super) fn cost(&self, problem: &Problem, methods: &[Method], steps: usize) -> Result<Cost> {
        match self {
            Self::Kernels(plan) => Cost::of_kernels(&plan.layout, &plan.group, problem, methods, steps)
                .within(limits::MEMORY_BYTES),
            Self::Splines(plan) => {
                Cost::of_splines(self.centres() as f64, plan.space.dense_pieces(), problem, methods, steps)
                    .within(limits::SPLINE_MEMORY_BYTES)
            }
            Self::Grid(plan) => plan.cost(problem, steps).within(limits::SPLINE_MEMORY_BYTES),
        }
    }

    pub(super) fn choice(&self) -> SpaceChoice {
        match self {
            Self::Kernels(plan) => plan.choice(),
            Self::Splines(plan) => {
                SpaceChoice::Splines { centres: plan.centres, levels: plan.space.settings().levels }
            }
            Self::Grid(plan) => SpaceChoice::Grid { centres: plan.centres },
        }
    }

    pub fn explain(&self, error: SetupError) -> Error {
        match (error, self.kernels()) {
            (SetupError::SingularBasis, Some(plan)) => plan.too_flat(),
            (SetupError::InfiniteEnergy, _) => Error::input(
                "problem.potential",
                format!("{error}; F must be finite near the data's values too"),
            ),
            (SetupError::OutOfMemory, _) => {
                Error::input("space.centres", format!("{error}; use fewer centres"))
            }
            (SetupError::SingularMatrix, _) => Error::input(
                "space.centres",
                format!(
                    "{error}; a part of the domain is too slender for this lattice. Try more centres, or a shorter step"
                ),
            ),
            _ => Error::input("space", error.to_string()),
        }
    }
}
