//! Reads `[solver]`.

use crate::constraint::RootFinder;
use crate::error::{Error, Result, require};
use crate::limits;
use crate::method::Method;
use crate::problem::Problem;
use crate::scene::{Scene, Section};
use crate::text::{Named, short};

const METHODS: &str = "solver.methods";

#[derive(Clone, Debug)]
pub struct Solver {
    pub methods: Vec<Method>,
    pub tolerance: f64,
    pub finder: RootFinder,
    /// The constraint's target, if it is not the energy of the discrete initial data.
    pub energy: Option<f64>,
}

pub fn read(root: &Section<'_>, problem: &Problem, resolved: &mut Scene) -> Result<Solver> {
    let section = root.section("solver")?.allowing(&["methods", "tolerance", "constraint", "energy"])?;
    let working = problem.working_condition();
    let methods: Vec<Method> = match section.get("methods") {
        Some(list) => {
            let read = |entry: &toml::Value| {
                Method::named(&entry.as_str().map_or_else(|| entry.to_string(), String::from), METHODS)
            };
            Section::entries(list).iter().map(read).collect::<Result<_>>()?
        }
        None if working.is_some() => vec![Method::ALL[0].1.unconstrained()],
        None => vec![Method::ALL[0].1],
    };
    require!(
        (1..=limits::METHODS).contains(&methods.len()),
        METHODS,
        "choose from 1 to {} methods, not {}",
        limits::METHODS,
        methods.len()
    );
    require!(distinct(methods.iter().copied()).len() == methods.len(), METHODS, "a method is listed twice");
    if let Some(condition) = working
        && methods.iter().any(|method| method.is_constrained())
    {
        let free = distinct(methods.iter().map(|method| method.unconstrained())).join(", ");
        let message = format!(
            "energy is not conserved here, because the boundary data ({}) do work on the wave. \
             A constrained method would force it to be; use the unconstrained {free}",
            condition.value.key
        );
        return Err(Error::input(METHODS, message).with_remedy(free));
    }
    let tolerance = section.positive("tolerance")?.unwrap_or(1e-12);
    require!(
        (1e-15..=1.0).contains(&tolerance),
        "solver.tolerance",
        "it must lie between 1e-15, which is rounding error, and 1, not at {}",
        short(tolerance)
    );
    let finder = section.choice("constraint")?.unwrap_or(RootFinder::Newton);
    resolved.put(METHODS, distinct(methods.iter().copied()))?;
    resolved.put("solver.tolerance", tolerance)?;
    resolved.put("solver.constraint", finder.name())?;
    Ok(Solver { methods, tolerance, finder, energy: section.number("energy")? })
}

fn distinct(methods: impl Iterator<Item = Method>) -> Vec<&'static str> {
    methods.map(Method::name).fold(Vec::new(), |mut names, name| {
        if !names.contains(&name) {
            names.push(name);
        }
        names
    })
}
