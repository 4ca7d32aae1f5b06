//! Typed reading of one table of a scene, with errors that name the key.

use toml::{Table, Value};

use super::keys::Key;
use super::number::{ordered, positive, read_number, split_list, with_decimal_point};
use crate::error::{Error, Result, require};
use crate::formula::{Formula, Program, Scope, Variable};
use crate::limits;
use crate::text::{self, Named};
use kansa_waves_solver::geometry::{Planar, Point};

/// A message lists no more keys than this.
const MOST_LISTED: usize = 20;

#[derive(Clone)]
pub struct Section<'a> {
    table: Option<&'a Table>,
    path: String,
    pub parameters: &'a [(String, f64)],
}

impl<'a> Section<'a> {
    pub fn root(table: &'a Table, parameters: &'a [(String, f64)]) -> Self {
        Self { table: Some(table), path: String::new(), parameters }
    }

    /// The full dotted key of one of this section's names.
    pub fn key(&self, name: &str) -> String {
        let name = text::clip(name);
        if self.path.is_empty() { name } else { format!("{}.{name}", self.path) }
    }

    pub fn path(&self) -> &str {
        &self.path
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.table.into_iter().flat_map(|table| table.keys().map(String::as_str))
    }

    pub fn get(&self, name: &str) -> Option<&'a Value> {
        self.table?.get(name)
    }

    /// Refuses any name that the table of keys does not have here.
    pub fn checked(self) -> Result<Self> {
        self.checked_beside([])
    }

    /// The same, but for some further names.
    pub fn checked_beside<'b>(self, further: impl IntoIterator<Item = &'b str>) -> Result<Self> {
        let valid: Vec<&str> = Key::within(&self.path).map(Key::name).collect();
        self.allowing(&[valid, Vec::from_iter(further)].concat())
    }

    /// Refuses any name but these.
    pub fn allowing(self, valid: &[&str]) -> Result<Self> {
        let Some(unknown) = self.names().find(|name| !valid.contains(name)) else { return Ok(self) };
        let home = Key::known_as(&unknown.to_lowercase()).filter(|_| !self.path.contains('.'));
        let home = home.map(|key| key.path.to_owned());
        let nearest =
            match home.or_else(|| text::nearest(unknown, valid.iter().copied()).map(|name| self.key(name))) {
                Some(key) => text::nearest_is(&key),
                None if (1..=MOST_LISTED).contains(&valid.len()) => {
                    format!("; the keys here are {}", valid.join(", "))
                }
                None => String::new(),
            };
        Err(Error::input(self.key(unknown), format!("there is no such key{nearest}")))
    }

    fn wrong(&self, name: &str, expected: &str) -> Error {
        let found = self.get(name).map_or_else(String::new, |value| text::clip(&value.to_string()));
        Error::input(self.key(name), format!("this must be {expected}, not {found}"))
    }

    /// An inner table, which is empty if it is absent.
    pub fn section(&self, name: &str) -> Result<Self> {
        let table = self
            .get(name)
            .map(|value| value.as_table().ok_or_else(|| self.wrong(name, "a table of keys")))
            .transpose()?;
        Ok(Self { table, path: self.key(name), parameters: self.parameters })
    }

    /// An array of tables.
    pub fn sections(&self, name: &str) -> Result<Vec<Self>> {
        let inner = |(i, value): (usize, &'a Value)| {
            let table = value.as_table().ok_or_else(|| self.wrong(name, "a list of tables"))?;
            Ok(Self {
                table: Some(table),
                path: format!("{}.{}", self.key(name), i + 1),
                parameters: self.parameters,
            })
        };
        let list = self
            .get(name)
            .map(|value| value.as_array().ok_or_else(|| self.wrong(name, "a list of tables")))
            .transpose()?;
        list.into_iter().flatten().enumerate().map(inner).collect()
    }

    /// The sources, the media or the walls.
    pub fn parts(&self, name: &str) -> Result<Vec<Self>> {
        let parts = self.sections(name)?;
        require!(
            parts.len() <= limits::PARTS,
            self.key(name),
            "{} are more than the limit of {}",
            parts.len(),
            limits::PARTS
        );
        Ok(parts)
    }

    /// Turns an absent value into an error.
    pub fn need<T>(&self, name: &str, read: impl FnOnce(&Self, &str) -> Result<Option<T>>) -> Result<T> {
        read(self, name)?.ok_or_else(|| Error::input(self.key(name), "this is missing, and has no default"))
    }

    pub fn text(&self, name: &str) -> Result<Option<String>> {
        let read = |value: &Value| match value {
            Value::String(text) => Ok(text.clone()),
            Value::Integer(_) | Value::Float(_) => Ok(value.to_string()),
            _ => Err(self.wrong(name, "text")),
        };
        self.get(name).map(read).transpose()
    }

    pub fn flag(&self, name: &str) -> Result<Option<bool>> {
        let read =
            |value: &Value| value.as_bool().or_else(|| value.as_str()?.trim().to_lowercase().parse().ok());
        self.get(name).map(|value| read(value).ok_or_else(|| self.wrong(name, "true or false"))).transpose()
    }

    pub fn choice<T: Named>(&self, name: &str) -> Result<Option<T>> {
        self.text(name)?.map(|text| T::named(&text, &self.key(name))).transpose()
    }

    fn parse(&self, name: &str, text: &str, variables: &[Variable]) -> Result<Program> {
        // A curve's s hides a parameter of that name.
        let is_visible =
            |parameter: &&(String, f64)| variables.iter().all(|variable| variable.name() != parameter.0);
        let parameters: Vec<_> = self.parameters.iter().filter(is_visible).cloned().collect();
        let (key, scope) = (self.key(name), Scope { variables, parameters: &parameters });
        Formula::parse(&with_decimal_point(text, &key)?, scope)
            .map(Program::from)
            .map_err(|error| error.under(&key))
    }

    pub fn formula(&self, name: &str, variables: &[Variable]) -> Result<Option<Program>> {
        self.text(name)?.map(|text| self.parse(name, &text, variables)).transpose()
    }

    /// A list of them, which is empty if it is absent.
    pub fn formulas(&self, name: &str, variables: &[Variable]) -> Result<Vec<Program>> {
        let read = |entry: &Value| {
            self.parse(name, &entry.as_str().map_or_else(|| entry.to_string(), String::from), variables)
        };
        self.get(name).map(Self::entries).unwrap_or_default().iter().map(read).collect()
    }

    fn number_in(&self, name: &str, value: &Value) -> Result<f64> {
        match value {
            Value::Integer(number) => Ok(*number as f64),
            Value::Float(number) if number.is_finite() => Ok(*number),
            Value::String(text) => read_number(text, self.parameters, &self.key(name)),
            _ => Err(self.wrong(name, "a finite number")),
        }
    }

    pub fn number(&self, name: &str) -> Result<Option<f64>> {
        self.get(name).map(|value| self.number_in(name, value)).transpose()
    }

    pub fn positive(&self, name: &str) -> Result<Option<f64>> {
        self.number(name)?.map(|number| positive(number, &self.key(name))).transpose()
    }

    pub fn count(&self, name: &str) -> Result<Option<usize>> {
        let number = self.positive(name)?;
        if number.is_some_and(|number| number.fract() != 0.0) {
            Err(self.wrong(name, "a whole number"))
        } else {
            Ok(number.map(|n| n as usize))
        }
    }

    /// A list's entries. A list may be written as text, and a single entry without brackets.
    pub fn entries(value: &Value) -> Vec<Value> {
        match value {
            Value::Array(entries) => entries.clone(),
            Value::String(text) => split_list(text).into_iter().map(Value::from).collect(),
            single => vec![single.clone()],
        }
    }

    pub fn numbers(&self, name: &str) -> Result<Option<Vec<f64>>> {
        self.get(name).map(|value| self.numbers_in(name, value)).transpose()
    }

    fn numbers_in(&self, name: &str, value: &Value) -> Result<Vec<f64>> {
        Self::entries(value).iter().map(|entry| self.number_in(name, entry)).collect()
    }

    /// Two numbers, the lower one first.
    pub fn range(&self, name: &str) -> Result<Option<[f64; 2]>> {
        let Some(numbers) = self.numbers(name)? else { return Ok(None) };
        let [low, high] = numbers[..] else { return Err(self.wrong(name, "two numbers, such as [0, 1]")) };
        ordered([low, high], &self.key(name)).map(Some)
    }

    fn place_in(&self, name: &str, value: &Value, coordinates: usize) -> Result<Point> {
        match (coordinates, self.numbers_in(name, value)?.as_slice()) {
            (1, &[x] | &[x, 0.0]) => Ok(Point::new(x, 0.0, 0.0)),
            (2, &[x, y]) => Ok(Point::new(x, y, 0.0)),
            (3, &[x, y, z]) => Ok(Point::new(x, y, z)),
            // On a line, 0,5 can only be a number.
            (1, [_, _]) if value.as_str().is_some_and(|text| !text.contains(['[', ' ', '.'])) => {
                Ok(Point::new(self.number_in(name, value)?, 0.0, 0.0))
            }
            _ => {
                let (expected, given) = (text::COORDINATES[coordinates - 1], text::clip(&value.to_string()));
                Err(Error::input(
                    self.key(name),
                    format!("a point needs {expected} here, but one is {given}"),
                ))
            }
        }
    }

    /// A point with so many coordinates.
    pub fn place(&self, name: &str, coordinates: usize) -> Result<Option<Point>> {
        self.get(name).map(|value| self.place_in(name, value, coordinates)).transpose()
    }

    pub fn places(&self, name: &str, coordinates: usize) -> Result<Option<Vec<Point>>> {
        let each =
            |value| Self::entries(value).iter().map(|own| self.place_in(name, own, coordinates)).collect();
        self.get(name).map(each).transpose()
    }

    pub fn point(&self, name: &str, dimension: usize) -> Result<Option<Planar>> {
        Ok(self.place(name, dimension)?.map(|point| point.xy()))
    }

    pub fn points_in(&self, name: &str, value: &Value, dimension: usize) -> Result<Vec<Planar>> {
        Self::entries(value).iter().map(|entry| Ok(self.place_in(name, entry, dimension)?.xy())).collect()
    }

    pub fn points(&self, name: &str, dimension: usize) -> Result<Option<Vec<Planar>>> {
        self.get(name).map(|value| self.points_in(name, value, dimension)).transpose()
    }
}
