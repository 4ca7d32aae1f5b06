//! What the page's menus and lists offer.

use kansa_waves_engine::scene::{Effect, Key, Kind, preset_titles};
use kansa_waves_engine::settings::shapes::{PartShape, SURFACES};
use kansa_waves_engine::settings::{self, menus};
use kansa_waves_engine::text::Named;
use kansa_waves_lab::lesson::Lesson;
use kansa_waves_lab::study::{EXAMPLES, Numerical, Outcome, READY};
use kansa_waves_solver::integrate::Method;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert::{Js, OrThrow, to_js};

#[wasm_bindgen(unchecked_return_type = "Lesson[]")]
pub fn lessons() -> Js {
    to_js(&Lesson::BUILT_IN.into_iter().map(Lesson::from_toml).collect::<Result<Vec<_>, _>>().or_throw()?)
}

/// Each preset's name and title. This reads them all, so it waits for the gallery.
#[wasm_bindgen(js_name = presetTitles, unchecked_return_type = "[string, string][]")]
pub fn titles_of_presets() -> Js {
    to_js(&preset_titles().or_throw()?)
}

/// Each with its keys and their labels.
type Shapes = Vec<(&'static str, &'static [(&'static str, &'static str)])>;

#[derive(Serialize)]
struct Catalogue {
    menus: Vec<(&'static str, Vec<&'static str>)>,
    methods: Vec<(&'static str, String)>,
    shapes: Shapes,
    surfaces: Shapes,
    examples: Vec<[&'static str; 2]>,
    studies: Vec<[&'static str; 2]>,
    outcomes: Vec<[&'static str; 2]>,
    sweeps: Vec<&'static str>,
}

#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> Js {
    to_js(&Catalogue {
        menus: menus(),
        methods: Method::all().into_iter().map(|(name, method)| (name, method.label())).collect(),
        shapes: PartShape::all().into_iter().map(|(name, shape)| (name, shape.0.keys)).collect(),
        surfaces: SURFACES.iter().map(|shape| (shape.name, shape.keys)).collect(),
        examples: EXAMPLES.iter().map(|example| [example.name, example.title]).collect(),
        studies: READY.iter().map(|study| [study.name, study.title]).collect(),
        outcomes: Outcome::all().into_iter().map(|(name, outcome)| [name, outcome.label()]).collect(),
        sweeps: Numerical::names(),
    })
}

/// The keys of a domain or a part of this shape that reaches about so far from the origin.
#[wasm_bindgen(js_name = exampleShape, unchecked_return_type = "Record<string, unknown>")]
pub fn example_shape(name: &str, reach: f64) -> Js {
    let surface = SURFACES.iter().find(|shape| shape.name == name).copied();
    let shape = surface.map_or_else(|| PartShape::named(name, "shape").map(|part| part.0), Ok).or_throw()?;
    let written = format!("{{ shape = \"{name}\", {} }}", (shape.example)(reach));
    to_js(&written.parse::<toml::Value>().map_err(JsError::from)?)
}

/// The scene keys that mean nothing to splines.
#[wasm_bindgen(js_name = radialKeys)]
pub fn radial_keys() -> Vec<String> {
    settings::radial_keys().map(|key| key.path.into()).collect()
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct KeyFacts {
    label: &'static str,
    effect: Effect,
    /// Whether a single number can stand there.
    takes_number: bool,
    holds_points: bool,
}

/// What the table of keys says of a dotted key. It has none of a shape's own.
#[wasm_bindgen(js_name = factsOfKey, unchecked_return_type = "KeyFacts | null")]
pub fn facts_of_key(path: &str) -> Js {
    to_js(&Key::find(path).map(|&Key { label, effect, kind, .. }| KeyFacts {
        label,
        effect,
        takes_number: matches!(kind, Kind::Number | Kind::Formula(_) | Kind::Numbers),
        holds_points: kind == Kind::Points,
    }))
}
