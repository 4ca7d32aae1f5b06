//! Where each of a problem's functions was written, so that a message can point there.

use kansa_waves_solver::geometry::Domain;
use kansa_waves_solver::problem::{DataError, Flaw, Func, Role, Variable};

use super::given::Given;
use crate::error::Error;
use crate::formula::Formula;
use crate::text::{clip, place, short};

#[derive(Clone, Default)]
pub struct Origins(Vec<(Role, Given)>);

impl Origins {
    /// Hands the function on.
    pub(super) fn note(&mut self, role: Role, given: Option<Given>) -> Option<Func> {
        self.0.push((role, given?));
        self.0.last().map(|(_, given)| given.function.clone())
    }

    fn given(&self, role: Role) -> Option<&Given> {
        self.0.iter().rfind(|origin| origin.0 == role).map(|origin| &origin.1)
    }

    pub fn key(&self, role: Role) -> &str {
        self.given(role).map_or("problem", |given| &given.key)
    }

    /// `None` if the function is no formula, or was left to its default.
    pub fn formula(&self, role: Role) -> Option<&Formula> {
        self.given(role)?.formula.as_ref()
    }

    pub fn explain(&self, DataError { role, at, value, flaw }: DataError, domain: &Domain) -> Error {
        let name =
            self.formula(role).map_or_else(|| "the function".into(), |formula| clip(&formula.to_string()));
        let (at, value) = (place(domain, at), short(value));
        let moves = self.given(role).is_some_and(|given| given.function.uses(Variable::T));
        let when = if moves { " when t = 0" } else { "" };
        let message = match flaw {
            Flaw::NotFinite => format!("{name} is not finite at {at}{when}"),
            Flaw::TooLarge => format!("{name} is too large to compute with at {at}{when}"),
            Flaw::NotPositive => format!("the speed must be greater than 0, but it is {value} at {at}"),
            Flaw::Negative => format!("the damping cannot be negative, but it is {value} at {at}"),
            Flaw::PotentialAt(u) => {
                format!("F is not finite for u = {}, the initial value at {at}", short(u))
            }
            Flaw::ForceAt(u) => format!("F′ is not finite for u = {}, the initial value at {at}", short(u)),
        };
        Error::input(self.key(role), message)
    }
}
