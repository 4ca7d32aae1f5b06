//! Symbolic differentiation, simplified just enough to be read: F = u⁴/4 gives u³.

use std::f64::consts::{FRAC_2_SQRT_PI, LN_10};

use super::function::{Function, Operator, Relation};
use super::tape::{Id, Node, Tape};
use super::{Formula, Variable};

impl Formula {
    pub fn derivative(&self, variable: Variable) -> Self {
        let mut tape = Tape::of(self);
        let mut slopes: Vec<Id> = Vec::new();
        for (id, node) in self.nodes.iter().enumerate() {
            let slope = match *node {
                Node::Variable(Variable::R) if Variable::AXES.contains(&variable) => {
                    let (coordinate, one) = (tape.push(Node::Variable(variable)), tape.number(1.0));
                    let inverse = tape.over(one, id);
                    tape.push(Node::Binary(Operator::Chain, coordinate, inverse))
                }
                Node::Variable(own) => tape.number(f64::from(own == variable)),
                Node::Number(_) | Node::Named(..) => tape.number(0.0),
                Node::Negate(a) => tape.negate(slopes[a]),
                Node::Call(function, a) => {
                    let outer = tape.slope_of_call(function, a, id);
                    tape.times(slopes[a], outer)
                }
                Node::Binary(operator, a, b) => {
                    tape.slope_of_binary(operator, [a, b], [slopes[a], slopes[b]], id)
                }
                Node::Choice(_, a, b) if slopes[a] == slopes[b] => slopes[a],
                Node::Choice(condition, a, b) => tape.push(Node::Choice(condition, slopes[a], slopes[b])),
            };
            slopes.push(slope);
        }
        tape.finish(slopes[slopes.len() - 1])
    }
}

impl Tape {
    fn call(&mut self, function: Function, a: Id) -> Id {
        self.push(Node::Call(function, a))
    }

    /// A node as a written number times the rest, if there is a rest.
    fn coefficient(&self, id: Id) -> (f64, Option<Id>) {
        match (self.literal(id), &self.nodes[id]) {
            (Some(value), _) => (value, None),
            (_, &Node::Negate(inner)) => {
                let (factor, rest) = self.coefficient(inner);
                (-factor, rest)
            }
            (_, &Node::Binary(Operator::Multiply | Operator::Chain, a, b)) => {
                self.literal(a).map_or((1.0, Some(id)), |factor| (factor, Some(b)))
            }
            _ => (1.0, Some(id)),
        }
    }

    fn scale(&mut self, factor: f64, rest: Option<Id>) -> Id {
        let size = self.number(factor.abs());
        let positive = match rest {
            Some(rest) if factor.abs() == 1.0 => rest,
            Some(rest) if factor != 0.0 => self.push(Node::Binary(Operator::Multiply, size, rest)),
            _ => size,
        };
        if factor < 0.0 { self.push(Node::Negate(positive)) } else { positive }
    }

    fn multiple(&mut self, factor: f64, a: Id) -> Id {
        let (own, rest) = self.coefficient(a);
        self.scale(factor * own, rest)
    }

    fn negate(&mut self, a: Id) -> Id {
        self.multiple(-1.0, a)
    }

    fn plus(&mut self, a: Id, b: Id) -> Id {
        match (self.literal(a), self.literal(b), &self.nodes[b]) {
            (Some(a), Some(b), _) => self.scale(a + b, None),
            (Some(0.0), ..) => b,
            (_, Some(0.0), _) => a,
            (.., &Node::Negate(b)) => self.push(Node::Binary(Operator::Subtract, a, b)),
            _ => self.push(Node::Binary(Operator::Add, a, b)),
        }
    }

    fn minus(&mut self, a: Id, b: Id) -> Id {
        let negated = self.negate(b);
        self.plus(a, negated)
    }

    fn times(&mut self, a: Id, b: Id) -> Id {
        let ((first, a), (second, b)) = (self.coefficient(a), self.coefficient(b));
        let rest = match (a, b) {
            (Some(a), Some(b)) => Some(self.push(Node::Binary(Operator::Chain, a, b))),
            _ => a.or(b),
        };
        self.scale(first * second, rest)
    }

    fn over(&mut self, a: Id, b: Id) -> Id {
        let (factor, rest) = self.coefficient(a);
        match self.literal(b) {
            _ if factor == 0.0 => self.number(0.0),
            Some(divisor) if (4.0 * factor / divisor).fract() == 0.0 => self.scale(factor / divisor, rest),
            _ => self.push(Node::Binary(Operator::Divide, a, b)),
        }
    }

    fn raised(&mut self, base: Id, exponent: f64) -> Id {
        let exponent = self.scale(exponent, None);
        self.power(base, exponent)
    }

    fn power(&mut self, base: Id, exponent: Id) -> Id {
        match self.literal(exponent) {
            Some(0.0) => self.number(1.0),
            Some(1.0) => base,
            _ => self.push(Node::Binary(Operator::Power, base, exponent)),
        }
    }

