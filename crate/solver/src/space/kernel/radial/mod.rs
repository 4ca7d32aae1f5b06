//! Radial kernels, one family to a file. Each is scaled so that Φ(0) = 1.

mod analytic;
mod family;
mod matern;
mod table;
mod wendland;

use wide::f64x2;

use crate::geometry::Planar;
use family::Profile;
pub use family::{Centre, Family, Pair};

/// The default comes first.
pub const FAMILIES: &[&Family] = &[
    &matern::MATERN,
    &wendland::WENDLAND,
    &analytic::GAUSSIAN,
    &analytic::MULTIQUADRIC,
    &analytic::INVERSE_MULTIQUADRIC,
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct KernelSettings {
    pub family: &'static Family,
    /// The order m of the Sobolev space that the kernel reproduces.
    pub smoothness: usize,
    /// The shape ε. A smaller one makes the kernel flatter.
    pub shape: f64,
    pub dimension: usize,
}

impl KernelSettings {
    /// Φ at one distance, which is not worth a `Kernel`'s table.
    pub fn value_at(self, distance: f64) -> f64 {
        (self.family.unit)(self.smoothness, self.dimension).at(self.shape * distance).value
    }

    /// The ε that suits this spacing of the centres.
    pub fn best_shape(self, spacing: f64) -> f64 {
        (self.family.best_shape)(self.smoothness) / spacing
    }
}

pub struct Kernel {
    shape: f64,
    profile: Box<dyn Profile>,
}

impl Kernel {
    pub fn new(KernelSettings { family, smoothness, shape, dimension }: KernelSettings) -> Self {
        Self { shape, profile: (family.bulk)(smoothness, dimension) }
    }

    /// Adds each centre's kernel at a point to its sum, and writes the sums to two rows. `sums` is
    /// scratch, and is zero before and after.
    #[inline(never)]
    pub fn sum_at(
        &self,
        point: Planar,
        centres: &[Centre],
        pair: Pair,
        sums: &mut [f64x2],
        rows: [&mut [f64]; 2],
    ) {
        self.profile.add_at(self.shape, point, centres, pair, sums);
        let (square, [first, second]) = (self.shape * self.shape, rows);
        let factors = f64x2::from([if pair == Pair::Gradient { square } else { 1.0 }, square]);
        for i in 0..sums.len() {
            [first[i], second[i]] = (std::mem::take(&mut sums[i]) * factors).to_array();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::family::Radial;
    use super::*;

    impl Kernel {
        fn at(&self, r: f64) -> Radial {
            // The slope at the centre is a limit.
            let r = r.max(1e-120);
            let [[value, laplacian], [along_x, along_y]] =
                [Pair::ValueAndLaplacian, Pair::Gradient].map(|pair| {
                    let (centre, [mut first, mut second]) =
                        (Centre { at: Planar::zeros(), sum: 0 }, [[0.0]; 2]);
                    self.sum_at(
                        Planar::new(0.6 * r, 0.8 * r),
                        &[centre],
                        pair,
                        &mut [f64x2::ZERO],
                        [&mut first, &mut second],
                    );
                    [first[0], second[0]]
                });
            Radial { value, laplacian, slope: (0.6 * along_x + 0.8 * along_y) / r }
        }
    }

    #[test]
    fn every_kernel_keeps_the_contract() {
        for (&family, dimension) in FAMILIES.iter().flat_map(|family| [(family, 1), (family, 2)]) {
            for smoothness in (family.smoothnesses)(dimension) {
                let settings = KernelSettings { family, smoothness, shape: 0.4, dimension };
                let kernel = Kernel::new(settings);
                let case = format!("{}, m = {smoothness}, d = {dimension}", family.name);
                for r in [0.05, 0.6, 2.3, 5.0, 7.77, 31.0] {
                    let (h, here) = (1e-4, kernel.at(r));
                    let (before, after) = (kernel.at(r - h).value, kernel.at(r + h).value);
                    let (first, second) =
                        ((after - before) / (2.0 * h), (after - 2.0 * here.value + before) / (h * h));
                    assert!((here.value - settings.value_at(r)).abs() < 1e-13, "{case} at {r}");
                    assert!((here.slope * r - first).abs() < 1e-7, "slope of {case} at {r}");
                    let laplacian = second + (dimension - 1) as f64 * first / r;
                    assert!((here.laplacian - laplacian).abs() < 2e-6, "Laplacian of {case} at {r}");
                }
                let (centre, near) = (kernel.at(0.0), kernel.at(1e-9));
                assert!((centre.value - 1.0).abs() < 1e-15, "{case}");
                assert!((centre.slope - near.slope).abs() < 1e-7, "{case}");
                assert!((centre.laplacian - near.laplacian).abs() < 1e-7, "{case}");
                assert!((centre.laplacian - dimension as f64 * centre.slope).abs() < 1e-13, "{case}");
                let far = kernel.at(1e9).value;
                assert!(if family.is_definite { far.abs() < 1e-8 } else { far.is_finite() }, "{case}");
            }
        }
    }

    #[test]
    fn matern_matches_its_closed_forms() {
        let matern = |smoothness, shape, dimension| {
            Kernel::new(KernelSettings { family: &matern::MATERN, smoothness, shape, dimension })
        };
        assert_eq!(matern(4, 2.0, 2).at(0.0).laplacian, -2.0);
        for s in (0..400).map(|i| f64::from(i) * 0.107) {
            let expected = (1.0 + s + s * s / 3.0) * (-s).exp();
            assert!((matern(3, 1.0, 1).at(s).value / expected - 1.0).abs() < 1e-14, "at {s}");
        }
        // K₂(3) from Abramowitz and Stegun, table 9.8.
        assert!((matern(3, 1.0, 2).at(3.0).value - 9.0 * 0.061_510_458_471_742_04 / 2.0).abs() < 2e-15);
    }
}
