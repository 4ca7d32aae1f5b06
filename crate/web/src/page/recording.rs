//! A whole run as a NumPy file, made in a worker.

use js_sys::Function;
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_lab::data::Recording;
use wasm_bindgen::prelude::*;

use super::engine::plan;
use crate::convert::{Js, OrThrow, npz, read_points, reporter};

/// Runs the scene from its start. `doubts` are what the page's check has found, and join the run's warnings.
#[wasm_bindgen(js_name = recordRun)]
pub fn record_run(
    recipe: &[u8],
    extensions: usize,
    #[wasm_bindgen(unchecked_param_type = "Point[]")] probes: Vec<JsValue>,
    mut doubts: Vec<String>,
    progress: &Function,
) -> Js<Vec<u8>> {
    let (report, plan) =
        (reporter(Some(progress)), (0..extensions).try_fold(plan(recipe)?, |plan, _| plan.extended()));
    let mut simulation = Simulation::start(plan.or_throw()?, None, &report).or_throw()?;
    let mut recording = Recording::start(&simulation, &read_points(Some(probes))?, None).or_throw()?;
    let steps = simulation.plan().clock.steps;
    while !simulation.is_finished() && simulation.advance().is_ok() {
        recording.note(&simulation);
        if simulation.now().step.is_multiple_of(steps.div_ceil(100)) {
            report("Running", simulation.now().step as f64 / steps as f64);
        }
    }
    doubts.extend(simulation.warnings().into_iter().map(|warning| warning.message));
    npz(&recording.into_arrays(&simulation, &doubts).or_throw()?)
}
