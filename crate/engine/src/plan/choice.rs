//! Chooses between a radial kernel and splines.

use kansa_waves_solver::geometry::Shape;

use kansa_waves_solver::problem::may_jump_in_space;

use super::kernels::wanted_centres;
use super::scales::Scales;
use super::sizes::mean_width;
use super::tuning::Tuning;
use crate::error::{Error, Result, require};
use crate::scene::Scene;
use crate::settings::{Kernel, Settings};

/// A radial kernel locks on a polygon with more corners than this.
const MANY_CORNERS: usize = 8;
/// A channel is this many times as long as it is wide.
const CHANNEL: f64 = 12.0;
/// Data may ask for this many times a radial kernel's largest default before splines take over.
const MOST_DEMAND: f64 = 1.5;
/// More centres than this take a dense basis many seconds to set up.
const MOST_DENSE: usize = 4000;

const TOO_LARGE: &str = "the wave needs more centres than a dense basis gets by default";

pub struct Decision {
    pub uses_splines: bool,
    pub reason: String,
    pub notes: Vec<String>,
}

/// Why a radial kernel would be wrong or slow.
pub fn need_for_splines(settings: &Settings, scales: &Scales) -> Option<&'static str> {
    if settings.problem.domain.surface().is_some() {
        return None;
    }
    need_for_size_or_shape(settings, scales).or(match () {
        () if !settings.problem.sources.is_empty() => Some("the scene has a source"),
        () if scales.has_level(settings) => Some("the wave is small beside its level"),
        () if scales.has_background => Some("the wave is small beside a background at rest"),
        () if !settings.parts.media.is_empty() || may_jump_in_space(&settings.problem.u0) => {
            Some("the medium or the data jump")
        }
        () if !scales.features.in_space.is_empty() => Some("a formula has a narrow feature"),
        () if settings.problem.absorbs() => Some("its sides are open"),
        () => None,
    })
}

/// The scene of version 1 that gave its centres and left the kernel to the default, on the basis that it had then.
pub fn upgraded(settings: &Settings) -> Result<Scene> {
    let (mut scene, scales) = (settings.scene.clone(), Scales::new(settings));
    let is_free = settings.space.radial_keys.is_empty()
        && !settings.solver.is_all_on_grid()
        && settings.solver.named_kansa().is_none();
    let is_on_splines = is_free && need_for_size_or_shape(settings, &scales).is_some();
    if is_free && !is_on_splines && need_for_splines(settings, &scales).is_some() {
        scene.put("space.kernel", "matern")?;
    }
    scene.upgraded(is_on_splines)
}

fn need_for_size_or_shape(settings: &Settings, scales: &Scales) -> Option<&'static str> {
    let domain = &settings.problem.domain;
    let is_large = settings.space.centres.map_or_else(
        || wanted_centres(domain, scales) > MOST_DEMAND * Tuning::of(domain).kernel_centres.most,
        |count| count > MOST_DENSE,
    );
    Some(match &domain.shape {
        Shape::Surface(_) => return None,
        _ if settings.parts.walls > 0 => "the scene has walls",
        Shape::Ring { inner } if *inner > 0.0 => "the domain has a hole",
        Shape::Polygon(polygon) if polygon.loops.len() > 1 => "the domain has a hole",
        Shape::Polygon(_) if domain.sides().len() == 1 => "the domain is bounded by a curve",
        Shape::Polygon(polygon) if !polygon.reentrant_corners().is_empty() => {
            "the domain has a re-entrant corner"
        }
        Shape::Polygon(polygon) if polygon.loops[0].len() > MANY_CORNERS => "the domain has many corners",
        _ if domain.size() > CHANNEL * mean_width(domain) => "the domain is a narrow channel",
        _ if domain.dimension() == 2 && settings.problem.absorbs() => "its sides absorb",
        _ if is_large => TOO_LARGE,
        _ if settings.space.levels.is_some() => "the scene sets space.levels",
        _ => return None,
    })
}

pub fn of_space(settings: &Settings, scales: &Scales) -> Result<Decision> {
    if settings.solver.is_all_on_grid() {
        let reason = "Finite differences run alone, on a grid of cells and with no basis.".into();
        return Ok(Decision { uses_splines: false, reason, notes: Vec::new() });
    }
    let (space, kansa) = (&settings.space, settings.solver.named_kansa());
    let (uses_splines, reason) = match (space.kernel, space.radial_keys.first(), kansa) {
        _ if settings.problem.domain.surface().is_some() => (false, "the domain is a curved surface".into()),
        (Some(kernel), ..) => (kernel == Kernel::Spline, "the scene asks for that".into()),
        (None, Some(key), _) => (false, format!("the scene sets {key}")),
        (None, None, Some(method)) => (false, format!("{} needs one", method.name)),
        _ => need_for_splines(settings, scales)
            .map_or((false, "it is accurate and quick here".into()), |need| (true, need.into())),
    };
    // A link holds the kernel that a default chose, and keeps that default's reason.
    let was_chosen = space.is_kernel_automatic;
    let reason = match was_chosen {
        true if uses_splines => need_for_splines(settings, scales).unwrap_or(TOO_LARGE).into(),
        true if settings.problem.domain.surface().is_some() => reason,
        true => "it suits the scene's other settings".into(),
        false => reason,
    };
    let reason = format!(
        "The basis is {}, because {reason}.",
        if uses_splines { "made of local splines" } else { "a global radial kernel" }
    );
    if let Some(method) = kansa.filter(|_| uses_splines) {
        let message = format!(
            "{} cannot run on splines: least-squares collocation on them either grows or locks. Use a Galerkin method, or a radial kernel",
            method.name
        );
        let remedy =
            if settings.problem.open_side().is_some() { "galerkin-numerov" } else { "ec-galerkin-numerov" };
        return Err(Error::input("solver.methods", message).with_remedy(remedy.to_owned()));
    }
    let is_periodic = settings.problem.periodic_axes().contains(&true);
    require!(
        uses_splines || settings.parts.walls == 0 || !is_periodic,
        "space.kernel",
        "walls in a periodic domain need splines"
    );
    let mut notes = Vec::new();
    notes.extend((uses_splines && (was_chosen || space.kernel.is_none())).then(|| reason.clone()));
    if uses_splines && !space.radial_keys.is_empty() {
        notes.push(format!("Splines have no use for {}.", space.radial_keys.join(", ")));
    } else if !uses_splines && space.levels.is_some() {
        notes.push("A radial kernel has no use for space.levels.".into());
    }
    Ok(Decision { uses_splines, reason, notes })
}
