//! What the check says of one method at the time and in the field that are shown.

use kansa_waves_engine::settings::Field;
use kansa_waves_engine::simulation::{DOUBTFUL, Estimate, doubt, of_field};
use serde::Serialize;

#[derive(Serialize)]
pub struct Accuracy {
    /// Of the last comparison.
    time: f64,
    error: f64,
    /// The error at the first comparison, and the time when it first became doubtful.
    first: f64,
    onset: Option<f64>,
    doubt: Option<String>,
}

impl Accuracy {
    pub fn new(label: &str, estimates: &[Estimate], is_linear: bool, field: Field) -> Option<Self> {
        let shown = of_field(estimates, field);
        let (first, last) = shown.first().zip(shown.last())?;
        Some(Self {
            time: last.time,
            error: last.error,
            first: first.error,
            onset: shown.iter().find(|estimate| estimate.error >= DOUBTFUL).map(|onset| onset.time),
            doubt: doubt(label, estimates, is_linear, field).map(|warning| warning.message),
        })
    }
}
