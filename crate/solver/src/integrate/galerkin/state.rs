//! A Galerkin method at one time.

use std::borrow::Cow;
use std::sync::Arc;

use super::meters::Meters;
use super::numerov::constrain;
use super::scheme::{Advanced, GalerkinSolution, Scheme, Step};
use super::system::System;
use crate::energy::{Energy, Exchange};
use crate::integrate::numerov::Carried;
use crate::integrate::state::{Effort, State, StepRequest, Stepped, Velocity};
use crate::linalg::combine;
use crate::problem::Poke;
use crate::space::{Coordinates, Datum};

struct Galerkin {
    system: Arc<System>,
    scheme: &'static Scheme,
    is_constrained: bool,
    solution: GalerkinSolution,
    carried: Option<Carried>,
    /// Absent where the energy cannot change.
    meters: Option<Meters>,
}

pub fn start(system: System, scheme: &'static Scheme, is_constrained: bool) -> Arc<dyn State> {
    let problem = &system.problem;
    let [x, v] = [&problem.u0, &problem.v0].map(|function| {
        system.operators.fit(Datum {
            values: &|points| problem.evaluate(function, points, 0.0),
            function: Some(function),
        })
    });
    let solution = GalerkinSolution::new(&system, Arc::new(system.loads(0.0)), x, v);
    Galerkin::starting_at(Arc::new(system), scheme, is_constrained, solution)
}

impl Galerkin {
    fn starting_at(
        system: Arc<System>,
        scheme: &'static Scheme,
        is_constrained: bool,
        solution: GalerkinSolution,
    ) -> Arc<dyn State> {
        let meters = system.problem.is_open().then(|| Meters::new(&system, &solution));
        Arc::new(Self { system, scheme, is_constrained, solution, carried: None, meters })
    }
}

impl State for Galerkin {
    fn next(&self, request: &StepRequest) -> Stepped {
        let (system, scheme, from) = (&*self.system, self.scheme, &self.solution);
        let loads = Arc::new(system.loads(request.time + system.step));
        let step = Step {
            system,
            from,
            carried: self.carried.as_ref(),
            loads: &loads,
            tolerance: request.tolerance,
        };
        let Advanced { x, v, iterations, mut carried, squared_frequency } = (scheme.advance)(&step)?;
        let (mut solution, mut meters) =
            (GalerkinSolution::new(system, loads.clone(), x, v), self.meters.clone());
        let exchange = meters.as_mut().map_or_else(Exchange::default, |meters| {
            let damped = carried.as_ref().map_or(&solution.v, |carried| &carried.velocity);
            meters.advance(system, [from, &solution], damped, scheme.properties.order == 4)
        });
        let mut effort = Effort { iterations, exchange, ..Effort::default() };
        if let Some(carried) = carried.as_mut().filter(|_| self.is_constrained) {
            effort = constrain(
                &step,
                &mut solution,
                carried,
                squared_frequency,
                request.goal_after(exchange),
                effort,
            );
        }
        Ok((Arc::new(Self { system: self.system.clone(), solution, carried, meters, ..*self }), effort))
    }

    fn poked(&self, poke: &Poke) -> Arc<dyn State> {
        let (system, GalerkinSolution { loads, x, v, .. }) = (&self.system, &self.solution);
        let bump = system.operators.fit(Datum { values: &|points| poke.values(points), function: None });
        let solution =
            GalerkinSolution::new(system, loads.clone(), combine([(1.0, x), (1.0, &bump)]), v.clone());
        Self::starting_at(system.clone(), self.scheme, self.is_constrained, solution)
    }

    fn energy(&self) -> Energy {
        self.solution.energy
    }

    fn values(&self) -> Cow<'_, [f64]> {
        let GalerkinSolution { loads, x, u, .. } = &self.solution;
        if u.is_empty() { self.system.values(loads, x).into() } else { u.into() }
    }

    fn basis(&self) -> &dyn Coordinates {
        self.system.operators.basis()
    }

    fn coordinates(&self) -> [Vec<f64>; 2] {
        let (GalerkinSolution { loads, x, v, .. }, operators) = (&self.solution, &self.system.operators);
        [(x, 0), (v, 1)].map(|(unknowns, k)| {
            combine([(1.0, &operators.coordinates(unknowns)), (1.0, &loads.lifting.coordinates[k])])
        })
    }

    fn velocity(&self) -> Velocity {
        let [_, rate] = self.coordinates();
        Velocity::plain(rate)
    }

    fn step_limit(&self) -> Option<f64> {
        let phase = self.scheme.properties.stable_phase?;
        Some(phase / self.system.operators.largest_eigenvalue().sqrt())
    }
}
