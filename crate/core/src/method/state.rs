//! What every method offers at one time, and what a step takes and gives.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::constraint::Goal;
use crate::linalg::{Triangle, combine, dot};
use crate::problem::Poke;

/// The three parts of the energy, ∫ ½u_t² + ½|∇u|² + F(u).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Energy {
    /// ∫ ½u_t².
    pub kinetic: f64,
    /// ∫ ½|∇u|².
    pub gradient: f64,
    /// ∫ F(u).
    pub potential: f64,
}

impl Energy {
    /// The sum of the parts.
    pub fn total(&self) -> f64 {
        self.kinetic + self.gradient + self.potential
    }

    /// The sum of the parts' sizes, which is a scale even when they cancel.
    pub(crate) fn size(&self) -> f64 {
        self.kinetic.abs() + self.gradient.abs() + self.potential.abs()
    }
}

/// What one step cost, and how hard the constraint worked in it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    pub iterations: usize,
    pub multiplier: f64,
    /// The sizes of the constraint's correction and of the step that it corrects.
    pub correction: f64,
    pub free_size: f64,
    /// The energy that the constraint took out.
    pub absorbed: f64,
}

/// The velocity in a state's energy: value + Δ(laplacian) + weight · F′(force_at).
/// Each vector holds the whitened coordinates of a function.
#[derive(Clone, Debug)]
pub struct Velocity {
    pub value: Vec<f64>,
    pub laplacian: Vec<f64>,
    pub force_at: Vec<f64>,
    pub weight: f64,
}

impl Velocity {
    pub(super) fn plain(value: Vec<f64>) -> Self {
        let zeros = vec![0.0; value.len()];
        Self { value, laplacian: zeros.clone(), force_at: zeros, weight: 0.0 }
    }
}

pub struct StepRequest {
    /// The time before the step.
    pub time: f64,
    pub goal: Goal,
    /// The scene's relative tolerance.
    pub tolerance: f64,
}

/// A step's result, or the reason why there is none.
pub type Stepped = Result<(Arc<dyn State>, Effort), &'static str>;

pub(super) const NO_CONVERGENCE: &str = "the implicit step does not converge; try a smaller step";

/// A method at one time.
pub trait State: Send + Sync {
    fn next(&self, request: &StepRequest) -> Stepped;
    fn poked(&self, poke: &Poke) -> Arc<dyn State>;
    fn energy(&self) -> Energy;
    /// u at the space's quadrature points.
    fn values(&self) -> Cow<'_, [f64]>;
    /// R, which turns kernel coefficients into the state's whitened coordinates.
    fn factor(&self) -> &Triangle;
    /// The coordinates of u, and of a velocity that is good enough to draw.
    fn coordinates(&self) -> [Vec<f64>; 2];
    fn velocity(&self) -> Velocity;
    /// `coordinates` in the kernel basis.
    fn coefficients(&self) -> [Vec<f64>; 2] {
        self.coordinates().map(|whitened| self.factor().solve(&whitened))
    }
    /// The largest stable step of the linear part, if there is such a limit.
    fn step_limit(&self) -> Option<f64> {
        None
    }
}

/// Whether a fixed-point iteration has settled. `base` is what the increment is added to.
pub(super) fn has_settled(increment: &[f64], before: &[f64], base: &[f64], tolerance: f64) -> bool {
    let change = combine([(1.0, increment), (-1.0, before)]);
    dot(&change, &change) <= tolerance * tolerance * dot(increment, increment) + 1e-30 * dot(base, base)
}
