//! Finds the mirror symmetries that the points and all the data share.

use super::Clock;
use super::survey::finite_values;
use crate::error::Result;
use crate::geometry::{Group, Layout, Point};
use crate::problem::{Poke, Problem};

/// Also checks that the data are finite wherever the method reads them.
pub fn check_data_and_find_group(
    problem: &Problem,
    layout: &Layout,
    pokes: &[Poke],
    clock: Clock,
    may_fold: bool,
) -> Result<Group> {
    let mut group = if may_fold && !problem.boundary_moves() {
        Group::full(problem.domain.dimension())
    } else {
        Group::default()
    };
    pokes.iter().for_each(|poke| group.restrict(&[poke.at], &[]));
    let initial = |points: &[Point]| {
        Ok([
            finite_values(problem, &problem.u0, points, 0.0)?,
            finite_values(problem, &problem.v0, points, 0.0)?,
        ])
    };

    if layout.pins.is_some() {
        let [u, v] = initial(&layout.centres)?;
        group.restrict(&layout.centres, &[&u, &v]);
    } else {
        group.restrict(&layout.centres, &[]);
    }

    let (mut marks, mut kinds, mut data) = (Vec::new(), Vec::new(), Vec::new());
    for side in layout.boundary.chunk_by(|a, b| a.side == b.side) {
        let condition = &problem.conditions[side[0].side];
        data.extend(finite_values(
            problem,
            &condition.value,
            &side.iter().map(|point| point.at).collect::<Vec<_>>(),
            0.0,
        )?);
        kinds.resize(data.len(), f64::from(condition.kind as u8));
        // A step along the normal tells a corner's two rows apart.
        marks.extend(side.iter().map(|point| point.at + 0.01 * layout.spacing * point.normal));
    }
    group.restrict(&marks, &[&kinds, &data]);

    let rules = [&layout.collocation, &layout.quadrature];
    for rule in &rules[usize::from(layout.shares_points())..] {
        let [u, v] = initial(&rule.points)?;
        // The error is summed over the folded points too, so the exact solution must be as symmetric.
        let exact = problem.exact.as_ref().filter(|_| group.order() > 1);
        let mut later = exact.map_or_else(
            || u.clone(),
            |exact| problem.evaluate(&exact.program, &rule.points, 0.618 * clock.end),
        );
        later.iter_mut().filter(|value| !value.is_finite()).for_each(|value| *value = 0.0);
        group.restrict(&rule.points, &[&u, &v, &later, &rule.weights]);
    }
    Ok(group)
}
