//! The grid of finite differences, its default size, and what it costs.

use std::sync::Arc;

use kansa_waves_solver::problem::{self, Problem, Role};
use kansa_waves_solver::space::FunctionSpace;
use kansa_waves_solver::space::grid::{GridSpace, Staircase};

use super::cost::Cost;
use super::scales::Scales;
use super::sizes::{centres_at, most_centres, round_up, spacing};
use super::tuning::Tuning;
use crate::error::{Result, require};
use crate::settings::Settings;

/// The most cells times steps of a default, which is what plays live in a browser.
const DEFAULT_WORK: f64 = 5e8;
/// The default step over its limit. Near the limit, the errors in time and in space all but cancel.
const SAFETY: f64 = 0.95;
/// The default ωτ at most, for the potential's frequency, which has nothing to cancel against.
const REST_PHASE: f64 = 0.05;

#[derive(Clone)]
pub struct GridPlan {
    /// The count that the spacing follows from.
    pub centres: usize,
    pub space: GridSpace,
}

pub fn default_step(scales: &Scales, h: f64, dimension: usize) -> f64 {
    let fastest = 2.0 * scales.fastest * (dimension as f64).sqrt() / h;
    (2.0 * SAFETY / fastest.hypot(scales.rest_frequency)).min(REST_PHASE / scales.rest_frequency)
}

/// What the data ask for, as far as that is affordable and the scene's own step stays stable.
fn default_cells(settings: &Settings, scales: &Scales) -> usize {
    let (domain, d) = (&settings.problem.domain, settings.dimension());
    let (cells, tuning) = (|h: f64| centres_at(domain, h), Tuning::of(domain));
    let reach = scales.fastest * (d as f64).sqrt();
    let affordable =
        cells((domain.measure() * settings.end * reach / DEFAULT_WORK).powf(1.0 / (d as f64 + 1.0)));
    let wanted =
        round_up(tuning.grid_cells.clamp(cells(tuning.grid_resolution / scales.wavenumber).min(affordable)));
    // The margin leaves room for fitting the grid to the walls.
    let stable = settings.step.map_or(f64::INFINITY, |step| cells(1.12 * reach * step));
    wanted.min(stable).min(most_centres(domain) / 2.0).max(9.0) as usize
}

impl GridPlan {
    /// For a run of finite differences alone.
    pub fn alone(settings: &Settings, problem: &Problem, scales: &Scales) -> Result<Self> {
        Self::new(
            settings,
            problem,
            settings.space.centres.unwrap_or_else(|| default_cells(settings, scales)),
        )
    }

    /// Beside other methods, finite differences get the spacing of their basis.
    pub fn beside(settings: &Settings, problem: &Problem, spacing: f64) -> Result<Option<Self>> {
        let has_both = settings.solver.methods.iter().flatten().any(|method| method.is_on_grid())
            && !settings.solver.is_all_on_grid();
        has_both
            .then(|| Self::new(settings, problem, centres_at(&problem.domain, spacing).round() as usize))
            .transpose()
    }

    fn new(settings: &Settings, problem: &Problem, centres: usize) -> Result<Self> {
        let (domain, most) = (&problem.domain, most_centres(&problem.domain) as usize);
        require!(
            centres <= most,
            "space.centres",
            "the limit for finite differences on this domain is {most} cells"
        );
        let stairs = Staircase::new(domain, spacing(domain, centres as f64), problem.periodic_axes());
        require!(
            stairs.rule.len() >= 2,
            "space.centres",
            "the domain falls between the points of the grid for finite differences; use more centres"
        );
        problem::check(problem, &stairs.rule.points, &[], |role| {
            !matches!(role, Role::Exact | Role::Potential)
        })
        .map_err(|error| settings.origins.explain(error, domain))?;
        Ok(Self { centres, space: GridSpace(Arc::new(stairs)) })
    }

    pub(super) fn cost(&self, problem: &Problem, steps: usize) -> Cost {
        let cells = self.space.size() as f64;
        let (state_bytes, bytes_per_step) = (24.0 * cells, 30.0 * cells);
        let formulas = if problem.is_linear() { 0 } else { 4 * self.space.size() };
        Cost {
            unknowns: self.space.quadrature().len(),
            memory_bytes: 300.0 * cells + Cost::history_bytes(state_bytes),
            setup_seconds: 4e-7 * cells,
            step_seconds: steps as f64 * Cost::table_seconds([formulas, bytes_per_step as usize / 8]),
            bytes_per_step,
            state_bytes,
            ..Cost::default()
        }
    }

    pub(super) fn matches(&self, other: &Self) -> bool {
        let (a, b) = (&self.space.0, &other.space.0);
        (a.counts, a.is_periodic) == (b.counts, b.is_periodic)
    }
}
