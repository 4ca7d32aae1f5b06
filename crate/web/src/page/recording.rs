//! A whole run as a NumPy file or as a sound, made in a worker.

use js_sys::Function;
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_lab::data::Recording;
use kansa_waves_lab::sound::Sound;
use wasm_bindgen::prelude::*;

use super::engine::extended_plan;
use crate::convert::{Js, OrThrow, npz, point_of, read_points, reporter, to_js};

/// Runs the scene from its start. `doubts` are what the page's check has found, and join the run's warnings.
#[wasm_bindgen(js_name = recordRun)]
pub fn record_run(
    recipe: &[u8],
    extensions: usize,
    #[wasm_bindgen(unchecked_param_type = "Point[]")] probes: Vec<JsValue>,
    mut doubts: Vec<String>,
    progress: &Function,
) -> Js<Vec<u8>> {
    let (report, plan) = (reporter(Some(progress)), extended_plan(recipe, extensions)?);
    let mut simulation = Simulation::start(plan, None, &report).or_throw()?;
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

/// Runs the scene from its start, and gives the sound at a probe.
#[wasm_bindgen(js_name = recordSound, unchecked_return_type = "Sound")]
pub fn record_sound(recipe: &[u8], extensions: usize, probe: &[f64], is_si: bool, progress: &Function) -> Js {
    let report = reporter(Some(progress));
    let simulation = Simulation::start(extended_plan(recipe, extensions)?, None, &report).or_throw()?;
    to_js(&Sound::record(simulation, point_of(probe), is_si, &report).or_throw()?)
}
