//! Solves wave equations u_tt/c² + γu_t − Δu + F′(u) = f without a mesh, and keeps their energy.
//!
//! The method is the energy-conserving least-squares Kansa method of Li, Chen, Sun, Ling and Li
//! (arXiv:2507.04361). A [`Wave`] states a problem in Rust, and a [`Simulation`] runs it.
//!
//! ```
//! use kansa_waves::{Domain, Point, Wave};
//! use std::f64::consts::PI;
//!
//! let mut string = Wave::on(Domain::interval(0.0, 1.0)).displacement(|p: Point| (PI * p.x).sin()).until(1.0)?;
//! string.run_to_end()?;
//! assert!((string.sample(&[Point::new(0.5, 0.0)])?[0][0] + 1.0).abs() < 1e-4);
//! # Ok::<(), kansa_waves::Error>(())
//! ```
//!
//! A [`Scene`] states one as the page and the command do: by a preset, a file or a link.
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

#![warn(missing_docs)]

mod builder;
mod least_squares;
mod scene;
mod simulation;

pub use builder::{Boundary, Domain, Function, Method, Wave};
pub use kansa_waves_engine::error::Error;
pub use kansa_waves_engine::simulation::{RunSummary, StepReport, Summary};
pub use kansa_waves_engine::warning::WarningKind;
pub use kansa_waves_solver::energy::Energy;
pub use kansa_waves_solver::error::StepError;
pub use kansa_waves_solver::geometry::Planar as Point;
pub use least_squares::{ConstrainedLeastSquares, ConstrainedSolution};
pub use nalgebra;
pub use scene::Scene;
pub use simulation::{History, Simulation};
