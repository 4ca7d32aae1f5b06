//! Whether a scene's exact solution is one. A formula that was left behind by an edit is not.

use kansa_waves_solver::geometry::{BoundaryPoint, Frame, Point, gauss_boundary, gauss_rule, scattered};
use kansa_waves_solver::linalg::{add_scaled, combine, largest_size, product};
use kansa_waves_solver::problem::{BoundaryKind, Concentrated, Func, Problem, Variable, derivative};

use super::scales::Scales;
use crate::settings::Settings;

/// What it fails to do.
pub fn fault(settings: &Settings, scales: &Scales) -> Option<&'static str> {
    fault_inside(settings, scales).or_else(|| fault_at_boundary(&settings.problem, scales, settings.end))
}

/// Tries it against the initial data, and against the equation soon after.
fn fault_inside(settings: &Settings, scales: &Scales) -> Option<&'static str> {
    let problem = &*settings.problem;
    let (exact, domain) = (problem.exact.as_ref()?, &problem.domain);
    let mut points = [gauss_rule(domain, domain.size() / 7.0).points, scales.peaks().to_vec()].concat();
    points.extend(settings.parts.emitters.iter().map(|emitter| emitter.ends_at(0.0)[0] - domain.origin));
    // A distance has no derivative where it is 0, and people measure from the origin, the middle or a peak.
    let nudge = 1e-4 * domain.size() * Point::new(0.6, if domain.dimension() == 1 { 0.0 } else { 0.8 }, 0.0);
    points = points.into_iter().map(|point| domain.placed(point + nudge + domain.origin)).collect();
    points.retain(|&point| domain.contains(point));
    let at = |function: &Func, time| problem.evaluate(function, &points, time);
    let by = |function: &Func, variable| derivative(function, variable, domain.size());
    // A comparison with NaN is false, so a point where a derivative has no value is passed over.
    let differs = |a: &[f64], b: &[f64], floor: f64| {
        let size = a.iter().chain(b).fold(floor, |most, value| most.max(value.abs()));
        a.iter().zip(b).any(|(a, b)| (a - b).abs() > 1e-3 * size)
    };
    let ([u0, v0], rate) = (problem.initial(&points), by(exact, Variable::T));
    let (size, pace) =
        (scales.u0.size + scales.v0.size * domain.size() / scales.fastest, scales.fastest / domain.size());
    if differs(&at(exact, 0.0), &u0, 1e-6 * size) || differs(&at(&rate, 0.0), &v0, 1e-6 * size * pace) {
        return Some("start from the initial data");
    }
    // A source takes a while to rise.
    let time = settings
        .parts
        .emitters
        .first()
        .map_or(0.1 / scales.frequency.max(pace), |emitter| 1.1 / emitter.frequency);
    let (acceleration, speeds) = (at(&by(&rate, Variable::T), time), at(&problem.speed, 0.0));
    let mut inertia = combine([
        (1.0, &acceleration.iter().zip(speeds).map(|(a, c)| a / (c * c)).collect::<Vec<_>>()),
        (1.0, &product(&at(&problem.damping, 0.0), &at(&rate, time))),
        (1.0, &problem.evaluate_for(&problem.potential.force, &points, &at(exact, time))),
    ]);
    problem.sources.iter().for_each(|source| add_scaled(&mut inertia, -1.0, &at(source, time)));
    let floor = size * (scales.frequency.max(pace) / scales.fastest).powi(2) / 100.0;
    differs(&inertia, &laplacian(problem, exact, &points, time), floor).then_some("solve the equation")
}

/// On a surface it is that in space, less the parts along the normal.
fn laplacian(problem: &Problem, function: &Func, points: &[Point], time: f64) -> Vec<f64> {
    let (domain, at) = (&problem.domain, |function: &Func| problem.evaluate(function, points, time));
    let by = |function: &Func, axis: usize| derivative(function, Variable::AXES[axis], domain.size());
    let Some(frames) = domain.surface().map(|surface| surface.frames(points)) else {
        return combine([(1.0, &at(&by(&by(function, 0), 0))), (1.0, &at(&by(&by(function, 1), 1)))]);
    };
    let mut sums = vec![0.0; points.len()];
    let mut add = |function: &Func, factor: &dyn Fn(&Frame) -> f64| {
        sums.iter_mut()
            .zip(at(function))
            .zip(&frames)
            .for_each(|((sum, value), frame)| *sum += factor(frame) * value);
    };
    for i in 0..3 {
        let slope = by(function, i);
        add(&slope, &|frame| -frame.curvature * frame.normal[i]);
        (0..3).for_each(|j| {
            add(&by(&slope, j), &|frame| f64::from(i == j) - frame.normal[i] * frame.normal[j])
        });
    }
    sums
}

/// Tries the exact solution on the Dirichlet and Neumann sides, at a few times that follow no period.
fn fault_at_boundary(problem: &Problem, scales: &Scales, end: f64) -> Option<&'static str> {
    let (exact, domain) = (problem.exact.as_ref()?, &problem.domain);
    let (boundary, inside) = (
        gauss_boundary(domain, domain.size() / 7.0),
        [scattered(domain, 200), scales.peaks().to_vec()].concat(),
    );
    let (times, nudge) =
        ((0..24).map(|i| (f64::from(i) * 0.618_034).fract() * end).collect::<Vec<_>>(), 1e-6 * domain.size());
    let at = |points: &[Point], time: f64| problem.evaluate(exact, points, time);
    let size =
        largest_size(times.iter().flat_map(|&time| at(&inside, time)).filter(|value| value.is_finite()));
    let breaks = |side: &[BoundaryPoint], time: f64| {
        let condition = &problem.conditions[side[0].side];
        let [on, within] = [0.0, nudge]
            .map(|depth| side.iter().map(|point| point.at - depth * point.normal).collect::<Vec<_>>());
        let (found, scale) = match condition.kind {
            BoundaryKind::Dirichlet => (at(&on, time), size),
            BoundaryKind::Neumann | BoundaryKind::Robin => (
                combine([
                    (1.0 / nudge + condition.stiffness, &at(&on, time)),
                    (-1.0 / nudge, &at(&within, time)),
                ]),
                size * scales.wavenumber.max(3.0 / domain.size()),
            ),
            BoundaryKind::Periodic | BoundaryKind::Absorbing => return false,
        };
        found
            .iter()
            .zip(problem.evaluate(&condition.value, &on, time))
            .any(|(a, b)| (a - b).abs() > 0.02 * scale)
    };
    let mut sides = boundary.chunk_by(|a, b| a.side == b.side);
    (size > 0.0 && sides.any(|side| times.iter().any(|&time| breaks(side, time))))
        .then_some("keep to the boundary data")
}
