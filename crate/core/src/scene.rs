//! Scenes, as presets, files and links.

use kansa_waves_engine::error::Result;
use kansa_waves_engine::{scene, settings, simulation};

/// The settings of a run. `docs/scenes.md` describes every key.
///
/// A scene holds what was written. Its values are checked when it is run or [resolved](Self::resolved).
#[derive(Clone, Debug, PartialEq)]
pub struct Scene(pub(crate) scene::Scene);

impl Scene {
    /// One of the scenes that `kansa presets` lists.
    pub fn preset(name: &str) -> Result<Self> {
        scene::preset(name).map(Self)
    }

    /// Reads the text of a scene file.
    pub fn from_toml(text: &str) -> Result<Self> {
        scene::Scene::from_toml(text).map(Self)
    }

    /// Reads a whole link, or its fragment alone.
    pub fn from_link(link: &str) -> Result<Self> {
        scene::read_link(link).map(Self)
    }

    /// The text of a scene file.
    pub fn to_toml(&self) -> String {
        self.0.to_toml()
    }

    /// The fragment of a link that reproduces the run, from its `#` on. Put the page's address before it.
    pub fn to_link(&self) -> Result<String> {
        scene::fragment(&self.resolved()?.0)
    }

    /// Sets a dotted key such as `time.step`. The value is TOML, or else text as a person types it.
    /// An empty value removes the key, so that its default applies.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        self.0.set(key, value)
    }

    /// Takes the centres from the contents of a CSV file, in place of the layout's own.
    pub fn set_centres(&mut self, file: &[u8]) -> Result<()> {
        settings::set_centres(&mut self.0, file)
    }

    /// Checks the scene, and writes out the method, the space and the step that the defaults choose.
    pub fn resolved(&self) -> Result<Self> {
        simulation::settled_plan(&self.0)?.resolved().map(Self)
    }
}
