//! The paper's `halton` layout: a low-discrepancy sequence inside, and equal steps on the boundary.

use super::domain::Domain;
use super::rule::{Planar, Point, in_plane};
use super::uniform::distinct_boundary;

fn radical_inverse(mut index: u32, base: u32) -> f64 {
    let (mut value, mut digit_size) = (0.0, 1.0);
    while index > 0 {
        digit_size /= f64::from(base);
        value += digit_size * f64::from(index % base);
        index /= base;
    }
    value
}

fn halton_point(domain: &Domain, index: u32) -> Point {
    let unit = Planar::new(radical_inverse(index, 2), radical_inverse(index, 3));
    in_plane((2.0 * unit).add_scalar(-1.0).component_mul(&domain.half))
}

/// `count` points in all, or fewer if the domain is too thin to hold them.
pub(super) fn halton_points(domain: &Domain, count: usize, spacing: f64) -> Vec<Point> {
    let mut points = distinct_boundary(domain, spacing);
    let sequence = (1..100 * count as u32).map(|i| halton_point(domain, i));
    let missing = count.saturating_sub(points.len());
    points.extend(sequence.filter(|&point| domain.depth(point) > spacing / 4.0).take(missing));
    points
}

/// About `count` points of equal weight that follow no lattice, and so hide no wave between them.
pub fn scattered(domain: &Domain, count: usize) -> Vec<Point> {
    if let Some(surface) = domain.surface() {
        return surface.scattered(count);
    }
    (1..1000 * count as u32)
        .map(|i| halton_point(domain, i))
        .filter(|&point| domain.contains(point))
        .take(count)
        .collect()
}

#[test]
fn the_sequence_mirrors_the_digits() {
    assert_eq!([1, 2, 3, 4].map(|i| radical_inverse(i, 2)), [0.5, 0.25, 0.75, 0.125]);
    assert!((radical_inverse(5, 3) - 7.0 / 9.0).abs() < 1e-15);
}
