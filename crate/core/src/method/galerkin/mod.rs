//! Galerkin steppers in a mass-orthonormal eigenbasis of the stiffness matrix, where
//! ä = −Λa + drive(t) − force(a). The AVF scheme follows Sun and Ling, arXiv:2205.02398.

mod operators;
mod schemes;
mod state;

pub use operators::Operators;
pub use state::start;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scheme {
    /// The average vector field method, which keeps the energy.
    Avf,
    Euler,
    BackwardEuler,
    Verlet,
    Rk4,
}

impl Scheme {
    pub fn label(self) -> &'static str {
        match self {
            Self::Avf => "AVF",
            Self::Euler => "Euler",
            Self::BackwardEuler => "backward Euler",
            Self::Verlet => "Verlet",
            Self::Rk4 => "RK4",
        }
    }
}
