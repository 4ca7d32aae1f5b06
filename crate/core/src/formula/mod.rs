//! Formulas as people write them on a blackboard: parsed, differentiated, evaluated and typeset.

mod derivative;
mod function;
mod lexer;
mod parser;
mod print;
mod program;
mod scope;
mod sine;
mod tape;

use std::ops::Range;

pub use program::{Inputs, Program};
pub use scope::{Scope, is_reserved};
pub use tape::{Formula, Variable};

/// What is wrong with a formula, and which characters are at fault.
#[derive(Clone, Debug, PartialEq)]
pub struct FormulaError {
    pub message: String,
    pub span: Range<usize>,
}

impl FormulaError {
    fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { message: message.into(), span }
    }

    /// The same fault, as an error of the setting `key`.
    pub fn under(self, key: &str) -> crate::Error {
        let message = format!("{} (at character {})", self.message, self.span.start + 1);
        crate::Error::Input { key: key.into(), message, span: Some(self.span), remedy: None }
    }
}

#[cfg(test)]
mod tests;
