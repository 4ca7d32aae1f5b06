//! Reads `[solver]`.

use kansa_waves_solver::constraint::RootFinder;
use kansa_waves_solver::integrate::Method;
use kansa_waves_solver::problem::{Condition, Problem, Role};

use super::origins::Origins;
use crate::error::{Error, Result, require};
use crate::limits;
use crate::scene::Section;
use crate::text::{Named, short};

const METHODS: &str = "solver.methods";

#[derive(Clone)]
pub struct SolverSettings {
    pub methods: Option<Vec<Method>>,
    pub tolerance: f64,
    pub finder: RootFinder,
    /// The constraint's target, if it is not the energy of the discrete initial data.
    pub energy: Option<f64>,
    /// Whether the page and the command make an independent run.
    pub is_checked: bool,
}

impl SolverSettings {
    /// The first Kansa method that the scene names.
    pub fn named_kansa(&self) -> Option<Method> {
        self.methods.iter().flatten().copied().find(|method| method.is_kansa())
    }

    /// Whether the scene asks for finite differences alone, and so needs no basis.
    pub fn is_all_on_grid(&self) -> bool {
        self.methods.as_ref().is_some_and(|methods| methods.iter().all(|method| method.is_on_grid()))
    }

    pub(super) fn read(root: &Section<'_>) -> Result<Self> {
        let (section, usual) = (root.section("solver")?.checked()?, Self::default());
        let method = |entry: &toml::Value| {
            Method::named(&entry.as_str().map_or_else(|| entry.to_string(), String::from), METHODS)
        };
        let tolerance = section.positive("tolerance")?.unwrap_or(usual.tolerance);
        require!(
            (1e-15..=1.0).contains(&tolerance),
            "solver.tolerance",
            "it must lie between 1e-15, which is rounding error, and 1, not at {}",
            short(tolerance)
        );
        Ok(Self {
            methods: section
                .get("methods")
                .map(|list| Section::entries(list).iter().map(method).collect())
                .transpose()?,
            tolerance,
            finder: section.choice("constraint")?.unwrap_or(usual.finder),
            energy: section.number("energy")?,
            is_checked: section.flag("check")?.unwrap_or(usual.is_checked),
        })
    }
}

impl Default for SolverSettings {
    fn default() -> Self {
        Self { methods: None, tolerance: 1e-12, finder: RootFinder::Newton, energy: None, is_checked: true }
    }
}

pub fn check_methods(methods: &[Method], problem: &Problem, origins: &Origins) -> Result<()> {
    require!(
        (1..=limits::METHODS).contains(&methods.len()),
        METHODS,
        "choose from 1 to {} methods, not {}",
        limits::METHODS,
        methods.len()
    );
    require!(distinct(methods.iter().copied()).len() == methods.len(), METHODS, "a method is listed twice");
    // The plan drops the constraint for any other open side. Links that ask for it at a jump have always opened.
    let is_plainly_driven =
        |side: &Condition| side.does_work() && (side.kind.takes_force() || side.rate.constant() != Some(0.0));
    if let Some(side) = problem.conditions.iter().position(is_plainly_driven)
        && methods.iter().any(|method| method.is_constrained)
    {
        let free: Vec<&str> = distinct(methods.iter().map(|method| method.unconstrained()))
            .iter()
            .map(|method| method.name)
            .collect();
        let message = format!(
            "energy is not conserved here, because the boundary data ({}) do work on the wave. \
             A constrained method would force it to be; use the unconstrained {}",
            origins.key(Role::Boundary(side)),
            free.join(", ")
        );
        return Err(Error::input(METHODS, message).with_remedy(free.join(", ")));
    }
    Ok(())
}

pub fn distinct(methods: impl Iterator<Item = Method>) -> Vec<Method> {
    methods.fold(Vec::new(), |mut list, method| {
        if !list.contains(&method) {
            list.push(method);
        }
        list
    })
}
