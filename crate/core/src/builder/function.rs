//! Numbers, formulas and closures as the data of a problem.

use std::sync::Arc;

use kansa_waves_engine::error::Result;
use kansa_waves_engine::scene::finite;
use kansa_waves_engine::settings::Given;
use kansa_waves_solver::geometry::Planar as Point;
use kansa_waves_solver::problem::{self, Func, Inputs, Variable};

/// A number, a formula such as `"exp(-x^2)"`, or a closure.
///
/// Numbers, text and closures of a [`Point`] convert by themselves. A formula has exact derivatives,
/// and a closure's are taken by differences.
#[derive(Clone)]
pub struct Function(Source);

#[derive(Clone)]
enum Source {
    Number(f64),
    Formula(String),
    Closure(Func),
}

struct Closure<F> {
    /// Of the place, the time and u.
    function: F,
    variables: &'static [Variable],
    /// The derivative in u.
    slope: Option<Func>,
}

impl<F: Fn(Point, f64, f64) -> f64 + Send + Sync> problem::Function for Closure<F> {
    fn evaluate(&self, Inputs { x, y, u, t, .. }: Inputs<'_>, count: usize) -> Vec<f64> {
        let entry = |values: &[f64], i: usize| values.get(i).copied().unwrap_or(0.0);
        (0..count).map(|i| (self.function)(Point::new(entry(x, i), entry(y, i)), t, entry(u, i))).collect()
    }

    fn uses(&self, variable: Variable) -> bool {
        self.variables.contains(&variable)
    }

    fn exact_derivative(&self, variable: Variable) -> Option<Func> {
        self.slope.clone().filter(|_| variable == Variable::U)
    }
}

fn closure(
    variables: &'static [Variable],
    slope: Option<Func>,
    function: impl Fn(Point, f64, f64) -> f64 + Send + Sync + 'static,
) -> Func {
    Arc::new(Closure { function, variables, slope })
}

impl Function {
    /// `key` names it in messages, and tells which variables it may have.
    pub(super) fn given(self, key: &str, dimension: usize) -> Result<Given> {
        match self.0 {
            Source::Number(value) => Given::closure(key.into(), problem::constant(finite(value, key)?)),
            Source::Formula(text) => Given::formula(key.into(), &text, dimension, &[]),
            Source::Closure(function) => Given::closure(key.into(), function),
        }
    }

    /// A closure of the place and the time.
    pub fn in_time(function: impl Fn(Point, f64) -> f64 + Send + Sync + 'static) -> Self {
        Self(Source::Closure(closure(&[Variable::X, Variable::Y, Variable::T], None, move |at, t, _| {
            function(at, t)
        })))
    }

    /// A potential F(u), with its derivative F′(u).
    pub fn potential(
        value: impl Fn(f64) -> f64 + Send + Sync + 'static,
        slope: impl Fn(f64) -> f64 + Send + Sync + 'static,
    ) -> Self {
        let slope = closure(&[Variable::U], None, move |_, _, u| slope(u));
        Self(Source::Closure(closure(&[Variable::U], Some(slope), move |_, _, u| value(u))))
    }
}

impl From<f64> for Function {
    fn from(value: f64) -> Self {
        Self(Source::Number(value))
    }
}

impl From<&str> for Function {
    fn from(formula: &str) -> Self {
        Self(Source::Formula(formula.into()))
    }
}

impl From<String> for Function {
    fn from(formula: String) -> Self {
        Self(Source::Formula(formula))
    }
}

impl<F: Fn(Point) -> f64 + Send + Sync + 'static> From<F> for Function {
    fn from(function: F) -> Self {
        Self(Source::Closure(closure(&[Variable::X, Variable::Y], None, move |at, _, _| function(at))))
    }
}
