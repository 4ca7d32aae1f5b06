//! Least squares under an energy constraint. Nothing here knows of kernels or waves.
//!
//! In suitable coordinates the misfit is ‖x − free‖², and the constraint is a tridiagonal quadratic
//! plus a remainder that is not quadratic.

mod least_squares;
mod quadratic;
mod search;

pub use least_squares::{ConstrainedLeastSquares, ConstrainedSolution};
pub use quadratic::Quadratic;
pub use search::{Goal, Hints, Outcome, RootFinder, Trend, Trial, Visit, solve};
