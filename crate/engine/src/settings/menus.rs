//! The words that a scene uses for the solver's closed sets of choices.

use kansa_waves_solver::constraint::RootFinder;
use kansa_waves_solver::geometry::LayoutKind;
use kansa_waves_solver::integrate::{METHODS, Method};
use kansa_waves_solver::problem::BoundaryKind;
use kansa_waves_solver::space::kernel::FAMILIES;

use super::shapes::ShapeReader;
use super::space::Kernel;
use super::view::{Colours, Field};
use crate::text::Named;

impl Named for BoundaryKind {
    fn all() -> Vec<(&'static str, Self)> {
        vec![
            ("dirichlet", Self::Dirichlet),
            ("neumann", Self::Neumann),
            ("robin", Self::Robin),
            ("periodic", Self::Periodic),
            ("absorbing", Self::Absorbing),
        ]
    }
}

impl Named for LayoutKind {
    fn all() -> Vec<(&'static str, Self)> {
        vec![("tuned", Self::Tuned), ("grid", Self::Grid), ("halton", Self::Halton)]
    }
}

impl Named for RootFinder {
    fn all() -> Vec<(&'static str, Self)> {
        vec![("newton", Self::Newton), ("secant", Self::Secant)]
    }
}

impl Named for Method {
    fn all() -> Vec<(&'static str, Self)> {
        METHODS.iter().map(|&method| (method.name, method)).collect()
    }
}

impl Named for Kernel {
    fn all() -> Vec<(&'static str, Self)> {
        FAMILIES
            .iter()
            .map(|&family| (family.name, Self::Radial(family)))
            .chain([("spline", Self::Spline)])
            .collect()
    }
}

/// The choices of each key that has a closed set of them.
pub fn menus() -> Vec<(&'static str, Vec<&'static str>)> {
    vec![
        ("problem.domain.shape", ShapeReader::names()),
        ("problem.boundary.kind", BoundaryKind::names()),
        ("space.layout", LayoutKind::names()),
        ("space.kernel", Kernel::names()),
        ("solver.methods", Method::names()),
        ("solver.constraint", RootFinder::names()),
        ("view.field", Field::names()),
        ("view.colours", Colours::names()),
    ]
}
