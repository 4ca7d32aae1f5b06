//! The one error type: either the input is bad, or a step failed.

use std::ops::Range;

/// Why a scene was refused or a run stopped.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting, file or link that cannot be used.
    #[error("{key}: {message}")]
    #[non_exhaustive]
    Input {
        /// The dotted scene key at fault, or `scene`, `link` or `lesson` for a whole text.
        key: String,
        /// The cause, in words.
        message: String,
        /// The characters at fault, when the value is a formula.
        span: Option<Range<usize>>,
        /// A value for `key` that would work, when there is an obvious one.
        remedy: Option<String>,
    },
    /// A time step that could not be taken. The run keeps its last good state.
    #[error("stopped at t = {}: {cause}", crate::text::short(*time))]
    #[non_exhaustive]
    Step {
        /// The time of the last good state.
        time: f64,
        /// The cause, in words.
        cause: String,
    },
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    #[doc(hidden)]
    pub fn input(key: impl Into<String>, message: impl Into<String>) -> Self {
        Self::Input { key: key.into(), message: message.into(), span: None, remedy: None }
    }

    pub(crate) fn with_remedy(mut self, value: String) -> Self {
        if let Self::Input { remedy, .. } = &mut self {
            *remedy = Some(value);
        }
        self
    }
}

/// Refuses the input under `key` with a formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $key:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::Error::input($key, format!($($message)+)));
        }
    };
}
pub(crate) use require;
