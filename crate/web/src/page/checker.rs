//! The second worker's side: it holds a run against an independent one.

use kansa_waves_lab::playback;
use wasm_bindgen::prelude::*;

use super::engine::{extended_plan, plan};
use crate::convert::{Js, OrThrow, to_bytes};

#[wasm_bindgen]
pub struct Checker(playback::Checker);

#[wasm_bindgen]
impl Checker {
    /// Seconds and bytes.
    pub fn cost(recipe: &[u8], extensions: usize) -> Js<Vec<f64>> {
        playback::Checker::cost(&extended_plan(recipe, extensions)?).map(Vec::from).or_throw()
    }

    /// The scene with a finer space and a shorter step.
    pub fn refined(recipe: &[u8]) -> Js<String> {
        plan(recipe)?.refined().map(|scene| scene.to_toml()).or_throw()
    }

    #[wasm_bindgen(constructor)]
    pub fn new(recipe: &[u8], extensions: usize) -> Js<Self> {
        playback::Checker::start(plan(recipe)?, extensions).map(Self).or_throw()
    }

    /// The next comparison, while there is one.
    pub fn advance(&mut self) -> Js<Option<Vec<u8>>> {
        self.0.advance().or_throw()?.as_ref().map(to_bytes).transpose()
    }
}
