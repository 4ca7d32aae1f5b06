//! The list of methods: each is a scheme, with or without the energy constraint.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::state::Properties;
use super::{galerkin, kansa, leapfrog, numerov};

/// A default is the first of these that suits the run.
pub const METHODS: &[Method] = &[
    Method::kansa("ec-kansa-numerov", &kansa::numerov::NUMEROV).constrained(),
    Method::kansa("kansa-numerov", &kansa::numerov::NUMEROV),
    Method::galerkin("ec-galerkin-numerov", &galerkin::numerov::NUMEROV).constrained(),
    Method::galerkin("galerkin-numerov", &galerkin::numerov::NUMEROV),
    Method::kansa("ec-kansa-cnab", &kansa::crank_nicolson::CNAB).constrained(),
    Method::kansa("ec-kansa-cn", &kansa::crank_nicolson::CN).constrained(),
    Method::kansa("kansa-cnab", &kansa::crank_nicolson::CNAB),
    Method::kansa("kansa-cn", &kansa::crank_nicolson::CN),
    Method::galerkin("galerkin-avf", &galerkin::avf::AVF),
    Method::galerkin("galerkin-euler", &galerkin::euler::EULER),
    Method::galerkin("galerkin-backward-euler", &galerkin::backward_euler::BACKWARD_EULER),
    Method::galerkin("galerkin-verlet", &galerkin::verlet::VERLET),
    Method::galerkin("galerkin-rk4", &galerkin::runge_kutta::RK4),
    Method { name: "finite-differences", is_constrained: false, scheme: Scheme::Leapfrog },
];

#[derive(Clone, Copy)]
pub(super) enum Scheme {
    Kansa(&'static kansa::Scheme),
    Galerkin(&'static galerkin::Scheme),
    Leapfrog,
}

#[derive(Clone, Copy)]
pub struct Method {
    pub name: &'static str,
    pub is_constrained: bool,
    pub(super) scheme: Scheme,
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Method {
    const fn kansa(name: &'static str, scheme: &'static kansa::Scheme) -> Self {
        Self { name, is_constrained: false, scheme: Scheme::Kansa(scheme) }
    }

    const fn galerkin(name: &'static str, scheme: &'static galerkin::Scheme) -> Self {
        Self { name, is_constrained: false, scheme: Scheme::Galerkin(scheme) }
    }

    const fn constrained(self) -> Self {
        Self { is_constrained: true, ..self }
    }

    pub fn is_kansa(self) -> bool {
        matches!(self.scheme, Scheme::Kansa(_))
    }

    /// Whether it runs on a grid of its own, and not on the scene's basis.
    pub fn is_on_grid(self) -> bool {
        matches!(self.scheme, Scheme::Leapfrog)
    }

    /// On splines, only this step leaves the plain cells out of its solves, and has open water.
    pub fn is_numerov(self) -> bool {
        self.properties() == numerov::PROPERTIES
    }

    pub fn properties(self) -> Properties {
        match self.scheme {
            Scheme::Kansa(scheme) => scheme.properties,
            Scheme::Galerkin(scheme) => scheme.properties,
            Scheme::Leapfrog => leapfrog::LEAPFROG,
        }
    }

    pub fn unconstrained(self) -> Self {
        let is_twin = |other: &Self| {
            !other.is_constrained
                && other.is_kansa() == self.is_kansa()
                && other.properties() == self.properties()
        };
        METHODS.iter().copied().find(is_twin).unwrap_or(self)
    }

    /// The name for a legend.
    pub fn label(self) -> String {
        if self.is_on_grid() {
            return "Finite differences".into();
        }
        let (prefix, family) = (
            if self.is_constrained { "EC-" } else { "" },
            if self.is_kansa() { "LS Kansa" } else { "Galerkin" },
        );
        format!("{prefix}{family}–{}", self.properties().label)
    }
}

impl Serialize for Method {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

impl<'de> Deserialize<'de> for Method {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        METHODS.iter().copied().find(|method| method.name == name).ok_or_else(|| de::Error::custom(name))
    }
}
