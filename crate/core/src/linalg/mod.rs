//! Dense linear algebra. This is the only module that knows the back end, faer.

mod eigen;
mod matrix;
mod triangle;
mod vector;

pub use eigen::{SymmetricEigen, eigenvalues};
pub use matrix::Matrix;
pub use triangle::Triangle;
pub use vector::{add_scaled, combine, dot, largest_size, norm, product, scaled, weighted_square};
