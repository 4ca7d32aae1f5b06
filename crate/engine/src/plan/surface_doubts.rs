//! Where a closed surface bends or narrows too much for its points.

use kansa_waves_solver::geometry::CROSSINGS_PER_SQUARE;
use kansa_waves_solver::problem::Role;

use super::space::SpacePlan;
use super::surfaces::{DENSITY, SHARP, THIN, needed_density};
use crate::error::{Error, Result};
use crate::settings::Settings;
use crate::settings::shapes::DOMAIN;
use crate::text::{place_in_space, short};
use crate::warning::{Warning, WarningKind};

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
        return settings
            .solver
            .named_kansa()
            .is_none()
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
    if may_grow(settings, space) && settings.solver.named_kansa().is_some() {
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
