//! Repeats a run beside an independent one, and reports each comparison as it is made.

use std::rc::Rc;

use kansa_waves_engine::error::Result;
use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::simulation::{Check, Estimate, Simulation};
use kansa_waves_solver::space;
use serde::{Deserialize, Serialize};

use super::picture::Picture;
use super::pictures::Pictures;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Comparison {
    pub step: usize,
    /// For each method that has not stopped: its distance from the independent run, and u minus that run's.
    pub methods: Vec<Option<(Estimate, Picture)>>,
}

pub struct Checker {
    simulation: Simulation,
    check: Check,
    pictures: Vec<Rc<Pictures>>,
    /// The independent run at the pictures' points.
    reference: space::Sampler,
}

impl Checker {
    /// The seconds and the bytes of both runs together.
    pub fn cost(plan: &Plan) -> Result<[f64; 2]> {
        let costs = [plan.cost, plan.for_check(plan.clock.steps, 1, 0)?.cost];
        let seconds = costs.iter().map(|cost| cost.setup_seconds + cost.step_seconds).sum();
        Ok([seconds, costs.iter().map(|cost| cost.memory_bytes).sum()])
    }

    /// The final time is doubled so many times.
    pub fn start(plan: Plan, extensions: usize) -> Result<Self> {
        let mut simulation = Simulation::start(plan, None, &|_, _| ())?;
        (0..extensions).try_for_each(|_| simulation.extend())?;
        let check = Check::new(&simulation, simulation.plan().clock.steps)?;
        let pictures = Pictures::of(&simulation);
        let reference = check.reference().space().sampler(pictures[0].points());
        Ok(Self { simulation, check, pictures, reference })
    }

    /// The next comparison. There is none after the final time, or once every method has stopped.
    pub fn advance(&mut self) -> Result<Option<Comparison>> {
        let Some(step) = self.check.due(&self.simulation) else { return Ok(None) };
        while self.simulation.now().step < step {
            if self.simulation.advance().is_err() {
                return Ok(None);
            }
        }
        self.check.advance(&self.simulation)?;
        let reference = (self.reference)(&self.check.reference().now().runs[0].state.displacement());
        let runs = self.simulation.now().runs.iter().zip(self.check.estimates());
        let methods = runs.zip(&self.pictures).map(|((run, estimates), pictures)| {
            let estimate = estimates.last().filter(|last| last.step == step)?;
            Some((*estimate, pictures.difference(&run.state.displacement(), &reference)))
        });
        Ok(Some(Comparison { step, methods: methods.collect() }))
    }
}
