//! A fault in a formula.

use std::ops::Range;

use crate::error::Error;

/// What is wrong with a formula, and which characters are at fault.
#[derive(Clone, Debug, PartialEq)]
pub struct FormulaError {
    pub message: String,
    pub span: Range<usize>,
    /// A parameter that the formula seems to lack.
    pub parameter: Option<String>,
    /// Of two readings, the one that version 1 of the format took: a text for the place of `span`.
    pub former_reading: Option<String>,
}

impl FormulaError {
    pub(super) fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { message: message.into(), span, parameter: None, former_reading: None }
    }

    /// For `span`, which can be read as either of two texts.
    pub(super) fn two_readings(span: Range<usize>, former: String, other: String) -> Self {
        let error = Self::new(span, format!("this can mean {former} or {other}; write one of them"));
        Self { former_reading: Some(former), ..error }
    }

    /// The same fault, as an error of the setting `key`.
    pub fn under(self, key: &str) -> Error {
        let message = format!("{} (at character {})", self.message, self.span.start + 1);
        Error::Input {
            key: key.into(),
            message,
            span: Some(self.span),
            remedy: None,
            parameter: self.parameter,
        }
    }
}
