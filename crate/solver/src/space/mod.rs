//! The spaces of functions in which a solution is sought.

pub mod grid;
mod interface;
pub mod kernel;
mod kinds;
pub mod spline;

pub use interface::{
    Coordinates, Datum, Derivative, Forcing, FunctionSpace, Lifting, Operators, Progress, Sampler, Solver,
    Sum, Table,
};
pub use kinds::Space;
