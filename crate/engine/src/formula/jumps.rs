//! Finds where a formula jumps along a segment, however narrow its pieces are.
//!
//! It can jump only where one of its conditions changes. A narrow piece, such as |x − 1| < 0.001, lies around a root of
//! an inner part, so the roots of those become samples for the conditions around them.

use std::f64::consts::PI;

use kansa_waves_solver::geometry::Planar;
use kansa_waves_solver::problem::Inputs;

use super::Variable;
use super::function::{Function, Operator};
use super::tape::{Formula, Node, Tape};

/// As a part of the segment.
const RESOLUTION: f64 = 1e-12;
const MOST_ITERATIONS: usize = 60;

/// A part of a formula whose sign decides between two branches.
#[derive(Clone, Debug)]
pub struct Switch<F> {
    pub function: F,
    /// Whether the branches may differ where they meet.
    pub jumps: bool,
}

/// Those that depend on the place alone, from the inside out.
pub fn switches(formula: &Formula) -> Vec<Switch<Formula>> {
    let of_node = |node: &Node| {
        let mut tape = Tape::of(formula);
        let mut at_whole_numbers = |a, b: Option<_>| {
            let (pi, a) = (tape.number(PI), b.map_or(a, |b| tape.push(Node::Binary(Operator::Divide, a, b))));
            let angle = tape.push(Node::Binary(Operator::Multiply, pi, a));
            tape.push(Node::Call(Function::Sin, angle))
        };
        let (root, jumps) = match *node {
            Node::Call(Function::Sign | Function::Step, a) | Node::Binary(Operator::Heaviside, a, _) => {
                (a, true)
            }
            Node::Call(Function::Floor | Function::Ceil, a) => (at_whole_numbers(a, None), true),
            Node::Binary(Operator::Mod, a, b) => (at_whole_numbers(a, Some(b)), true),
            Node::Binary(Operator::Compare(_), a, b) => {
                (tape.push(Node::Binary(Operator::Subtract, a, b)), true)
            }
            Node::Binary(Operator::Min | Operator::Max, a, b) => {
                (tape.push(Node::Binary(Operator::Subtract, a, b)), false)
            }
            Node::Call(Function::Abs, a) | Node::Binary(Operator::Power, a, _) => (a, false),
            _ => return None,
        };
        Some(Switch { function: tape.finish(root), jumps })
    };
    let is_spatial = |switch: &Switch<Formula>| {
        let uses = |variable| switch.function.uses(variable);
        [Variable::X, Variable::Y, Variable::R].into_iter().any(uses)
            && !uses(Variable::T)
            && !uses(Variable::U)
    };
    formula.nodes.iter().filter_map(of_node).filter(is_spatial).collect()
}

/// A change of sign between two places, each with its value, by the Illinois method.
fn root(function: impl Fn(f64) -> f64, [mut old, mut new]: [(f64, f64); 2]) -> f64 {
    for _ in 0..MOST_ITERATIONS {
        if new.1 == 0.0 || (new.0 - old.0).abs() < RESOLUTION {
            break;
        }
        let share = new.1 / (new.1 - old.1);
        let at = new.0 + if share.is_finite() { share } else { 0.5 } * (old.0 - new.0);
        let next = (at, function(at));
        old = if (next.1 > 0.0) == (new.1 > 0.0) { (old.0, old.1 / 2.0) } else { new };
        if (std::mem::replace(&mut new, next).0 - at).abs() < RESOLUTION {
            break;
        }
    }
    new.0
}

/// As fractions of the segment. `evaluate` gives a switch's values.
pub fn jumps<F>(
    switches: &[Switch<F>],
    evaluate: impl Fn(&F, Inputs<'_>, usize) -> Vec<f64>,
    [from, to]: [Planar; 2],
    samples: usize,
) -> Vec<f64> {
    let mut places: Vec<f64> = (0..=samples).map(|i| i as f64 / samples as f64).collect();
    // Where r is least.
    places.push((-from.dot(&(to - from)) / (to - from).norm_squared()).clamp(0.0, 1.0));
    let mut found = Vec::new();
    for switch in switches {
        let along = |places: &[f64]| {
            let [x, y] = [0, 1].map(|axis| {
                places.iter().map(|s| from[axis] + s * (to[axis] - from[axis])).collect::<Vec<_>>()
            });
            evaluate(&switch.function, Inputs { x: &x, y: &y, ..Inputs::default() }, places.len())
        };
        places.sort_by(f64::total_cmp);
        let pairs: Vec<(f64, f64)> = places.iter().copied().zip(along(&places)).collect();
        for pair in pairs.windows(2).filter(|pair| (pair[0].1 > 0.0) != (pair[1].1 > 0.0)) {
            let at = root(|s| along(&[s])[0], [pair[0], pair[1]]);
            found.extend(switch.jumps.then_some(at));
            places.extend([at - 10.0 * RESOLUTION, at + 10.0 * RESOLUTION]);
        }
    }
    found
}
