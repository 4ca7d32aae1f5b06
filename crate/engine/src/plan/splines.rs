//! The lattice of a local space, and its refinement.

use std::collections::BTreeSet;

use kansa_waves_solver::geometry::{Curve, gauss_boundary, in_plane};
use kansa_waves_solver::problem::{self, Problem, Role};
use kansa_waves_solver::space::FunctionSpace;
use kansa_waves_solver::space::spline::{
    Corner, DEGREE, Lattice, Opening, Seams, SplineSettings, SplineSpace, corners,
};

use super::cost::Cost;
use super::scales::Scales;
use super::sizes::{centres_at, most_centres, round_up, spacing};
use super::tuning::Tuning;
use super::{beyond, features, opening};
use crate::error::{Result, require};
use crate::limits;
use crate::settings::Settings;

/// The default ω²τ² of a plain cell's fastest mode. The limit is 6.
const TOP_PHASE_SQUARED: f64 = 5.0;
/// With cells of width H, each radian of a wave's phase is off by this times (kH)⁸. It is (4!/8!)²/72, by Ainsworth and Wajid.
const DISPERSION: f64 = 4.92e-9;
/// The same for the default step, times (kH)⁴. It is (ωτ)⁴/720 with cτ = H/8.56.
const STEP_DISPERSION: f64 = 2.6e-7;
/// The error of the wave's shape over (kH)⁵, with cut cells and point sources. Empirical.
const SHAPE_ERROR: f64 = 4e-5;
/// On a line, data that seem to have this many radians have a jump. No lattice resolves it, and this many centres do.
const JUMP: (f64, f64) = (1800.0, 12_000.0);
/// A scene with no wave gets so many times the fewest centres.
const STILL: f64 = 6.0;
/// The default number of levels is the first whose count of corners is not exceeded.
const LEVELS_BY_CORNERS: [(usize, usize); 5] = [(0, 0), (16, 4), (100, 3), (400, 2), (1000, 1)];
/// About so many dense pieces come with one level at one corner, and this many take a few seconds to set up.
const PER_CORNER: usize = 8;
const MOST_PIECES: usize = 40_000;

#[derive(Clone)]
pub struct SplinePlan {
    /// The count that the spacing follows from. Unknowns at the boundary, on fine levels and in open water come on top.
    pub centres: usize,
    pub space: SplineSpace,
}

/// The kH at which the error reaches its aim, after so many radians.
fn resolution(radians: f64, aim: f64) -> f64 {
    let error =
        |x: f64| radians * (DISPERSION * x.powi(8) + STEP_DISPERSION * x.powi(4)) + SHAPE_ERROR * x.powi(5);
    // The error grows about as the fifth power, so this settles quickly.
    (0..12).fold(1.0, |x, _| x * (aim / error(x)).powf(1.0 / 6.0))
}

/// What the data ask for, however much that costs.
fn wanted_centres(settings: &Settings, scales: &Scales) -> f64 {
    let (domain, tuning) = (&settings.problem.domain, Tuning::of(&settings.problem.domain));
    // Still water is there to be poked.
    if scales.wavenumber == 0.0 && scales.u0.size + scales.v0.size == 0.0 {
        return STILL * tuning.spline_centres.fewest;
    }
    if scales.is_rough && domain.dimension() == 1 && scales.wavenumber * domain.size() > JUMP.0 {
        return JUMP.1;
    }
    let width = resolution(scales.radians(settings), tuning.spline_error) / scales.top_wavenumber();
    centres_at(domain, width / DEGREE as f64).max(tuning.spline_centres.fewest)
}

/// The cτ/h of the default step.
pub fn courant(lattice: &Lattice) -> f64 {
    (TOP_PHASE_SQUARED / lattice.top_squares().sum()).sqrt() / lattice.spacing()
}

pub fn default_centres(settings: &Settings, scales: &Scales) -> usize {
    let (domain, d) = (&settings.problem.domain, settings.dimension() as f64);
    // The step is about half a spacing.
    let (tuning, steps_of_one) =
        (Tuning::of(domain), 2.0 * settings.end * scales.fastest / spacing(domain, 1.0));
    let work = if scales.is_rough { tuning.rough_work } else { tuning.spline_work };
    let affordable = tuning.spline_centres.clamp((work / steps_of_one).powf(d / (d + 1.0)));
    round_up(wanted_centres(settings, scales).min(affordable).min(most_centres(domain) / 2.0)) as usize
}

