//! A scene as it was written.

use toml::{Table, Value};

use super::{repair, syntax};
use crate::error::{Error, Result, require};
use crate::text;

/// Keys whose values are words or formulas, however much they look like other TOML.
const TEXT_KEYS: [&str; 7] = ["title", "description", "potential", "u0", "v0", "exact", "value"];
const COEFFICIENT_KEYS: [&str; 3] = ["problem.speed", "problem.damping", "problem.source"];
/// Lists of tables. A key counts their entries from 1, as in `sources.2.frequency`.
const LISTS: [&str; 4] = ["pokes", "sources", "media", "walls"];
/// No key is nested deeper than `problem.boundary.sides.left.kind`.
const KEY_DEPTH: usize = 5;

/// The settings of a run. `docs/scenes.md` describes every key.
///
/// A scene holds what was written. Its values are checked when they are read into settings.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub(crate) table: Table,
}

impl Scene {
    /// Reads the text of a scene file.
    pub fn from_toml(text: &str) -> Result<Self> {
        Self::from_table(syntax::parse(text, "scene")?)
    }

    pub fn from_table(table: Table) -> Result<Self> {
        syntax::check_version(&table, "scene")?;
        Ok(Self { table })
    }

    /// The text of a scene file.
    pub fn to_toml(&self) -> String {
        syntax::write(&self.table)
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
        let is_text = COEFFICIENT_KEYS.contains(&key)
            || (!key.starts_with("parameters.")
                && key.rsplit('.').next().is_some_and(|last| TEXT_KEYS.contains(&last)));
        let parsed = value
            .parse::<Value>()
            .ok()
            .or_else(|| if is_text { None } else { repair::value(value) })
            .filter(|parsed| parsed.is_str() || !(is_text || parsed.is_datetime()));
        self.put(key, parsed.unwrap_or_else(|| value.into()))
    }

    pub fn put(&mut self, key: &str, value: impl Into<Value>) -> Result<()> {
        let path: Vec<&str> = key.split('.').collect();
        require!(
            path.len() <= KEY_DEPTH && !path.contains(&""),
            text::clip(key),
            "this is not a key; a key looks like time.step"
        );
        self.release_for(key);
        if let [list, number, rest @ ..] = &path[..]
            && LISTS.contains(list)
        {
            return self.put_in_list(list, number, &rest.join("."), value.into());
        }
        let mut table = &mut self.table;
        for (depth, &name) in path[..path.len() - 1].iter().enumerate() {
            let inner = table.entry(name).or_insert_with(|| Table::new().into());
            table = inner.as_table_mut().ok_or_else(|| {
                Error::input(key, format!("{} is a value, and has no keys", path[..=depth].join(".")))
            })?;
        }
        table.insert(path[path.len() - 1].into(), value.into());
        Ok(())
    }

    /// The number after the last entry's adds an entry.
    fn put_in_list(&mut self, list: &str, number: &str, inner: &str, value: Value) -> Result<()> {
        let key = text::clip(&format!("{list}.{number}"));
        let entries = self.table.entry(list).or_insert_with(|| Value::Array(Vec::new())).as_array_mut();
        let entries = entries.ok_or_else(|| Error::input(&key, format!("{list} is not a list of tables")))?;
        let index = number
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1))
            .filter(|&index| index <= entries.len());
        let index = index.ok_or_else(|| {
            Error::input(
                &key,
                format!("the entries of {list} count from 1, and the next is {}", entries.len() + 1),
            )
        })?;
        entries.resize(entries.len().max(index + 1), Table::new().into());
        match entries[index].as_table_mut().filter(|_| !inner.is_empty()) {
            Some(entry) => drop(entry.insert(inner.into(), value)),
            None => entries[index] = value,
        }
        Ok(())
    }

    /// The value that was written under a dotted key.
    pub fn get(&self, key: &str) -> Option<&Value> {
        let mut names = key.split('.');
        let first = self.table.get(names.next()?)?;
        names.try_fold(first, |value, name| match value {
            Value::Array(entries) => entries.get(name.parse::<usize>().ok()?.checked_sub(1)?),
            _ => value.get(name),
        })
    }

    /// Sets a key, unless it has a value.
    pub fn put_default(&mut self, key: &str, value: impl Into<Value>) -> Result<()> {
        if self.get(key).is_some() { Ok(()) } else { self.put(key, value) }
    }

    /// A table or a list that this leaves empty goes too.
    pub fn remove(&mut self, key: &str) {
        self.release_for(key);
        if let [list, number, rest @ ..] = &key.split('.').collect::<Vec<_>>()[..]
            && let Some(entries) = self.table.get_mut(*list).and_then(Value::as_array_mut)
            && let Some(index) =
                number.parse::<usize>().ok().filter(|number| (1..=entries.len()).contains(number))
        {
            match entries[index - 1].as_table_mut().filter(|_| !rest.is_empty()) {
                Some(entry) => drop(entry.remove(&rest.join("."))),
                None => drop(entries.remove(index - 1)),
            }
            if entries.is_empty() {
                self.table.remove(*list);
            }
            return;
        }
        let (parents, last) = key.rsplit_once('.').unwrap_or(("", key));
        let mut names = parents.split('.').filter(|name| !name.is_empty());
        if let Some(table) =
            names.try_fold(&mut self.table, |table, name| table.get_mut(name)?.as_table_mut())
        {
            table.remove(last);
            if table.is_empty() && !parents.is_empty() {
                self.remove(parents);
            }
        }
        if parents == "parameters" {
            self.remove(&format!("sliders.{last}"));
        }
    }

    /// The settings as they were written.
    pub fn table(&self) -> &Table {
        &self.table
    }
}
