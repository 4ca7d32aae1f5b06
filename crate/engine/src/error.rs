//! The one error type: either the input is bad, or a step failed.

use std::ops::Range;

use kansa_waves_solver::error::StepError;

use crate::writing::short;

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
        /// An unknown name in a formula, which the scene could add as a parameter.
        #[doc(hidden)]
        parameter: Option<String>,
    },
    /// A time step that could not be taken. The run keeps its last good state.
    #[error("stopped at t = {}: {cause}", short(*time))]
    #[non_exhaustive]
    Step {
        /// The time of the last good state.
        time: f64,
        /// The cause, in words.
        cause: String,
        /// The cause, for a program.
        kind: StepError,
    },
}

pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    #[doc(hidden)]
    pub fn input(key: impl Into<String>, message: impl Into<String>) -> Self {
        Self::Input { key: key.into(), message: message.into(), span: None, remedy: None, parameter: None }
    }

    pub(crate) fn step(time: f64, kind: StepError) -> Self {
        let cause = match kind {
            StepError::NoConvergence => format!("{kind}; try a smaller step"),
            StepError::StepTooLong { limit } => format!("the method is unstable: on this space it needs a step below {}", short(limit)),
            StepError::Runaway => "the method is unstable here: its energy has grown a millionfold".into(),
            StepError::NotFinite => "the solution is no longer finite; check that F, the source and the boundary data are defined where it has gone".into(),
            StepError::BlowUp { value } => format!("the solution blows up: the next step would take u to {}, where it grows faster than a step can follow", short(value)),
            StepError::InfinitePoke => "a poke takes u to where F is not finite".into(),
            _ => kind.to_string(),
        };
        Self::Step { time, cause, kind }
    }

    pub(crate) fn with_remedy(mut self, value: String) -> Self {
        if let Self::Input { remedy, .. } = &mut self {
            *remedy = Some(value);
        }
        self
    }
}

/// Refuses the input under `key` with a formatted message unless the condition holds.
#[macro_export]
macro_rules! require {
    ($condition:expr, $key:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::Error::input($key, format!($($message)+)));
        }
    };
}
pub use require;
