//! Radial kernels, one family to a file. Each is scaled so that Φ(0) = 1.

mod matern;
mod table;
mod wendland;

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use wide::f64x2;

use crate::geometry::Point;
use crate::text::Named;

/// A kernel's value and derivatives at one distance r from its centre z.
#[derive(Clone, Copy, Debug, Default)]
struct Radial {
    value: f64,
    /// Φ′(r)/r, so that ∇Φ = slope · (x − z).
    slope: f64,
    laplacian: f64,
}

/// Two things to know of a function at a point. They fill one vector, so they cost as much as one.
#[derive(Clone, Copy, PartialEq)]
pub enum Pair {
    ValueAndLaplacian,
    Gradient,
}

impl Radial {
    /// With the slope where each component of the gradient is to be.
    fn lanes(self, pair: Pair) -> f64x2 {
        match pair {
            Pair::ValueAndLaplacian => f64x2::from([self.value, self.laplacian]),
            Pair::Gradient => f64x2::from([self.slope, self.slope]),
        }
    }
}

/// Where a kernel is, and which of several sums it belongs to.
#[derive(Clone, Copy)]
pub struct Centre {
    pub at: Point,
    pub sum: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Matern,
    Wendland,
}

impl Named for Family {
    const ALL: &[(&str, Self)] = &[("matern", Self::Matern), ("wendland", Self::Wendland)];
}

impl Family {
    /// The values of m on offer. Below them the kernel has no Laplacian at its centre.
    pub fn smoothnesses(self, dimension: usize) -> RangeInclusive<usize> {
        match self {
            Self::Matern => dimension + 1..=30,
            Self::Wendland => 3..=6,
        }
    }

    /// The product εh that balances accuracy against conditioning.
    pub fn best_shape(self, smoothness: usize) -> f64 {
        match self {
            // The condition grows like (1 + 2π²/(εh)²)^m. A flatter basis is more accurate, but
            // its condition amplifies rounding error, and runs differ more between platforms.
            Self::Matern => (2.0 * PI * PI / (libm::pow(2e8, 1.0 / smoothness as f64) - 1.0)).sqrt().max(0.5),
            Self::Wendland => 0.06,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct KernelSettings {
    pub family: Family,
    /// m.
    pub smoothness: usize,
    /// ε.
    pub shape: f64,
    pub dimension: usize,
}

impl KernelSettings {
    /// Φ at one distance, which is not worth a `Kernel`'s table.
    pub fn value_at(self, distance: f64) -> f64 {
        let (Self { smoothness, dimension, .. }, s) = (self, self.shape * distance);
        match self.family {
            Family::Matern => matern::Matern::new(smoothness, dimension).at(s).value,
            Family::Wendland => wendland::Wendland::new(smoothness, dimension).at(s).value,
        }
    }
}

enum Profile {
    Matern(table::Table<matern::Matern>),
    Wendland(wendland::Wendland),
}

pub struct Kernel {
    shape: f64,
    profile: Profile,
}

/// A kernel with ε = 1, as a function of s = εr.
trait UnitKernel {
    fn at(&self, s: f64) -> Radial;
}

impl Kernel {
    pub fn new(settings: KernelSettings) -> Self {
        let KernelSettings { family, smoothness, shape, dimension } = settings;
        let profile = match family {
            Family::Matern => Profile::Matern(table::Table::new(matern::Matern::new(smoothness, dimension))),
            Family::Wendland => Profile::Wendland(wendland::Wendland::new(smoothness, dimension)),
        };
        Self { shape, profile }
    }

    /// Adds each centre's kernel at a point to its sum, and writes the sums to two rows. `sums` is
    /// scratch, and is zero before and after.
    #[inline(never)]
    pub fn sum_at(
        &self,
        point: Point,
        centres: &[Centre],
        pair: Pair,
        sums: &mut [f64x2],
        rows: [&mut [f64]; 2],
    ) {
        match &self.profile {
            Profile::Matern(table) => self.add_each(point, centres, pair, sums, table.reader(pair)),
            Profile::Wendland(kernel) => {
                self.add_each(point, centres, pair, sums, |s| kernel.at(s).lanes(pair))
            }
        }
        let (square, [first, second]) = (self.shape * self.shape, rows);
        let factors = f64x2::from([if pair == Pair::Gradient { square } else { 1.0 }, square]);
        for i in 0..sums.len() {
            [first[i], second[i]] = (std::mem::take(&mut sums[i]) * factors).to_array();
        }
    }

    #[inline(always)]
    fn add_each(
        &self,
        point: Point,
        centres: &[Centre],
        pair: Pair,
        sums: &mut [f64x2],
        profile: impl Fn(f64) -> f64x2,
    ) {
        for centre in centres {
            let (x, y) = (point.x - centre.at.x, point.y - centre.at.y);
            let lanes = profile(self.shape * (x * x + y * y).sqrt());
            sums[centre.sum] += if pair == Pair::Gradient { lanes * f64x2::from([x, y]) } else { lanes };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Kernel {
        fn at(&self, r: f64) -> Radial {
            // The slope at the centre is a limit.
            let r = r.max(1e-120);
            let [[value, laplacian], [along_x, along_y]] =
                [Pair::ValueAndLaplacian, Pair::Gradient].map(|pair| {
                    let (centre, [mut first, mut second]) =
                        (Centre { at: Point::zeros(), sum: 0 }, [[0.0]; 2]);
                    self.sum_at(
                        Point::new(0.6 * r, 0.8 * r),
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
        for (&(name, family), dimension) in Family::ALL.iter().flat_map(|family| [(family, 1), (family, 2)]) {
            for smoothness in family.smoothnesses(dimension) {
                let settings = KernelSettings { family, smoothness, shape: 0.4, dimension };
                let kernel = Kernel::new(settings);
                let case = format!("{name}, m = {smoothness}, d = {dimension}");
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
                assert_eq!(kernel.at(1e9).value, 0.0, "{case}");
            }
        }
    }

    #[test]
    fn matern_matches_its_closed_forms() {
        let matern = |smoothness, shape, dimension| {
            Kernel::new(KernelSettings { family: Family::Matern, smoothness, shape, dimension })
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
