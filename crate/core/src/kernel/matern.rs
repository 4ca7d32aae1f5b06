//! The Whittle–Matérn–Sobolev kernel f_ν(s) = s^ν K_ν(s) with ν = m − d/2, which reproduces H^m.
//! Its derivatives follow from f_ν′ = −s f_(ν−1). See Wendland, *Scattered Data Approximation*, §6.

use super::{Radial, UnitKernel};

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
