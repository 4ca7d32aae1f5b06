//! Names, runs of names such as `ct`, and the indexed coordinates `x[0]` and `x[1]`.

use std::ops::Range;

use super::{Parsed, Parser};
use crate::formula::function::Operator;
use crate::formula::lexer::Token;
use crate::formula::scope::Meaning;
use crate::formula::tape::Node;
use crate::formula::{FormulaError, Variable};

impl Parser<'_> {
    pub(super) fn name(&mut self, name: &str, span: Range<usize>) -> Parsed {
        match self.scope.meaning(name, self.peek()) {
            Meaning::Function(callee) => self.nested(|parser| parser.call(name, callee, span)),
            Meaning::Value(node) => {
                let node = self.indexed(node, span.start)?;
                Ok(self.tape.push(node))
            }
            Meaning::Angle if *self.peek() == Token::Symbol('(') => {
                let message = format!("this can mean step(…) or the angle {name}*(…); write one of them");
                Err(FormulaError::new(span, message))
            }
            Meaning::Angle => {
                let [y, x] = [Variable::Y, Variable::X].map(|axis| self.tape.push(Node::Variable(axis)));
                Ok(self.binary(Operator::Atan2, y, x))
            }
            Meaning::Product(parts) => {
                let mut end = span.end;
                for part in parts.into_iter().rev() {
                    let start = end - part.chars().count();
                    self.ahead.push((Token::Name(part), start..end));
                    end = start;
                }
                self.atom()
            }
            Meaning::Connective(_) | Meaning::Unknown => Err(self.scope.unknown(name, self.peek(), span)),
        }
    }

    /// Square brackets also group, as in `x[1 - x]`, so only a whole number alone in them is an index.
    fn indexed(&mut self, node: Node, start: usize) -> Parsed<Node> {
        use Token::{Number, Symbol};
        let (index, tokens) = match [0, 1, 2, 3, 4].map(|k| self.later(k)) {
            [Symbol('('), &Number(index), Symbol(')'), ..] => (index, 3),
            [Symbol('('), Symbol(':'), Symbol(','), &Number(index), Symbol(')')]
            | [Symbol('('), &Number(index), Symbol(','), Symbol(':'), Symbol(')')] => (index, 5),
            _ => return Ok(node),
        };
        // Nobody multiplies a parameter by [0] or [1].
        let is_index = index.fract() == 0.0 && (index <= 1.0 || matches!(node, Node::Variable(_)));
        if !is_index || self.character(self.span().start) != '[' {
            return Ok(node);
        }
        (0..tokens).for_each(|_| self.advance());
        let span = start..self.read_to;
        let fault = match (node == Node::Variable(Variable::X), index) {
            (true, 0.0) => return Ok(node),
            (true, 1.0) if self.scope.variables.contains(&Variable::Y) => {
                return Ok(Node::Variable(Variable::Y));
            }
            (true, 2.0) if self.scope.variables.contains(&Variable::Z) => {
                return Ok(Node::Variable(Variable::Z));
            }
            (true, 1.0) => "is y, which has no value in this formula; x is x[0]",
            _ => "looks like an index, and only x[0] and x[1] have one; for a product, write *",
        };
        Err(FormulaError::new(span.clone(), format!("“{}” {fault}", self.quote(span))))
    }
}
