//! Boundary conditions and methods.

use std::fmt;
use std::str::FromStr;

use kansa_waves_engine::error::Error;
use kansa_waves_engine::settings::SideSettings;
use kansa_waves_engine::text::Named;
use kansa_waves_solver::integrate;
use kansa_waves_solver::problem::BoundaryKind;

use super::function::Function;

/// What holds on a side.
#[derive(Clone)]
pub struct Boundary {
    kind: BoundaryKind,
    value: Function,
    stiffness: Option<f64>,
}

impl Boundary {
    pub(super) fn settings(self, key: &str, dimension: usize) -> Result<SideSettings, Error> {
        let value = Some(self.value.given(&format!("{key}.value"), dimension)?);
        Ok(SideSettings { value, stiffness: self.stiffness, ..SideSettings::plain(key, self.kind) })
    }

    /// u is given.
    pub fn dirichlet(value: impl Into<Function>) -> Self {
        Self { kind: BoundaryKind::Dirichlet, value: value.into(), stiffness: None }
    }

    /// The outward derivative of u is given.
    pub fn neumann(slope: impl Into<Function>) -> Self {
        Self { kind: BoundaryKind::Neumann, value: slope.into(), stiffness: None }
    }

    /// The outward derivative of u plus `stiffness` times u is given, as where springs hold the side.
    pub fn robin(stiffness: f64, value: impl Into<Function>) -> Self {
        Self { kind: BoundaryKind::Robin, value: value.into(), stiffness: Some(stiffness) }
    }

    /// A wave leaves through the side.
    pub fn absorbing() -> Self {
        Self { kind: BoundaryKind::Absorbing, value: 0.0.into(), stiffness: None }
    }

    /// For opposite sides of an interval or a rectangle.
    pub fn periodic() -> Self {
        Self { kind: BoundaryKind::Periodic, value: 0.0.into(), stiffness: None }
    }
}

/// A time scheme, with or without the energy constraint. `docs/method.md` compares them.
///
/// It parses from, and prints as, its name in a scene, such as `ec-kansa-cn`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Method(pub(super) &'static str);

impl Method {
    /// Least-squares Kansa with Numerov's fourth-order step.
    pub const EC_KANSA_NUMEROV: Self = Self("ec-kansa-numerov");
    /// Galerkin's method with the same step.
    pub const EC_GALERKIN_NUMEROV: Self = Self("ec-galerkin-numerov");
    /// The paper's method, with an extrapolated force.
    pub const EC_KANSA_CNAB: Self = Self("ec-kansa-cnab");
    /// The paper's method, with an iterated force.
    pub const EC_KANSA_CN: Self = Self("ec-kansa-cn");
    /// The average vector field method, which keeps the energy with no constraint.
    pub const GALERKIN_AVF: Self = Self("galerkin-avf");

    /// Every method. The default is the first that suits the run.
    pub fn all() -> impl Iterator<Item = Self> {
        integrate::METHODS.iter().map(|method| Self(method.name))
    }

    /// The same scheme without the energy constraint.
    #[must_use]
    pub fn unconstrained(self) -> Self {
        integrate::Method::named(self.0, "method").map_or(self, |method| Self(method.unconstrained().name))
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        integrate::Method::named(name, "method").map(|method| Self(method.name))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.0)
    }
}
