//! Scenes as the page holds them: as the text of a scene file.

use kansa_waves_engine::scene::{Contents, Scene, read_link, read_scene_file, short_fragment};
use kansa_waves_engine::settings::{Settings, set_centres, set_outline};
use kansa_waves_engine::text::decode;
use kansa_waves_lab::lesson::Lesson;
use toml::Value;
use wasm_bindgen::prelude::*;

use crate::convert::{Js, OrThrow, from_js, to_js};

pub fn read_settings(scene: &str) -> Js<Settings> {
    Scene::from_toml(scene).and_then(|scene| Settings::read(&scene)).or_throw()
}

#[wasm_bindgen(js_name = sceneFromLink)]
pub fn scene_from_link(link: &str) -> Js<String> {
    read_link(link).map(|scene| scene.to_toml()).or_throw()
}

/// Text is read as a person types it. Null, and an empty list, remove the key.
#[wasm_bindgen(js_name = editScene)]
pub fn edit_scene(
    scene: &str,
    #[wasm_bindgen(unchecked_param_type = "[string, unknown][]")] changes: JsValue,
) -> Js<String> {
    let mut scene = scene_of(scene)?;
    for (key, value) in from_js::<Vec<(String, Option<Value>)>>(changes)? {
        match value.filter(|value| !value.as_array().is_some_and(Vec::is_empty)) {
            None => scene.remove(&key),
            Some(Value::String(typed)) => scene.set(&key, &typed).or_throw()?,
            Some(value) => scene.put(&key, value).or_throw()?,
        }
    }
    Ok(scene.to_toml())
}

pub(super) fn scene_of(text: &str) -> Js<Scene> {
    Scene::from_toml(text).or_throw()
}

#[wasm_bindgen(js_name = runsAlike)]
pub fn runs_alike(scene: &str, other: &str) -> Js<bool> {
    Ok(scene_of(scene)?.runs_like(&scene_of(other)?))
}

#[wasm_bindgen(js_name = fragmentOf)]
pub fn fragment_of(scene: &str) -> Js<String> {
    short_fragment(&scene_of(scene)?).or_throw()
}

/// The value of `space.points` that a file gives on the scene's domain.
#[wasm_bindgen(js_name = centresIn, unchecked_return_type = "unknown[]")]
pub fn centres_in(scene: &str, file: &[u8]) -> Js {
    let mut scene = scene_of(scene)?;
    set_centres(&mut scene, file).or_throw()?;
    to_js(&scene.get("space.points"))
}

/// The table of the domain, a wall or a medium, with the outline that a file gives.
#[wasm_bindgen(js_name = outlineIn, unchecked_return_type = "Record<string, unknown>")]
pub fn outline_in(scene: &str, table: &str, file: &[u8]) -> Js {
    let mut scene = scene_of(scene)?;
    set_outline(&mut scene, table, file).or_throw()?;
    to_js(&scene.get(table))
}

/// One key's value, even if a default chose it.
#[wasm_bindgen(js_name = valueInForce, unchecked_return_type = "unknown")]
pub fn value_in_force(scene: &str, key: &str) -> Js {
    to_js(&scene_of(scene)?.get(key))
}

/// The settings as they were written, as nested objects.
#[wasm_bindgen(js_name = sceneValues, unchecked_return_type = "Record<string, unknown>")]
pub fn scene_values(scene: &str) -> Js {
    to_js(scene_of(scene)?.released().table())
}

/// A scene's text or a lesson, or else null for a file of points.
#[wasm_bindgen(js_name = readFile, unchecked_return_type = "string | Lesson | null")]
pub fn read_file(file: &[u8]) -> Js {
    let text = decode(file, "scene").or_throw()?;
    match Contents::of(&text) {
        Contents::Points => Ok(JsValue::NULL),
        Contents::Settings if Lesson::is_lesson(&text) => to_js(&Lesson::from_toml(&text).or_throw()?),
        _ => Ok(read_scene_file(&text).or_throw()?.to_toml().into()),
    }
}
