//! Gauss quadrature on every shape.

use std::f64::consts::TAU;

use super::domain::{Domain, Shape};
use super::rule::{Planar, Point, Rule, direction, in_plane, ring_count, unit_gauss};

/// A rule whose points are about `spacing` apart on average.
pub fn gauss_rule(domain: &Domain, spacing: f64) -> Rule {
    let axis = |half: f64| -> Vec<(f64, f64)> {
        unit_gauss(2.0 * half, spacing)
            .into_iter()
            .map(|(s, w)| (half * (2.0 * s - 1.0), 2.0 * half * w))
            .collect()
    };
    match &domain.shape {
        Shape::Interval => Rule::product(&axis(domain.half.x), &[(0.0, 1.0)]),
        Shape::Rectangle => Rule::product(&axis(domain.half.x), &axis(domain.half.y)),
        Shape::Surface(surface) => surface.rule(spacing),
        Shape::Ring { inner } => ring(*inner, domain.half.x, spacing),
        Shape::Polygon(polygon) => polygon
            .triangulate(domain.size())
            .into_iter()
            .flatten()
            .flat_map(|corners| triangle(corners, spacing))
            .collect(),
    }
}

fn ring(inner: f64, outer: f64, spacing: f64) -> Rule {
    let width = outer - inner;
    let circles = unit_gauss(width, spacing).into_iter().flat_map(|(s, weight)| {
        let radius = inner + s * width;
        let count = ring_count(radius, spacing) + 8;
        let weight = weight * width * TAU * radius / count as f64;
        (0..count).map(move |i| (in_plane(radius * direction(i as f64 / count as f64)), weight))
    });
    circles.collect()
}

/// A rule collapsed onto the vertex opposite the shortest edge. Each line across has as many
/// points as its own length needs, so slivers cost little.
fn triangle(mut corners: [Planar; 3], spacing: f64) -> Vec<(Point, f64)> {
    let base = |[_, b, c]: [Planar; 3]| (c - b).norm();
    let mut best = corners;
    for _ in 0..2 {
        corners.rotate_left(1);
        if base(corners) < base(best) * (1.0 - 1e-6) {
            best = corners;
        }
    }
    let [apex, b, c] = best;
    let twice_area = (b - apex).perp(&(c - apex)).abs();
    let lines =
        unit_gauss((b - apex).norm().max((c - apex).norm()), spacing).into_iter().flat_map(|(s, along)| {
            let across = unit_gauss(s * base(best), spacing).into_iter();
            across.map(move |(t, weight)| {
                (in_plane(apex.lerp(&b.lerp(&c, t), s)), along * weight * s * twice_area)
            })
        });
    lines.collect()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::geometry::gauss_boundary;

    #[test]
    fn the_second_moment_of_every_shape_is_exact() {
        let square = |half: f64| {
            [[-half, -half], [half, -half], [half, half], [-half, half]].map(Planar::from).to_vec()
        };
        let cases = [
            (Domain::between(Planar::new(0.0, 0.0), Planar::new(2.0, 0.0)), 2.0 / 3.0),
            (Domain::between(Planar::new(0.0, 0.0), Planar::new(2.0, 4.0)), 8.0 / 3.0),
            (Domain::ring(Planar::zeros(), 0.0, 2.0), 4.0 * PI),
            (Domain::ring(Planar::zeros(), 1.0, 2.0), 3.75 * PI),
            (Domain::polygon(vec![square(2.0), square(1.0)]).unwrap(), 20.0),
        ];
        for (domain, moment) in cases {
            let rule = gauss_rule(&domain, 0.3);
            assert!(rule.points.iter().all(|&point| domain.depth(point) > 0.0));
            let inside: f64 = rule.points.iter().zip(&rule.weights).map(|(p, w)| w * p.x * p.x).sum();
            // The same by the divergence theorem, which checks the normals too.
            let around: f64 = gauss_boundary(&domain, 0.3)
                .iter()
                .map(|p| p.measure * p.normal.x * p.at.x.powi(3) / 3.0)
                .sum();
            assert!((inside - moment).abs() < 1e-12 && (around - moment).abs() < 1e-12, "{domain:?}");
            assert!((rule.weights.iter().sum::<f64>() - domain.measure()).abs() < 1e-12);
        }
    }
}
