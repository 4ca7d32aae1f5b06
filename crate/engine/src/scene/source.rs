//! Tells a link from the text of a scene file and from a preset's name.

use super::document::Scene;
use super::link::read_link;
use super::presets::preset;
use crate::error::Result;

/// Whether a line has a pair `preset=…` or `v2=…`, after its `#` if it has one.
pub(super) fn names_a_scene(line: &str) -> bool {
    let keys =
        line.split_once('#').map_or(line, |parts| parts.1).split('&').filter_map(|pair| pair.split_once('='));
    keys.map(|(key, _)| key.trim().to_lowercase()).any(|key| {
        key == "preset" || key.strip_prefix('v').is_some_and(|rest| rest.parse::<u32>().is_ok_and(|n| n > 0))
    })
}

pub fn is_link(source: &str) -> bool {
    let source = source.trim();
    match source.split_once(['\n', '\r']) {
        // Mail wraps a long link, and a file may start with a comment that looks like one.
        Some((first, _)) => {
            names_a_scene(first)
                && !Scene::from_toml(source).is_ok_and(|scene| scene.get("problem").is_some())
        }
        None => {
            names_a_scene(source)
                || source.contains("://")
                || (source.contains(['#', '=']) && !source.contains(" = "))
        }
    }
}

/// A link, the text of a scene file, or a preset's name.
pub fn read_source(source: &str) -> Result<Scene> {
    match source.trim() {
        link if is_link(link) => read_link(link),
        text if text.contains(['\n', '\r', '=']) => Scene::from_toml(text),
        name => preset(name),
    }
}
