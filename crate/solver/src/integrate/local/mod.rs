//! Numerov's step on the splines, which solves only with the mass.
//!
//! With β = 1/12, the function y = u − βτ²ü follows y⁺ − 2y + y⁻ = τ²ü to sixth order in one step. With S = M + τC/2,
//! the acceleration solves (S + βτ²K) ü = f − Ky − C(y − y⁻)/τ − F′. Two terms of the inverse's series keep the order:
//!
//! rough = S⁻¹(f − Ky − …),   ü = rough − βτ² S⁻¹ K rough,   u = y + βτ² rough.
//!
//! So a step applies K twice, and those two products also give the energy of u. It is stable for ω²τ² < 12, or 6 where
//! the damping is stiff.

mod applied;
mod constraint;
mod start;
mod state;
mod step;
mod system;

pub use state::start;
