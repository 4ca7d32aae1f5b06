//! The ever finer spaces on which modes are sought.

use super::sizes::{mean_width, most_centres, spacing};
use super::splines::default_levels;
use super::surfaces;
use super::tuning::Tuning;
use crate::limits;
use crate::settings::SpaceSettings;
use kansa_waves_solver::geometry::{Edge, Group, Layout, LayoutSettings, Surface, edges};
use kansa_waves_solver::problem::{BoundaryKind, Problem};
use kansa_waves_solver::space::Space;
use kansa_waves_solver::space::kernel::{KernelSettings, TrialSpace};
use kansa_waves_solver::space::spline::{
    Corner, Lattice, Opening, Seams, SplineSettings, SplineSpace, corners,
};
use std::sync::Arc;

/// Each lattice is this much finer than the last. For an error of order two, the change then exceeds what is left.
const FINER: f64 = 1.5;
/// After the second, no lattice follows one with more functions, or more functions times modes.
const MOST_FUNCTIONS: usize = 50_000;
const MOST_COEFFICIENTS: usize = 1_500_000;
/// On a surface.
const MOST_KERNELS: f64 = 900.0;

/// Where a fixed side meets a free one at more than a right angle, a mode is singular too.
fn junctions(problem: &Problem) -> Vec<Corner> {
    let all = edges(&problem.domain, problem.domain.size());
    let (fixed, free): (Vec<&Edge>, Vec<&Edge>) =
        all.iter().partition(|edge| problem.conditions[edge.side].kind == BoundaryKind::Dirichlet);
    let pairs = fixed.iter().flat_map(|&a| free.iter().flat_map(move |&b| [(a, b), (b, a)]));
    pairs
        .filter(|(a, b)| a.to == b.from && (a.to - a.from).dot(&(b.to - b.from)) > 0.0)
        .map(|(a, _)| Corner { at: a.to, radius: f64::INFINITY })
        .collect()
}

/// The splines of a pass, counted from 0.
fn splines_for(problem: &Problem, count: usize, pass: usize) -> SplineSpace {
    let (domain, tuning) = (&problem.domain, Tuning::of(&problem.domain));
    // The lattice must resolve a narrow domain across its width.
    let first = spacing(domain, tuning.mode_centres.max(tuning.centres_per_mode * count as f64))
        .min(mean_width(domain) / 3.0);
    let h = first.max(FINER * spacing(domain, most_centres(domain))) / FINER.powi(pass as i32);
    let corners = [corners(domain, h), junctions(problem)].concat();
    // Levels are dear where there are many corners, and those get few by default.
    let usual = default_levels(&corners, h);
    let levels = (usual + pass.min(usual) + usize::from(usual >= 3)).min(limits::LEVELS);
    let lattice = Lattice::new(domain, h, problem.periodic_axes(), Default::default());
    let corners = corners.iter().map(|corner| corner.at).collect();
    SplineSpace::new(
        domain,
        SplineSettings {
            lattice,
            levels,
            corners,
            seams: Seams::of(problem),
            opening: Opening::Closed,
            sprung: problem.robin_sides(),
            is_slowed: false,
        },
    )
}

/// The same for a surface, on the default kernel.
fn kernels_for(problem: &Problem, surface: &Surface, count: usize, pass: usize) -> Space {
    let (domain, tuning, usual) = (&problem.domain, Tuning::of(&problem.domain), SpaceSettings::default());
    let first = (tuning.centres_per_mode * count as f64).max(surfaces::wanted_centres(surface));
    let centres = (first.clamp(tuning.mode_centres, MOST_KERNELS / FINER) * FINER.powi(pass as i32)) as usize;
    let collocation = surfaces::default_collocation(surface, centres, false);
    let layout = Layout::new(
        domain,
        LayoutSettings {
            kind: usual.layout,
            centres,
            own_centres: None,
            collocation,
            quadrature: None,
            collocate_boundary: true,
        },
    );
    let (family, smoothness) = (usual.family(), usual.smoothness);
    let shape = surfaces::flattening(family) * (family.best_shape)(smoothness) / layout.spacing;
    let kernel = KernelSettings { family, smoothness, shape, dimension: 2 };
    Space::Kernels(Arc::new(TrialSpace::new(domain.clone(), Arc::new(layout), kernel, Group::default())))
}

/// For so many modes. The passes count from 0.
pub fn of_pass(problem: &Problem, count: usize, pass: usize) -> Space {
    match problem.domain.surface() {
        Some(surface) => kernels_for(problem, surface, count, pass),
        None => Space::Splines(splines_for(problem, count, pass)),
    }
}

/// Whether a finer one would cost too much.
pub fn is_last(problem: &Problem, space: &Space, count: usize) -> bool {
    (problem.domain.surface().is_some() && FINER * space.size() as f64 > MOST_KERNELS)
        || space.size() > MOST_FUNCTIONS.min(MOST_COEFFICIENTS / count)
        || space.spacing() < FINER * spacing(&problem.domain, most_centres(&problem.domain))
}
