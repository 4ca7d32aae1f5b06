//! Wendland's compactly supported φ₃,ₖ(s) = (1 − s)₊^(2k+2) q(s) with k = m − 2, which is C^2k.
//! See Wendland, *Scattered Data Approximation*, §9.4.

use super::family::{Family, Radial, UnitKernel};

pub const WENDLAND: Family = Family {
    name: "wendland",
    smoothnesses: |_| 3..=6,
    best_shape: |_| 0.06,
    is_definite: true,
    unit: |m, dimension| Box::new(Wendland::new(m, dimension)),
    bulk: |m, dimension| Box::new(Wendland::new(m, dimension)),
};

const FACTORS: [&[f64]; 4] =
    [&[1.0, 4.0], &[3.0, 18.0, 35.0], &[1.0, 8.0, 25.0, 32.0], &[5.0, 50.0, 210.0, 450.0, 429.0]];

/// (1 − s)^power times a polynomial.
struct Tapered {
    power: i32,
    terms: Vec<f64>,
}

impl Tapered {
    fn derivative(&self) -> Self {
        let term = |i: usize| self.terms.get(i).copied().unwrap_or(0.0);
        let power = f64::from(self.power);
        let terms =
            (0..self.terms.len()).map(|i| (i + 1) as f64 * term(i + 1) - (power + i as f64) * term(i));
        Self { power: self.power - 1, terms: terms.collect() }
    }

    fn at(&self, s: f64) -> f64 {
        (1.0 - s).powi(self.power) * self.terms.iter().rev().fold(0.0, |sum, term| sum * s + term)
    }
}

pub struct Wendland {
    value: Tapered,
    slope: Tapered,
    second: Tapered,
    dimension: f64,
}

impl Wendland {
    pub fn new(smoothness: usize, dimension: usize) -> Self {
        let factor = FACTORS[smoothness - 3];
        let value = Tapered {
            power: 2 * smoothness as i32 - 2,
            terms: crate::linalg::scaled(1.0 / factor[0], factor),
        };
        let mut slope = value.derivative();
        let second = slope.derivative();
        // φ′(0) = 0, so dropping the constant term divides by s.
        slope.terms.remove(0);
        Self { value, slope, second, dimension: dimension as f64 }
    }
}

impl UnitKernel for Wendland {
    fn at(&self, s: f64) -> Radial {
        if s >= 1.0 {
            return Radial::default();
        }
        let slope = self.slope.at(s);
        Radial {
            value: self.value.at(s),
            slope,
            laplacian: self.second.at(s) + (self.dimension - 1.0) * slope,
        }
    }
}
