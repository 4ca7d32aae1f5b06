//! Finds the mirror symmetries that the points and all of a problem's coefficients share.

use super::trial::cell_sizes;
use crate::geometry::{Group, Layout, Point, Rule};
use crate::problem::{Func, Medium, Problem, Role, Variable, depends_on_place};

/// `later` is a time at which to try the exact solution.
pub fn symmetries(problem: &Problem, layout: &Layout, later: f64) -> Group {
    if problem.domain.surface().is_some() {
        return Group::default();
    }
    let mut group = Group::full(problem.domain.dimension());
    let initial = layout.pins.as_ref().map(|_| problem.initial(&layout.centres));
    group.restrict(&layout.centres, &initial.iter().flatten().map(Vec::as_slice).collect::<Vec<_>>());
    restrict_to_boundary(&mut group, problem, layout);
    for rule in &[&layout.collocation, &layout.quadrature][usize::from(layout.shares_points())..] {
        if group.order() == 1 {
            break;
        }
        let Some(lists) = samples(problem, rule, later) else { return Group::default() };
        group.restrict(&rule.points, &lists.iter().map(Vec::as_slice).collect::<Vec<_>>());
    }
    group
}

fn restrict_to_boundary(group: &mut Group, problem: &Problem, layout: &Layout) {
    let (mut marks, [mut kinds, mut springs, mut data, mut speeds]) =
        (Vec::new(), <[Vec<f64>; 4]>::default());
    for side in layout.boundary.chunk_by(|a, b| a.side == b.side) {
        let condition = &problem.conditions[side[0].side];
        let points: Vec<Point> = side.iter().map(|point| point.at).collect();
        data.extend(problem.evaluate(&condition.value, &points, 0.0));
        speeds.extend(problem.evaluate(&problem.speed, &points, 0.0));
        kinds.resize(data.len(), f64::from(condition.kind as u8));
        springs.resize(data.len(), condition.stiffness);
        // A step along the normal tells a corner's two rows apart.
        marks.extend(side.iter().map(|point| point.at + 0.01 * layout.spacing * point.normal));
    }
    group.restrict(&marks, &[&kinds, &springs, &data, &speeds]);
}

/// Lists of values on a rule. If all are symmetric, so is the problem, at any time and for any u.
fn samples(problem: &Problem, rule: &Rule, later: f64) -> Option<Vec<Vec<f64>>> {
    let at = |function: &Func, time: f64| {
        let values = problem.evaluate(function, &rule.points, time).into_iter();
        values.map(|value| if value.is_finite() { value } else { 0.0 }).collect::<Vec<f64>>()
    };
    let medium = Medium::new(problem, &rule.points, &cell_sizes(&problem.domain, &Group::default(), rule));
    let mut lists = vec![rule.weights.clone()];
    for (role, function) in problem.coefficients() {
        match role {
            Role::Boundary(_) if function.uses(Variable::T) => return None,
            Role::Boundary(_) => {}
            _ if !depends_on_place(function) => {}
            Role::Displacement | Role::Velocity => lists.push(at(function, 0.0)),
            // The error is summed over the folded points too, so the exact solution must be as symmetric.
            Role::Exact => lists.push(at(function, later)),
            Role::Speed => lists.extend(medium.inertia.clone()),
            Role::Damping => lists.extend(medium.damping.clone()),
            Role::Source(_) | Role::Potential => {
                let parts = function
                    .factors()
                    .map(|[profile, _]| vec![profile])
                    .or_else(|| function.spatial_parts())?;
                lists.extend(parts.iter().map(|part| at(part, 0.0)));
            }
        }
    }
    Some(lists)
}
