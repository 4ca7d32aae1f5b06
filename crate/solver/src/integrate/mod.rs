//! The time schemes. Each is a chain of immutable states, so a failed step changes nothing.

mod factorisations;
mod galerkin;
mod kansa;
mod leapfrog;
mod local;
mod method;
mod numerov;
mod pool;
mod state;

pub use factorisations::{Discretisation, Factorisations};
pub use kansa::{Spectrum, compression_pays};
pub use method::{METHODS, Method};
pub use state::{Effort, Properties, State, StepRequest, Velocity};
