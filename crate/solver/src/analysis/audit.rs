//! Checks that use none of a method's matrices: they sum the basis functions anew.

use std::sync::Arc;

use crate::energy::Energy;
use crate::geometry::{Rule, gauss_boundary};
use crate::integrate::{State, Velocity};
use crate::linalg::{add_scaled, dot, product, weighted_square};
use crate::problem::{Medium, Pointwise, Problem, constant};
use crate::space::{Derivative, Sampler, Space, Table};

pub struct Audit {
    pub energy: Energy,
    /// u and its velocity at the rule's points.
    pub(super) values: [Vec<f64>; 2],
}

/// The functions that a state's energy is made of, in the order in which `sum_up` takes them.
fn requests(
    state: &dyn State,
    problem: &Problem,
    convert: impl Fn(&[f64]) -> Vec<f64>,
) -> Vec<(Derivative, Vec<f64>)> {
    let (u, Velocity { value, laplacian, forces, drag, .. }) =
        (convert(&state.coordinates()[0]), state.velocity());
    let mut list = [Derivative::Value, Derivative::Along(0), Derivative::Along(1)]
        .map(|derivative| (derivative, u.clone()))
        .to_vec();
    list.push((Derivative::Value, convert(&value)));
    list.extend(laplacian.map(|function| (Derivative::Laplacian, convert(&function))));
    let others = forces
        .iter()
        .map(|force| &force.1)
        .filter(|_| !problem.is_linear())
        .chain(drag.iter().filter(|_| problem.is_damped()));
    list.extend(others.map(|function| (Derivative::Value, convert(function))));
    list
}

fn sum_up(
    state: &dyn State,
    problem: &Arc<Problem>,
    (table, medium): (&dyn Table, &Medium),
    results: &mut impl Iterator<Item = Vec<f64>>,
) -> Audit {
    let (rule, velocity, mut next) = (table.rule(), state.velocity(), || results.next().unwrap_or_default());
    let terms = if velocity.sources.is_empty() {
        Pointwise::without_sources(problem, &rule.points)
    } else {
        Pointwise::new(problem, &rule.points)
    };
    let [u, slope_x, slope_y, mut v] = [(); 4].map(|()| next());
    let mut impulse = velocity.laplacian.map_or_else(|| vec![0.0; u.len()], |_| next());
    for (weight, _) in velocity.forces.iter().filter(|_| !problem.is_linear()) {
        add_scaled(&mut impulse, *weight, &terms.force(&next()));
    }
    for (weight, source) in
        velocity.sources.iter().filter_map(|&(weight, time)| Some((weight, terms.source(time)?)))
    {
        add_scaled(&mut impulse, weight, &source);
    }
    if velocity.drag.is_some() && problem.is_damped() {
        let (drag, damping) = (next(), table.medium(problem).damping);
        damping.iter().for_each(|damping| add_scaled(&mut impulse, -1.0, &product(damping, &drag)));
    }
    add_scaled(&mut v, 1.0, &medium.over_inertia(impulse));
    let energy = Energy {
        kinetic: weighted_square(&medium.with_inertia(rule.weights.clone()), &v) / 2.0,
        gradient: (weighted_square(&rule.weights, &slope_x) + weighted_square(&rule.weights, &slope_y)) / 2.0,
        potential: dot(&rule.weights, &terms.potential(&u)),
    };
    Audit { energy, values: [u, v] }
}

fn evaluate(
    table: &dyn Table,
    requests: &[(Derivative, Vec<f64>)],
) -> impl Iterator<Item = Vec<f64>> + use<> {
    table
        .evaluate(
            &requests.iter().map(|(derivative, function)| (*derivative, &function[..])).collect::<Vec<_>>(),
        )
        .into_iter()
}

/// A table of the space's own basis, on a rule that no method uses.
pub struct AuditRule {
    pub table: Box<dyn Table>,
    /// Without the damping, which is dear in absorbing layers and which few velocities hold.
    medium: Medium,
    /// u at the springs of the Robin sides, and their stiffnesses.
    springs: (Sampler, Vec<f64>),
}

impl AuditRule {
    pub fn new(space: &Space, problem: &Problem) -> Self {
        let has_springs = !problem.robin_sides().is_empty();
        let boundary =
            if has_springs { gauss_boundary(&problem.domain, space.spacing() / 2.0) } else { Vec::new() };
        let (table, Rule { points, weights }) = (space.independent_table(), problem.springs(&boundary));
        let medium = table.medium(&Problem { damping: constant(0.0), ..problem.clone() });
        Self { medium, table, springs: (space.sampler(&points), weights) }
    }

    /// The problem must have the speed that the rule was made for.
    pub fn audit(&self, problem: &Arc<Problem>, states: &[&dyn State]) -> Vec<Audit> {
        let all: Vec<_> = states
            .iter()
            .flat_map(|state| requests(*state, problem, |x| state.basis().coefficients(x)))
            .collect();
        let mut results = evaluate(&*self.table, &all);
        let audit = |state: &&dyn State| {
            let (mut audit, (stretches, weights)) =
                (sum_up(*state, problem, (&*self.table, &self.medium), &mut results), &self.springs);
            if !weights.is_empty() {
                audit.energy.gradient += weighted_square(weights, &stretches(&state.displacement())) / 2.0;
            }
            audit
        };
        states.iter().map(audit).collect()
    }
}

/// A state's energy on its method's own rule, right to rounding error. It leaves the springs of Robin sides out.
#[cfg(feature = "audits")]
pub fn energy_afresh(state: &dyn State, problem: &Arc<Problem>) -> Energy {
    let table = state.basis().fresh_table();
    let mut results = evaluate(&*table, &requests(state, problem, <[f64]>::to_vec));
    sum_up(state, problem, (&*table, &table.medium(problem)), &mut results).energy
}
