//! What the project's own page calls. It can change in any release.

mod accuracy;
mod canvas;
mod catalogue;
mod checked_scene;
mod checker;
mod engine;
mod formulas;
mod info;
mod modes;
#[cfg(feature = "benchmark")]
mod peak_rates;
mod qr;
mod recording;
mod scenes;
mod stage;
mod status;
mod study;
mod terms;

pub use checked_scene::CheckedScene;
pub use checker::Checker;
pub use engine::Engine;
pub use stage::Stage;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("page.d.ts");
