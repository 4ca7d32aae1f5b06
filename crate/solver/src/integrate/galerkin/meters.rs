//! Measures the work and the dissipation of a step, each as a force along a displacement.

use super::scheme::GalerkinSolution;
use super::system::System;
use crate::energy::{Exchange, LineIntegral};
use crate::linalg::{add_scaled, combine, dot, product};

#[derive(Clone)]
pub struct Meters {
    applied: LineIntegral,
    damping: LineIntegral,
    /// The unknowns along the change of the lifting's coupling.
    reaction: LineIntegral,
}

fn damping_force(system: &System, solution: &GalerkinSolution, velocity: &[f64]) -> Vec<f64> {
    let mut force = system.operators.damping(velocity).unwrap_or_else(|| vec![0.0; velocity.len()]);
    solution.loads.lifting.drag.iter().for_each(|(drag, _)| add_scaled(&mut force, 1.0, drag));
    force
}

impl Meters {
    pub fn new(system: &System, solution: &GalerkinSolution) -> Self {
        Self {
            applied: LineIntegral::starting_at(solution.loads.applied.clone()),
            damping: LineIntegral::starting_at(damping_force(system, solution, &solution.v)),
            reaction: LineIntegral::starting_at(if system.problem.boundary_moves() {
                solution.x.clone()
            } else {
                Vec::new()
            }),
        }
    }

    /// `damped` is the velocity that the scheme damps at the step's end.
    pub fn advance(
        &mut self,
        system: &System,
        [from, to]: [&GalerkinSolution; 2],
        damped: &[f64],
        is_fourth_order: bool,
    ) -> Exchange {
        let moved = combine([(1.0, &to.x), (-1.0, &from.x)]);
        let inside = Exchange {
            work: self.applied.advance(to.loads.applied.clone(), &moved, is_fourth_order),
            dissipated: self.damping.advance(damping_force(system, to, damped), &moved, is_fourth_order),
        };
        if system.problem.boundary_moves() {
            inside.plus(self.of_lifting(system, [from, to], is_fourth_order))
        } else {
            inside
        }
    }

    /// What Dirichlet data do by moving the lifting.
    fn of_lifting(
        &mut self,
        system: &System,
        [from, to]: [&GalerkinSolution; 2],
        is_fourth_order: bool,
    ) -> Exchange {
        let (old, new) = (&from.loads.lifting, &to.loads.lifting);
        let pulled = combine([(1.0, &new.coupling), (-1.0, &old.coupling)]);
        let mut work = self.reaction.advance(to.x.clone(), &pulled, is_fourth_order)
            + (new.kinetic_energy - old.kinetic_energy)
            + (new.gradient_energy - old.gradient_energy);
        if !system.problem.is_linear() {
            let lifted = product(
                &system.operators.quadrature().weights,
                &combine([(1.0, &new.values), (-1.0, &old.values)]),
            );
            work += dot(&system.mean_force(&from.u, &to.u), &lifted);
        }
        let power = |solution: &GalerkinSolution| {
            solution.loads.lifting.drag.as_ref().map_or(0.0, |(drag, own)| dot(drag, &solution.v) + own)
        };
        let dissipated = system.step * (power(from) + power(to)) / 2.0;
        Exchange { work: work + dissipated, dissipated }
    }
}
