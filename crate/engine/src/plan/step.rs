//! The default methods and step. They follow from ratios of lengths, so units do not matter.

use kansa_waves_solver::analysis::Clock;
use kansa_waves_solver::geometry::scattered;
use kansa_waves_solver::integrate::{METHODS, Method};
use kansa_waves_solver::problem::Problem;

use super::scales::Scales;
use super::sizes::round_up;
use super::space::SpacePlan;
use super::tuning::Tuning;
use crate::error::{Result, require};
use crate::limits;
use crate::settings::{Settings, distinct};
use crate::text::short;

/// The default ωτ at most. A period is then off by (ωτ)²/12 = 2e-5 of itself at order 2, and by 3e-6 with Numerov's step.
const SECOND_ORDER_PHASE: f64 = 0.015;
const NUMEROV_PHASE: f64 = 0.2;
/// Beyond so many steps, a default step comes near its limit rather than follow the phase.
const MOST_STEPS: f64 = 10_000.0;

const MOST_FOR_FIRST_STOP: f64 = 100_000.0;

/// Those that were named, or else the first of this order. None has a constraint where a side is open.
pub fn methods(settings: &Settings, scales: &Scales, space: &SpacePlan, order: i32) -> Vec<Method> {
    let can_collocate = space.kernels().is_some() && !super::surface_doubts::may_grow(settings, space);
    let suits = |method: &&Method| {
        // The work of a jolt or a jump is not known well enough to be enforced.
        let is_free_enough =
            !method.is_constrained || !(scales.has_sudden_source() || scales.has_endless_energy);
        is_free_enough && method.properties().order == order && (can_collocate || !method.is_kansa())
    };
    let methods = settings
        .solver
        .methods
        .clone()
        .unwrap_or_else(|| METHODS.iter().find(suits).into_iter().copied().collect());
    let is_open = settings.problem.open_side().is_some();
    distinct(methods.into_iter().map(|method| if is_open { method.unconstrained() } else { method }))
}

/// Whether the damping acts everywhere, and so sets the wave's height. An error in what only swallows a wave does no harm.
fn is_damped_throughout(problem: &Problem) -> bool {
    problem.is_damped()
        && problem
            .evaluate(&problem.damping, &scattered(&problem.domain, 100), 0.0)
            .iter()
            .all(|&damping| damping > 0.0)
}

fn default_step(settings: &Settings, scales: &Scales, space: &SpacePlan, method: Method) -> f64 {
    let (problem, h, courant) = (&*settings.problem, space.spacing(), space.courant());
    let (properties, crossing, tuning) =
        (method.properties(), h / scales.fastest, Tuning::of(&settings.problem.domain));
    if method.is_on_grid() {
        // Beside a basis, the grid's spacing is only about h.
        let margin = if settings.solver.is_all_on_grid() { 1.0 } else { 0.8 };
        return super::grid::default_step(scales, margin * h, settings.dimension());
    }
    if !properties.has_checked_limit() {
        let courant = if properties.is_explicit { 0.04 } else { 0.2 };
        return (SECOND_ORDER_PHASE / scales.frequency).clamp(crossing / 100.0, courant * crossing);
    }
    // What the space cannot hold, the steps need not follow.
    let omega = scales.top_frequency.min(scales.rest_frequency.hypot(1.0 / crossing));
    let most = if problem.is_damped() || problem.absorbs() { tuning.damped_phase } else { NUMEROV_PHASE };
    // A default lattice of splines is chosen for the step at its limit.
    let phase = match space.splines().filter(|_| settings.dimension() == 2) {
        Some(_) if is_damped_throughout(problem) => most,
        Some(_) => (720.0 * tuning.spline_error / scales.radians(settings)).powf(0.25),
        None => most.min((480.0 * tuning.phase_error / (omega * settings.end)).powf(0.25)),
    };
    let is_rough = scales.top_frequency * crossing > 1.5 || (scales.is_rough && space.splines().is_some());
    let affordable = if is_rough { f64::INFINITY } else { settings.end / MOST_STEPS };
    // On splines, a step below half its limit gains little on the error of the lattice.
    let least = courant * crossing / if space.splines().is_some() { 2.0 } else { 8.0 };
    (phase / omega)
        .max(affordable.clamp(least, 0.7 * courant * crossing))
        .min(courant * crossing)
        .min(most / scales.rest_frequency)
}

/// The scene's step is shortened if need be to divide the final time.
pub fn clock(settings: &Settings, scales: &Scales, space: &SpacePlan, methods: &[Method]) -> Result<Clock> {
    let (end, h) = (settings.end, space.spacing());
    let steps = match settings.step {
        // A step that divides the final time but for rounding is kept.
        Some(step) => (end / step * (1.0 - 1e-9)).ceil().max(1.0),
        None => {
            let step = methods
                .iter()
                .map(|&method| default_step(settings, scales, space, method))
                .fold(f64::INFINITY, f64::min);
            // Other starts than Numerov's on splines take a source as smooth over their first three steps.
            let is_local = space.splines().is_some() && methods.iter().all(|method| method.is_numerov());
            let stops = scales.features.source_stops(h).times;
            let first_stop =
                stops.into_iter().find(|&time| !is_local && time > 1e-9 * end).unwrap_or(f64::INFINITY);
            let step = step.min((first_stop / 3.1).max(end / MOST_FOR_FIRST_STOP));
            // Only splines integrate over a jolt, and a surface has none.
            let jolt =
                scales.features.shortest_jolt().filter(|_| settings.problem.domain.surface().is_some());
            let step = jolt.map_or(step, |jolt| step.min((jolt.size() / 2.0).max(end / MOST_STEPS)));
            let steps = (end / step).clamp(10.0, 1e300);
            // A tank's steps are dear, and follow a spacing that is round already.
            if space.splines().is_some() && settings.dimension() == 2 && !settings.parts.emitters.is_empty() {
                10.0 * (steps / 10.0).ceil()
            } else {
                round_up(steps)
            }
        }
    };
    let key = if settings.step.is_some() { "time.step" } else { "time.end" };
    require!(
        steps <= limits::STEPS as f64,
        key,
        "the run would take {} steps, more than the limit of {}",
        short(steps),
        limits::STEPS
    );
    let clock = Clock { end, steps: steps as usize };
    let ratio = clock.step() * scales.fastest / h;
    require!(
        (1e-8..1e3).contains(&ratio),
        key,
        "the step is {} times what a wave takes from one centre to the next; it must be between 1e-8 and 1000 times",
        short(ratio)
    );
    Ok(clock)
}

/// A round step with some room below a limit, which the nonlinearity may lower as the run goes on.
pub fn step_below(end: f64, limit: f64) -> f64 {
    end / round_up((end / (0.85 * limit)).clamp(10.0, 1e300))
}

/// Why a method that the scene names runs without its constraint, if one does.
pub fn dropped_constraint(settings: &Settings) -> Option<String> {
    settings.solver.methods.iter().flatten().find(|method| method.is_constrained)?;
    let does_work = settings.problem.conditions[settings.problem.open_side()?].does_work();
    let cause = if does_work { "The boundary data change in time, and so do work" } else { "A side absorbs" };
    Some(format!(
        "{cause}. What passes through a boundary is measured and never enforced, so this runs without the energy constraint."
    ))
}
