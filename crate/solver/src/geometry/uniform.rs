//! The paper's `grid` layout: a uniform lattice, cut to the domain and closed by boundary points.

use super::boundary::uniform_boundary;
use super::domain::Domain;
use super::index::PointIndex;
use super::rule::{Point, Rule};
use super::scan::deeper_than;

/// The trapezoid rule along x and along y with about this spacing, and the spacing that they have.
fn axes(domain: &Domain, spacing: f64) -> ([Vec<(f64, f64)>; 2], f64) {
    let steps = domain.half.map(|half| (2.0 * half / spacing).round().max(1.0));
    let axis = |half: f64, steps: f64| -> Vec<(f64, f64)> {
        if half == 0.0 {
            return vec![(0.0, 1.0)];
        }
        let weight = |i| if i == 0.0 || i == steps { half / steps } else { 2.0 * half / steps };
        (0..=steps as u32).map(f64::from).map(|i| (half * ((2.0 * i - steps) / steps), weight(i))).collect()
    };
    (
        [axis(domain.half.x, steps.x), axis(domain.half.y, steps.y)],
        (2.0 * domain.half).component_div(&steps).max(),
    )
}

/// The trapezoid rule on the bounding box, and the spacing that it has.
pub fn lattice(domain: &Domain, spacing: f64) -> (Rule, f64) {
    let ([xs, ys], spacing) = axes(domain, spacing);
    (Rule::product(&xs, &ys), spacing)
}

/// The part of the axes' product that is deeper than `least`. A box keeps all of it.
fn cut(domain: &Domain, axes: &[Vec<(f64, f64)>; 2], least: f64) -> Rule {
    let [xs, ys] = axes;
    if domain.is_box() {
        return Rule::product(xs, ys);
    }
    let nodes = axes.each_ref().map(|axis| axis.iter().map(|node| node.0).collect::<Vec<_>>());
    let kept = deeper_than(domain, least, &nodes[0], &nodes[1]);
    kept.into_iter().map(|[i, j]| (Point::new(xs[i].0, ys[j].0, 0.0), xs[i].1 * ys[j].1)).collect()
}

pub(super) fn grid_points(domain: &Domain, spacing: f64) -> (Vec<Point>, f64) {
    let (axes, spacing) = axes(domain, spacing);
    let mut points = cut(domain, &axes, spacing * (0.5 + 1e-9)).points;
    if !domain.is_box() {
        points.extend(distinct_boundary(domain, spacing));
    }
    (points, spacing)
}

/// Uniform boundary points, less those that crowd an earlier one at a corner or a short edge.
pub(super) fn distinct_boundary(domain: &Domain, spacing: f64) -> Vec<Point> {
    let candidates: Vec<Point> = uniform_boundary(domain, spacing).iter().map(|point| point.at).collect();
    let (index, mut is_kept) = (PointIndex::new(&candidates, spacing / 3.0), vec![false; candidates.len()]);
    for (j, &point) in candidates.iter().enumerate() {
        let mut is_crowded = false;
        index.visit_near(point, |i| {
            is_crowded |= is_kept[i] && (candidates[i] - point).norm_squared() <= 0.1 * spacing * spacing;
        });
        is_kept[j] = !is_crowded;
    }
    candidates.iter().zip(is_kept).filter(|pair| pair.1).map(|pair| *pair.0).collect()
}

/// The trapezoid rule, without the points that fall outside.
pub fn trapezoid(domain: &Domain, spacing: f64) -> Rule {
    cut(domain, &axes(domain, spacing).0, domain.outside_from())
}
