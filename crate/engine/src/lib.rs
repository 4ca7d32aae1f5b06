//! From what a person writes to a running simulation. A run flows one way:
//!
//! text → [`scene::Scene`] (as written) → [`settings::Settings`] (typed, checked, cheap), with the
//! [`settings::Choices`] of an earlier run if it is to be repeated → [`plan::Plan`] (defaults and points)
//! → [`simulation::Simulation`] (matrices and steps).
//!
//! This crate serves `kansa-waves`, and can change in any release.

// Each module uses only those above it.
pub mod limits;
mod writing;

pub mod error;
pub mod warning;

pub mod text;

pub mod formula;

pub mod scene;

pub mod settings;

pub mod plan;

pub mod simulation;
