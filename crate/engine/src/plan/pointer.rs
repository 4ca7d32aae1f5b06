//! Makes a poke by pointer one that the space can hold.

use kansa_waves_solver::geometry::{Curve, Point, direction, in_plane};
use kansa_waves_solver::problem::{BoundaryKind, Poke};

use super::sequence::Plan;

/// The least width in the open, and that beside a fixed side or a wall, in spacings. At the second, the check finds
/// the poked `ripples` about 3 % off after three crossings.
const USUAL_WIDTH: f64 = 2.2;
const NARROWEST: f64 = 1.3;
/// On a string a bump is a larger part of the wave. This leaves `standing-string` about 0.3 % off.
const NARROWEST_ON_LINE: f64 = 1.7;
/// In widths from its middle, where a bump is down to 1 % and to 5 %. In the plane, where it only touches a
/// side, the narrowest makes do with the second.
const CLEARANCE: f64 = 2.15;
const LEAST_CLEARANCE: f64 = 1.7;

/// Along an axis, it takes so many nodes of the splines to resolve what one radial kernel does.
const NODES_PER_KERNEL: f64 = 1.6;

impl Plan {
    /// The bump is widened to suit the basis, and keeps its place and its height. Near a fixed side or a wall it
    /// narrows, so that it neither tears the wave there nor reaches through. Only in the last few spacings, where no
    /// bump of this basis fits, does it stand back and fade. Both places are in the user's coordinates.
    pub fn fitted_poke(&self, poke: Poke) -> Poke {
        let (domain, conditions) = (&self.problem.domain, &self.problem.conditions);
        let sides = domain.sides().into_iter().enumerate();
        let firm: Vec<Curve> = sides
            .filter(|(i, _)| self.settings.is_wall(*i) || conditions[*i].kind == BoundaryKind::Dirichlet)
            .flat_map(|(_, side)| side.curves)
            .collect();
        let room =
            |point: Point| firm.iter().map(|curve| curve.distance(point)).fold(f64::INFINITY, f64::min);
        let nodes = if self.space.splines().is_some() { NODES_PER_KERNEL } else { 1.0 };
        let (spacing, clicked) = (nodes * self.space.spacing(), poke.at - domain.origin);
        let (narrowest, clearance) = if domain.dimension() == 1 {
            (NARROWEST_ON_LINE, CLEARANCE)
        } else {
            (NARROWEST, LEAST_CLEARANCE)
        };
        let width =
            (room(clicked) / CLEARANCE).clamp(narrowest * spacing, poke.width.max(USUAL_WIDTH * spacing));
        let (wanted, mut at) = (clearance * width, clicked);
        let ways: Vec<Point> = (0..32)
            .map(|i| in_plane(direction(f64::from(i) / 32.0)))
            .filter(|way| domain.dimension() == 2 || way.y.abs() < 0.1)
            .collect();
        for _ in 0..60 {
            // No stride is as long as the way to the nearest wall.
            let stride = (wanted - room(at)).min(0.9 * room(at));
            let places = ways
                .iter()
                .map(|way| at + stride * if domain.dimension() == 2 { *way } else { way.x * Point::x() });
            match places.filter(|&place| domain.contains(place)).max_by(|a, b| room(*a).total_cmp(&room(*b)))
            {
                Some(better) if stride > 0.0 && room(better) > room(at) => at = better,
                _ => break,
            }
        }
        let fade = (room(clicked) / wanted).min(1.0) * (room(at) / wanted).min(1.0).powi(4);
        Poke { at: at + domain.origin, height: fade * poke.height, width, ..poke }
    }
}
