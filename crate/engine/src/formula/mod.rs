//! Formulas as people write them on a blackboard: parsed, differentiated, evaluated and typeset.

mod bounds;
mod derivative;
mod error;
mod function;
mod jumps;
mod latex;
mod lexer;
mod mathml;
mod narrow;
mod parser;
mod print;
mod program;
mod scope;
mod sinc;
mod sine;
mod structure;
mod tape;

pub use error::FormulaError;
pub use kansa_waves_solver::problem::{Inputs, Variable};
pub use narrow::{CELLS_IN_TIME, Feature, MOST_FEATURES};
pub use program::Program;
pub use scope::{Scope, is_reserved};
pub use structure::{spatial_parts, temporal_parts};
pub use tape::Formula;

#[cfg(test)]
mod tests;
