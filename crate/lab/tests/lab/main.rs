//! Histories, pictures, lessons, sweeps and studies.

mod file_contents;
mod history;
mod instruments;
mod lessons;
mod one_meaning;
mod playing;
mod presets;
mod random_scenes;
mod studies;
#[allow(dead_code, reason = "the engine's tests use the rest")]
#[path = "../../../engine/tests/engine/support.rs"]
mod support;
mod sweeps;
