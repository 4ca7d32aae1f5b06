//! The least-squares Kansa method, with Crank–Nicolson time steps and an optional energy constraint.
//!
//! All coordinates are whitened by the QR factor of the collocation matrix A, so that solving the
//! least-squares problem is a product with Aᵀ.

mod edge;
mod operators;
mod site;
mod spectrum;
mod state;
mod step;
mod stride;

pub use operators::{Operators, compression_pays};
pub use spectrum::Spectrum;
pub use state::start;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scheme {
    /// F′ at the midpoint, found by iteration.
    Cn,
    /// F′ at the midpoint, extrapolated from the last step.
    Cnab,
}

impl Scheme {
    pub fn label(self) -> &'static str {
        match self {
            Self::Cn => "CN",
            Self::Cnab => "CNAB",
        }
    }
}
