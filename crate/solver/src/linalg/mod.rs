//! Linear algebra, dense and sparse. This is the only module that knows the back end, faer.

mod davidson;
mod eigen;
mod kernels;
mod lanczos;
mod load;
mod matrix;
mod qr;
mod sparse;
mod supernodes;
#[cfg(test)]
mod tests;
mod triangle;
mod tridiagonal;
mod vector;

pub use davidson::largest_eigenpair;
pub use eigen::{SymmetricEigen, eigenvalues};
pub use kernels::{both, splat};
pub use lanczos::{Cluster, Crowded, Lanczos};
pub use load::Load;
pub use matrix::Matrix;
pub use sparse::{Cholesky, Pattern};
pub use triangle::Triangle;
pub use tridiagonal::{Reduction, Tridiagonal};
pub use vector::{
    add_scaled, combine, dot, extremes, largest_size, norm, product, scaled, sweep, update, weighted_square,
    zipped,
};

/// The greatest common divisor.
pub fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Runs one of faer's products or factorisations. On x86 they leave the upper halves of the vector
/// registers in use, which makes every later loop of ours up to three times slower.
fn in_faer<T>(work: impl FnOnce() -> T) -> T {
    let result = work();
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V3::try_new() {
        simd.avx._mm256_zeroupper();
    }
    result
}
