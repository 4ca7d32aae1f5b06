//! Recursive descent over the tokens, with products that need no sign.

mod calls;
mod conditions;
mod dialects;
mod names;
mod powers;

use std::ops::Range;

use super::function::{Function, Operator};
use super::lexer::{Spanned, Token, tokens};
use super::scope::Scope;
use super::tape::{Id, Node, Tape};
use super::{Formula, FormulaError};
use crate::{limits, text};

type Parsed<T = Id> = Result<T, FormulaError>;

impl Formula {
    pub fn parse(written: &str, scope: Scope<'_>) -> Parsed<Self> {
        let limit = limits::FORMULA_CHARACTERS;
        if written.chars().nth(limit).is_some() {
            let message = format!("the formula is longer than the limit of {limit} characters");
            return Err(FormulaError::new(limit..limit + 1, message));
        }
        let mut ahead = tokens(written)?;
        ahead.reverse();
        let mut parser = Parser { written: written.chars().collect(), ahead, scope, ..Parser::default() };
        let root = parser.quantity().map_or_else(|| parser.choice(), Ok)?;
        match parser.peek() {
            Token::End => Ok(parser.tape.finish(root)),
            _ => Err(parser.unexpected()),
        }
    }
}

#[derive(Default)]
struct Parser<'a> {
    written: Vec<char>,
    /// The unread tokens, the next one last. `Token::End` is never removed.
    ahead: Vec<Spanned>,
    scope: Scope<'a>,
    tape: Tape,
    depth: usize,
    read_to: usize,
    /// Whether the innermost open bracket is a bar, which the next bar then closes.
    is_in_bars: bool,
    /// `None` before the first pair of bars. Then, whether a factor has followed any with no sign between.
    bars_met_factor: Option<bool>,
    /// Before the first comparison, no bar means “or”.
    has_compared: bool,
    /// Where the last condition in brackets ends.
    condition_ends_at: usize,
}

