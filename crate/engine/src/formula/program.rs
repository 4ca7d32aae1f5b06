//! Evaluates a formula over arrays, one operation at a time, so that the loops are short and work on four values at once.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use wide::f64x4;

use super::function::{Function, Operator, choose};
use super::jumps::{Switch, jumps, switches};
use super::sine::{cosines, sines};
use super::structure::{factors, spatial_parts};
use super::tape::Node;
use super::{Formula, Variable};
use kansa_waves_solver::geometry::Planar;
use kansa_waves_solver::linalg::{splat, zipped};
use kansa_waves_solver::problem::{self, Func, Inputs};

/// A node's value: the same at every point, or not.
enum Values<'a> {
    Uniform(f64),
    Varying(Cow<'a, [f64]>),
}

// Each loop is a function of its own, so that a browser compiles and optimises only those that a run uses.
impl Values<'_> {
    #[inline(never)]
    fn map(&self, f: impl Fn(f64) -> f64) -> Values<'static> {
        match self {
            Self::Uniform(a) => Values::Uniform(f(*a)),
            Self::Varying(a) => Values::Varying(a.iter().map(|&a| f(a)).collect()),
        }
    }

    #[inline(never)]
    fn zip(&self, other: &Self, f: impl Fn(f64, f64) -> f64) -> Values<'static> {
        match (self, other) {
            (_, Self::Uniform(b)) => self.map(|a| f(a, *b)),
            (Self::Uniform(a), _) => other.map(|b| f(*a, b)),
            (Self::Varying(a), Self::Varying(b)) => {
                Values::Varying(a.iter().zip(b.iter()).map(|(&a, &b)| f(a, b)).collect())
            }
        }
    }

    #[inline(never)]
    fn map_lanes(&self, f: impl Fn(f64x4) -> f64x4) -> Values<'static> {
        match self {
            Self::Uniform(a) => Values::Uniform(f(splat(*a)).to_array()[0]),
            Self::Varying(a) => Values::Varying(zipped(a, a, |a, _| f(a)).into()),
        }
    }

    #[inline(never)]
    fn zip_lanes(&self, other: &Self, f: impl Fn(f64x4, f64x4) -> f64x4) -> Values<'static> {
        match (self, other) {
            (_, Self::Uniform(b)) => self.map_lanes(|a| f(a, splat(*b))),
            (Self::Uniform(a), _) => other.map_lanes(|b| f(splat(*a), b)),
            (Self::Varying(a), Self::Varying(b)) => Values::Varying(zipped(a, b, f).into()),
        }
    }

    fn call(&self, function: Function) -> Values<'static> {
        match (function, self) {
            (Function::Sin, Self::Varying(a)) => Values::Varying(sines(a).into()),
            (Function::Cos, Self::Varying(a)) => Values::Varying(cosines(a).into()),
            _ => self.map(|a| function.of(a)),
        }
    }

    fn at(&self, i: usize) -> f64 {
        match self {
            Self::Uniform(a) => *a,
            Self::Varying(a) => a[i],
        }
    }

    fn power(&self, exponent: &Self) -> Values<'static> {
        match exponent {
            Self::Uniform(-1.0) => self.map_lanes(|a| f64x4::ONE / a),
            Self::Uniform(2.0) => self.map_lanes(|a| a * a),
            Self::Uniform(3.0) => self.map_lanes(|a| a * a * a),
            Self::Uniform(4.0) => self.map_lanes(|a| (a * a) * (a * a)),
            Self::Uniform(5.0) => self.map_lanes(|a| (a * a) * (a * a) * a),
            Self::Uniform(6.0) => self.map_lanes(|a| (a * a * a) * (a * a * a)),
            _ => self.zip(exponent, f64::powf),
        }
    }
}

/// A formula that is ready to evaluate.
#[derive(Clone, Debug)]
pub struct Program {
    pub formula: Formula,
    /// The value, if it depends on no variable.
    pub constant: Option<f64>,
    switches: OnceLock<Vec<Switch<Self>>>,
}

impl From<Formula> for Program {
    fn from(formula: Formula) -> Self {
        let mut program = Self { formula, constant: None, switches: OnceLock::new() };
        if !Variable::RESERVED
            .iter()
            .chain(&[Variable::Z, Variable::S])
            .any(|&variable| program.formula.uses(variable))
        {
            program.constant = Some(program.evaluate(Inputs::default(), 1)[0]);
        }
        program
    }
}

