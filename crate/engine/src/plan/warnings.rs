//! What can be said against a scene before it runs.

use kansa_waves_solver::geometry::{BoundaryPoint, Point, Shape, in_plane};
use kansa_waves_solver::problem::{BoundaryKind, Condition, Problem, Role};

use super::exact;
use super::features::{MOST_INTEGRATED, unresolved};
use super::kernels::KernelPlan;
use super::scales::Scales;
use super::signals::departure;
use super::sizes::mean_width;
use super::space::SpacePlan;
use super::step::dropped_constraint;
use crate::settings::{Medium, Settings};
use crate::text::{place, short};
use crate::warning::{Warning, WarningKind};

/// In spacings. A thinner medium can fall between the quadrature's points.
const THINNEST_MEDIUM: f64 = 0.4;
/// In spacings. Shorter waves go astray on every basis, and a check of them can be too heavy to run.
const SHORTEST_WAVE: f64 = 3.3;

pub fn before_running(settings: &Settings, space: &SpacePlan, scales: &Scales, step: f64) -> Vec<Warning> {
    let (problem, mut warnings) = (&*settings.problem, Vec::new());
    // A free wall that is set into a wave only bends it.
    let mut boundary = space.boundary(&problem.domain);
    boundary.retain(|point| {
        !settings.is_wall(point.side) || problem.conditions[point.side].kind != BoundaryKind::Neumann
    });
    if let Some(at) = disagreement(problem, &boundary, space.spacing(), scales) {
        let message = format!(
            "The initial data and the boundary condition disagree at {}. A sharp front starts there, which no smooth basis resolves.",
            place(&problem.domain, at)
        );
        warnings.push(WarningKind::DataDisagree.about("problem.boundary", message));
    }
    if problem.conditions.iter().any(Condition::does_work) {
        warnings.extend(
            dropped_constraint(settings)
                .map(|message| WarningKind::ConstraintDropped.about("solver.methods", message)),
        );
    }
    if scales.shortest_driven < SHORTEST_WAVE * space.spacing() {
        let message = format!(
            "Waves {} long are too short for centres {} apart, so the picture is wrong. Use more centres, a lower frequency or a faster medium.",
            short(scales.shortest_driven),
            short(space.spacing())
        );
        warnings.push(WarningKind::WaveTooShort.about("space.centres", message));
    }
    warnings.extend(of_features(settings, space.spacing(), scales, step));
    let pulses = settings.parts.emitters.iter().filter_map(|emitter| emitter.pulse);
    warnings.extend(pulses.filter(|&[_, length]| length < step / 2.0).take(1).map(|[time, _]| {
        let message = format!(
            "A signal's pulse at t = {} is too short for the steps, so it is not resolved. Lengthen it.",
            short(time)
        );
        WarningKind::NarrowFeature.about("sources", message)
    }));
    warnings.extend(super::opening::warning(settings));
    warnings.extend(super::jumps::in_potential(problem, scales));
    for (Medium { region, .. }, number) in settings.parts.media.iter().zip(1..) {
        // The splines integrate each side of an interface apart, if it crosses a line of their nodes.
        let (width, least) = if space.splines().is_some() {
            (region.size(), 2.0)
        } else {
            (mean_width(region), THINNEST_MEDIUM)
        };
        if width < least * space.spacing() && (space.splines().is_none() || settings.dimension() == 2) {
            let message = format!(
                "Medium {number} is too thin for centres {} apart, so the wave may pass it unchanged. Thicken it, or use more centres.",
                short(space.spacing())
            );
            warnings.push(WarningKind::ThinMedium.about(format!("media.{number}.shape"), message));
        }
    }
    for (emitter, number) in settings.parts.emitters.iter().zip(1..) {
        if let Some((time, at)) = departure(emitter, problem, settings.end) {
            let message = format!(
                "Source {number} is outside the domain from about t = {}, at {}, and falls silent there.",
                short(time),
                place(&problem.domain, at)
            );
            warnings.push(WarningKind::SourceOutside.about(format!("sources.{number}.at"), message));
        }
    }
    if let Some(fault) = exact::fault(settings, scales) {
        warnings.push(WarningKind::WrongExact.about(
            "problem.exact",
            format!("The exact solution does not {fault}, so the distance from it is no measure of the error. Correct it, or clear it."),
        ));
    }
    let Some(KernelPlan { kernel, layout, .. }) = space.kernels() else { return warnings };
    if kernel.value_at(layout.spacing) < 0.5 {
        let best = short(kernel.best_shape(layout.spacing));
        warnings.push(WarningKind::NarrowBasis.about(
            "space.shape",
            format!("The basis is too narrow to be accurate between the centres. Try ε = {best}."),
        ));
    }
    if let Shape::Polygon(polygon) = &problem.domain.shape
        && let Some(&corner) = polygon.reentrant_corners().first()
    {
        let message = format!(
            "The corner at {} is re-entrant. A radial kernel reaches across it, and across any wall; splines do not.",
            place(&problem.domain, in_plane(corner))
        );
        warnings.push(WarningKind::ReachesAcross.about("problem.domain", message));
    }
    warnings
}

