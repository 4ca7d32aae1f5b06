//! The four cubic B-splines that live on a cell, in the cell's own coordinate from 0 to 1.

use nalgebra::{SMatrix, SVector, Vector4};
use wide::f64x4;

use super::bicubic;
use crate::linalg::splat;

/// The coefficients of a bicubic polynomial as one list, with x varying fastest.
pub type Products = SVector<f64, 16>;
/// A bilinear form on such lists.
pub type Block = SMatrix<f64, 16, 16>;

#[inline(always)]
pub fn four_values(s: f64) -> [f64; 4] {
    let (r, sixth) = (1.0 - s, 1.0 / 6.0);
    [
        sixth * r * r * r,
        2.0 / 3.0 + s * s * (s / 2.0 - 1.0),
        2.0 / 3.0 + r * r * (r / 2.0 - 1.0),
        sixth * s * s * s,
    ]
}

/// Each spline at four places.
#[inline(always)]
pub fn at_four_places(s: f64x4) -> bicubic::Square {
    let (one, half, sixth, top) = (splat(1.0), splat(0.5), splat(1.0 / 6.0), splat(2.0 / 3.0));
    let r = one - s;
    [
        (sixth * r * r * r).to_array(),
        (top + s * s * (s * half - one)).to_array(),
        (top + r * r * (r * half - one)).to_array(),
        (sixth * s * s * s).to_array(),
    ]
}

pub fn values(s: f64) -> Vector4<f64> {
    four_values(s).into()
}

pub fn slopes(s: f64) -> Vector4<f64> {
    let r = 1.0 - s;
    Vector4::new(-r * r, s * (3.0 * s - 4.0), r * (4.0 - 3.0 * r), s * s) / 2.0
}

pub fn bends(s: f64) -> Vector4<f64> {
    Vector4::new(1.0 - s, 3.0 * s - 2.0, 1.0 - 3.0 * s, s)
}

pub fn products(x: Vector4<f64>, y: Vector4<f64>) -> Products {
    let mut products = bicubic::ZERO;
    bicubic::add_outer(&mut products, 1.0, x.into(), y.into());
    Products::from_column_slice(products.as_flattened())
}

#[test]
fn the_splines_sum_to_one_and_their_derivatives_agree_with_them() {
    for s in [0.0, 0.3, 0.85] {
        let difference = |function: fn(f64) -> Vector4<f64>| (function(s + 1e-6) - function(s - 1e-6)) / 2e-6;
        assert_eq!(at_four_places([0.1, 0.2, s, 0.9].into()).map(|spline| spline[2]), four_values(s));
        assert!((values(s).sum() - 1.0).abs() < 1e-15);
        assert!(
            (difference(values) - slopes(s)).norm() < 1e-9 && (difference(slopes) - bends(s)).norm() < 1e-9
        );
    }
}
