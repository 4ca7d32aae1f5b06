//! Finite differences: the five-point stencil, with leapfrog steps written as a kick, a drift and a kick.

mod stencil;

use std::borrow::Cow;
use std::sync::Arc;

pub use stencil::Stencil;

use super::state::{Effort, Properties, State, StepRequest, Stepped, Velocity};
use crate::energy::{Energy, Exchange, potential_energy};
use crate::linalg::{add_scaled, combine, dot, product, weighted_square};
use crate::problem::Poke;
use crate::space::Coordinates;

pub const LEAPFROG: Properties =
    Properties { label: "leapfrog", order: 2, is_explicit: true, iterates: false, stable_phase: Some(2.0) };

struct Leapfrog {
    stencil: Arc<Stencil>,
    time: f64,
    /// With its ghosts.
    u: Vec<f64>,
    v: Vec<f64>,
    acceleration: Vec<f64>,
    source: Option<Vec<f64>>,
    energy: Energy,
}

pub fn start(stencil: Stencil) -> Arc<dyn State> {
    let [u, v] = stencil.problem.initial(&stencil.grid.0.rule.points);
    Arc::new(Leapfrog::kicked(Arc::new(stencil), 0.0, u, v, 0.0))
}

impl Leapfrog {
    /// The state with this u, once its forces have acted on `v` for the time `kick`. Damping acts implicitly.
    fn kicked(stencil: Arc<Stencil>, time: f64, mut u: Vec<f64>, mut v: Vec<f64>, kick: f64) -> Self {
        let (Stencil { problem, terms, medium, decay, grid, .. }, cells) = (&*stencil, stencil.cells());
        stencil.add_ghosts(&mut u, |side| &side.value, time);
        let ((mut force, gradient), source) = (stencil.laplacian(&u), terms.source(time));
        source.iter().for_each(|source| add_scaled(&mut force, 1.0, source));
        if !problem.is_linear() {
            add_scaled(&mut force, -1.0, &terms.force(&u[..cells]));
        }
        let mut acceleration = medium.over_inertia(force);
        add_scaled(&mut v, kick, &acceleration);
        for ((v, acceleration), decay) in v.iter_mut().zip(&mut acceleration).zip(decay.iter().flatten()) {
            *v /= 1.0 + kick * decay;
            *acceleration -= decay * *v;
        }
        let motion =
            medium.inertia.as_ref().map_or_else(|| dot(&v, &v), |inertia| weighted_square(inertia, &v));
        let potential = potential_energy(problem, terms, &grid.0.rule.weights, &u[..cells]);
        let energy = Energy { kinetic: stencil.volume() * motion / 2.0, gradient, potential };
        Self { stencil, time, u, v, acceleration, source, energy }
    }

    /// Each mean force of a step, along the displacement.
    fn exchange(&self, next: &Self) -> Exchange {
        let stencil = &*self.stencil;
        if !stencil.problem.is_open() {
            return Exchange::default();
        }
        let moved = combine([(1.0, &next.values()), (-1.0, &self.values())]);
        let along = |force: &[f64]| stencil.volume() * dot(force, &moved) / 2.0;
        let driven: f64 = self.source.iter().chain(&next.source).map(|source| along(source)).sum();
        let dragged =
            |damping: &Vec<f64>| along(&product(damping, &combine([(1.0, &self.v), (1.0, &next.v)])));
        Exchange {
            work: driven
                + stencil.problem.open_side().map_or(0.0, |_| stencil.boundary_work(&self.u, &next.u)),
            dissipated: stencil.medium.damping.as_ref().map_or(0.0, dragged),
        }
    }
}

impl State for Leapfrog {
    fn next(&self, request: &StepRequest) -> Stepped {
        let tau = self.stencil.step;
        let (mut halfway, mut u) = (self.v.clone(), self.u.clone());
        add_scaled(&mut halfway, tau / 2.0, &self.acceleration);
        add_scaled(&mut u[..halfway.len()], tau, &halfway);
        let next = Self::kicked(self.stencil.clone(), request.time + tau, u, halfway, tau / 2.0);
        let effort = Effort { iterations: 1, exchange: self.exchange(&next), ..Effort::default() };
        Ok((Arc::new(next), effort))
    }

    fn poked(&self, poke: &Poke) -> Arc<dyn State> {
        let u = self.stencil.grid.0.rule.points.iter().zip(&self.u).map(|(&at, u)| u + poke.value(at));
        Arc::new(Self::kicked(self.stencil.clone(), self.time, u.collect(), self.v.clone(), 0.0))
    }

    fn energy(&self) -> Energy {
        self.energy
    }

    fn values(&self) -> Cow<'_, [f64]> {
        self.u[..self.v.len()].into()
    }

    fn basis(&self) -> &dyn Coordinates {
        &*self.stencil
    }

    fn coordinates(&self) -> [Vec<f64>; 2] {
        let (mut u, mut v) = (self.u.clone(), self.v.clone());
        self.stencil.slope_absorbing_ghosts(&mut u, &v);
        self.stencil.add_ghosts(&mut v, |side| &side.rate, self.time);
        [u, v]
    }

    fn velocity(&self) -> Velocity {
        let [_, rate] = self.coordinates();
        Velocity::plain(rate)
    }

    fn step_limit(&self) -> Option<f64> {
        Some(self.stencil.step_limit)
    }
}
