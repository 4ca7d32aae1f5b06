//! The time steppers. Each is a chain of immutable states, so a failed step changes nothing.

mod factorisations;
mod galerkin;
mod kansa;
mod state;

pub use factorisations::{Factorisations, Setting};
pub use kansa::{Spectrum, compression_pays};
pub use state::{Effort, Energy, State, StepRequest, Stepped, Velocity};
use state::{NO_CONVERGENCE, has_settled};

use crate::text::Named;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Kansa { scheme: kansa::Scheme, is_constrained: bool },
    Galerkin(galerkin::Scheme),
}

impl Named for Method {
    const ALL: &[(&str, Self)] = &[
        ("ec-kansa-cnab", Self::Kansa { scheme: kansa::Scheme::Cnab, is_constrained: true }),
        ("ec-kansa-cn", Self::Kansa { scheme: kansa::Scheme::Cn, is_constrained: true }),
        ("kansa-cnab", Self::Kansa { scheme: kansa::Scheme::Cnab, is_constrained: false }),
        ("kansa-cn", Self::Kansa { scheme: kansa::Scheme::Cn, is_constrained: false }),
        ("galerkin-avf", Self::Galerkin(galerkin::Scheme::Avf)),
        ("galerkin-euler", Self::Galerkin(galerkin::Scheme::Euler)),
        ("galerkin-backward-euler", Self::Galerkin(galerkin::Scheme::BackwardEuler)),
        ("galerkin-verlet", Self::Galerkin(galerkin::Scheme::Verlet)),
        ("galerkin-rk4", Self::Galerkin(galerkin::Scheme::Rk4)),
    ];
}

impl Method {
    pub fn is_constrained(self) -> bool {
        matches!(self, Self::Kansa { is_constrained: true, .. })
    }

    pub fn is_kansa(self) -> bool {
        matches!(self, Self::Kansa { .. })
    }

    /// Whether the method is stable only for small steps.
    pub fn is_explicit(self) -> bool {
        matches!(
            self,
            Self::Galerkin(galerkin::Scheme::Euler | galerkin::Scheme::Verlet | galerkin::Scheme::Rk4)
        )
    }

    /// Whether each step iterates on F′.
    pub fn is_implicit(self) -> bool {
        !self.is_explicit() && !matches!(self, Self::Kansa { scheme: kansa::Scheme::Cnab, .. })
    }

    pub fn unconstrained(self) -> Self {
        match self {
            Self::Kansa { scheme, .. } => Self::Kansa { scheme, is_constrained: false },
            other => other,
        }
    }

    /// The name for a legend.
    pub fn label(self) -> String {
        match self {
            Self::Kansa { scheme, is_constrained } => {
                format!("{}LS Kansa–{}", if is_constrained { "EC-" } else { "" }, scheme.label())
            }
            Self::Galerkin(scheme) => format!("Galerkin–{}", scheme.label()),
        }
    }
}
