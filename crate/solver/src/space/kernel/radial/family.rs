//! What a family of radial kernels must supply.

use std::ops::RangeInclusive;

use wide::f64x2;

use crate::geometry::Planar;

#[derive(Debug)]
pub struct Family {
    pub name: &'static str,
    /// The values of m on offer in a dimension. Below them the kernel has no Laplacian at its centre.
    pub smoothnesses: fn(usize) -> RangeInclusive<usize>,
    /// For an m, the product εh that balances accuracy against conditioning.
    pub best_shape: fn(usize) -> f64,
    /// Whether its interpolation matrices are positive definite.
    pub is_definite: bool,
    /// For m and the dimension: the kernel for a few distances, and for very many.
    pub(super) unit: fn(usize, usize) -> Box<dyn UnitKernel>,
    pub(super) bulk: fn(usize, usize) -> Box<dyn Profile>,
}

impl PartialEq for Family {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// A kernel with ε = 1, as a function of s = εr.
pub trait UnitKernel: Send + Sync {
    fn at(&self, s: f64) -> Radial;
}

/// The hot loop over the centres, compiled for each kernel by itself.
pub trait Profile: Send + Sync {
    /// Adds each centre's kernel at a point to its sum.
    fn add_at(&self, shape: f64, point: Planar, centres: &[Centre], pair: Pair, sums: &mut [f64x2]);
}

impl<K: UnitKernel> Profile for K {
    fn add_at(&self, shape: f64, point: Planar, centres: &[Centre], pair: Pair, sums: &mut [f64x2]) {
        add_each(shape, point, centres, pair, sums, |s| self.at(s).lanes(pair));
    }
}

#[inline(always)]
pub fn add_each(
    shape: f64,
    point: Planar,
    centres: &[Centre],
    pair: Pair,
    sums: &mut [f64x2],
    profile: impl Fn(f64) -> f64x2,
) {
    for centre in centres {
        let (x, y) = (point.x - centre.at.x, point.y - centre.at.y);
        let lanes = profile(shape * (x * x + y * y).sqrt());
        sums[centre.sum] += if pair == Pair::Gradient { lanes * f64x2::from([x, y]) } else { lanes };
    }
}

/// A kernel's value and derivatives at one distance r from its centre z.
#[derive(Clone, Copy, Debug, Default)]
pub struct Radial {
    pub value: f64,
    /// Φ′(r)/r, so that ∇Φ = slope · (x − z).
    pub slope: f64,
    pub laplacian: f64,
}

/// Two things to know of a function at a point. They fill one vector, so they cost as much as one.
#[derive(Clone, Copy, PartialEq)]
pub enum Pair {
    ValueAndLaplacian,
    Gradient,
}

impl Radial {
    /// With the slope where each component of the gradient is to be.
    pub fn lanes(self, pair: Pair) -> f64x2 {
        match pair {
            Pair::ValueAndLaplacian => f64x2::from([self.value, self.laplacian]),
            Pair::Gradient => f64x2::from([self.slope, self.slope]),
        }
    }
}

/// Where a kernel is, and which of several sums it belongs to.
#[derive(Clone, Copy)]
pub struct Centre {
    pub at: Planar,
    pub sum: usize,
}
