//! The centres of the `tuned` layout: evenly spread, with one layer outside the boundary.

use super::domain::{Domain, Shape};
use super::rule::Point;
use super::scan::deeper_than;

/// How far outside a ring or a polygon the lattice of centres reaches, in spacings.
const MARGIN: f64 = 1.5;

/// Equal steps from −half to half, and one more point beyond each end.
fn with_outer_layer(half: f64, spacing: f64) -> Vec<f64> {
    let steps = (2.0 * half / spacing).round();
    let inside = (0..=steps as u32).map(|i| half * ((2.0 * f64::from(i) - steps) / steps.max(1.0)));
    [-half - spacing].into_iter().chain(inside).chain([half + spacing]).collect()
}

/// The nearest spacing that divides a length.
fn fitted(length: f64, spacing: f64) -> f64 {
    length / (length / spacing).round().max(1.0)
}

/// The centres at about this spacing, and the spacing that they have.
pub(super) fn tuned_centres(domain: &Domain, spacing: f64) -> (Vec<Point>, f64) {
    match &domain.shape {
        Shape::Surface(surface) => {
            (surface.centres((surface.area / (spacing * spacing)).round() as usize), spacing)
        }
        Shape::Interval | Shape::Rectangle => {
            let spacing = fitted(domain.size(), spacing);
            let axis = |half: f64| if half == 0.0 { vec![0.0] } else { with_outer_layer(half, spacing) };
            let (xs, ys) = (axis(domain.half.x), axis(domain.half.y));
            (ys.iter().flat_map(|&y| xs.iter().map(move |&x| Point::new(x, y, 0.0))).collect(), spacing)
        }
        Shape::Ring { .. } | Shape::Polygon(_) => {
            let [xs, ys] = [domain.half.x, domain.half.y].map(|half| {
                let reach = (half / spacing + MARGIN) as i32;
                (-reach..=reach).map(|i| f64::from(i) * spacing).collect::<Vec<_>>()
            });
            let kept = deeper_than(domain, -MARGIN * spacing, &xs, &ys);
            (kept.into_iter().map(|[i, j]| Point::new(xs[i], ys[j], 0.0)).collect(), spacing)
        }
    }
}
