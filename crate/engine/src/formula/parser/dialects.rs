//! Forms from elsewhere: a number with a unit, LaTeX's fraction, and Mathematica's `Piecewise`.

use super::{Parsed, Parser};
use crate::formula::FormulaError;
use crate::formula::function::Operator;
use crate::formula::lexer::Token;
use crate::formula::scope::Meaning;
use crate::formula::tape::{Id, Node};
use crate::text;

/// As in `-0,5 m/s`.
const LONGEST_QUANTITY: usize = 7;

impl Parser<'_> {
    /// All up to the closing bracket or the end, if that is a number with a unit, and means nothing else.
    pub(super) fn quantity(&mut self) -> Option<Id> {
        let count =
            (1..=LONGEST_QUANTITY).find(|&k| matches!(self.later(k), Token::End | Token::Symbol(')')))?;
        let is_unknown = |k: usize| matches!(self.later(k), Token::Name(name) if matches!(self.scope.meaning(name, &Token::End), Meaning::Unknown));
        let end = self.ahead[self.ahead.len().saturating_sub(count)].1.end;
        let written: String = self.written.get(self.span().start..end)?.iter().collect();
        let value = text::quantity(&written).filter(|_| (0..count).any(is_unknown))?;
        (0..count).for_each(|_| self.advance());
        let size = self.tape.number(value.abs());
        Some(if value < 0.0 { self.tape.push(Node::Negate(size)) } else { size })
    }

    fn expect(&mut self, symbol: char, form: &str) -> Parsed<()> {
        if self.take(symbol) {
            Ok(())
        } else {
            Err(FormulaError::new(self.span(), format!("write it as in {form}")))
        }
    }

    pub(super) fn fraction(&mut self) -> Parsed {
        let start = self.span().start;
        let follows_digit = start > 0 && self.character(start - 1).is_ascii_digit();
        self.advance();
        let mut group = || {
            let opening = self.span();
            self.expect('(', "\\frac{1}{2}")?;
            let inner = self.nested(|parser| parser.enclosed(false))?;
            self.close(opening, ')').map(|()| inner)
        };
        let (top, bottom) = (group()?, group()?);
        if follows_digit && [top, bottom].iter().all(|&id| self.tape.literal(id).is_some()) {
            let message = "after a number, this can mean a sum or a product; write + or * before it";
            return Err(FormulaError::new(start..self.read_to, message));
        }
        Ok(self.binary(Operator::Divide, top, bottom))
    }

    pub(super) fn at_list_of_pieces(&self) -> bool {
        let written = self.ahead.iter().rev().take(3).map(|token| self.character(token.1.start));
        written.eq("[{{".chars())
    }

    /// Where no condition holds and no last value is given, it is 0, as in Mathematica.
    pub(super) fn list_of_pieces(&mut self) -> Parsed {
        const FORM: &str = "Piecewise[{{x, x < 1}, {1, x < 2}}, 0]";
        (0..2).for_each(|_| self.advance());
        let mut pieces = Vec::new();
        while pieces.is_empty() || self.take(',') {
            self.expect('(', FORM)?;
            let value = self.enclosed(false)?;
            self.expect(',', FORM)?;
            let is_always = *self.peek() == Token::Name("True".into());
            let condition = if is_always {
                self.advance();
                self.tape.number(1.0)
            } else {
                self.enclosed(false)?
            };
            if !is_always && !self.is_condition(condition) {
                return Err(FormulaError::new(
                    self.span(),
                    format!("a condition comes after each value, as in {FORM}"),
                ));
            }
            self.expect(')', FORM)?;
            pieces.push((condition, value));
        }
        self.expect(')', FORM)?;
        let otherwise = if self.take(',') { self.enclosed(false)? } else { self.tape.number(0.0) };
        self.expect(')', FORM)?;
        Ok(pieces
            .into_iter()
            .rfold(otherwise, |b, (condition, a)| self.tape.push(Node::Choice(condition, a, b))))
    }
}
