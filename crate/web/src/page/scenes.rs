//! Scenes as the page holds them: as the text of a scene file.

use kansa_waves_engine::scene::{Contents, Scene, read_link, read_scene_file, short_fragment};
use kansa_waves_engine::settings::{Settings, set_centres};
use kansa_waves_engine::text::decode;
use kansa_waves_lab::lesson::Lesson;
use wasm_bindgen::prelude::*;

use crate::convert::{Js, OrThrow, from_js, to_js};

fn changed(scene: &str, change: impl FnOnce(&mut Scene) -> Js<()>) -> Js<String> {
    let mut scene = Scene::from_toml(scene).or_throw()?;
    change(&mut scene).map(|()| scene.to_toml())
}

pub fn read_settings(scene: &str) -> Js<Settings> {
    Scene::from_toml(scene).and_then(|scene| Settings::read(&scene)).or_throw()
}

#[wasm_bindgen(js_name = sceneFromLink)]
pub fn scene_from_link(link: &str) -> Js<String> {
    read_link(link).map(|scene| scene.to_toml()).or_throw()
}

#[wasm_bindgen(js_name = editScene)]
pub fn edit_scene(
    scene: &str,
    #[wasm_bindgen(unchecked_param_type = "[string, string][]")] changes: JsValue,
) -> Js<String> {
    let changes: Vec<(String, String)> = from_js(changes)?;
    changed(scene, |scene| changes.iter().try_for_each(|(key, value)| scene.set(key, value)).or_throw())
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

#[wasm_bindgen(js_name = withCentres)]
pub fn with_centres(scene: &str, file: &[u8]) -> Js<String> {
    changed(scene, |scene| set_centres(scene, file).or_throw())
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