/// Corners that are close together share their fine cells, and count as one.
fn count_apart(corners: &[Corner], h: f64) -> usize {
    corners
        .iter()
        .map(|corner| [0, 1].map(|axis| (corner.at[axis] / (DEGREE as f64 * h)).floor() as i64))
        .collect::<BTreeSet<_>>()
        .len()
}

pub fn default_levels(corners: &[Corner], h: f64) -> usize {
    let count = count_apart(corners, h);
    let usual = LEVELS_BY_CORNERS.into_iter().find(|&(most, _)| count <= most).map_or(0, |pair| pair.1);
    let smallest = corners.iter().map(|corner| corner.radius).fold(f64::INFINITY, f64::min);
    // A small hole needs cells of about its own size.
    usual.max(((DEGREE as f64 * h / smallest).log2().ceil() as usize + 1).min(2 * usual)).min(limits::LEVELS)
}

impl SplinePlan {
    /// It shares the splines of an earlier plan and its problem, if they are the same.
    pub fn new(
        settings: &Settings,
        problem: &Problem,
        scales: &Scales,
        earlier: Option<(&Self, &Problem)>,
    ) -> Result<Self> {
        let (domain, centres) =
            (&problem.domain, settings.space.centres.unwrap_or_else(|| default_centres(settings, scales)));
        let limit = limits::SPLINE_CENTRES;
        require!(
            centres <= limit,
            "space.centres",
            "{centres} centres are more than the limit of {limit} for splines"
        );
        Cost::of_splines(centres as f64, 0, problem, &[], 0).within(limits::SPLINE_MEMORY_BYTES)?;
        let most = most_centres(domain) as usize;
        require!(
            centres <= most,
            "space.centres",
            "the domain fills so little of its bounding box that the limit is {most} centres"
        );
        let h = spacing(domain, centres as f64);
        let (opening, mut corners) = (opening::for_splines(settings), corners(domain, h));
        if let Opening::Outline(sides) = &opening {
            let outline: Vec<Curve> =
                sides.iter().flat_map(|&side| domain.sides().swap_remove(side).curves).collect();
            corners
                .retain(|corner| outline.iter().all(|curve| curve.distance(in_plane(corner.at)) > 1e-3 * h));
        }
        // The wave has a kink or a logarithm at a narrow feature.
        let narrow = scales.features.of_medium().chain(scales.features.of_sources()).map(|pair| pair.1);
        let points =
            narrow.filter(|feature| feature.sizes.iter().take(domain.dimension()).all(|&size| size < h));
        corners.extend(
            points
                .take(features::MOST_INTEGRATED)
                .map(|feature| Corner { at: feature.at - domain.origin.xy(), radius: feature.size() }),
        );
        let levels = if corners.is_empty() {
            0
        } else {
            settings.space.levels.unwrap_or_else(|| default_levels(&corners, h))
        };
        let added = PER_CORNER * levels * count_apart(&corners, h);
        require!(
            added <= MOST_PIECES,
            "space.levels",
            "{levels} levels would add about {added} pieces at the corners; the limit is {MOST_PIECES}"
        );
        let depth = Tuning::of(domain).open_cells;
        let calm = beyond::calm_cells(settings, scales, DEGREE as f64 * h);
        let margins = opening.margins(calm + if settings.space.is_for_check { 2 * depth } else { depth });
        let wanted = SplineSettings {
            lattice: Lattice { calm, ..Lattice::new(domain, h, problem.periodic_axes(), margins) },
            levels,
            corners: corners.iter().map(|corner| corner.at).collect(),
            seams: Seams::of(&settings.problem)
                .with_stops(features::stops_around(scales.features.of_medium(), h)),
            opening,
            sprung: problem.robin_sides(),
            is_slowed: true,
        };
        let same = earlier.map(|(plan, old)| (&plan.space, old));
        let same = same.filter(|(space, old)| old.domain == *domain && *space.settings() == wanted);
        let is_medium_checked = same.is_some_and(|(_, old)| old.shares_matrices_with(problem));
        let space = same.map_or_else(|| SplineSpace::new(domain, wanted), |(space, _)| space.clone());
        let boundary = gauss_boundary(domain, h.max(domain.size() / 200.0));
        problem::check(problem, &space.quadrature().points, &boundary, |role| match role {
            Role::Exact | Role::Potential => false,
            Role::Speed | Role::Damping => !is_medium_checked,
            _ => true,
        })
        .map_err(|error| settings.origins.explain(error, domain))?;
        Ok(Self { centres, space })
    }
}
