//! Points along the boundary.

use std::f64::consts::TAU;

use super::domain::Domain;
use super::rule::{Planar, direction, in_plane, ring_count, unit_gauss};
use super::side::{BoundaryPoint, Curve, Side};

/// Gauss points of each straight side, and equal steps around each circle.
pub fn gauss_boundary(domain: &Domain, spacing: f64) -> Vec<BoundaryPoint> {
    boundary(domain, spacing, 4, |length| unit_gauss(length, spacing))
}

/// Equal steps along each side, corners included.
pub(super) fn uniform_boundary(domain: &Domain, spacing: f64) -> Vec<BoundaryPoint> {
    boundary(domain, spacing, 0, |length| {
        let steps = (length / spacing).round().max(1.0) as usize;
        let weight = |i| if i % steps == 0 { 0.5 } else { 1.0 } / steps as f64;
        (0..=steps).map(|i| (i as f64 / steps as f64, weight(i))).collect()
    })
}

fn boundary(
    domain: &Domain,
    spacing: f64,
    spare: usize,
    rule: impl Fn(f64) -> Vec<(f64, f64)>,
) -> Vec<BoundaryPoint> {
    let mut points = Vec::new();
    let sides = domain.sides().into_iter().enumerate();
    for (side, curve) in
        sides.flat_map(|(i, Side { curves, .. })| curves.into_iter().map(move |curve| (i, curve)))
    {
        let mut push = |at: Planar, normal: Planar, measure, is_corner| {
            points.push(BoundaryPoint {
                at: in_plane(at),
                normal: in_plane(normal),
                side,
                measure,
                is_corner,
            })
        };
        match curve {
            Curve::Segment { from, to, normal } if from == to => push(from, normal, 1.0, false),
            Curve::Segment { from, to, normal } => {
                let length = (to - from).norm();
                for (s, weight) in rule(length) {
                    push(from.lerp(&to, s), normal, weight * length, s == 0.0 || s == 1.0);
                }
            }
            Curve::Circle { radius, outward } => {
                let count = ring_count(radius, spacing) + spare;
                for unit in (0..count).map(|i| direction(i as f64 / count as f64)) {
                    push(radius * unit, outward * unit, TAU * radius / count as f64, false);
                }
            }
        }
    }
    points
}
