//! Powers, and where an exponent without brackets ends.

use super::{Parsed, Parser};
use crate::formula::FormulaError;
use crate::formula::function::Operator;
use crate::formula::lexer::Token;
use crate::formula::tape::{Id, Node};

impl Parser<'_> {
    pub(super) fn power(&mut self) -> Parsed {
        let (start, base) = (self.span().start, self.atom()?);
        let caret = self.span();
        let Some(exponent) = self.exponent(Self::signed)? else { return Ok(base) };
        let is_e = matches!(&self.tape.nodes[base], Node::Named(name, _) if name == "e");
        if is_e && self.character(caret.start) == '^' && self.runs_on() {
            let (power, after) = (self.quote(caret.end..self.read_to), self.read_to);
            self.nested(Self::power)?;
            let factor = self.quote(after..self.read_to);
            let message =
                format!("this can mean e^({power}*{factor}) or e^({power})*{factor}; write one of them");
            return Err(FormulaError::new(start..self.read_to, message));
        }
        let raised: String = self.written[caret.end..self.read_to].iter().collect();
        // MATLAB reads a.^b.^c from the left.
        if let Some((first, second)) = raised.split_once(".^").filter(|(first, _)| !first.contains('(')) {
            let head: String = self.written[start..caret.end].iter().collect();
            return Err(FormulaError::two_readings(
                start..self.read_to,
                format!("{head}({raised})"),
                format!("({head}{first}).^{second}"),
            ));
        }
        let last = self.character(self.read_to - 1);
        let is_open = self.character(caret.start) == '^' && last.is_alphanumeric() && self.at_value_name();
        // In x^2y, a power of one variable meets another, as in any polynomial.
        let is_polynomial = last.is_ascii_digit()
            && !matches!(self.tape.nodes[base], Node::Number(_))
            && self.character(start) != self.character(self.span().start);
        // In e^pi x, a constant stands where a rate would.
        let size = if let Node::Negate(inner) = self.tape.nodes[exponent] { inner } else { exponent };
        let has_rate = is_e && matches!(self.tape.nodes[size], Node::Named(..));
        if is_open && (has_rate || (self.span().start == self.read_to && !is_polynomial)) {
            let (base, power) = (self.quote(start..caret.start), self.quote(caret.end..self.read_to));
            return Err(self.ends_unclearly(start, |factor| format!("{base}^({power}*{factor})")));
        }
        Ok(self.binary(Operator::Power, base, exponent))
    }

    /// What was read from `start` on may end here, or take the next name in, as `with_factor` writes it.
    pub(super) fn ends_unclearly(&self, start: usize, with_factor: impl Fn(&str) -> String) -> FormulaError {
        let [read, factor] =
            [start..self.read_to, self.span()].map(|span| self.written[span].iter().collect::<String>());
        FormulaError::two_readings(start..self.span().end, format!("{read}*{factor}"), with_factor(&factor))
    }

    /// Whether a factor is written as one word with the last, as in `-2x`, `-kx` and `-2(x + 1)`.
    fn runs_on(&self) -> bool {
        let last = self.character(self.read_to - 1);
        let is_bracket = *self.peek() == Token::Symbol('(') || self.at_opening_bar();
        self.span().start == self.read_to
            && ((last.is_alphanumeric() && self.at_value_name()) || (last.is_ascii_digit() && is_bracket))
    }

    pub(super) fn exponent(&mut self, after_caret: fn(&mut Self) -> Parsed) -> Parsed<Option<Id>> {
        if let Token::Raised(value) = *self.peek() {
            self.advance();
            let size = self.tape.number(value.abs());
            return Ok(Some(if value < 0.0 { self.tape.push(Node::Negate(size)) } else { size }));
        }
        self.take('^').then(|| self.nested(after_caret)).transpose()
    }
}
