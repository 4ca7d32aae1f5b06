//! Finds the places where a wave is singular, or bends faster than a lattice can follow.

use crate::geometry::{Domain, Edge, Planar, edges};

/// In radians: for one vertex, and for a stretch of the boundary that is half a cell long.
const SHARP_TURN: f64 = 0.3;
const TIGHT_TURN: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corner {
    pub at: Planar,
    /// Of the bend, or of the whole hole that it belongs to. Infinite for a corner of a long boundary.
    pub radius: f64,
}

fn turn(before: &Edge, after: &Edge) -> f64 {
    let (a, b) = (before.to - before.from, after.to - after.from);
    -a.perp(&b).atan2(a.dot(&b))
}

/// The re-entrant corners, and the bends around walls and holes that are too tight for nodes so far apart.
pub fn corners(domain: &Domain, spacing: f64) -> Vec<Corner> {
    let h = 2.0 * spacing;
    let mut all = edges(domain, domain.size());
    let order = |a: &Planar, b: &Planar| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y));
    all.sort_by(|a, b| order(&a.from, &b.from));
    let next = |edge: &Edge| {
        all.get(all.partition_point(|other| order(&other.from, &edge.to).is_lt()))
            .filter(|other| other.from == edge.to)
    };
    let mut found: Vec<Corner> = Vec::new();
    for edge in &all {
        let Some(first) = next(edge).map(|after| turn(edge, after)).filter(|&angle| angle > 0.0) else {
            continue;
        };
        let (mut at, mut angle, mut length) = (edge, 0.0, 0.0);
        while let Some(after) = next(at).filter(|_| length < h && angle < 6.0) {
            (at, angle, length) = (after, angle + turn(at, after), length + (after.to - after.from).norm());
        }
        let is_new = found.iter().rev().take(64).all(|other| (other.at - edge.to).norm() > h / 16.0);
        if (first > SHARP_TURN || angle > TIGHT_TURN) && is_new {
            let radius = if first > SHARP_TURN && angle < 6.0 { f64::INFINITY } else { length / angle };
            found.push(Corner { at: edge.to, radius });
        }
    }
    found
}