impl Program {
    pub fn derivative(&self, variable: Variable) -> Self {
        self.formula.derivative(variable).into()
    }

    pub fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64> {
        // Small enough for the intermediate arrays to stay in cache.
        const CHUNK: usize = 1024;
        if let Some(value) = self.constant {
            return vec![value; count];
        }
        let mut result = Vec::with_capacity(count);
        let mut values: Vec<Values<'_>> = Vec::with_capacity(self.formula.nodes.len());
        for start in (0..count).step_by(CHUNK) {
            let end = count.min(start + CHUNK);
            let part = |array| Values::Varying(Cow::Borrowed(&<&[f64]>::clone(&array)[start..end]));
            values.clear();
            for node in &self.formula.nodes {
                let value = match *node {
                    Node::Number(bits) | Node::Named(_, bits) => Values::Uniform(f64::from_bits(bits)),
                    Node::Variable(Variable::X) => part(inputs.x),
                    Node::Variable(Variable::Y) => part(inputs.y),
                    Node::Variable(Variable::Z) => part(inputs.z),
                    Node::Variable(Variable::U | Variable::S) => part(inputs.u),
                    Node::Variable(Variable::T) => Values::Uniform(inputs.t),
                    Node::Variable(Variable::R) if !inputs.z.is_empty() => {
                        let flat = part(inputs.x).zip_lanes(&part(inputs.y), |x, y| x * x + y * y);
                        flat.zip_lanes(&part(inputs.z), |flat, z| (flat + z * z).sqrt())
                    }
                    Node::Variable(Variable::R) => {
                        part(inputs.x).zip_lanes(&part(inputs.y), |x, y| (x * x + y * y).sqrt())
                    }
                    Node::Negate(a) => values[a].map_lanes(|a| -a),
                    Node::Call(function, a) => values[a].call(function),
                    Node::Binary(operator, a, b) => match (operator, &values[a], &values[b]) {
                        (Operator::Add, a, b) => a.zip_lanes(b, |a, b| a + b),
                        (Operator::Subtract, a, b) => a.zip_lanes(b, |a, b| a - b),
                        (Operator::Multiply, a, b) => a.zip_lanes(b, |a, b| a * b),
                        (Operator::Divide, a, b) => a.zip_lanes(b, |a, b| a / b),
                        (Operator::Power, a, b) => a.power(b),
                        (_, a, b) => a.zip(b, |a, b| operator.of(a, b)),
                    },
                    Node::Choice(condition, a, b) => {
                        let [condition, a, b] = [condition, a, b].map(|id| &values[id]);
                        let chosen = |i| choose(condition.at(i), a.at(i), b.at(i));
                        Values::Varying((0..end - start).map(chosen).collect())
                    }
                };
                values.push(value);
            }
            match &values[values.len() - 1] {
                Values::Uniform(value) => result.resize(end, *value),
                Values::Varying(chunk) => result.extend_from_slice(chunk),
            }
        }
        result
    }
}

impl problem::Function for Program {
    fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64> {
        self.evaluate(inputs, count)
    }

    fn uses(&self, variable: Variable) -> bool {
        self.constant.is_none() && self.formula.uses(variable)
    }

    fn may_jump_with(&self, variable: Variable) -> bool {
        self.formula.may_jump_with(variable)
    }

    fn jumps(&self, ends: [Planar; 2], samples: usize) -> Vec<f64> {
        let compiled = |Switch { function, jumps }| Switch { function: Self::from(function), jumps };
        let switches =
            self.switches.get_or_init(|| switches(&self.formula).into_iter().map(compiled).collect());
        if switches.iter().any(|switch| switch.jumps) {
            jumps(switches, Self::evaluate, ends, samples)
        } else {
            Vec::new()
        }
    }

    fn constant(&self) -> Option<f64> {
        self.constant
    }

    fn exact_derivative(&self, variable: Variable) -> Option<Func> {
        Some(shared(self.formula.derivative(variable)))
    }

    fn identity(&self) -> Option<String> {
        Some(format!("{:?}", self.formula))
    }

    fn spatial_parts(&self) -> Option<Vec<Func>> {
        Some(spatial_parts(&self.formula).into_iter().map(shared).collect())
    }

    fn factors(&self) -> Option<[Func; 2]> {
        Some(factors(&self.formula)?.map(shared))
    }
}

fn shared(formula: Formula) -> Func {
    Arc::new(Program::from(formula))
}
