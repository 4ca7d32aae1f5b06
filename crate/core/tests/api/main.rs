//! The public crate, as its documentation shows it.

mod builder;
mod least_squares;
