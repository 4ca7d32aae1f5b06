//! What can be said against a scene before it runs.

use serde::{Deserialize, Serialize};

use super::survey::Survey;
use crate::geometry::{BoundaryPoint, Layout, Point, Shape};
use crate::kernel::{Kernel, KernelSettings};
use crate::problem::{BoundaryKind, Problem};
use crate::text::short;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Warning {
    /// The setting that it is about.
    pub key: String,
    pub message: String,
}

impl Warning {
    pub fn new(key: &str, message: impl Into<String>) -> Self {
        Self { key: key.into(), message: message.into() }
    }
}

pub fn before_running(
    problem: &Problem,
    layout: &Layout,
    kernel: KernelSettings,
    survey: &Survey,
) -> Vec<Warning> {
    let mut warnings = Vec::new();
    if let Some(at) = disagreement(problem, layout, survey) {
        let message = format!(
            "The initial data and the boundary condition disagree at {}. A sharp front starts there, which no smooth basis resolves.",
            problem.domain.describe(at)
        );
        warnings.push(Warning::new("problem.boundary", message));
    }
    if let Some(condition) = problem.conditions.iter().find(|condition| condition.does_work()) {
        let message = "The boundary does work on the wave, so the energy is not conserved here. Its change is physics, not error, and only unconstrained methods apply.";
        warnings.push(Warning::new(&condition.value.key, message));
    }
    if Kernel::new(kernel).at(layout.spacing).value < 0.5 {
        let best = short(kernel.family.best_shape(kernel.smoothness) / layout.spacing);
        warnings.push(Warning::new(
            "space.shape",
            format!("The basis is too narrow to be accurate between the centres. Try ε = {best}."),
        ));
    }
    if let Shape::Polygon(polygon) = &problem.domain.shape
        && let Some(&corner) = polygon.reentrant_corners().first()
    {
        let message = format!(
            "The corner at {} is re-entrant. Most waves are singular at such a corner, and their frequencies can be a few per cent off.",
            problem.domain.describe(corner)
        );
        warnings.push(Warning::new("problem.domain", message));
    }
    warnings
}

/// A boundary point at which the initial data break the condition.
fn disagreement(problem: &Problem, layout: &Layout, survey: &Survey) -> Option<Point> {
    let nudge = 1e-4 * layout.spacing;
    layout.boundary.chunk_by(|a, b| a.side == b.side).find_map(|side| {
        let condition = &problem.conditions[side[0].side];
        let places = |offset: &dyn Fn(&BoundaryPoint) -> Point| {
            side.iter().map(|point| point.at + offset(point)).collect::<Vec<_>>()
        };
        let points = places(&|_| Point::zeros());
        let [u, v] = problem.initial(&points);
        let [value, rate] = [&condition.value.program, &condition.rate]
            .map(|program| problem.evaluate(program, &points, 0.0));
        let other = |offset: &dyn Fn(&BoundaryPoint) -> Point| problem.initial(&places(offset));
        let differs = |a: f64, b: f64, size: f64| (a - b).abs() > 0.01 * size;
        let found = match condition.kind {
            BoundaryKind::Dirichlet => {
                // A boundary that merely starts to move makes a kink, and no front.
                (0..side.len()).find(|&i| {
                    differs(u[i], value[i], survey.sizes[0])
                        || (rate[i] == 0.0 && differs(v[i], 0.0, survey.sizes[1]))
                })
            }
            BoundaryKind::Neumann => {
                let [inside, _] = other(&|point| -nudge * point.normal);
                let size = 5.0 * survey.steepest + 1e-3 * survey.sizes[0] / layout.spacing;
                (0..side.len()).find(|&i| differs((u[i] - inside[i]) / nudge, value[i], size))
            }
            BoundaryKind::Periodic => {
                let [far_u, far_v] = other(&|point| -2.0 * point.normal.component_mul(&problem.domain.half));
                (0..side.len()).find(|&i| {
                    differs(u[i], far_u[i], survey.sizes[0]) || differs(v[i], far_v[i], survey.sizes[1])
                })
            }
        };
        found.map(|i| points[i])
    })
}
