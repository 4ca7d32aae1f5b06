//! A run, which steps one method and stops it when it is unstable, and what is measured of it.

mod audit;
mod controls;
mod distance;
mod fit;
mod ledger;
mod modes;
mod run;
mod stability;

#[cfg(feature = "audits")]
pub use audit::energy_afresh;
pub use audit::{Audit, AuditRule};
pub use controls::{Clock, Controls};
pub use distance::relative_distance;
pub use fit::fit_errors;
pub use ledger::Ledger;
pub use modes::{Mode, lowest_modes};
pub use run::{Corrections, Run};