    /// (constant + sign · a²)^exponent, the shape of every inverse function's slope.
    fn quadric(&mut self, constant: f64, sign: f64, a: Id, exponent: f64) -> Id {
        let (constant, square) = (self.scale(constant, None), self.raised(a, 2.0));
        let square = self.multiple(sign, square);
        let base = self.plus(constant, square);
        self.raised(base, exponent)
    }

    fn slope_of_call(&mut self, function: Function, a: Id, value: Id) -> Id {
        let (factor, rest) = match function {
            Function::Sin => (1.0, self.call(Function::Cos, a)),
            Function::Cos => (-1.0, self.call(Function::Sin, a)),
            Function::Tan => (1.0, self.quadric(1.0, 1.0, value, 1.0)),
            Function::Asin => (1.0, self.quadric(1.0, -1.0, a, -0.5)),
            Function::Acos => (-1.0, self.quadric(1.0, -1.0, a, -0.5)),
            Function::Atan => (1.0, self.quadric(1.0, 1.0, a, -1.0)),
            Function::Sinh => (1.0, self.call(Function::Cosh, a)),
            Function::Cosh => (1.0, self.call(Function::Sinh, a)),
            Function::Tanh => {
                let sech = self.call(Function::Sech, a);
                (1.0, self.raised(sech, 2.0))
            }
            Function::Sech => {
                let tanh = self.call(Function::Tanh, a);
                (-1.0, self.times(value, tanh))
            }
            Function::Asinh => (1.0, self.quadric(1.0, 1.0, a, -0.5)),
            Function::Acosh => (1.0, self.quadric(-1.0, 1.0, a, -0.5)),
            Function::Atanh => (1.0, self.quadric(1.0, -1.0, a, -1.0)),
            Function::Exp => (1.0, value),
            Function::Ln => (1.0, self.raised(a, -1.0)),
            Function::Log10 => (1.0 / LN_10, self.raised(a, -1.0)),
            Function::Sqrt => (0.5, self.raised(a, -0.5)),
            Function::Abs => (1.0, self.call(Function::Sign, a)),
            Function::Sign | Function::Step | Function::Floor | Function::Ceil => (0.0, a),
            Function::Sinc(derivative) => (1.0, self.call(Function::Sinc(derivative + 1), a)),
            Function::Erf => {
                let exponent = self.quadric(0.0, -1.0, a, 1.0);
                (FRAC_2_SQRT_PI, self.call(Function::Exp, exponent))
            }
            Function::BesselJ(order) => {
                let below = self.call(Function::BesselJ(order - 1), a);
                let above = self.call(Function::BesselJ(order + 1), a);
                (0.5, self.minus(below, above))
            }
        };
        self.multiple(factor, rest)
    }

    fn slope_of_binary(&mut self, operator: Operator, [a, b]: [Id; 2], [da, db]: [Id; 2], value: Id) -> Id {
        let (by_a, by_b) = match operator {
            Operator::Add => (da, db),
            Operator::Subtract => (da, self.negate(db)),
            Operator::Multiply | Operator::Chain => (self.times(da, b), self.times(a, db)),
            Operator::Divide if self.literal(db) == Some(0.0) => return self.over(da, b),
            Operator::Divide => {
                // As products, so that 1/cosh(x) has slope 0 where cosh overflows.
                let inverse = self.raised(b, -1.0);
                let (quotient, change) = (self.times(value, inverse), self.negate(db));
                (self.times(da, inverse), self.times(quotient, change))
            }
            Operator::Power => {
                let one = self.number(1.0);
                let lower = self.minus(b, one);
                let (lower, log) = (self.power(a, lower), self.call(Function::Ln, a));
                let (by_base, by_exponent) = (self.times(b, lower), self.times(value, log));
                (self.times(da, by_base), self.times(db, by_exponent))
            }
            Operator::Min | Operator::Max => {
                let lead = if operator == Operator::Max { self.minus(a, b) } else { self.minus(b, a) };
                let lag = self.negate(lead);
                let (a_counts, b_counts) = (self.call(Function::Step, lead), self.call(Function::Step, lag));
                (self.times(a_counts, da), self.times(b_counts, db))
            }
            Operator::Compare(_) | Operator::And | Operator::Or => return self.number(0.0),
            Operator::Heaviside => {
                let zero = self.number(0.0);
                let at_zero = self.push(Node::Binary(Operator::Compare(Relation::Equal), a, zero));
                return self.times(at_zero, db);
            }
            Operator::Mod => {
                let quotient = self.push(Node::Binary(Operator::Divide, a, b));
                let (periods, change) = (self.call(Function::Floor, quotient), self.negate(db));
                (da, self.times(periods, change))
            }
            Operator::Atan2 => {
                let (aa, bb) = (self.raised(a, 2.0), self.raised(b, 2.0));
                let (radius, first, second) = (self.plus(aa, bb), self.times(b, da), self.times(a, db));
                let turn = self.minus(first, second);
                return self.over(turn, radius);
            }
        };
        self.plus(by_a, by_b)
    }
}
