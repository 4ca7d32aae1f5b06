//! The defaults that a closed surface adds.

use kansa_waves_solver::geometry::{CROSSINGS_PER_SQUARE, Surface};
use kansa_waves_solver::space::kernel::{FAMILIES, Family};

/// The lines of the quadrature's lattice for each spacing of the centres: as a rule, and at most.
pub const DENSITY: f64 = 2.6;
const MOST_DENSITY: f64 = 4.0;
/// Galerkin's method cannot grow, so a check makes do with these.
const CHECK_DENSITY: f64 = 2.3;
/// Collocation grows unless the lattice has so many lines to the least radius of curvature. Empirical.
const LINES_PER_RADIUS: f64 = 3.0;
/// In spacings of the centres. A kernel reaches across a neck or a gap that is thinner than the first, and cannot tell
/// the two faces of one apart below the second.
pub const THIN: [f64; 2] = [1.0, 0.4];
/// The same for a radius of curvature.
pub const SHARP: [f64; 2] = [0.3, 0.08];

/// With no boundary, the default kernel can have this part of its usual ε. The others are as flat as they can be.
pub fn flattening(family: &Family) -> f64 {
    if family == FAMILIES[0] { 0.6 } else { 1.0 }
}

/// The centres that the shape alone asks for.
pub fn wanted_centres(surface: &Surface) -> f64 {
    let spacing = (surface.thinnest.length / THIN[0]).min(surface.sharpest.length / SHARP[0]) / 1.5;
    surface.area / (spacing * spacing)
}

pub fn needed_density(surface: &Surface, spacing: f64) -> f64 {
    LINES_PER_RADIUS * spacing / surface.sharpest.length
}

pub fn default_collocation(surface: &Surface, centres: usize, is_for_check: bool) -> usize {
    let needed = needed_density(surface, (surface.area / centres as f64).sqrt());
    let density = needed.clamp(if is_for_check { CHECK_DENSITY } else { DENSITY }, MOST_DENSITY);
    (CROSSINGS_PER_SQUARE * density * density * centres as f64).ceil() as usize
}
