//! Dense linear algebra. This is the only module that knows the back end, faer.

mod eigen;
mod kernels;
mod matrix;
mod strips;
mod triangle;
mod tridiagonal;
mod vector;

pub use eigen::{SymmetricEigen, eigenvalues};
pub use kernels::splat;
pub use matrix::Matrix;
pub use triangle::Triangle;
pub use tridiagonal::{Reduction, Tridiagonal};
pub use vector::{add_scaled, combine, dot, largest_size, norm, product, scaled, update, weighted_square};
