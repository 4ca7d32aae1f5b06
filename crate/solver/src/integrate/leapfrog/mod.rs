//! Finite differences: the five-point stencil, with leapfrog steps.

mod forcing;
mod kick;
mod stencil;

use std::borrow::Cow;
use std::sync::Arc;

pub use stencil::Stencil;

use super::pool::Buffer;
use super::state::{Effort, Properties, State, StepRequest, Stepped, Velocity};
use crate::energy::{Energy, Exchange};
use crate::linalg::{add_scaled, combine};
use crate::problem::Poke;
use crate::space::Coordinates;

pub const LEAPFROG: Properties =
    Properties { label: "leapfrog", order: 2, is_explicit: true, iterates: false, stable_phase: Some(2.0) };

struct Leapfrog {
    stencil: Arc<Stencil>,
    time: f64,
    /// u a step ago, now and a step ahead, with its ghosts. The velocity is the central difference.
    levels: [Arc<Buffer>; 3],
    energy: Energy,
    /// What the present forces do along the next step.
    ahead: Exchange,
}

pub fn start(stencil: Stencil) -> Arc<dyn State> {
    let [u, v] = stencil.problem.initial(&stencil.grid.0.rule.points);
    Arc::new(Leapfrog::starting(Arc::new(stencil), 0.0, u, &v))
}

impl Leapfrog {
    fn starting(stencil: Arc<Stencil>, time: f64, mut u: Vec<f64>, v: &[f64]) -> Self {
        u.resize(stencil.size(), 0.0);
        stencil.set_ghosts(&mut u, |side| &side.value, time);
        let (mut before, now) = (u.clone(), Arc::new(stencil.pool.adopt(u)));
        // A step from rest shows what the forces add. The step before must make up the rest of the velocity.
        let (from_rest, _) = Self::kicked(stencil.clone(), time, now.clone(), now.clone());
        for (cell, (v, kept)) in v.iter().zip(&stencil.kick.kept).enumerate() {
            before[cell] -= (2.0 * stencil.step * v - (from_rest.levels[2][cell] - now[cell])) / (1.0 + kept);
        }
        let before = Arc::new(stencil.pool.adopt(before));
        Self::kicked(stencil, time, before, now).0
    }

    /// Also gives what its forces did along the step that led to it. Each end of a step counts half.
    fn kicked(stencil: Arc<Stencil>, time: f64, before: Arc<Buffer>, now: Arc<Buffer>) -> (Self, Exchange) {
        let (mut next, tau, volume) = (stencil.pool.take(now.len()), stencil.step, stencil.volume());
        let (sums, works) = stencil.forcing.with(time, [&before, &now], &mut next, |forces, next| {
            stencil.kick.apply(&stencil.grid.0, tau, [&before, &now], forces, next)
        });
        stencil.set_ghosts(&mut next, |side| &side.value, time + tau);
        let energy = Energy {
            kinetic: volume * sums.motion / (8.0 * tau * tau),
            gradient: volume * (stencil.elastic_at_faces(&now) - sums.elastic) / 2.0,
            potential: volume * stencil.forcing.potential(&now),
        };
        let [behind, ahead] = [0, 1].map(|k| Exchange {
            work: volume * works[k] / 2.0,
            dissipated: volume * sums.drag[k] / (4.0 * tau),
        });
        (Self { stencil, time, levels: [before, now, Arc::new(next)], energy, ahead }, behind)
    }

    fn velocities(&self) -> Vec<f64> {
        let (factor, [before, _, next]) = (0.5 / self.stencil.step, &self.levels);
        combine([(factor, next), (-factor, before)])
    }
}

impl State for Leapfrog {
    fn next(&self, request: &StepRequest) -> Stepped {
        let (stencil, [_, now, next]) = (&self.stencil, &self.levels);
        let (state, behind) =
            Self::kicked(stencil.clone(), request.time + stencil.step, now.clone(), next.clone());
        let mut exchange = self.ahead.plus(behind);
        if stencil.problem.conditions.iter().any(|side| side.does_work()) {
            exchange.work += stencil.boundary_work(now, next);
        }
        Ok((Arc::new(state), Effort { iterations: 1, exchange, ..Effort::default() }))
    }

    fn poked(&self, poke: &Poke) -> Arc<dyn State> {
        let mut u = poke.values(&self.stencil.grid.0.rule.points);
        add_scaled(&mut u, 1.0, &self.levels[1]);
        Arc::new(Self::starting(self.stencil.clone(), self.time, u, &self.velocities()))
    }

    fn energy(&self) -> Energy {
        self.energy
    }

    fn values(&self) -> Cow<'_, [f64]> {
        self.levels[1][..self.stencil.cells()].into()
    }

    fn basis(&self) -> &dyn Coordinates {
        &*self.stencil
    }

    fn coordinates(&self) -> [Vec<f64>; 2] {
        let (mut u, mut v) = (self.levels[1].to_vec(), self.velocities());
        self.stencil.slope_absorbing_ghosts(&mut u, &v);
        self.stencil.set_ghosts(&mut v, |side| &side.rate, self.time);
        [u, v]
    }

    fn coefficients(&self) -> [Vec<f64>; 2] {
        self.coordinates()
    }

    fn velocity(&self) -> Velocity {
        let [_, rate] = self.coordinates();
        Velocity::plain(rate)
    }

    fn step_limit(&self) -> Option<f64> {
        Some(self.stencil.step_limit)
    }
}
