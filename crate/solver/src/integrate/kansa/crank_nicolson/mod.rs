//! The paper's two schemes: Crank–Nicolson (5), and its variant with an Adams–Bashforth force (7).

mod constrained;
mod solution;
mod state;
mod step;

use super::context::Scheme;
use crate::integrate::state::Properties;

const IMPLICITNESS: f64 = 0.25;

/// F′ at the midpoint, found by iteration.
pub const CN: Scheme = Scheme {
    properties: Properties { label: "CN", order: 2, is_explicit: false, iterates: true, stable_phase: None },
    implicitness: IMPLICITNESS,
    needs_reduction: true,
    start: |context| state::start(context, true),
};

/// F′ at the midpoint, extrapolated from the last step.
pub const CNAB: Scheme = Scheme {
    properties: Properties {
        label: "CNAB",
        order: 2,
        is_explicit: false,
        iterates: false,
        stable_phase: None,
    },
    implicitness: IMPLICITNESS,
    needs_reduction: true,
    start: |context| state::start(context, false),
};
