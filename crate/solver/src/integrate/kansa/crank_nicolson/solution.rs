//! What Crank–Nicolson carries from one step to the next.

use std::sync::Arc;

use crate::constraint::Trend;
use crate::energy::Energy;
use crate::integrate::kansa::meters::BoundaryMeter;
use crate::integrate::kansa::per_rule::PerRule;
use crate::integrate::state::Velocity;
use crate::linalg::{combine, scaled};

/// Values at the rows of one block.
#[derive(Clone, Default)]
pub struct Fields {
    pub u: Vec<f64>,
    /// The acceleration c²Δu that the tension gives.
    pub laplacian: Vec<f64>,
    /// As the last step's momentum equation gives it.
    pub velocity: Vec<f64>,
    /// The last step's increment of u.
    pub increment: Vec<f64>,
}

#[derive(Clone, Default)]
pub struct MidpointSolution {
    pub coordinates: Vec<f64>,
    /// K times `coordinates`.
    pub stiff: Vec<f64>,
    pub fields: PerRule<Fields>,
    pub energy: Energy,
    /// The last step and the one before it.
    pub past: [Option<Arc<PastStep>>; 2],
    pub trend: Trend,
    pub meter: BoundaryMeter,
}

/// A step that was taken, kept so that its velocities can be written as functions. Each vector holds coordinates.
pub struct PastStep {
    pub time: f64,
    pub start: Vec<f64>,
    pub increment: Vec<f64>,
    /// The increment of the step before, if F′ was extrapolated with it.
    pub extrapolated: Option<Vec<f64>>,
}

impl PastStep {
    /// The velocity in the energy, equation (17): 2δ/τ, less the one that the step before carried in.
    pub fn velocity(&self, tau: f64, before: &Self) -> Velocity {
        let to_midpoint = before.extrapolated.as_ref().unwrap_or(&before.increment);
        Velocity {
            value: combine([(2.0 / tau, &self.increment), (-1.0 / tau, &before.increment)]),
            laplacian: Some(combine([(-tau / 2.0, &before.start), (-tau / 4.0, &before.increment)])),
            forces: vec![(tau / 2.0, combine([(1.0, &before.start), (0.5, to_midpoint)]))],
            sources: vec![(-tau / 2.0, before.time + tau / 2.0)],
            drag: Some(scaled(-0.5, &before.increment)),
        }
    }
}
