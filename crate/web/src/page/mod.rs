//! What the project's own page calls. It can change in any release.

mod canvas;
mod engine;
mod scenes;
mod stage;
mod study;
mod yardstick;

pub use engine::Engine;
pub use stage::Stage;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("page.d.ts");