/// The first feature that is neither resolved nor integrated over, here or in the check.
fn of_features(settings: &Settings, h: f64, scales: &Scales, step: f64) -> Option<Warning> {
    let (features, domain) = (&scales.features, &settings.problem.domain);
    let beyond_rule = |narrow: Vec<_>| narrow.get(MOST_INTEGRATED).copied();
    let in_space = (features.of_data().find(|(_, feature)| feature.size() < h))
        .or_else(|| beyond_rule(unresolved(features.of_medium(), h / 4.0)))
        .or_else(|| beyond_rule(unresolved(features.of_sources(), h / 8.0)));
    let (role, message) = if let Some(&(role, feature)) = in_space {
        let at = place(domain, in_plane(feature.at) - domain.origin);
        (
            role,
            format!(
                "A feature at {at} is too narrow for centres {} apart, so it is not resolved. Widen it, or use more centres.",
                short(h)
            ),
        )
    } else {
        let jolt =
            features.shortest_jolt().filter(|jolt| domain.surface().is_some() && jolt.size() < step)?;
        let (time, needed) = (short(jolt.at.x), short(jolt.size() / 2.0));
        (
            Role::Source(0),
            format!(
                "The source's push at t = {time} is over within a step, so it is not resolved. Use a step of {needed}."
            ),
        )
    };
    Some(WarningKind::NarrowFeature.about(settings.origins.key(role), message))
}

/// A boundary point at which the initial data break the condition.
fn disagreement(problem: &Problem, boundary: &[BoundaryPoint], h: f64, scales: &Scales) -> Option<Point> {
    let nudge = 1e-4 * h;
    boundary.chunk_by(|a, b| a.side == b.side).find_map(|side| {
        let condition = &problem.conditions[side[0].side];
        let places = |offset: &dyn Fn(&BoundaryPoint) -> Point| {
            side.iter().map(|point| point.at + offset(point)).collect::<Vec<_>>()
        };
        let points = places(&|_| Point::zeros());
        let [u, v] = problem.initial(&points);
        let [value, rate] =
            [&condition.value, &condition.rate].map(|function| problem.evaluate(function, &points, 0.0));
        let other = |offset: &dyn Fn(&BoundaryPoint) -> Point| problem.initial(&places(offset));
        let differs = |a: f64, b: f64, size: f64| (a - b).abs() > 0.01 * size;
        let found = match condition.kind {
            BoundaryKind::Dirichlet => {
                // A boundary that merely starts to move makes a kink, and no front.
                (0..side.len()).find(|&i| {
                    differs(
                        u[i],
                        value[i],
                        scales.u0.height.max(scales.driven_size).max(1e-7 * scales.level.abs()),
                    ) || (rate[i] == 0.0 && differs(v[i], 0.0, scales.v0.size))
                })
            }
            BoundaryKind::Neumann | BoundaryKind::Robin => {
                let [inside, _] = other(&|point| -nudge * point.normal);
                let size =
                    5.0 * scales.steepest + 1e-3 * scales.u0.size / h + condition.stiffness * scales.u0.size;
                (0..side.len()).find(|&i| {
                    differs((u[i] - inside[i]) / nudge + condition.stiffness * u[i], value[i], size)
                })
            }
            BoundaryKind::Absorbing => None,
            BoundaryKind::Periodic => {
                let [far_u, far_v] =
                    other(&|point| -2.0 * point.normal.component_mul(&in_plane(problem.domain.half)));
                (0..side.len()).find(|&i| {
                    differs(u[i], far_u[i], scales.u0.size) || differs(v[i], far_v[i], scales.v0.size)
                })
            }
        };
        found.map(|i| points[i])
    })
}
