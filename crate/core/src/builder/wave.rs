//! The builder itself.

use kansa_waves_engine::error::Result;
use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::settings::shapes::as_domain;
use kansa_waves_engine::settings::{BoundarySettings, Numerics, Settings, Statement};
use kansa_waves_engine::simulation;
use kansa_waves_engine::text::Named;
use kansa_waves_solver::integrate;

use super::choices::{Boundary, Method};
use super::domain::Domain;
use super::function::Function;
use crate::simulation::Simulation;

/// A problem, stated piece by piece. [`until`](Self::until) checks it and sets it up.
///
/// Whatever is left out has the default that `docs/scenes.md` gives, and an error names its setting by
/// the key that it has there. A later call replaces an earlier one of the same kind.
#[derive(Clone)]
#[must_use]
pub struct Wave {
    domain: Domain,
    boundary: Boundary,
    sides: Vec<(String, Boundary)>,
    u0: Option<Function>,
    v0: Option<Function>,
    exact: Option<Function>,
    potential: Option<Function>,
    speed: Option<Function>,
    damping: Option<Function>,
    source: Option<Function>,
    methods: Option<Vec<Method>>,
    numerics: Numerics,
}

impl Wave {
    /// The plain wave equation, with u = 0 on the boundary.
    pub fn on(domain: Domain) -> Self {
        Self {
            domain,
            boundary: Boundary::dirichlet(0.0),
            sides: Vec::new(),
            u0: None,
            v0: None,
            exact: None,
            potential: None,
            speed: None,
            damping: None,
            source: None,
            methods: None,
            numerics: Numerics::default(),
        }
    }

    /// u at t = 0.
    pub fn displacement(self, u: impl Into<Function>) -> Self {
        Self { u0: Some(u.into()), ..self }
    }

    /// u_t at t = 0.
    pub fn velocity(self, v: impl Into<Function>) -> Self {
        Self { v0: Some(v.into()), ..self }
    }

    /// The solution, to measure the error against. It also gives any initial data that are left out.
    pub fn exact(self, u: impl Into<Function>) -> Self {
        Self { exact: Some(u.into()), ..self }
    }

    /// F: a formula in `u`, or [`Function::potential`].
    pub fn potential(self, potential: impl Into<Function>) -> Self {
        Self { potential: Some(potential.into()), ..self }
    }

    /// c, as a function of the place.
    pub fn speed(self, speed: impl Into<Function>) -> Self {
        Self { speed: Some(speed.into()), ..self }
    }

    /// γ, as a function of the place.
    pub fn damping(self, damping: impl Into<Function>) -> Self {
        Self { damping: Some(damping.into()), ..self }
    }

    /// f, as a function of the place and the time.
    pub fn source(self, source: impl Into<Function>) -> Self {
        Self { source: Some(source.into()), ..self }
    }

    /// The condition on every side that has none of its own.
    pub fn boundary(self, condition: Boundary) -> Self {
        Self { boundary: condition, ..self }
    }

    /// The condition on one side, by the name that its [`Domain`] gives it.
    pub fn side(mut self, name: &str, condition: Boundary) -> Self {
        self.sides.retain(|side| side.0 != name);
        self.sides.push((name.into(), condition));
        self
    }

    /// The method to run.
    pub fn method(self, method: Method) -> Self {
        self.methods(&[method])
    }

    /// Up to four methods to run side by side.
    pub fn methods(self, methods: &[Method]) -> Self {
        Self { methods: Some(methods.to_vec()), ..self }
    }

    /// About how many centres to use.
    pub fn centres(mut self, count: usize) -> Self {
        self.numerics.space.centres = Some(count);
        self
    }

    /// The time step. It is shortened if it does not divide the final time.
    pub fn step(mut self, step: f64) -> Self {
        self.numerics.step = Some(step);
        self
    }

    /// Checks the problem, and sets it up to run from t = 0 to this time.
    pub fn until(self, end: f64) -> Result<Simulation> {
        simulation::Simulation::new(|| Plan::new(self.settings(end)?)).map(Simulation)
    }

    fn settings(mut self, end: f64) -> Result<Settings> {
        let domain = as_domain(self.domain.0?)?;
        let dimension = domain.dimension();
        let given =
            |key, function: Option<Function>| function.map(|own| own.given(key, dimension)).transpose();
        let exception = |(name, side): (String, Boundary)| {
            side.settings(&format!("problem.boundary.sides.{name}"), dimension).map(|side| (name, side))
        };
        let statement = Statement {
            boundary: BoundarySettings {
                usual: self.boundary.settings("problem.boundary", dimension)?,
                exceptions: self.sides.into_iter().map(exception).collect::<Result<_>>()?,
            },
            u0: given("problem.u0", self.u0)?,
            v0: given("problem.v0", self.v0)?,
            exact: given("problem.exact", self.exact)?,
            potential: given("problem.potential", self.potential)?,
            speed: given("problem.speed", self.speed)?,
            damping: given("problem.damping", self.damping)?,
            source: given("problem.source", self.source)?,
            ..Statement::default()
        };
        let named = |methods: Vec<Method>| {
            methods.iter().map(|own| integrate::Method::named(own.0, "method")).collect()
        };
        self.numerics.solver.methods = self.methods.map(named).transpose()?;
        Settings::new(&domain, statement, self.numerics, end)
    }
}
