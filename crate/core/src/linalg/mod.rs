//! Dense linear algebra. This is the only module that knows the back end, faer.

mod blocked;
mod eigen;
mod kernels;
mod matrix;
mod triangle;
mod vector;

pub use eigen::{SymmetricEigen, eigenvalues};
pub use kernels::splat;
pub use matrix::Matrix;
pub use triangle::Triangle;
pub use vector::{add_scaled, combine, dot, largest_size, norm, product, scaled, update, weighted_square};

/// Factorises a small matrix ahead of a large one. A browser optimises a function only between two
/// calls of it, and faer does much of a factorisation in one.
pub fn rehearse(size: usize) {
    const SMALL: usize = 64;
    if cfg!(target_family = "wasm") && size > 4 * SMALL {
        let entry = |i: usize, j: usize| 1.0 / (1 + i.abs_diff(j)) as f64;
        std::hint::black_box(Triangle::from_qr(4 * SMALL, SMALL, entry));
        std::hint::black_box(SymmetricEigen::new(&Matrix::from_fn(SMALL, SMALL, entry)));
    }
}
