//! The WebAssembly API. `Simulation` and `presets` are public; `page` serves the project's own page.

mod convert;
pub mod page;
mod simulation;

pub use simulation::{Simulation, presets};

#[cfg(all(test, target_arch = "wasm32"))]
mod tests;
