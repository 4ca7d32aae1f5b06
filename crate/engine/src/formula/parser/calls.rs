//! Calls of functions, with and without brackets.

use std::f64::consts::PI;
use std::ops::Range;

use super::{Parsed, Parser};
use crate::formula::FormulaError;
use crate::formula::function::{Callee, Function, Operator};
use crate::formula::lexer::Token;
use crate::formula::scope::Meaning;
use crate::formula::tape::{Id, Node};

const HIGHEST_BESSEL_ORDER: f64 = 100.0;
const DECIMALS: &str = "in a formula, write decimals with a point";

/// Whether any comma between arguments stands between digits, as a decimal one does, and any before a space.
#[derive(Clone, Copy, Default)]
struct Commas {
    is_tight: bool,
    is_spaced: bool,
}

impl Parser<'_> {
    /// A call, where a power may stand before the argument: `sin^2(x)`.
    pub(super) fn call(&mut self, name: &str, callee: Callee, span: Range<usize>) -> Parsed {
        if callee == Callee::Piecewise && self.at_list_of_pieces() {
            return self.list_of_pieces();
        }
        let exponent = self.exponent(|parser| {
            let negative = parser.take('-');
            let size = parser.atom()?;
            Ok(if negative { parser.tape.push(Node::Negate(size)) } else { size })
        })?;
        if exponent.and_then(|id| self.tape.literal(id)) == Some(-1.0) {
            let message = format!("this can mean 1/{name}(…) or the inverse of {name}; write one of them");
            return Err(FormulaError::new(span.start..self.read_to, message));
        }
        let is_braced = self.character(span.start) == '\\' && self.character(self.span().start) == '{';
        let (arguments, commas) = self.arguments(name)?;
        // LaTeX prints no braces, so \sin{\pi}x looks like the sine of πx.
        if is_braced && self.at_value_name() {
            let message =
                format!("it is unclear where the argument of {name} ends; put it in round brackets");
            return Err(FormulaError::new(span.start..self.span().end, message));
        }
        let value = self
            .apply(callee, &arguments, commas)
            .map_err(|needs| FormulaError::new(span, format!("{name} takes {needs}")))?;
        Ok(exponent.map_or(value, |exponent| self.binary(Operator::Power, value, exponent)))
    }

    /// The error says what the function takes.
    fn apply(&mut self, callee: Callee, arguments: &[Id], commas: Commas) -> Result<Id, String> {
        let node = match (callee, arguments) {
            (Callee::One(function), &[a]) => Node::Call(function, a),
            (Callee::Heaviside, &[a]) => Node::Call(Function::Step, a),
            (Callee::NormalisedSinc, &[a]) => {
                let pi = self.tape.push(Node::Named("pi".into(), PI.to_bits()));
                Node::Call(Function::Sinc(0), self.binary(Operator::Multiply, pi, a))
            }
            (Callee::UnitStep, &[a]) => Node::Binary(Operator::Heaviside, a, self.tape.number(1.0)),
            (Callee::One(_) | Callee::NormalisedSinc | Callee::UnitStep, _) => {
                return Err(if commas.is_tight {
                    format!("one argument; {DECIMALS}")
                } else {
                    "one argument".into()
                });
            }
            (Callee::Heaviside, &[a, at_zero])
                if self.tape.literal(at_zero).is_none_or(|value| (0.0..=1.0).contains(&value)) =>
            {
                Node::Binary(Operator::Heaviside, a, at_zero)
            }
            (Callee::Heaviside, _) => {
                return Err(format!("one argument, and then its value at 0, from 0 to 1; {DECIMALS}"));
            }
            (Callee::Two(operator), &[a, b]) => Node::Binary(operator, a, b),
            (Callee::Bessel, &[order, a]) => match self.tape.literal(order) {
                Some(n) if n.fract() == 0.0 && n.abs() <= HIGHEST_BESSEL_ORDER => {
                    Node::Call(Function::BesselJ(n as i32), a)
                }
                _ => return Err(format!("a whole number up to {HIGHEST_BESSEL_ORDER} as its order")),
            },
            (Callee::Two(_) | Callee::Bessel, _) => return Err("two arguments".into()),
            (Callee::Many(_), _) if commas.is_tight && commas.is_spaced => {
                return Err(format!("a space after every comma or after none; {DECIMALS}"));
            }
            (Callee::Many(operator), &[first, ref rest @ ..]) if !rest.is_empty() => {
                return Ok(rest.iter().fold(first, |a, &b| self.binary(operator, a, b)));
            }
            (Callee::Many(_), _) => return Err("two arguments or more".into()),
            (Callee::If, &[condition, a, b]) => Node::Choice(condition, a, b),
            (Callee::If, _) => return Err("three arguments, as in if(x < 1, x, 0)".into()),
            (Callee::Piecewise, _) => return self.piecewise(arguments),
        };
        Ok(self.tape.push(node))
    }

    /// Where no condition holds and no last value is given, there is no value: a 0 would hide the gap.
    fn piecewise(&mut self, arguments: &[Id]) -> Result<Id, String> {
        let (pieces, rest) = arguments.as_chunks();
        if pieces.is_empty() || !pieces.iter().all(|&[condition, _]| self.is_condition(condition)) {
            return Err("a condition before each value, as in piecewise(x < 1, x, x >= 1, 0)".into());
        }
        let otherwise = rest.first().copied().unwrap_or_else(|| self.tape.push(Node::UNDEFINED));
        Ok(pieces.iter().rfold(otherwise, |b, &[condition, a]| self.tape.push(Node::Choice(condition, a, b))))
    }

    fn arguments(&mut self, function: &str) -> Parsed<(Vec<Id>, Commas)> {
        let opening = self.span();
        if !self.take('(') {
            return self.bare_argument(function).map(|id| (vec![id], Commas::default()));
        }
        let (mut arguments, mut commas) = (vec![self.enclosed(false)?], Commas::default());
        while self.take(',') {
            let [before, after] = [self.read_to - 2, self.read_to].map(|at| self.character(at));
            commas.is_tight |= before.is_ascii_digit() && after.is_ascii_digit();
            commas.is_spaced |= after.is_whitespace();
            arguments.push(self.enclosed(false)?);
        }
        self.close(opening, ')').map(|()| (arguments, commas))
    }

    /// In `sin 2x cos y`, an argument runs up to the next function.
    fn bare_argument(&mut self, function: &str) -> Parsed {
        let start = self.span().start;
        let (mut argument, first_ends) = (self.signed()?, self.read_to);
        // An exponential, or what LaTeX has set apart, is more likely a factor of the whole.
        let mut may_end = None;
        while self.at_value_name() {
            let is_exponential =
                *self.peek() == Token::Name("e".into()) && *self.later(1) == Token::Symbol('^');
            let is_apart = (self.read_to..self.span().start).any(|at| self.character(at) == '\\');
            may_end = may_end.or((is_exponential || is_apart).then_some(self.read_to));
            let factor = self.power()?;
            argument = self.binary(Operator::Multiply, argument, factor);
        }
        if matches!(self.peek(), Token::Symbol('/' | '*' | '(') | Token::Fraction) || self.at_opening_bar() {
            let message = format!("it is unclear where the argument of {function} ends; put it in brackets");
            return Err(FormulaError::new(start..self.span().end, message));
        }
        let is_root = function.eq_ignore_ascii_case("sqrt") && self.read_to > first_ends;
        if let Some(first_ends) = is_root.then_some(first_ends).or(may_end) {
            let [first, rest] = [start..first_ends, first_ends..self.read_to]
                .map(|span| self.written[span].iter().collect::<String>());
            return Err(FormulaError::two_readings(
                start..self.read_to,
                format!("({first}{rest})"),
                format!("({first})*{}", rest.trim()),
            ));
        }
        Ok(argument)
    }

    pub(super) fn at_value_name(&self) -> bool {
        let Token::Name(name) = self.peek() else { return false };
        !matches!(self.scope.meaning(name, self.later(1)), Meaning::Function(_) | Meaning::Connective(_))
    }
}
