//! What all states of a run share.

use std::sync::{Arc, Mutex};

use crate::error::SetupError;
use crate::integrate::pool::{Buffer, Pool};
use crate::linalg::{Load, dot};
use crate::problem::{Func, Places, Problem, Variable, depends_on_place, derivative};
use crate::space::spline::{Data, Factor, Matrices, Sources};
use crate::space::{FunctionSpace, Sum};

/// The Dirichlet data at one time.
#[derive(Clone)]
pub struct Drive {
    pub value: Data,
    pub rate: Data,
    pub acceleration: Data,
}

pub struct System {
    pub matrices: Arc<Matrices>,
    pub problem: Arc<Problem>,
    /// The time step τ.
    pub step: f64,
    pub is_constrained: bool,
    /// Of M, and of M + τC/2.
    pub mass: Arc<Factor>,
    pub damped_mass: Arc<Factor>,
    pub sources: Sources,
    pub pool: Pool,
    /// Room for the sources' load.
    pub local_load: Mutex<Load>,
    /// For each side: its data, and their first two derivatives in time.
    sides: [Vec<Func>; 3],
    /// The load of data that do not move, and the energy that they have where u is 0.
    pub still: (Load, f64),
    /// The quadrature's points, if the potential needs them.
    places: Places,
    /// The size of the domain, by the quadrature.
    measure: f64,
}

impl System {
    pub fn new(
        matrices: Arc<Matrices>,
        problem: &Arc<Problem>,
        step: f64,
        is_constrained: bool,
    ) -> Result<Self, SetupError> {
        let (rule, sides) = (matrices.space.quadrature(), &problem.conditions);
        let mut system = Self {
            mass: matrices.mass_factor()?,
            damped_mass: matrices.factor(Sum { damping: step / 2.0, stiffness: 0.0 }, 1.0)?,
            sources: Sources::new(&matrices, problem, step),
            pool: Pool::default(),
            local_load: Mutex::default(),
            sides: [
                sides.iter().map(|side| side.value.clone()).collect(),
                sides.iter().map(|side| side.rate.clone()).collect(),
                sides.iter().map(|side| derivative(&side.rate, Variable::T, 1e3 * step)).collect(),
            ],
            still: Default::default(),
            places: if depends_on_place(&problem.potential.value) {
                problem.places(&rule.points)
            } else {
                Places::default()
            },
            measure: rule.weights.iter().sum(),
            problem: problem.clone(),
            matrices,
            step,
            is_constrained,
        };
        if !problem.boundary_moves() {
            system.still = system.elastic_terms(&system.drive(0.0).value);
        }
        Ok(system)
    }

    /// Room for a function's coefficients. It holds whatever was there before.
    pub fn room(&self) -> Buffer {
        self.pool.take(self.matrices.space.size())
    }

    /// The same for its values at the quadrature's points.
    pub fn room_for_values(&self) -> Buffer {
        self.pool.take(self.matrices.space.quadrature().len())
    }

    pub fn drive(&self, time: f64) -> Drive {
        let [value, rate, mut acceleration] =
            self.sides.each_ref().map(|functions| self.matrices.rim.data(&self.problem, functions, time));
        // It only corrects the others, and data such as t^1.5 have none at the start.
        acceleration
            .held
            .iter_mut()
            .chain(&mut acceleration.weak)
            .filter(|part| !part.is_finite())
            .for_each(|part| *part = 0.0);
        Drive { value, rate, acceleration }
    }

    /// The load of these data, and the energy that they have where u is 0.
    pub fn elastic_terms(&self, data: &Data) -> (Load, f64) {
        (self.matrices.rim.push(data), self.matrices.rim.penalty(data, data) / 2.0)
    }

    /// The part of a node that lies in the domain.
    pub fn share(&self, node: usize) -> f64 {
        self.matrices.outside.as_ref().map_or(1.0, |outside| outside.shares[node].into())
    }

    /// Replaces u at the quadrature's points by F′.
    pub fn turn_into_force(&self, values: &mut [f64]) {
        self.places.replace(&self.problem.potential.force, 0.0, values);
    }

    /// ∫ F, for u at the quadrature's points. A linear problem needs none.
    pub fn potential(&self, values: &[f64]) -> f64 {
        let (potential, weights) = (&self.problem.potential.value, &self.matrices.space.quadrature().weights);
        potential.constant().map_or_else(
            || {
                self.places
                    .in_chunks(potential, 0.0, values)
                    .map(|(start, chunk)| dot(&weights[start..], &chunk))
                    .sum()
            },
            |level| level * self.measure,
        )
    }

    /// The power of the Dirichlet data. `reactions` are the forces that it takes to move the held nodes.
    pub fn power_of(&self, drive: &Drive, reactions: &[f64], u: impl Fn(usize) -> f64, a: &[f64]) -> f64 {
        let rim = &self.matrices.rim;
        let of_held = rim.held.iter().zip(reactions).zip(&drive.rate.held);
        of_held.map(|((&node, reaction), rate)| self.share(node as usize) * reaction * rate).sum::<f64>()
            + rim.penalty(&drive.value, &drive.rate)
            - rim.push(&drive.rate).dot(u)
            + rim.lag(&drive.rate, a, &drive.acceleration)
    }
}
