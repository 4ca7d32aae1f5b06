//! The defaults and the doubts that a closed surface adds.

use kansa_waves_solver::geometry::{CROSSINGS_PER_SQUARE, Surface};
use kansa_waves_solver::problem::Role;
use kansa_waves_solver::space::kernel::{FAMILIES, Family};

use super::space::SpacePlan;
use crate::error::{Error, Result};
use crate::settings::Settings;
use crate::settings::shapes::DOMAIN;
use crate::text::{place_in_space, short};
use crate::warning::{Warning, WarningKind};

/// The lines of the quadrature's lattice for each spacing of the centres: as a rule, and at most.
const DENSITY: f64 = 2.6;
const MOST_DENSITY: f64 = 4.0;
/// Galerkin's method cannot grow, so a check makes do with these.
const CHECK_DENSITY: f64 = 2.3;
/// Collocation grows unless the lattice has so many lines to the least radius of curvature. Empirical.
const LINES_PER_RADIUS: f64 = 3.0;
/// In spacings of the centres. A kernel reaches across a neck or a gap that is thinner than the first, and cannot tell
/// the two faces of one apart below the second.
const THIN: [f64; 2] = [1.0, 0.4];
/// The same for a radius of curvature.
const SHARP: [f64; 2] = [0.3, 0.08];

/// With no boundary, the default kernel can have this part of its usual ε. The others are as flat as they can be.
pub fn flattening(family: &Family) -> f64 {
    if family == FAMILIES[0] { 0.6 } else { 1.0 }
}

/// The centres that the shape alone asks for.
pub fn wanted_centres(surface: &Surface) -> f64 {
    let spacing = (surface.thinnest.length / THIN[0]).min(surface.sharpest.length / SHARP[0]) / 1.5;
    surface.area / (spacing * spacing)
}

fn needed_density(surface: &Surface, spacing: f64) -> f64 {
    LINES_PER_RADIUS * spacing / surface.sharpest.length
}

pub fn default_collocation(surface: &Surface, centres: usize, is_for_check: bool) -> usize {
    let needed = needed_density(surface, (surface.area / centres as f64).sqrt());
    let density = needed.clamp(if is_for_check { CHECK_DENSITY } else { DENSITY }, MOST_DENSITY);
    (CROSSINGS_PER_SQUARE * density * density * centres as f64).ceil() as usize
}

/// Whether the collocation points are too few for the sharpest bend, so that a Kansa method's modes may grow.
pub fn may_grow(settings: &Settings, space: &SpacePlan) -> bool {
    let (Some(surface), Some(kernels)) = (settings.problem.domain.surface(), space.kernels()) else {
        return false;
    };
    let points = kernels.settings.collocation.unwrap_or_default() as f64;
    points / CROSSINGS_PER_SQUARE
        < 0.99 * needed_density(surface, space.spacing()).powi(2) * space.centres() as f64
}

pub fn note(settings: &Settings, space: &SpacePlan) -> Option<String> {
    let surface = settings.problem.domain.surface()?;
    let bend = format!("The surface bends sharply near {}", place_in_space(surface.sharpest.at));
    if may_grow(settings, space) {
        let has_kansa = settings.solver.methods.iter().flatten().any(|method| method.is_kansa());
        return (!has_kansa)
            .then(|| format!("{bend}. Collocation would grow there, so a Galerkin method runs."));
    }
    (needed_density(surface, space.spacing()) > DENSITY)
        .then(|| format!("{bend}, so the quadrature is refined to keep the collocation from growing."))
}

/// Refuses centres that are far too few for the shape, and doubts those that are somewhat so.
pub fn doubts(settings: &Settings, space: &SpacePlan) -> Result<Vec<Warning>> {
    let Some(surface) = settings.problem.domain.surface() else { return Ok(Vec::new()) };
    let (h, mut warnings) = (space.spacing(), Vec::new());
    for (extreme, [doubtful, hopeless], what) in [
        (surface.thinnest, THIN, "a neck or a gap that is too thin"),
        (surface.sharpest, SHARP, "a bend that is too sharp"),
    ] {
        let needed = surface.area * (doubtful / extreme.length).powi(2);
        let message = format!(
            "surface has {what} for centres {} apart, near {}. It needs about {} centres, or a rounder shape",
            short(h),
            place_in_space(extreme.at),
            short(super::sizes::round_up(needed))
        );
        if extreme.length < hopeless * h {
            return Err(Error::input(DOMAIN, format!("the {message}")));
        }
        warnings.extend(
            (extreme.length < doubtful * h)
                .then(|| WarningKind::ReachesAcross.about(DOMAIN, format!("The {message}."))),
        );
    }
    if may_grow(settings, space) && settings.solver.methods.iter().flatten().any(|method| method.is_kansa()) {
        let message = format!(
            "The collocation points are too few for the bend near {}, so a Kansa method may grow. Use more, or a Galerkin method.",
            place_in_space(surface.sharpest.at)
        );
        warnings.push(WarningKind::MayGrow.about("space.collocation", message));
    }
    let points = space.kernels().map_or(&[][..], |kernels| &kernels.layout.collocation.points);
    warnings.extend(super::hidden::warning(settings, points, |role| role != Role::Exact));
    Ok(warnings)
}
