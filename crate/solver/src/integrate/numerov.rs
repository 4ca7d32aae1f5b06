//! The formulas of Numerov's step that do not depend on how it is solved.
//!
//! With the acceleration a and a carried velocity w, it is Newmark's scheme with β = 1/12:
//!
//! u⁺ = u + τ w + τ² ((½ − β) a + β a⁺),   w⁺ = w + τ (a + a⁺)/2.
//!
//! It has order 4 because w is v + τ² ȧ/12, and not the velocity v itself. Damping acts on w, which
//! makes it a centred difference: stable however stiff, and of order 2.
//!
//! The constraint moves (u, v) along (−a/ω², v). That changes a mode's amplitude and leaves its phase.

use super::state::{Effort, Properties};
use crate::constraint::Shift;
use crate::linalg::{combine, norm};

pub const BETA: f64 = 1.0 / 12.0;

pub const PROPERTIES: Properties = Properties {
    label: "Numerov",
    order: 4,
    is_explicit: false,
    iterates: false,
    stable_phase: Some(2.449_489_742_783_178),
};

/// What a step hands to the next.
#[derive(Clone, Default)]
pub struct Carried {
    /// The carried velocity w.
    pub velocity: Vec<f64>,
    pub a: Vec<f64>,
    /// The acceleration of the step before.
    pub earlier: Vec<f64>,
    /// Whether `earlier` is only a − τȧ.
    is_first: bool,
}

impl Carried {
    /// At the start, and again after a poke. `ahead` gives the acceleration a time s on along the
    /// tangent of the motion. Its differences span a step, so that a jump in the data does no harm.
    pub fn start(tau: f64, v: &[f64], a: Vec<f64>, ahead: impl Fn(f64) -> Vec<f64>) -> Self {
        let change = combine([(-3.0, &a), (4.0, &ahead(tau / 2.0)), (-1.0, &ahead(tau))]);
        Self {
            velocity: combine([(1.0, v), (BETA * tau, &change)]),
            earlier: combine([(1.0, &a), (-1.0, &change)]),
            a,
            is_first: true,
        }
    }

    /// The part of the increment of u that does not wait for a⁺.
    pub fn known_increment(&self, tau: f64) -> Vec<f64> {
        combine([(tau, &self.velocity), ((0.5 - BETA) * tau * tau, &self.a)])
    }

    /// The same for the carried velocity.
    pub fn known_velocity(&self, tau: f64) -> Vec<f64> {
        combine([(1.0, &self.velocity), (tau / 2.0, &self.a)])
    }

    /// u⁺ with a⁺ extrapolated, at which F′ is taken. With a in its place, the order would fall to 3.
    pub fn predicted(&self, tau: f64, u: &[f64]) -> Vec<f64> {
        let weight = tau * tau;
        combine([
            (1.0, u),
            (tau, &self.velocity),
            ((0.5 + BETA) * weight, &self.a),
            (-BETA * weight, &self.earlier),
        ])
    }

    /// The acceleration of the step before, to second order.
    fn before(&self, new: &[f64]) -> Vec<f64> {
        if self.is_first {
            combine([(1.0, new), (-2.0, &self.a), (2.0, &self.earlier)])
        } else {
            self.earlier.clone()
        }
    }

    /// The velocity in the energy after a step with this increment and this new acceleration.
    pub fn energy_velocity(&self, tau: f64, increment: &[f64], new: &[f64]) -> Vec<f64> {
        let [p, q, r] = VELOCITY_WEIGHTS.map(|weight| weight * tau);
        combine([(1.0 / tau, increment), (p, new), (q, &self.a), (r, &self.before(new))])
    }

    /// An ω² of the motion's scale, (ȧ² − a ä)/(a² − v ȧ). For one mode it is exact at any phase.
    /// `dot` must not depend on how the space is folded.
    pub fn squared_frequency(&self, tau: f64, new: &[f64], dot: impl Fn(&[f64], &[f64]) -> f64) -> f64 {
        let before = self.before(new);
        let rate = combine([(0.5 / tau, new), (-0.5 / tau, &before)]);
        let bend = combine([(1.0, new), (-2.0, &self.a), (1.0, &before)]);
        let top = dot(&rate, &rate) + (dot(&self.a, &bend) / (tau * tau)).abs();
        let square = top / (dot(&self.a, &self.a) + dot(&self.velocity, &rate).abs());
        if square > 0.0 { square.min(1.0 / (tau * tau)) } else { 1.0 / (tau * tau) }
    }

    pub fn followed_by(&self, velocity: Vec<f64>, a: Vec<f64>) -> Self {
        Self { velocity, a, earlier: self.a.clone(), is_first: false }
    }
}

/// Of τa⁺, τa and τa⁻ in the energy's velocity.
pub const VELOCITY_WEIGHTS: [f64; 3] = [7.0 / 24.0, 6.0 / 24.0, -1.0 / 24.0];

/// Notes a shift along `direction`, which took `absorbed` out of a step with this increment.
pub fn effort_of<T>(
    shift: &Shift<T>,
    direction: &[f64],
    increment: &[f64],
    absorbed: f64,
    effort: Effort,
) -> Effort {
    let free_size = norm(increment);
    let correction = shift.shift.abs() * norm(direction).hypot(free_size);
    Effort {
        iterations: 1 + shift.trials,
        multiplier: shift.shift,
        correction,
        free_size,
        absorbed,
        ..effort
    }
}
