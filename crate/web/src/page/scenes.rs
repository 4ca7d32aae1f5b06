//! Scenes as the page holds them: as the text of a scene file.

use kansa_waves::Scene;
use kansa_waves::internal::{
    EXAMPLES, Lesson, Method, Named, Plan, Sweep, View, decode, describe_presets, menus,
};
use qrcode::render::svg;
use qrcode::{EcLevel, QrCode};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert::{Js, OrThrow, from_js, to_js};

fn changed(scene: &str, change: impl FnOnce(&mut Scene) -> Js<()>) -> Js<String> {
    let mut scene = Scene::from_toml(scene).or_throw()?;
    change(&mut scene).map(|()| scene.to_toml())
}

pub fn plan(scene: &str) -> Js<Plan> {
    Scene::from_toml(scene).and_then(|scene| Plan::new(&scene)).or_throw()
}

pub fn set_view(scene: &mut Scene, view: &View) -> Js<()> {
    scene.set("view", &toml::Value::try_from(view).map_err(JsError::from)?.to_string()).or_throw()
}

#[wasm_bindgen(js_name = sceneFromLink)]
pub fn scene_from_link(link: &str) -> Js<String> {
    Scene::from_link(link).map(|scene| scene.to_toml()).or_throw()
}

#[wasm_bindgen(js_name = editScene)]
pub fn edit_scene(
    scene: &str,
    #[wasm_bindgen(unchecked_param_type = "[string, string][]")] changes: JsValue,
) -> Js<String> {
    let changes: Vec<(String, String)> = from_js(changes)?;
    changed(scene, |scene| changes.iter().try_for_each(|(key, value)| scene.set(key, value)).or_throw())
}

#[wasm_bindgen(js_name = withView)]
pub fn with_view(scene: &str, #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue) -> Js<String> {
    changed(scene, |scene| set_view(scene, &from_js(view)?))
}

#[wasm_bindgen(js_name = withCentres)]
pub fn with_centres(scene: &str, file: &[u8]) -> Js<String> {
    changed(scene, |scene| scene.set_centres(file).or_throw())
}

/// The settings as they were written, as nested objects.
#[wasm_bindgen(js_name = sceneValues, unchecked_return_type = "Record<string, unknown>")]
pub fn scene_values(scene: &str) -> Js {
    to_js(Scene::from_toml(scene).or_throw()?.table())
}

/// A scene file's text, or a lesson.
#[wasm_bindgen(js_name = readFile, unchecked_return_type = "string | Lesson")]
pub fn read_file(file: &[u8]) -> Js {
    let text = decode(file, "scene").or_throw()?;
    if Lesson::is_lesson(&text) {
        to_js(&Lesson::from_toml(&text).or_throw()?)
    } else {
        changed(&text, |_| Ok(())).map(JsValue::from)
    }
}

#[wasm_bindgen(unchecked_return_type = "Lesson[]")]
pub fn lessons() -> Js {
    to_js(&Lesson::BUILT_IN.into_iter().map(Lesson::from_toml).collect::<Result<Vec<_>, _>>().or_throw()?)
}

#[derive(Serialize)]
struct Catalogue {
    presets: Vec<[String; 3]>,
    menus: Vec<(&'static str, Vec<&'static str>)>,
    methods: Vec<(&'static str, String)>,
    examples: Vec<[&'static str; 2]>,
    sweeps: Vec<&'static str>,
}

#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> Js {
    to_js(&Catalogue {
        presets: describe_presets().or_throw()?,
        menus: menus(),
        methods: Method::ALL.iter().map(|&(name, method)| (name, method.label())).collect(),
        examples: EXAMPLES.iter().map(|example| [example.name, example.title]).collect(),
        sweeps: Sweep::names(),
    })
}

/// An SVG image, unless the link is too long for any QR code.
#[wasm_bindgen(js_name = qrCode)]
pub fn qr_code(link: &str) -> Option<String> {
    // In capitals, the scene takes a third less room, and reads the same.
    let compact =
        link.split_once('#').map(|(page, scene)| format!("{page}#{}", scene.to_ascii_uppercase()))?;
    Some(QrCode::with_error_correction_level(compact, EcLevel::L).ok()?.render::<svg::Color<'_>>().build())
}
