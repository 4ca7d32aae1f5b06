//! A plan as it will run.

use super::stepper::Simulation;
use crate::error::Result;
use crate::plan::Plan;
use crate::scene::Scene;

/// Where a default waits for the step limit, this costs a set-up.
pub fn settled_plan(scene: &Scene) -> Result<Plan> {
    let plan = Plan::of_scene(scene)?;
    let started = plan.waits_for_limit().then(|| Simulation::start(plan.clone(), None, &|_, _| ()).ok());
    Ok(started.flatten().map_or(plan, |simulation| simulation.plan().clone()))
}
