//! The method at one time.

use std::borrow::Cow;
use std::sync::Arc;

use super::applied::Work;
use super::constraint::{Pitch, constrain};
use super::start::{self, Motion};
use super::step::{Memory, advance};
use super::system::System;
use crate::energy::{Energy, Exchange, PowerMeter};
use crate::error::SetupError;
use crate::integrate::numerov::PROPERTIES;
use crate::integrate::pool::Buffer;
use crate::integrate::state::{Effort, State, StepRequest, Stepped, Velocity};
use crate::linalg::{add_scaled, scaled};
use crate::problem::{Poke, Problem};
use crate::space::spline::Matrices;
use crate::space::{Coordinates, Datum};

struct Local {
    system: Arc<System>,
    time: f64,
    motion: Motion,
    memory: Arc<Memory>,
    /// u at the quadrature's points, unless the problem is linear.
    values: Option<Buffer>,
    energy: Energy,
    meter: PowerMeter,
    pitch: Pitch,
    work: Work,
}

pub fn start(
    matrices: Arc<Matrices>,
    problem: &Arc<Problem>,
    step: f64,
    is_constrained: bool,
) -> Result<Arc<dyn State>, SetupError> {
    let system = Arc::new(System::new(matrices, problem, step, is_constrained)?);
    let (matrices, drive) = (&*system.matrices, system.drive(0.0));
    let [u, v] = [(&problem.u0, drive.value), (&problem.v0, drive.rate)].map(|(function, data)| {
        let values = &|points: &[_]| problem.evaluate(function, points, 0.0);
        let mut fit = matrices.fit(&system.mass, Datum { values, function: Some(function) });
        add_scaled(&mut fit, 1.0, &matrices.lift(&system.mass, &data));
        fit
    });
    let motion = Motion::starting(&system, 0.0, &u, v);
    let powers = if problem.is_open() { start::powers(&system, &motion) } else { Exchange::default() };
    let remembered = matrices.outside.as_ref().map_or(0, |outside| outside.layer.memory());
    let memory = Arc::new([(); 2].map(|()| system.pool.adopt(vec![0.0; remembered])));
    Ok(Local::measured(system, 0.0, motion, memory, PowerMeter::starting_at(powers)))
}

impl Local {
    fn measured(
        system: Arc<System>,
        time: f64,
        motion: Motion,
        memory: Arc<Memory>,
        meter: PowerMeter,
    ) -> Arc<dyn State> {
        let u = motion.u(system.step);
        let values =
            (!system.problem.is_linear()).then(|| system.pool.adopt(system.matrices.space.values(&u)));
        let energy = start::energy(&system, time, [&u, &motion.v], values.as_deref().unwrap_or_default());
        Arc::new(Self {
            system,
            time,
            motion,
            memory,
            values,
            energy,
            meter,
            pitch: Pitch::default(),
            work: Work::default(),
        })
    }
}

impl State for Local {
    fn next(&self, request: &StepRequest) -> Stepped {
        let (system, time) = (self.system.clone(), request.time + self.system.step);
        let (mut to, mut meter) = (advance(&system, &self.motion, &self.memory, time), self.meter);
        let (mut exchange, mut pitch, mut work) =
            (meter.advance(to.powers, system.step), self.pitch, self.work);
        if system.is_constrained && !system.problem.sources.is_empty() {
            exchange.work = work.advance(&system, [&self.motion, &to.motion], time);
        }
        let effort = if system.is_constrained {
            constrain(&system, &self.motion, &mut to, &mut pitch, request.goal_after(exchange))
        } else {
            Effort { iterations: 1, ..Effort::default() }
        };
        let (memory, values) = (Arc::new(to.memory), to.nonlinear.map(|[values, _]| values));
        let next =
            Self { system, time, motion: to.motion, memory, values, energy: to.energy, meter, pitch, work };
        Ok((Arc::new(next), Effort { exchange, ..effort }))
    }

    fn poked(&self, poke: &Poke) -> Arc<dyn State> {
        let system = &self.system;
        let bump = system
            .matrices
            .fit(&system.mass, Datum { values: &|points| poke.values(points), function: None });
        let motion = self.motion.bumped(system, self.time, &bump);
        Self::measured(system.clone(), self.time, motion, self.memory.clone(), self.meter)
    }

    fn energy(&self) -> Energy {
        self.energy
    }

    fn values(&self) -> Cow<'_, [f64]> {
        let afresh = || self.system.matrices.space.values(&self.displacement()).into();
        self.values.as_deref().map_or_else(afresh, Cow::Borrowed)
    }

    fn basis(&self) -> &dyn Coordinates {
        &self.system.matrices.space
    }

    fn coordinates(&self) -> [Vec<f64>; 2] {
        [self.displacement(), self.velocity().value]
    }

    fn coefficients(&self) -> [Vec<f64>; 2] {
        self.coordinates()
    }

    fn displacement(&self) -> Vec<f64> {
        self.motion.u(self.system.step)
    }

    fn velocity(&self) -> Velocity {
        Velocity::plain(scaled(1.0 + self.motion.boost, &self.motion.v))
    }

    fn step_limit(&self) -> Option<f64> {
        Some(PROPERTIES.stable_phase? / self.system.matrices.top_square.sqrt())
    }
}
