//! The Whittle–Matérn–Sobolev kernel f_ν(s) = s^ν K_ν(s) with ν = m − d/2, which reproduces H^m.
//! Its derivatives follow from f_ν′ = −s f_(ν−1). See Wendland, *Scattered Data Approximation*, §6.

use std::f64::consts::PI;

use super::family::{Family, Radial, UnitKernel};
use super::table::Table;

pub const MATERN: Family = Family {
    name: "matern",
    smoothnesses: |dimension| dimension + 1..=30,
    // The condition grows like (1 + 2π²/(εh)²)^m. A flatter basis is more accurate, but
    // its condition amplifies rounding error, and runs differ more between platforms.
    best_shape: |m| (2.0 * PI * PI / (libm::pow(2e8, 1.0 / m as f64) - 1.0)).sqrt().max(0.5),
    is_definite: true,
    unit: |m, dimension| Box::new(Matern::new(m, dimension)),
    bulk: |m, dimension| Box::new(Table::new(Matern::new(m, dimension))),
};

pub struct Matern {
    order: f64,
    dimension: f64,
    scale: f64,
}

impl Matern {
    pub fn new(smoothness: usize, dimension: usize) -> Self {
        let dimension = dimension as f64;
        let unscaled = Self { order: smoothness as f64 - dimension / 2.0, dimension, scale: 1.0 };
        Self { scale: 1.0 / unscaled.at(0.0).value, ..unscaled }
    }
}

impl UnitKernel for Matern {
    fn at(&self, s: f64) -> Radial {
        // The ladder holds s² f_(order−2), f_(order−1) and f_order, up to a common factor.
        let (mut order, mut lowest, mut low, mut high) = if self.dimension == 1.0 {
            let decay = (-s).exp();
            (1.5, s * decay, decay, (1.0 + s) * decay)
        } else if s < 1e-100 {
            (2.0, 0.0, 1.0, 2.0)
        } else {
            let (lowest, low) = (s * s * puruspe::Kn(0, s), s * puruspe::Kn(1, s));
            (2.0, lowest, low, lowest + 2.0 * low)
        };
        while order < self.order {
            lowest = s * s * low;
            (low, high) = (high, lowest + 2.0 * order * high);
            order += 1.0;
        }
        Radial {
            value: self.scale * high,
            slope: -self.scale * low,
            laplacian: self.scale * (lowest - self.dimension * low),
        }
    }
}

#[test]
fn the_table_is_exact_to_rounding_error() {
    use super::family::{Centre, Pair, Profile};
    use crate::geometry::Planar;
    for (smoothness, dimension) in [(2, 1), (5, 1), (3, 2), (4, 2), (5, 2), (12, 2)] {
        let table = Table::new(Matern::new(smoothness, dimension));
        let mut distances: Vec<f64> = (0..900).map(|i| 0.01 * 1.01_f64.powi(i)).collect();
        distances.extend([0.0, 1.0 / 64.0, 1.0, 2.0, 2.125, 2.25, 3e3]);
        for (s, pair) in
            distances.into_iter().flat_map(|s| [(s, Pair::ValueAndLaplacian), (s, Pair::Gradient)])
        {
            // The gradient's second component is then the slope itself.
            let (centre, mut found) = (Centre { at: Planar::zeros(), sum: 0 }, [wide::f64x2::ZERO]);
            table.add_at(s, Planar::y(), &[centre], pair, &mut found);
            let mut errors = (found[0] - Matern::new(smoothness, dimension).at(s).lanes(pair)).to_array();
            errors[0] *= f64::from(pair != Pair::Gradient);
            assert!(errors.iter().all(|error| error.abs() < 1e-14), "m = {smoothness}, s = {s}: {errors:?}");
        }
    }
}
