//! Settings with every default chosen and the points laid out. Making a plan allocates no large matrix.
//!
//! The modules stand in the order of the work, and each uses only those above it.

mod sizes;
mod surfaces;
mod tuning;

// Measure the scene.
mod features;
mod hidden;
mod signals;

mod background;
mod beyond;
mod roughness;
mod scales;

// Choose the space.
mod cost;
mod opening;

mod grid;
mod kernels;
mod splines;

mod choice;
mod mode_spaces;
mod modes;
mod space;
mod surface_doubts;

// Choose the step.
mod step;

// Warn.
mod exact;
mod jumps;

mod warnings;

// All of that in turn, and what follows from a whole plan.
mod sequence;

mod finer;
mod pointer;
mod recipe;

pub use cost::Cost;
pub use modes::Modes;
pub use recipe::Recipe;
pub use scales::Scales;
pub use sequence::Plan;
pub use space::SpacePlan;
