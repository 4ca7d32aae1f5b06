//! What every method offers at one time, and what a step takes and gives.

use std::borrow::Cow;
use std::sync::Arc;

use crate::constraint::Goal;
use crate::energy::{Energy, Exchange};
use crate::error::StepError;
use crate::linalg::{combine, dot};
use crate::problem::Poke;
use crate::space::Coordinates;

/// What is known of a scheme before it runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Properties {
    pub label: &'static str,
    pub order: i32,
    /// Whether it solves nothing with the stiffness, and so needs a small step.
    pub is_explicit: bool,
    /// Whether each step iterates on F′.
    pub iterates: bool,
    /// The largest ωτ at which a mode is stable, if there is such a limit.
    pub stable_phase: Option<f64>,
}

impl Properties {
    /// Whether a run is held to the step limit from its start. An explicit scheme's instability is left to show.
    pub fn has_checked_limit(self) -> bool {
        self.stable_phase.is_some() && !self.is_explicit
    }
}

/// What one step cost, how hard the constraint worked in it, and what came and went.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    pub iterations: usize,
    pub multiplier: f64,
    /// The sizes of the constraint's correction and of the step that it corrects.
    pub correction: f64,
    pub free_size: f64,
    /// The energy that the constraint took out.
    pub absorbed: f64,
    pub exchange: Exchange,
}

/// The velocity in a state's energy, which need not lie in the space:
///
/// value + c² (Δ laplacian + Σ weight F′(function) + Σ weight f(time) − γ drag).
///
/// Each vector holds the coordinates of a function.
#[derive(Clone, Debug, Default)]
pub struct Velocity {
    pub value: Vec<f64>,
    pub laplacian: Option<Vec<f64>>,
    pub forces: Vec<(f64, Vec<f64>)>,
    pub sources: Vec<(f64, f64)>,
    pub drag: Option<Vec<f64>>,
}

impl Velocity {
    pub(super) fn plain(value: Vec<f64>) -> Self {
        Self { value, ..Self::default() }
    }
}

pub struct StepRequest {
    /// The time before the step.
    pub time: f64,
    /// Its target is the energy that the state should have before the step.
    pub goal: Goal,
    /// The relative tolerance.
    pub tolerance: f64,
}

impl StepRequest {
    /// The goal at the end of a step in which this much energy comes and goes.
    pub(super) fn goal_after(&self, exchange: Exchange) -> Goal {
        let tolerance = self.goal.tolerance.max(self.tolerance * exchange.work.abs());
        Goal { target: self.goal.target + exchange.net(), tolerance, ..self.goal }
    }
}

pub type Stepped = Result<(Arc<dyn State>, Effort), StepError>;

/// A method at one time.
pub trait State: Send + Sync {
    fn next(&self, request: &StepRequest) -> Stepped;
    fn poked(&self, poke: &Poke) -> Arc<dyn State>;
    fn energy(&self) -> Energy;
    /// u at the space's quadrature points.
    fn values(&self) -> Cow<'_, [f64]>;
    fn basis(&self) -> &dyn Coordinates;
    /// The coordinates of u, and of a velocity that is good enough to draw.
    fn coordinates(&self) -> [Vec<f64>; 2];
    fn velocity(&self) -> Velocity;
    /// The largest stable step of the linear part, if there is such a limit.
    fn step_limit(&self) -> Option<f64> {
        None
    }
    /// `coordinates` in the space's own basis.
    fn coefficients(&self) -> [Vec<f64>; 2] {
        self.coordinates().map(|coordinates| self.basis().coefficients(&coordinates))
    }
    /// Those of u alone.
    fn displacement(&self) -> Vec<f64> {
        self.basis().coefficients(&self.coordinates()[0])
    }
}

/// The iterations on F′ that an implicit step may take.
pub(super) const MOST_ITERATIONS: usize = 80;

/// Whether a fixed-point iteration has settled. `base` is what the increment is added to.
pub(super) fn has_settled(increment: &[f64], before: &[f64], base: &[f64], tolerance: f64) -> bool {
    let change = combine([(1.0, increment), (-1.0, before)]);
    dot(&change, &change) <= tolerance * tolerance * dot(increment, increment) + 1e-30 * dot(base, base)
}

/// Whether an iteration that never settles only flickers, as it does where F′ jumps, and does not diverge.
pub(super) fn only_flickers(increment: &[f64], before: &[f64], base: &[f64]) -> bool {
    let change = combine([(1.0, increment), (-1.0, before)]);
    dot(&change, &change) <= 1e-5 * dot(base, base)
}
