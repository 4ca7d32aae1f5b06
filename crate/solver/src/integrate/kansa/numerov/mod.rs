//! Numerov's step by least squares. With a = c²(Δu − F′(u) + f − γw), it solves
//!
//! (1 + τc²γ/2) (δ − τw − (½ − β)τ²a) = βτ² c² (Δ(u + δ) − F′(u*) + f⁺ − γ (w + τa/2)).

mod limit;
mod solution;
mod state;
mod step;

use super::context::Scheme;
use crate::integrate::numerov::{BETA, PROPERTIES};

pub const NUMEROV: Scheme =
    Scheme { properties: PROPERTIES, implicitness: BETA, needs_reduction: false, start: state::start };
