//! A run as the page has it, with its history.

use std::ops::Deref;

use kansa_waves_engine::error::Error;
use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::simulation::{Simulation, StepReport};
use kansa_waves_lab::playback::{Frame, FrameRequest, Playback};

use crate::support::plan_of;

pub struct Running(pub Playback);

impl Deref for Running {
    type Target = Simulation;

    fn deref(&self) -> &Simulation {
        self.0.simulation()
    }
}

impl Running {
    pub fn new(scene: &Scene) -> Result<Self, Error> {
        Playback::start(plan_of(scene)?, None, &|_, _| ()).map(Self)
    }

    pub fn step(&mut self) -> Result<Vec<StepReport>, Error> {
        self.0.advance().map(|()| self.reports())
    }

    pub fn run_to_end(&mut self) -> Result<(), Error> {
        (self.now().step..self.plan().clock.steps).try_for_each(|_| self.0.advance())
    }

    pub fn frame(&mut self, request: FrameRequest) -> Frame {
        self.0.frame(request)
    }
}

/// Runs until the end, or until every method has stopped.
pub fn finish(scene: &Scene) -> Running {
    let mut running = Running::new(scene).unwrap();
    while !running.is_finished() && running.step().is_ok() {}
    running
}
