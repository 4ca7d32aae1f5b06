//! A function of a problem, with the key that it was given under.

use std::sync::Arc;

use kansa_waves_solver::problem::{Func, Variable, depends_on_place};

use crate::error::{Result, require};
use crate::formula::{Formula, Program, Scope};
use crate::scene::{Key, Kind, Section, with_decimal_point};

#[derive(Clone)]
pub struct Given {
    pub function: Func,
    pub key: String,
    /// Absent for a closure.
    pub formula: Option<Formula>,
}

/// What the function under a key may depend on beside the place.
fn further_variable(key: &str) -> Option<Variable> {
    if let Kind::Formula(variable) = Key::find(key)?.kind { variable } else { None }
}

impl Given {
    pub fn closure(key: String, function: Func) -> Result<Self> {
        for variable in [Variable::T, Variable::U].into_iter().filter(|&own| function.uses(own)) {
            require!(
                further_variable(&key) == Some(variable),
                key,
                "this cannot be a function of {}",
                variable.name()
            );
        }
        Ok(Self { function, key, formula: None })
    }

    pub fn formula(key: String, text: &str, dimension: usize, parameters: &[(String, f64)]) -> Result<Self> {
        let (text, further) = (with_decimal_point(text, &key)?, further_variable(&key));
        let parse = |variables: &[Variable]| {
            Formula::parse(&text, Scope { variables, parameters }).map_err(|error| error.under(&key))
        };
        let place = Variable::AXES.into_iter().take(dimension).chain([Variable::R]);
        let formula = parse(&place.chain(further).collect::<Vec<_>>())?;
        let function: Func = Arc::new(Program::from(formula.clone()));
        if further == Some(Variable::U) && depends_on_place(&function) && !function.uses(Variable::U) {
            // It would exert no force, so its x is a slip for u. Reading it in u alone says so, with the place.
            parse(&[Variable::U])?;
        }
        Ok(Self { function, key, formula: Some(formula) })
    }

    pub(super) fn read(section: &Section<'_>, name: &str, dimension: usize) -> Result<Option<Self>> {
        let read = |text: String| Self::formula(section.key(name), &text, dimension, section.parameters);
        section.text(name)?.map(read).transpose()
    }
}
