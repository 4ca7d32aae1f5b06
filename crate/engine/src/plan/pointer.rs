//! Makes a poke by pointer one that the space can hold.

use std::f64::consts::SQRT_2;

use kansa_waves_solver::geometry::{Curve, Domain, Point, direction, in_plane};
use kansa_waves_solver::problem::BoundaryKind;

use super::sequence::Plan;
use crate::settings::Bump;

/// The least width in the open, and that beside a fixed side or a wall, in spacings. At the second, the check finds
/// the poked `ripples` about 3 % off after three crossings.
const USUAL_WIDTH: f64 = 2.2;
const NARROWEST: f64 = 1.3;
/// On a string a bump is a larger part of the wave. This leaves `standing-string` about 0.3 % off.
const NARROWEST_ON_LINE: f64 = 1.7;
/// A tapered bump is steeper than a plain one, so it needs this much more width.
const TAPERED_WIDTH: f64 = 1.2;
/// In widths from its middle, where a bump is down to 1 % and to 5 %. Where it only touches a wall, the narrowest
/// makes do with the second.
const CLEARANCE: f64 = 2.15;
const LEAST_CLEARANCE: f64 = 1.7;

/// Along an axis, it takes so many nodes of the splines to resolve what one radial kernel does.
const NODES_PER_KERNEL: f64 = 1.6;

/// Goes from a point to where `room` is 1, or as high as it gets. No stride may be as long as `unit · room`.
fn with_room(domain: &Domain, mut at: Point, unit: f64, room: impl Fn(Point) -> f64) -> Point {
    let ways: Vec<Point> = match domain.dimension() {
        1 => vec![Point::x(), -Point::x()],
        _ => (0..32).map(|i| in_plane(direction(f64::from(i) / 32.0))).collect(),
    };
    for _ in 0..60 {
        let stride = unit * (1.0 - room(at)).min(0.9 * room(at));
        let places = ways.iter().map(|way| at + stride * way).filter(|&place| domain.contains(place));
        match places.max_by(|a, b| room(*a).total_cmp(&room(*b))) {
            Some(better) if stride > 0.0 && room(better) > room(at) => at = better,
            _ => break,
        }
    }
    at
}

impl Plan {
    /// The bump is widened to suit the basis, and keeps its place and its height. Near a fixed side it tapers, and
    /// near a wall it narrows so as not to reach through. Only where no bump of this basis can peak, as in the last
    /// spacing before a fixed side, does it stand back and fade. Both places are in the user's coordinates.
    pub fn fitted_poke(&self, at: Point, height: f64, width: f64) -> Bump {
        let (domain, conditions) = (&self.problem.domain, &self.problem.conditions);
        let distance_from = |is_wanted: &dyn Fn(usize) -> bool| {
            let sides = domain.sides().into_iter().enumerate().filter(|(i, _)| is_wanted(*i));
            let curves: Vec<Curve> = sides.flat_map(|(_, side)| side.curves).collect();
            move |point: Point| curves.iter().map(|curve| curve.distance(point)).fold(f64::INFINITY, f64::min)
        };
        let to_wall = distance_from(&|side| self.settings.is_wall(side));
        let to_fixed = distance_from(&|side| conditions[side].kind == BoundaryKind::Dirichlet);
        let nodes = if self.space.splines().is_some() { NODES_PER_KERNEL } else { 1.0 };
        let (spacing, clicked) = (nodes * self.space.spacing(), domain.placed(at));
        let usual = width.max(USUAL_WIDTH * spacing);
        let is_tapered = to_fixed(clicked) < CLEARANCE * usual;
        let narrowest = spacing
            * if domain.dimension() == 1 { NARROWEST_ON_LINE } else { NARROWEST }
            * if is_tapered { TAPERED_WIDTH } else { 1.0 };
        // A bump's odd image makes it peak at a width over √2 from the side. Nothing of its width peaks any nearer.
        let width = (to_wall(clicked) / CLEARANCE).min(SQRT_2 * to_fixed(clicked)).clamp(narrowest, usual);
        let room = |point| (to_wall(point) / LEAST_CLEARANCE).min(SQRT_2 * to_fixed(point)) / width;
        let moved = with_room(domain, clicked, width / SQRT_2, room);
        let fade = room(clicked).min(1.0) * room(moved).min(1.0).powi(4);
        Bump { at: moved + domain.origin, height: fade * height, width, is_tapered }
    }
}
