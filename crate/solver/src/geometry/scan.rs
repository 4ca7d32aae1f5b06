//! Cuts a lattice to a domain row by row, so that a thin or intricate shape costs no more than its points.

use std::ops::Range;

use super::domain::{Domain, Shape};
use super::loops::crossing;
use super::polygon::Polygon;
use super::rule::{Planar, in_plane};
use super::side::distance_to;

/// The indices of the ascending `xs` from `low` up to, but not at, `high`.
fn between(xs: &[f64], low: f64, high: f64) -> Range<usize> {
    xs.partition_point(|&x| x < low)..xs.partition_point(|&x| x < high)
}

/// The columns and rows of the points whose depth exceeds `least`, with x varying fastest.
pub(super) fn deeper_than(domain: &Domain, least: f64, xs: &[f64], ys: &[f64]) -> Vec<[usize; 2]> {
    // Candidates come from a little further away than need be, so that rounding loses none.
    let reach = least.abs() + 1e-9 * domain.size();
    let columns = |y: f64| -> Vec<usize> {
        let is_deep = |&i: &usize| domain.depth(in_plane([xs[i], y])) > least;
        match &domain.shape {
            Shape::Interval | Shape::Rectangle => (0..xs.len()).filter(is_deep).collect(),
            Shape::Surface(_) => Vec::new(),
            Shape::Ring { inner } => {
                let [hole, rim] = [(inner - reach).max(0.0), domain.half.x + reach]
                    .map(|radius| (radius * radius - y * y).max(0.0).sqrt());
                between(xs, -rim, -hole).chain(between(xs, hole, rim)).filter(is_deep).collect()
            }
            Shape::Polygon(polygon) => deeper_in_row(polygon, least, reach, xs, y),
        }
    };
    ys.iter().enumerate().flat_map(|(j, &y)| columns(y).into_iter().map(move |i| [i, j])).collect()
}

fn deeper_in_row(polygon: &Polygon, least: f64, reach: f64, xs: &[f64], y: f64) -> Vec<usize> {
    let (mut crossings, mut near) = (Vec::new(), Vec::new());
    for [a, b] in polygon.segments().filter(|[a, b]| a.y.min(b.y) - reach <= y && y <= a.y.max(b.y) + reach) {
        crossings.extend(crossing([a, b], y));
        let [p, q] = if a.y == b.y {
            [a.x, b.x]
        } else {
            [y - reach, y + reach].map(|y| a.x + ((y - a.y) / (b.y - a.y)).clamp(0.0, 1.0) * (b.x - a.x))
        };
        near.extend(between(xs, p.min(q) - reach, p.max(q) + reach).filter(|&i| {
            let distance = distance_to([a, b], Planar::new(xs[i], y));
            if least < 0.0 { -distance > least } else { distance <= least }
        }));
    }
    crossings.sort_unstable_by(f64::total_cmp);
    let inside = crossings.as_chunks().0.iter().flat_map(|&[from, to]| between(xs, from, to));
    if least < 0.0 {
        near.extend(inside);
        near.sort_unstable();
        near.dedup();
        near
    } else {
        near.sort_unstable();
        inside.filter(|i| near.binary_search(i).is_err()).collect()
    }
}

#[test]
fn a_scan_finds_the_points_that_measuring_each_one_finds() {
    let polygon = |loops: &[&[[f64; 2]]]| {
        Domain::polygon(loops.iter().map(|ring| ring.iter().copied().map(Planar::from).collect()).collect())
            .unwrap()
    };
    let domains = [
        Domain::ring(Planar::zeros(), 0.0, 1.0),
        Domain::ring(Planar::zeros(), 0.75, 1.0),
        polygon(&[&[[-1.0, -1.0], [1.0, -1.0], [1.0, 0.0], [0.0, 0.0], [0.0, 1.0], [-1.0, 1.0]]]),
        polygon(&[&[[-1.0, -1.0], [1.0, 0.9], [1.0, 1.0], [-1.0, -0.9]]]),
        polygon(&[
            &[[-1.0, 0.0], [0.1, -1.0], [1.0, 0.01], [0.0, 1.0]],
            &[[-0.5, 0.0], [0.3, 0.001], [0.0, 0.5]],
        ]),
    ];
    // Sixteenths put many points exactly on an edge, or exactly at the depth.
    let axis: Vec<f64> = (-24..=24).map(|i| f64::from(i) / 16.0).collect();
    for domain in domains {
        for least in [-0.25, -0.1, -1e-9, 0.0, 0.02, 0.125] {
            let all = (0..axis.len()).flat_map(|j| (0..axis.len()).map(move |i| [i, j]));
            let expected: Vec<_> =
                all.filter(|&[i, j]| domain.depth(in_plane([axis[i], axis[j]])) > least).collect();
            assert_eq!(deeper_than(&domain, least, &axis, &axis), expected, "{least} in {domain:?}");
        }
    }
}
