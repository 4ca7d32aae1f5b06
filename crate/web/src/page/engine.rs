//! The worker's side: it owns the simulation, and sends frames as bytes.

use js_sys::Function;
use kansa_waves::internal::{Plan, Point};
use wasm_bindgen::prelude::*;

use super::scenes::plan;
use crate::Simulation;
use crate::convert::{Js, OrThrow, from_js, reporter, seconds, to_bytes};

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine(Option<Simulation>);

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    fn running(&mut self) -> Js<&mut Simulation> {
        Ok(self.0.as_mut().ok_or_else(|| JsError::new("no scene is open"))?)
    }

    fn start(&mut self, plan: Plan, started: f64, progress: &Function) -> Js<()> {
        let earlier = self.0.take().map(|simulation| simulation.inner);
        let inner = kansa_waves::Simulation::start(plan, earlier, &reporter(Some(progress))).or_throw()?;
        self.0 = Some(Simulation { inner, setup_seconds: seconds() - started, step_seconds: 0.0 });
        Ok(())
    }

    pub fn open(&mut self, scene: &str, progress: &Function) -> Js<()> {
        let started = seconds();
        self.start(plan(scene)?, started, progress)
    }

    /// Goes forwards or back to a step, but stops after about `budget` seconds.
    pub fn advance(&mut self, step: usize, budget: f64) -> Js<()> {
        // Reading the clock can cost more than a small step.
        const BYTES_BETWEEN_LOOKS: f64 = 1e6;
        let (started, simulation) = (seconds(), self.running()?);
        let inner = &mut simulation.inner;
        let batch = (BYTES_BETWEEN_LOOKS / inner.plan().cost.bytes_per_step).ceil() as usize;
        inner.jump_towards(step);
        // A method that stops says so in the next frame.
        while inner.steps_taken() < step && !inner.is_finished() && inner.advance().is_ok() {
            if inner.steps_taken() % batch == 0 && seconds() - started > budget {
                break;
            }
        }
        simulation.step_seconds += seconds() - started;
        Ok(())
    }

    /// Returns all the pokes, as a TOML value. The run is back at its start if it had to be set up anew.
    pub fn poke(&mut self, x: f64, y: f64, height: f64, width: f64, progress: &Function) -> Js<String> {
        if let Some(unfolded) = self.running()?.inner.poke(Point::new(x, y), height, width).or_throw()? {
            self.start(unfolded, seconds(), progress)?;
        }
        Ok(self
            .running()?
            .inner
            .plan()
            .scene
            .table()
            .get("pokes")
            .map(ToString::to_string)
            .unwrap_or_default())
    }

    pub fn frame(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "FrameRequest")] request: JsValue,
    ) -> Js<Vec<u8>> {
        to_bytes(&self.running()?.inner.frame(from_js(request)?))
    }

    #[wasm_bindgen(unchecked_return_type = "Summary")]
    pub fn summary(&mut self, #[wasm_bindgen(unchecked_param_type = "Point[]")] probes: Vec<JsValue>) -> Js {
        self.running()?.summary(Some(probes))
    }

    pub fn spectrum(scene: &str) -> Js<Vec<u8>> {
        to_bytes(&plan(scene)?.spectrum().or_throw()?)
    }
}
