//! A step that was taken, kept so that its velocities can be written as functions when asked for.

use crate::linalg::{combine, scaled};
use crate::method::Velocity;

/// Each vector holds whitened coordinates.
pub(super) struct Stride {
    pub start: Vec<f64>,
    pub increment: Vec<f64>,
    /// The increment of the step before, if F′ was extrapolated with it.
    pub extrapolated: Option<Vec<f64>>,
}

impl Stride {
    /// The velocity that the momentum equation gives at the step's end.
    pub fn carried(&self, tau: f64) -> Velocity {
        let to_midpoint = self.extrapolated.as_ref().unwrap_or(&self.increment);
        Velocity {
            value: scaled(1.0 / tau, &self.increment),
            laplacian: combine([(tau / 2.0, &self.start), (tau / 4.0, &self.increment)]),
            force_at: combine([(1.0, &self.start), (0.5, to_midpoint)]),
            weight: -tau / 2.0,
        }
    }

    /// The velocity in the energy: 2δ/τ, less the one that was carried into the step.
    pub fn counted(&self, tau: f64, before: Velocity) -> Velocity {
        Velocity {
            value: combine([(2.0 / tau, &self.increment), (-1.0, &before.value)]),
            laplacian: scaled(-1.0, &before.laplacian),
            force_at: before.force_at,
            weight: -before.weight,
        }
    }
}
