//! From a plan to the first states, with the step limit that only the matrices can tell.

use kansa_waves_solver::analysis::{Controls, Run};
use kansa_waves_solver::error::StepError;
use kansa_waves_solver::integrate::{Discretisation, Factorisations, Method};
use kansa_waves_solver::space::{Progress, Space};

use crate::error::Result;
use crate::plan::Plan;

pub fn controls(plan: &Plan) -> Controls<'_> {
    let solver = &plan.settings.solver;
    Controls { problem: &plan.problem, clock: plan.clock, tolerance: solver.tolerance, finder: solver.finder }
}

/// Where the step proves too long, a default step or method gives way, and the plan says so. The space may go with it.
pub fn first_runs(
    plan: &mut Plan,
    space: &mut Space,
    factorisations: &mut Factorisations,
    progress: Progress<'_>,
) -> Result<Vec<Run>> {
    loop {
        let (problem, clock) = (&plan.problem, plan.clock);
        let discretisation =
            Discretisation { space, problem, methods: &plan.methods, step: clock.step(), steps: clock.steps };
        factorisations.retain_for(discretisation);
        let start = |&method: &Method| {
            let beside = plan.grid_beside.as_ref().filter(|_| method.is_on_grid());
            let own = beside.map_or_else(|| space.clone(), |grid| Space::Grid(grid.space.clone()));
            let state =
                factorisations.start(method, Discretisation { space: &own, ..discretisation }, progress)?;
            Run::new(method, own, state, plan.settings.solver.energy, controls(plan))
        };
        let runs: Vec<Run> = plan
            .methods
            .iter()
            .map(start)
            .collect::<Result<_, _>>()
            .map_err(|error| plan.space.explain(error))?;
        let limits = runs.iter().filter_map(|run| match run.stop {
            Some(StepError::StepTooLong { limit }) => Some(limit),
            _ => None,
        });
        match limits.reduce(f64::min).map(|limit| plan.within_limit(limit)).transpose()?.flatten() {
            Some(safer) => {
                if !safer.space.matches(&plan.space) {
                    *space = safer.space.build(&safer.problem);
                }
                *plan = safer;
            }
            None => return Ok(runs),
        }
    }
}
