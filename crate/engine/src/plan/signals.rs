//! How fast the sources and the boundary data vary in time.

use std::f64::consts::TAU;

use kansa_waves_solver::geometry::{Point, in_plane};
use kansa_waves_solver::linalg::largest_size;
use kansa_waves_solver::problem::{Concentrated, Emitter, Func, Problem};

const TIMES: usize = 600;
/// At so many of those, the place where the function is largest is found and then watched.
const WATCHED: usize = 6;
/// Beyond this part of the wave's speed, the front of a moving source is a shock that no count resolves.
const FASTEST: f64 = 0.7;

/// Times spread over a run, in no step with any round period.
fn times(end: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |i| end * (i as f64 + (0.5 + 0.618_033_988_75 * i as f64).fract()) / count as f64)
}

/// The time at which a function is largest among a few, and the places where it is largest at each.
pub fn peaks(problem: &Problem, function: &Func, points: &[Point], end: f64) -> (f64, Vec<Point>) {
    let peak = |time: f64| {
        let sizes = problem
            .evaluate(function, points, time)
            .into_iter()
            .map(f64::abs)
            .zip(points)
            .filter(|pair| pair.0.is_finite());
        sizes.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(size, at)| (size, time, *at))
    };
    // A short burst tends to come early.
    let found: Vec<_> = times(end, WATCHED).chain(times(end / 10.0, WATCHED)).filter_map(peak).collect();
    (
        found.iter().max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |peak| peak.1),
        found.iter().map(|peak| peak.2).collect(),
    )
}

/// √(∫g″²/∫g′²) at these points, which is ω for a sine. A jump has none. Beyond `highest`, it is rough.
pub fn frequency(
    problem: &Problem,
    function: &Func,
    points: &[Point],
    end: f64,
    highest: f64,
) -> Option<f64> {
    let (step, mut sums, mut steepest) = ((0.5 / highest).min(end / TIMES as f64), [0.0; 2], 0.0_f64);
    let (mut last, mut largest_change, mut size) =
        (problem.evaluate(function, points, 0.0), 0.0_f64, 0.0_f64);
    for time in times(end, TIMES) {
        let [before, now, after] =
            [0.0, 1.0, 2.0].map(|k| problem.evaluate(function, points, time + k * step));
        for i in (0..points.len()).filter(|&i| (before[i] + now[i] + after[i]).is_finite()) {
            let (slope, bend) =
                ((after[i] - now[i]) / step, (after[i] - 2.0 * now[i] + before[i]) / (step * step));
            sums = [sums[0] + slope * slope, sums[1] + bend * bend];
            (steepest, size) = (steepest.max(slope.abs()), size.max(now[i].abs()));
            largest_change = largest_change.max((now[i] - last[i]).abs());
        }
        last = now;
    }
    let has_jump = largest_change > 6.0 * steepest * end / TIMES as f64 + 0.02 * size;
    (!has_jump).then(|| if sums[0] > 0.0 { (sums[1] / sums[0]).sqrt() } else { 0.0 })
}

/// An emitter's ω, and the same raised by its motion.
pub fn frequencies_of(emitter: &Emitter, end: f64) -> [f64; 2] {
    let step = 1e-3 / emitter.frequency;
    let speeds = times(end, if emitter.moves() { 50 } else { 0 }).flat_map(|time| {
        let [now, later] = [time, time + step].map(|time| emitter.ends_at(time));
        [0, 1].map(|k| (later[k] - now[k]).norm() / step / emitter.speed)
    });
    let mach = largest_size(speeds.filter(|speed| speed.is_finite()));
    [1.0, 1.0 / (1.0 - mach.min(FASTEST))].map(|factor| factor * TAU * emitter.frequency)
}

/// The first time at which an emitter is outside the domain, and its place then.
pub fn departure(emitter: &Emitter, problem: &Problem, end: f64) -> Option<(f64, Point)> {
    // What leaves through a periodic side comes back.
    let bounded = in_plane(problem.periodic_axes().map(|is_periodic| f64::from(!is_periodic)));
    let outside = |time: f64| {
        emitter
            .ends_at(time)
            .map(|end| (end - problem.domain.origin).component_mul(&bounded))
            .into_iter()
            .find(|&end| !problem.domain.contains(end))
    };
    times(end, if emitter.moves() && emitter.surface.is_none() { TIMES } else { 0 })
        .find_map(|time| Some((time, outside(time)?)))
}
