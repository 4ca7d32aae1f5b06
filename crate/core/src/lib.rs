//! Solves Hamiltonian wave equations u_tt − Δu + F′(u) = 0 without a mesh, and keeps their energy.
//!
//! The method is the energy-conserving least-squares Kansa method of Li, Chen, Sun, Ling and Li
//! (arXiv:2507.04361). A [`Scene`] holds the settings and a [`Simulation`] runs them.
//!
//! ```
//! use kansa_waves::{Scene, Simulation};
//!
//! let mut scene = Scene::preset("pde2")?;
//! scene.set("time.end", "10")?;
//! let mut simulation = Simulation::new(&scene)?;
//! simulation.run_to_end()?;
//! let run = &simulation.summary(&[])?.runs[0];
//! assert!(run.l2_error.unwrap() < 1e-3 && run.max_energy_error < 1e-11);
//! # Ok::<(), kansa_waves::Error>(())
//! ```

// Each module uses only those above it.
mod limits;

mod error;
mod text;

mod linalg;

mod formula;
mod geometry;

mod kernel;
mod problem;

mod constraint;
mod space;

mod method;

mod scene;

mod plan;

mod lesson;
mod simulation;

mod chart;

mod study;

pub use constraint::{ConstrainedLeastSquares, ConstrainedSolution};
pub use error::Error;
pub use method::Energy;
pub use nalgebra;
pub use scene::Scene;
pub use simulation::{RunSummary, Simulation, StepReport, Summary};

/// What the project's own crates and tests share. It, and every other hidden item, can change in
/// any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::chart::{Axis, Chart, Ink, Series, Stroke};
    pub use crate::formula::{Formula, Scope, Variable};
    pub use crate::geometry::Point;
    pub use crate::lesson::Lesson;
    pub use crate::limits::FILE_BYTES;
    pub use crate::linalg::Matrix;
    pub use crate::method::{Method, Spectrum};
    pub use crate::plan::{Colours, Cost, Field, Mode, Plan, View, Warning, menus};
    pub use crate::scene::{PRESETS, describe_presets, read_number};
    pub use crate::simulation::{Frame, FrameRequest, Picture, Sample, Track};
    pub use crate::study::{EXAMPLES, Job, Measurement, Part, Report, Sheet, Study, Sweep};
    pub use crate::text::{Named, csv_cell, decode, exact, short, size};
}