impl Parser<'_> {
    fn peek(&self) -> &Token {
        self.later(0)
    }

    /// The token so many after the next one.
    fn later(&self, count: usize) -> &Token {
        &self.ahead[self.ahead.len().saturating_sub(count + 1)].0
    }

    fn character(&self, at: usize) -> char {
        self.written.get(at).map_or(' ', |&c| text::plain(c))
    }

    fn span(&self) -> Range<usize> {
        self.ahead[self.ahead.len() - 1].1.clone()
    }

    fn advance(&mut self) {
        self.read_to = self.span().end;
        self.ahead.pop_if(|token| token.0 != Token::End);
    }

    fn take(&mut self, symbol: char) -> bool {
        let found = *self.peek() == Token::Symbol(symbol);
        if found {
            self.advance();
        }
        found
    }

    fn quote(&self, span: Range<usize>) -> String {
        text::clip(self.written.iter().take(span.end).skip(span.start).collect::<String>().trim())
    }

    fn unexpected(&self) -> FormulaError {
        let message = match self.peek() {
            Token::End if self.read_to == 0 => "the formula is empty".into(),
            Token::End => "the formula ends too soon".into(),
            Token::Symbol(',') => {
                "a comma cannot stand here; in a formula, write decimals with a point".into()
            }
            Token::Symbol(')') => "this bracket closes nothing, or something is missing before it".into(),
            Token::Number(_) => format!("an operator is missing before “{}”", self.quote(self.span())),
            _ => format!("“{}” cannot stand here", self.quote(self.span())),
        };
        FormulaError::new(self.span(), message)
    }

    fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let limit = limits::FORMULA_DEPTH;
        if self.depth == limit {
            return Err(FormulaError::new(
                self.span(),
                format!("the formula nests deeper than the limit of {limit}"),
            ));
        }
        self.depth += 1;
        let id = inner(self);
        self.depth -= 1;
        id
    }

    fn binary(&mut self, operator: Operator, a: Id, b: Id) -> Id {
        self.tape.push(Node::Binary(operator, a, b))
    }

    fn sum(&mut self) -> Parsed {
        let mut left = self.product()?;
        loop {
            let operator = match () {
                () if self.take('+') => Operator::Add,
                () if self.take('-') => Operator::Subtract,
                () => return Ok(left),
            };
            let right = self.product()?;
            left = self.binary(operator, left, right);
        }
    }

    fn at_factor(&self) -> bool {
        let is_factor = matches!(self.peek(), Token::Name(_) | Token::Fraction | Token::Symbol('(' | '√'));
        (is_factor && self.connective().is_none()) || self.at_opening_bar()
    }

    /// After a factor.
    fn at_opening_bar(&self) -> bool {
        *self.peek() == Token::Symbol('|') && !self.is_in_bars && self.connective().is_none()
    }

    /// In `|2|x|-1|`, the third bar could open a pair or close one.
    fn check_bars_pair(&self) -> Parsed<()> {
        let is_signed = matches!(self.later(1), Token::Symbol('+' | '-'));
        if self.at_opening_bar() && self.bars_met_factor.is_some_and(|met| met || is_signed) {
            return Err(FormulaError::new(self.span(), "it is unclear which bars are pairs; write abs(…)"));
        }
        Ok(())
    }

    fn product(&mut self) -> Parsed {
        let start = self.span().start;
        let mut left = self.signed()?;
        loop {
            self.check_bars_pair()?;
            let slash = self.span();
            let operator = match () {
                () if self.take('/') => Operator::Divide,
                () if self.take('*') || self.at_factor() => Operator::Multiply,
                () => return Ok(left),
            };
            let right = self.signed()?;
            if operator == Operator::Divide && self.at_factor() {
                let (top, bottom) = (self.quote(start..slash.start), self.quote(slash.end..self.read_to));
                let after = self.read_to;
                self.power()?;
                let factor = self.quote(after..self.read_to);
                let message = format!(
                    "this can mean ({top}/{bottom})*{factor} or {top}/({bottom}*{factor}); write one of them"
                );
                return Err(FormulaError::new(slash.start..self.read_to, message));
            }
            left = self.binary(operator, left, right);
        }
    }

    fn signed(&mut self) -> Parsed {
        if self.take('-') {
            let inner = self.nested(Self::signed)?;
            Ok(self.tape.push(Node::Negate(inner)))
        } else if self.take('+') {
            self.nested(Self::signed)
        } else {
            self.power()
        }
    }

    fn atom(&mut self) -> Parsed {
        let span = self.span();
        match self.peek().clone() {
            Token::Number(value) => {
                self.advance();
                Ok(self.tape.number(value))
            }
            Token::Symbol('(') => {
                self.advance();
                let inner =
                    self.quantity().map_or_else(|| self.nested(|parser| parser.enclosed(false)), Ok)?;
                self.close(span, ')')?;
                if self.is_condition(inner) {
                    self.condition_ends_at = self.read_to;
                }
                Ok(inner)
            }
            Token::Symbol('|') => {
                self.advance();
                let inner = self.nested(|parser| parser.enclosed(true))?;
                self.close(span, '|')?;
                let meets_factor = self.at_factor() && !self.at_opening_bar();
                self.bars_met_factor = Some(meets_factor || self.bars_met_factor == Some(true));
                Ok(self.tape.push(Node::Call(Function::Abs, inner)))
            }
            Token::Symbol('√') => {
                self.advance();
                let inner = self.nested(Self::atom)?;
                if self.character(self.read_to - 1).is_alphanumeric() && self.at_value_name() {
                    let root = self.quote(span.end..self.read_to);
                    return Err(self.ends_unclearly(span.start, |factor| format!("√({root}*{factor})")));
                }
                Ok(self.tape.push(Node::Call(Function::Sqrt, inner)))
            }
            Token::Fraction => self.fraction(),
            Token::Name(name) => {
                self.advance();
                self.name(&name, span)
            }
            _ => Err(self.unexpected()),
        }
    }

    /// What stands between brackets, or between bars.
    fn enclosed(&mut self, is_in_bars: bool) -> Parsed {
        let outer = std::mem::replace(&mut self.is_in_bars, is_in_bars);
        let inner = self.choice();
        self.is_in_bars = outer;
        inner
    }

    /// How many tokens come before the innermost open bracket is closed.
    fn closing(&self) -> Option<usize> {
        let mut depth = 0;
        self.ahead.iter().rev().position(|(token, _)| {
            depth += i32::from(*token == Token::Symbol('(')) - i32::from(*token == Token::Symbol(')'));
            depth < 0
        })
    }

    fn close(&mut self, opening: Range<usize>, closing: char) -> Parsed<()> {
        match *self.peek() {
            Token::End => Err(FormulaError::new(opening, "this bracket is never closed")),
            Token::Symbol(',') if self.closing().is_none() => {
                Err(FormulaError::new(opening, "this bracket is never closed"))
            }
            Token::Symbol(symbol) if symbol == closing => {
                self.advance();
                Ok(())
            }
            _ => Err(self.unexpected()),
        }
    }
}
