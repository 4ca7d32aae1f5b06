//! What is measured of a run: its energy ledger, audits of its energy, distances and modes.

mod audit;
mod distance;
mod ledger;
mod modes;
mod run;

#[cfg(feature = "audits")]
pub use audit::energy_afresh;
pub use audit::{Audit, AuditRule, fit_errors};
pub use distance::relative_distance;
pub use ledger::Ledger;
pub use modes::{Mode, lowest_modes};
pub use run::{Clock, Controls, Corrections, Run};
