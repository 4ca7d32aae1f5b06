//! The local basis: continuous splines of degree 4 on a lattice that ignores the boundary.
//!
//! A function is written by its values at each cell's Gauss–Lobatto nodes. On a plain cell these are also the
//! quadrature, so the mass is diagonal and the stiffness a stencil. Other cells are cut into connected pieces, each
//! with dense matrices. docs/method.md has the recipe.

// The geometry.
mod corners;
mod cut;
mod lattice;
mod mesh;
mod numbering;
mod partition;
mod piece;
mod seams;
mod trapezoid;
mod water;

// The functions, and their values at points.
mod element;
mod quadrature;
mod rules;
mod samples;
mod space;

// The matrices and the loads.
mod assembly;
mod band;
mod blocks;
mod factor;
mod fit;
mod forms;
mod layer;
mod matrices;
mod operators;
mod outside;
mod points;
mod rim;
mod sources;
mod stencil;

pub use corners::{Corner, corners};
pub use element::DEGREE;
pub use factor::Factor;
pub use lattice::Lattice;
pub use matrices::Matrices;
pub use mesh::SplineSettings;
pub(crate) use rim::Data;
pub use seams::Seams;
pub(crate) use sources::Sources;
pub use space::SplineSpace;
pub use water::Opening;
