//! The classical kernels with derivatives of every order, which have no smoothness to choose: the Gaussian exp(−s²),
//! Hardy's multiquadric √(1 + s²), and its inverse.

use super::family::{Family, Radial, UnitKernel};

// Each εh leaves a condition of about 1e10 in the plane. Empirical.
pub const GAUSSIAN: Family = Family {
    name: "gaussian",
    smoothnesses: |_| 1..=30,
    best_shape: |_| 0.45,
    is_definite: true,
    unit: |_, dimension| Box::new(Gaussian(dimension as f64)),
    bulk: |_, dimension| Box::new(Gaussian(dimension as f64)),
};

pub const MULTIQUADRIC: Family = Family {
    name: "multiquadric",
    best_shape: |_| 0.25,
    is_definite: false,
    unit: |_, dimension| Box::new(Quadric::<false>(dimension as f64)),
    bulk: |_, dimension| Box::new(Quadric::<false>(dimension as f64)),
    ..GAUSSIAN
};

pub const INVERSE_MULTIQUADRIC: Family = Family {
    name: "inverse-multiquadric",
    best_shape: |_| 0.2,
    unit: |_, dimension| Box::new(Quadric::<true>(dimension as f64)),
    bulk: |_, dimension| Box::new(Quadric::<true>(dimension as f64)),
    ..GAUSSIAN
};

/// Beyond this s², the Gaussian is below 1e-24. Zeros keep slow subnormal numbers out of the matrices.
const NEGLIGIBLE_FROM: f64 = 56.0;

/// In so many dimensions.
struct Gaussian(f64);

impl UnitKernel for Gaussian {
    fn at(&self, s: f64) -> Radial {
        let value = if s * s < NEGLIGIBLE_FROM { libm::exp(-s * s) } else { 0.0 };
        Radial { value, slope: -2.0 * value, laplacian: (4.0 * s * s - 2.0 * self.0) * value }
    }
}

struct Quadric<const IS_INVERSE: bool>(f64);

impl<const IS_INVERSE: bool> UnitKernel for Quadric<IS_INVERSE> {
    fn at(&self, s: f64) -> Radial {
        let (base, power) = (1.0 + s * s, if IS_INVERSE { -1.0 } else { 1.0 });
        let value = if IS_INVERSE { 1.0 / base.sqrt() } else { base.sqrt() };
        let slope = power * value / base;
        Radial { value, slope, laplacian: slope * (self.0 + (power - 2.0) * s * s / base) }
    }
}
