//! The worker's side: it plans a scene and owns its simulation, and sends what it finds as bytes.

use js_sys::Function;
use kansa_waves_engine::plan::{Plan, Recipe};
use kansa_waves_lab::overview::Overview;
use kansa_waves_lab::playback::Playback;
use wasm_bindgen::prelude::*;

use super::scenes::read_settings;
use crate::convert::{Js, OrThrow, from_bytes, from_js, point_of, reporter, seconds, summary, to_bytes};

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine {
    /// The last scene that was planned and not yet opened, with the seconds that this took.
    planned: Option<(String, Plan, f64)>,
    playback: Option<Playback>,
    /// Of the set-up, and of the steps.
    seconds: [f64; 2],
}

/// The plan of a run that another thread has set up.
pub(super) fn plan(recipe: &[u8]) -> Js<Plan> {
    from_bytes::<Recipe>(recipe)?.plan().or_throw()
}

/// The same with its final time doubled so many times.
pub(super) fn extended_plan(recipe: &[u8], extensions: usize) -> Js<Plan> {
    (0..extensions).try_fold(plan(recipe)?, |plan, _| plan.extended()).or_throw()
}

fn overview(plan: &Plan) -> Js<Vec<u8>> {
    to_bytes(&Overview::new(plan))
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    fn running(&mut self) -> Js<&mut Playback> {
        Ok(self.playback.as_mut().ok_or_else(|| JsError::new("no scene is open"))?)
    }

    fn next_plan(&self, scene: &str) -> Js<Plan> {
        let earlier = self.playback.as_ref().map(|playback| playback.simulation().plan());
        Plan::following(read_settings(scene)?, earlier).or_throw()
    }

    fn start(&mut self, plan: Plan, started: f64, progress: &Function) -> Js<()> {
        self.playback =
            Some(Playback::start(plan, self.playback.take(), &reporter(Some(progress))).or_throw()?);
        self.seconds = [seconds() - started, 0.0];
        Ok(())
    }

    /// Lays out a scene's points and returns its overview. The run that is open stays.
    pub fn plan(&mut self, scene: &str) -> Js<Vec<u8>> {
        let (started, plan) = (seconds(), self.next_plan(scene)?);
        overview(&self.planned.insert((scene.into(), plan, seconds() - started)).1)
    }

    /// Returns the overview, which the set-up may have changed.
    pub fn open(&mut self, scene: &str, progress: &Function) -> Js<Vec<u8>> {
        let started = seconds();
        match self.planned.take().filter(|planned| planned.0 == scene) {
            Some((_, plan, planning)) => self.start(plan, started - planning, progress)?,
            None => self.start(self.next_plan(scene)?, started, progress)?,
        }
        overview(self.running()?.simulation().plan())
    }

    /// The same for a run that another worker has had.
    pub fn reopen(&mut self, recipe: &[u8], extensions: usize, progress: &Function) -> Js<Vec<u8>> {
        let started = seconds();
        self.start(plan(recipe)?, started, progress)?;
        (0..extensions).try_for_each(|_| self.extend().map(drop))?;
        overview(self.running()?.simulation().plan())
    }

    /// Goes forwards or back to a step, but stops after about `budget` seconds. It then returns the step that it has got to.
    pub fn advance(
        &mut self,
        step: usize,
        budget: f64,
        #[wasm_bindgen(unchecked_param_type = "FrameRequest")] request: JsValue,
    ) -> Js<Option<usize>> {
        // Reading the clock can cost more than a small step.
        const BYTES_BETWEEN_LOOKS: f64 = 4e6;
        let (started, playback) = (seconds(), self.running()?);
        let batch = (BYTES_BETWEEN_LOOKS / playback.simulation().plan().cost.bytes_per_step).ceil() as usize;
        playback.prepare_for(&from_js(request)?);
        playback.jump_towards(step);
        let (mut looked, mut reached) = (started, None);
        // A method that stops says so in the next frame.
        while playback.steps_taken() < step
            && !playback.simulation().is_finished()
            && playback.advance().is_ok()
        {
            if playback.steps_taken() % batch == 0 {
                // Another batch as long as the last must fit, or long steps would halve the frame rate.
                let now = seconds();
                if now - started + (now - looked) > budget {
                    reached = Some(playback.steps_taken()).filter(|&taken| taken < step);
                    break;
                }
                looked = now;
            }
        }

        self.seconds[1] += seconds() - started;
        Ok(reached)
    }

    /// Doubles the final time, and returns the new overview.
    pub fn extend(&mut self) -> Js<Vec<u8>> {
        self.running()?.extend().or_throw()?;
        overview(self.running()?.simulation().plan())
    }

    /// The seconds and the bytes of the set-up that a poke would need. Both are 0 if it needs none.
    #[wasm_bindgen(js_name = pokeCost)]
    pub fn poke_cost(&mut self, at: &[f64], height: f64, width: f64) -> Js<Vec<f64>> {
        let simulation = self.running()?.simulation();
        let (plan, step) = (simulation.plan(), simulation.now().step);
        let poked = plan.with_poke(step, plan.fitted_poke(point_of(at), height, width)).or_throw()?;
        Ok(if poked.space.matches(&plan.space) {
            vec![0.0; 2]
        } else {
            vec![poked.cost.setup_seconds, poked.cost.memory_bytes]
        })
    }

    /// A poke by pointer. Returns the new overview. The run is back at its start if it had to be set up anew.
    pub fn poke(&mut self, at: &[f64], height: f64, width: f64, progress: &Function) -> Js<Vec<u8>> {
        let playback = self.running()?;
        let bump = playback.simulation().plan().fitted_poke(point_of(at), height, width);
        if let Some(unfolded) = playback.poke(bump).or_throw()? {
            self.start(unfolded, seconds(), progress)?;
        }
        overview(self.running()?.simulation().plan())
    }

    pub fn frame(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "FrameRequest")] request: JsValue,
    ) -> Js<Vec<u8>> {
        to_bytes(&self.running()?.frame(from_js(request)?))
    }

    #[wasm_bindgen(unchecked_return_type = "Summary")]
    pub fn summary(&mut self, #[wasm_bindgen(unchecked_param_type = "Point[]")] probes: Vec<JsValue>) -> Js {
        let seconds = self.seconds;
        summary(self.running()?.simulation(), Some(probes), seconds)
    }

    pub fn spectrum(recipe: &[u8]) -> Js<Vec<u8>> {
        to_bytes(&plan(recipe)?.spectrum().or_throw()?)
    }
}
