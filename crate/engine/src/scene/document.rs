//! A scene as it was written, and the changes that can be made to it.
//!
//! A link also holds what the defaults chose, and lists those keys as `automatic`. The first change that can affect
//! the run releases them, so that the defaults choose anew.

use toml::{Table, Value};

use super::keys::{AUTOMATIC, Key, Kind};
use super::{path, repair, syntax};
use crate::error::Result;
use crate::text;

/// The settings of a run. `docs/scenes.md` describes every key.
///
/// A scene holds what was written. Its values are checked when they are read into settings.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene(pub(super) Value);

impl Default for Scene {
    fn default() -> Self {
        Self(Table::new().into())
    }
}

impl Scene {
    /// In the format that it names, which need not be the latest.
    pub(super) fn as_written(table: Table) -> Result<Self> {
        syntax::check_version(&table, "scene").map(|()| Self(table.into()))
    }

    /// The text of a scene file.
    pub fn to_toml(&self) -> String {
        syntax::write(self.table())
    }

    pub fn table(&self) -> &Table {
        self.0.as_table().expect("no key leads to the root")
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        path::get(&self.0, key)
    }

    /// Sets a dotted key such as `time.step`. The value is TOML, or else text as a person types it.
    /// An empty value removes the key, so that its default applies.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        text::check_size(value.len(), key)?;
        let (key, value) = (key.trim(), value.trim());
        if value.is_empty() {
            self.remove(key);
            return Ok(());
        }
        // Words and formulas stay as they are, however much they look like other TOML.
        let is_text = Key::find(key).is_some_and(|key| matches!(key.kind, Kind::Text | Kind::Formula(_)));
        let parsed = value
            .parse::<Value>()
            .ok()
            .or_else(|| if is_text { None } else { repair::value(value) })
            .filter(|parsed| parsed.is_str() || !(is_text || parsed.is_datetime()));
        self.put(key, parsed.unwrap_or_else(|| value.into()))
    }

    pub fn put(&mut self, key: &str, value: impl Into<Value>) -> Result<()> {
        let mut changed = self.ready_to_change(key);
        path::put(&mut changed.0, key, value.into()).map(|()| *self = changed)
    }

    pub fn remove(&mut self, key: &str) {
        *self = self.ready_to_change(key);
        path::take(&mut self.0, key);
        if let Some(name) = key.strip_prefix("parameters.") {
            self.remove(&format!("sliders.{name}"));
        }
    }

    fn ready_to_change(&self, key: &str) -> Self {
        if Key::affects_run(key) { self.released() } else { self.clone() }
    }

    /// Lays changes over the scene. Tables merge key by key, any other value replaces the old one, and empty
    /// text removes its key.
    pub fn merge(&mut self, changes: &Table) -> Result<()> {
        self.merge_under("", changes)
    }

    fn merge_under(&mut self, path: &str, changes: &Table) -> Result<()> {
        for (name, value) in changes {
            let key = format!("{path}{name}");
            match value {
                // A domain's keys depend on its shape, so a new shape replaces all of them.
                Value::Table(inner) if !(key == "problem.domain" && inner.contains_key("shape")) => {
                    self.merge_under(&format!("{key}."), inner)?
                }
                Value::String(text) if text.is_empty() => self.remove(&key),
                _ => self.put(&key, value.clone())?,
            }
        }
        Ok(())
    }

    fn automatic(&self) -> impl Iterator<Item = &str> {
        self.get(AUTOMATIC).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str)
    }

    /// Whether a default chose this key's value, and not the author.
    pub fn is_automatic(&self, key: &str) -> bool {
        self.automatic().any(|own| own == key)
    }

    /// The scene as its author wrote it.
    pub fn released(&self) -> Self {
        let mut scene = self.clone();
        self.automatic().chain([AUTOMATIC]).for_each(|key| drop(path::take(&mut scene.0, key)));
        scene
    }

    /// Adds those of the defaults that the scene has no value for, as automatic ones.
    pub fn with_defaults(&self, defaults: Vec<(String, Value)>) -> Result<Self> {
        let (mut scene, mut automatic) = (self.clone(), Vec::from_iter(self.automatic().map(String::from)));
        for (key, value) in defaults.into_iter().filter(|(key, _)| self.get(key).is_none()) {
            path::put(&mut scene.0, &key, value)?;
            automatic.push(key);
        }
        if !automatic.is_empty() {
            path::put(&mut scene.0, AUTOMATIC, automatic.into())?;
        }
        Ok(scene)
    }

    /// The automatic values stay, as if the author had written them.
    pub fn adopted(mut self) -> Self {
        path::take(&mut self.0, AUTOMATIC);
        self
    }

    /// A poke comes in the middle of a run, so the automatic values stay.
    pub fn set_pokes(&mut self, pokes: Vec<Value>) -> Result<()> {
        path::put(&mut self.0, "pokes", pokes.into())
    }

    fn computed_part(&self) -> impl Iterator<Item = (String, Value)> + use<> {
        self.table().clone().into_iter().filter(|(name, _)| Key::affects_run(name))
    }

    /// Whether both, as they were written, compute the same.
    pub fn runs_like(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(|scene| Table::from_iter(scene.released().computed_part()));
        own == other
    }

    /// The same run, with the words, the sliders and the view of another scene.
    pub fn presented_as(&self, other: &Self) -> Self {
        let mut table = other.table().clone();
        table.retain(|name, _| !Key::affects_run(name) || self.table().contains_key(name));
        table.extend(self.computed_part());
        Self(table.into())
    }
}
