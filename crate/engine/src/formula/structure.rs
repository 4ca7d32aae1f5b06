//! How a formula depends on the place, apart from the time and from u.

use super::Variable;
use super::function::{Function, Operator};
use super::tape::{Formula, Id, Node, Tape};

const PLACE: [Variable; 5] = [Variable::X, Variable::Y, Variable::Z, Variable::R, Variable::S];

/// For each node, whether it depends on these variables, and whether on any other.
fn dependence(formula: &Formula, variables: &[Variable]) -> Vec<[bool; 2]> {
    let mut found: Vec<[bool; 2]> = Vec::new();
    for node in &formula.nodes {
        found.push(match *node {
            Node::Number(_) | Node::Named(..) => [false; 2],
            Node::Variable(variable) => [variables.contains(&variable), !variables.contains(&variable)],
            _ => [0, 1].map(|k| node.operands().into_iter().any(|id| found[id][k])),
        });
    }
    found
}

impl Formula {
    /// Whether the value can jump as this variable changes. A derivative knows nothing of such jumps.
    pub fn may_jump_with(&self, variable: Variable) -> bool {
        let mut uses: Vec<bool> = Vec::new();
        self.nodes.iter().any(|node| {
            let varies = *node == Node::Variable(variable) || node.operands().into_iter().any(|id| uses[id]);
            uses.push(varies);
            match *node {
                Node::Call(Function::Sign | Function::Step | Function::Floor | Function::Ceil, _)
                | Node::Binary(Operator::Compare(_) | Operator::Mod | Operator::Heaviside, ..) => varies,
                Node::Choice(condition, ..) => uses[condition],
                _ => false,
            }
        })
    }
}

/// The largest parts that depend on these variables alone.
fn parts_in(formula: &Formula, variables: &[Variable]) -> Vec<Formula> {
    let (found, mut ids) = (dependence(formula, variables), vec![formula.nodes.len() - 1]);
    for (node, _) in formula.nodes.iter().zip(&found).filter(|(_, found)| found[1]) {
        ids.extend(node.operands());
    }
    ids.into_iter().filter(|&id| found[id] == [true, false]).map(|id| Tape::of(formula).finish(id)).collect()
}

/// The largest parts that depend on the place alone.
pub fn spatial_parts(formula: &Formula) -> Vec<Formula> {
    parts_in(formula, &PLACE)
}

/// The largest parts that depend on the time alone, with x in the place of t.
pub fn temporal_parts(formula: &Formula) -> Vec<Formula> {
    let renamed = |node| if node == Node::Variable(Variable::T) { Node::Variable(Variable::X) } else { node };
    parts_in(formula, &[Variable::T])
        .into_iter()
        .map(|part| Formula { nodes: part.nodes.into_iter().map(renamed).collect() })
        .collect()
}

/// The factor in the place and the factor in time, if the formula is a product of such.
pub fn factors(formula: &Formula) -> Option<[Formula; 2]> {
    let (found, mut tapes) = (dependence(formula, &PLACE), [Tape::of(formula), Tape::of(formula)]);
    let mut products: [Id; 2] = tapes.each_mut().map(|tape| tape.number(1.0));
    let mut pending = vec![(formula.nodes.len() - 1, Operator::Multiply)];
    while let Some((id, operator)) = pending.pop() {
        let inverse = if operator == Operator::Divide { Operator::Multiply } else { Operator::Divide };
        match (found[id], &formula.nodes[id]) {
            ([true, true], &Node::Binary(Operator::Multiply, a, b)) => {
                pending.extend([(a, operator), (b, operator)])
            }
            ([true, true], &Node::Binary(Operator::Divide, a, b)) => {
                pending.extend([(a, operator), (b, inverse)])
            }
            ([true, true], &Node::Negate(a)) => {
                products[0] = tapes[0].push(Node::Negate(products[0]));
                pending.push((a, operator));
            }
            ([true, true], _) => return None,
            ([_, is_in_time], _) => {
                let k = usize::from(is_in_time);
                products[k] = tapes[k].push(Node::Binary(operator, products[k], id));
            }
        }
    }
    let [in_space, in_time] = tapes;
    Some([in_space.finish(products[0]), in_time.finish(products[1])])
}

#[test]
fn products_come_apart_and_travelling_waves_do_not() {
    let parse = |text| {
        Formula::parse(text, super::Scope { variables: &Variable::RESERVED, parameters: &[] }).unwrap()
    };
    let texts = |formulas: &[Formula]| formulas.iter().map(Formula::to_string).collect::<Vec<_>>();
    assert_eq!(texts(&factors(&parse("-(sin(t) x)/(y t)")).unwrap()), ["-(1/y)*x", "1/t*sin(t)"]);
    assert!(factors(&parse("sin(x - t)")).is_none());
    assert_eq!(texts(&spatial_parts(&parse("(1 - x^2) cos(u) + sin(y - t)"))), ["1 - x^2", "y"]);
    assert_eq!(texts(&spatial_parts(&parse("x < 1 ? y t : r"))), ["y", "x < 1", "r"]);
    assert!(factors(&parse("t < 1 ? x : y")).is_none());
}
