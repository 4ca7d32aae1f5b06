//! Several methods stepped together, with their audits and warnings.

mod auditor;
mod check;
mod moments;
mod motion;
mod settle;
mod setup;
mod stepper;
mod stopwatch;
mod summary;
mod verdict;
mod warnings;

pub use auditor::SAMPLES;
pub use check::Check;
pub use settle::settled_plan;
pub use stepper::{Checkpoint, Simulation};
pub use summary::{RunSummary, StepReport, Summary};
pub use verdict::{DOUBTFUL, Estimate, doubt, of_field, subject_of};
