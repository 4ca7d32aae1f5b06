//! How much plain water lies between an open side and its layer. The layer is right only for small waves that enter it.

use kansa_waves_solver::geometry::in_plane;
use kansa_waves_solver::linalg::largest_size;
use kansa_waves_solver::problem::{BoundaryKind, Func, Poke};

use super::scales::Scales;
use crate::settings::Settings;

/// Across fewer cells than this, a bump beside an open side is likely to reach several cells beyond it.
const FEW_CELLS: f64 = 26.0;
/// On a line, this part of its length leaves room for the pokes that may yet come, which reach so many widths.
const ROOM_FOR_POKES: f64 = 0.25;
const POKE_REACH: f64 = 3.5;
const MOST_LENGTHS: f64 = 5.0;
const MOST_CELLS: f64 = 20_000.0;
/// Within these parts of their height, data have settled, and then nothing is left of them.
const SETTLED: f64 = 0.01;
const GONE: f64 = 1e-5;
/// The samples to each length of the line.
const SAMPLES: usize = 200;

pub fn open_sides(settings: &Settings) -> Vec<usize> {
    let conditions = &settings.problem.conditions;
    let is_open = |&side: &usize| {
        conditions[side].kind == BoundaryKind::Absorbing && settings.parts.layers[side].is_none()
    };
    (0..conditions.len()).filter(is_open).collect()
}

/// How far the initial data reach beyond the open ends of a line, in lengths of it. `None` if they do not settle within one.
pub fn reach_of_data(settings: &Settings) -> Option<f64> {
    let (problem, half, mut reach) = (&*settings.problem, settings.problem.domain.half.x, 0);
    for side in open_sides(settings).into_iter().filter(|&side| side < 2) {
        // From the other end, to two lengths beyond this one.
        let place = |i: usize| [-half, half][side] * (2.0 * i as f64 / SAMPLES as f64 - 1.0);
        let points: Vec<_> = (0..=3 * SAMPLES).map(|i| in_plane([place(i), 0.0])).collect();
        for values in problem.initial(&points) {
            let gaps: Vec<f64> = values.iter().map(|value| (value - values[3 * SAMPLES]).abs()).collect();
            let height = largest_size(gaps.iter().copied().filter(|gap| gap.is_finite()));
            let is_within = |part: f64, gap: f64| gap <= part * height;
            gaps[2 * SAMPLES..].iter().all(|&gap| is_within(SETTLED, gap)).then_some(())?;
            let last = gaps[SAMPLES..2 * SAMPLES].iter().rposition(|&gap| !is_within(GONE, gap));
            reach = reach.max(last.map_or(0, |last| last + 1));
        }
    }
    Some(reach as f64 / SAMPLES as f64)
}

fn is_plain_line(settings: &Settings) -> bool {
    settings.dimension() == 1 && settings.problem.is_linear() && !settings.problem.is_damped()
}

/// Data that never settle, such as a sine, are meant for the domain alone. A plain line can let them out whole.
pub fn data_stop_at_ends(settings: &Settings) -> bool {
    is_plain_line(settings) && reach_of_data(settings).is_none()
}

/// Whether a poke or a source's formula reaches an open end of a line.
pub fn is_end_stirred(settings: &Settings) -> bool {
    let problem = &*settings.problem;
    let place = |i: usize| in_plane([problem.domain.half.x * (2.0 * i as f64 / SAMPLES as f64 - 1.0), 0.0]);
    let points: Vec<_> = (0..=SAMPLES).map(place).collect();
    let ends: Vec<usize> =
        open_sides(settings).into_iter().filter(|&side| side < 2).map(|side| side * SAMPLES).collect();
    let is_poked =
        |poke: &Poke| ends.iter().any(|&end| poke.value(points[end]).abs() > GONE * poke.height.abs());
    let is_pushed = |source: &Func| {
        let times = (0..SAMPLES).map(|i| settings.end * (i as f64 + 0.5) / SAMPLES as f64);
        let forces: Vec<_> = times.map(|time| problem.evaluate(source, &points, time)).collect();
        let largest = largest_size(forces.iter().flatten().copied());
        forces.iter().any(|force| ends.iter().any(|&end| force[end].abs() > GONE * largest))
    };
    settings.pokes.iter().any(|timed| is_poked(&timed.poke))
        || problem.sources.iter().filter(|source| source.concentrated().is_none()).any(is_pushed)
}

/// For cells of this width.
pub fn calm_cells(settings: &Settings, scales: &Scales, cell: f64) -> i32 {
    let problem = &*settings.problem;
    let widest = settings.pokes.iter().map(|timed| timed.poke.width).fold(0.0, f64::max);
    if settings.dimension() == 2 {
        // A driven tank's lattice follows its waves, and a poke is no wider than those.
        let has_bump = scales.u0.size + scales.v0.size > 0.0 || widest > cell || !problem.is_driven();
        return if has_bump && problem.domain.size() < FEW_CELLS * cell { 3 } else { 1 };
    }
    let length = 2.0 * problem.domain.half.x;
    let crossings = settings.end * scales.fastest / length;
    let of_data = match reach_of_data(settings) {
        None if is_plain_line(settings) => 0.0,
        None => crossings,
        Some(reach) if problem.superposes() => reach,
        // A kink bounces off the layer, and must not be back in time.
        Some(_) => (crossings / 2.0).max(1.0),
    };
    let depth = (length * of_data.clamp(ROOM_FOR_POKES, MOST_LENGTHS)).max(POKE_REACH * widest);
    (depth / cell).min(MOST_CELLS).ceil() as i32 * if settings.space.is_for_check { 2 } else { 1 }
}
