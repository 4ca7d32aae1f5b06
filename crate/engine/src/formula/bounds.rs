//! Bounds a formula over a box by interval arithmetic. Rounding error is left out: the bounds only guide a search.

use std::f64::consts::PI;

use super::Variable;
use super::function::{Function, Operator, Relation};
use super::tape::{Formula, Node};

pub type Range = [f64; 2];

const EVERYTHING: Range = [f64::NEG_INFINITY, f64::INFINITY];

fn hull(values: impl IntoIterator<Item = f64>) -> Range {
    values
        .into_iter()
        .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| [low.min(value), high.max(value)])
}

fn sizes([low, high]: Range) -> Range {
    [low.max(-high).max(0.0), high.max(-low)]
}

fn holds_zero([low, high]: Range) -> bool {
    low <= 0.0 && 0.0 <= high
}

fn call(function: Function, range @ [low, high]: Range) -> Range {
    let at_ends = |range: Range| hull(range.map(|end| function.of(end)));
    // These have a slope of at most 1.
    let swinging = |size: f64| {
        let (middle, reach) = (function.of((low + high) / 2.0), (high - low) / 2.0);
        [(middle - reach).max(-size), (middle + reach).min(size)]
    };
    match function {
        Function::Sin | Function::Cos | Function::BesselJ(_) => swinging(1.0),
        Function::Sinc(_) => swinging(1.0_f64.min(2.0 / sizes(range)[0])),
        Function::Abs | Function::Cosh | Function::Sech => at_ends(sizes(range)),
        Function::Tan if high - low >= PI || low.tan() > high.tan() => EVERYTHING,
        Function::Ln | Function::Log10 | Function::Sqrt => at_ends(range.map(|end| end.max(0.0))),
        Function::Asin | Function::Acos | Function::Atanh => at_ends(range.map(|end| end.clamp(-1.0, 1.0))),
        Function::Acosh => at_ends(range.map(|end| end.max(1.0))),
        _ => at_ends(range),
    }
}

fn binary(operator: Operator, a: Range, b: Range) -> Range {
    let at_corners = |a: Range| hull(a.into_iter().flat_map(|a| b.map(|b| operator.of(a, b))));
    match operator {
        Operator::Divide if holds_zero(b) => EVERYTHING,
        Operator::Power if b[0] != b[1] || b[0].fract() != 0.0 => at_corners(a.map(|end| end.max(0.0))),
        Operator::Power if b[0] % 2.0 == 0.0 => at_corners(sizes(a)),
        Operator::Power if b[0] < 0.0 && holds_zero(a) => EVERYTHING,
        Operator::Atan2 if holds_zero(a) && b[0] <= 0.0 => [-PI, PI],
        Operator::Mod if b[0] != b[1] || (a[0] / b[0]).floor() != (a[1] / b[0]).floor() => {
            hull([0.0, b[0], b[1]])
        }
        // Equality holds on no area.
        Operator::Compare(Relation::Equal) if a[0] < a[1] || b[0] < b[1] => [0.0; 2],
        Operator::Compare(Relation::Unequal) if a[0] < a[1] || b[0] < b[1] => [1.0; 2],
        _ => at_corners(a),
    }
}

impl Formula {
    /// For a formula of the place alone, with x and y in these ranges.
    pub fn bounds(&self, [x, y]: [Range; 2]) -> Range {
        self.bounds_in_space([x, y, [0.0; 2]])
    }

    pub fn bounds_in_space(&self, [x, y, z]: [Range; 3]) -> Range {
        let mut found: Vec<Range> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let range = match *node {
                Node::Number(bits) | Node::Named(_, bits) => [f64::from_bits(bits); 2],
                Node::Variable(Variable::X) => x,
                Node::Variable(Variable::Y) => y,
                Node::Variable(Variable::Z) => z,
                Node::Variable(Variable::R) => {
                    [0, 1].map(|end| sizes(x)[end].hypot(sizes(y)[end]).hypot(sizes(z)[end]))
                }
                Node::Variable(_) => EVERYTHING,
                Node::Negate(a) => [-found[a][1], -found[a][0]],
                Node::Call(function, a) => call(function, found[a]),
                Node::Binary(Operator::Multiply, a, b) if a == b => sizes(found[a]).map(|size| size * size),
                Node::Binary(operator, a, b) => binary(operator, found[a], found[b]),
                Node::Choice(condition, a, b) => match found[condition] {
                    [0.0, 0.0] => found[b],
                    range if holds_zero(range) => hull([found[a], found[b]].concat()),
                    _ => found[a],
                },
            };
            found.push(if range[0] <= range[1] { range } else { EVERYTHING });
        }
        found[found.len() - 1]
    }
}

#[test]
fn the_bounds_hold_every_value() {
    let texts = [
        "exp(-9(x - 0.3)^2) sin(7x y)",
        "sech(3r)/(2 + cos(x))",
        "x < y ? x^3 : sqrt(abs(y))",
        "atan2(y, x) + mod(x, 0.7)",
        "tan(2x) + floor(3y)",
        "(0.1 < x < 0.2)*2^y - sinc(20x)",
        "max(x, y)/(x - 0.4) + J1(5r)",
        "x^-2 + erf(y)^5",
    ];
    for text in texts {
        let formula =
            Formula::parse(text, super::Scope { variables: &Variable::RESERVED, parameters: &[] }).unwrap();
        let program = super::Program::from(formula.clone());
        for k in 0..200 {
            let unit = |seed: f64| (f64::from(k) * seed).fract();
            let (corner, size) =
                ([2.0 * unit(0.618_03) - 1.0, 2.0 * unit(0.754_87) - 1.0], unit(0.569_84).powi(3));
            let [low, high] = formula.bounds(corner.map(|start| [start, start + size]));
            let [x, y] =
                [(0, 0.414_21), (1, 0.732_05)].map(|(axis, seed)| [corner[axis] + size * unit(seed)]);
            let value = program.evaluate(super::Inputs { x: &x, y: &y, ..Default::default() }, 1)[0];
            assert!(
                low - 1e-12 <= value && value <= high + 1e-12,
                "{text} at {x:?}, {y:?}: {value} in {low}, {high}"
            );
        }
    }
}
