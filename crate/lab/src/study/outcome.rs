//! What a sweep can read off each of its runs.

use kansa_waves_engine::text::Named;

use super::measurement::Measurement;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Error,
    /// Of u at the probe.
    Final,
    Amplitude,
    Energy,
    Seconds,
    Condition,
}

impl Named for Outcome {
    fn all() -> Vec<(&'static str, Self)> {
        vec![
            ("error", Self::Error),
            ("final", Self::Final),
            ("amplitude", Self::Amplitude),
            ("energy", Self::Energy),
            ("seconds", Self::Seconds),
            ("condition", Self::Condition),
        ]
    }
}

impl Outcome {
    pub fn label(self) -> &'static str {
        match self {
            Self::Error => "Error at the final time",
            Self::Final => "Final u at the probe",
            Self::Amplitude => "Steady amplitude at the probe",
            Self::Energy => "Energy at the final time",
            Self::Seconds => "Seconds",
            Self::Condition => "Condition number",
        }
    }

    pub(super) fn needs_probe(self) -> bool {
        matches!(self, Self::Final | Self::Amplitude)
    }

    pub(super) fn is_logarithmic(self) -> bool {
        matches!(self, Self::Error | Self::Seconds | Self::Condition)
    }

    /// Whether each method has its own. The others belong to a whole run.
    pub(super) fn is_of_method(self) -> bool {
        !matches!(self, Self::Seconds | Self::Condition)
    }

    pub(super) fn explanation(self) -> &'static str {
        match self {
            Self::Error => {
                "The error is the relative L² distance from the exact solution or, where none applies, from an independent run."
            }
            Self::Amplitude => "The amplitude is half the swing of u over the last fifth of a run.",
            Self::Seconds => {
                "The seconds are those of the set-up and of all methods' steps, with one run at a time."
            }
            Self::Condition => {
                "The condition number is that of the radial basis, and the worst among the methods."
            }
            Self::Final | Self::Energy => "",
        }
    }

    pub(super) fn of(self, measurement: &Measurement, method: usize) -> Option<f64> {
        let run = measurement.run(method);
        match self {
            Self::Error => run?.l2_error.or(run?.estimated_error),
            Self::Final => run?.probes.first().copied(),
            Self::Amplitude => run.and(measurement.traces.get(method)).map(|trace| trace.amplitude),
            Self::Energy => Some(run?.end_energy),
            Self::Seconds => measurement.is_complete().then_some(measurement.seconds),
            Self::Condition => measurement.condition,
        }
    }
}
