//! The lattice of a local space, and its refinement.

use std::collections::BTreeSet;

use kansa_waves_solver::geometry::gauss_boundary;
use kansa_waves_solver::problem::{self, Problem, Role};
use kansa_waves_solver::space::FunctionSpace;
use kansa_waves_solver::space::spline::{Corner, Lattice, SplineSettings, SplineSpace, corners};

use super::cost::Cost;
use super::scales::Scales;
use super::sizes::{mean_width, most_centres, round_up, spacing};
use super::tuning::Tuning;
use crate::error::{Result, require};
use crate::limits;
use crate::settings::Settings;

/// The default resolution is enough for so many radians. The phase error of each grows like (kh)⁶.
const RADIANS: f64 = 100.0;
/// On a line, data that seem to have this many radians have a jump. No lattice resolves it, and this many centres do.
const JUMP: (f64, f64) = (1800.0, 1000.0);
/// The default cτ/h without and with refinement. The limit is 0.34 on ordinary shapes.
const COURANTS: [f64; 2] = [0.3, 0.2];
/// The default number of levels is the first whose count of corners is not exceeded.
const LEVELS_BY_CORNERS: [(usize, usize); 4] = [(0, 0), (12, 3), (100, 2), (300, 1)];
/// About so many functions come with one level at one corner.
const PER_CORNER: usize = 250;

#[derive(Clone)]
pub struct SplinePlan {
    /// The count that the spacing follows from. Functions at the boundary and on fine levels come on top.
    pub centres: usize,
    pub space: SplineSpace,
}

/// What the data ask for, however much that costs.
fn wanted_centres(settings: &Settings, scales: &Scales) -> f64 {
    let (domain, d) = (&settings.problem.domain, settings.dimension());
    if d == 1 && scales.wavenumber * domain.size() > JUMP.0 {
        return JUMP.1;
    }
    let lasting = (scales.top_frequency * settings.end / RADIANS).max(1.0).powf(1.0 / 6.0);
    // A piece that is much thinner than its cell gets an inertia that slows the wave.
    let across = if d == 2 { 0.75 / mean_width(domain) } else { 0.0 };
    let per_length = (lasting * scales.wavenumber / Tuning::of(domain).spline_resolution).max(across);
    (domain.measure() * per_length.powi(d as i32)).max(Tuning::of(domain).spline_centres.fewest)
}

pub fn default_centres(settings: &Settings, scales: &Scales) -> usize {
    let (domain, d) = (&settings.problem.domain, settings.dimension());
    let (tuning, steps_by_cell) =
        (Tuning::of(domain), settings.end * scales.fastest / COURANTS[0] / spacing(domain, 1.0));
    let affordable =
        tuning.spline_centres.clamp((tuning.spline_work / steps_by_cell).powf(d as f64 / (d as f64 + 1.0)));
    round_up(wanted_centres(settings, scales).min(affordable).min(most_centres(domain) / 2.0)) as usize
}

/// Corners that are close together share their fine cells, and count as one.
fn count_apart(corners: &[Corner], h: f64) -> usize {
    corners
        .iter()
        .map(|corner| [0, 1].map(|axis| (corner.at[axis] / (2.0 * h)).floor() as i64))
        .collect::<BTreeSet<_>>()
        .len()
}

pub fn default_levels(corners: &[Corner], h: f64) -> usize {
    let count = count_apart(corners, h);
    let usual = LEVELS_BY_CORNERS.into_iter().find(|&(most, _)| count <= most).map_or(0, |pair| pair.1);
    let smallest = corners.iter().map(|corner| corner.radius).fold(f64::INFINITY, f64::min);
    usual.max(((h / smallest).log2().ceil() as usize + 1).min(2 * usual)).min(limits::LEVELS)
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
        Cost::of_splines(centres as f64, problem, &[], 0).within(limits::SPLINE_MEMORY_BYTES)?;
        let most = most_centres(domain) as usize;
        require!(
            centres <= most,
            "space.centres",
            "the domain fills so little of its bounding box that the limit is {most} centres"
        );
        let h = spacing(domain, centres as f64);
        let is_periodic = problem.periodic_axes();
        let corners = corners(domain, h);
        let levels = if corners.is_empty() {
            0
        } else {
            settings.space.levels.unwrap_or_else(|| default_levels(&corners, h))
        };
        let added = PER_CORNER * levels * count_apart(&corners, h);
        require!(
            added <= limit / 2,
            "space.levels",
            "{levels} levels would add about {added} functions at the corners; the limit is {}",
            limit / 2
        );
        let lattice = Lattice::new(domain, h, is_periodic, None);
        let (corners, courant) = (corners.iter().map(|corner| corner.at).collect(), COURANTS[levels.min(1)]);
        let wanted = SplineSettings { lattice, levels, corners, courant };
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
