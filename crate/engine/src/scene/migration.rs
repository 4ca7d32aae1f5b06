//! Brings a scene of an earlier format up to date.

use toml::{Table, Value};

use super::document::Scene;
use super::path;
use super::section::Section;
use super::syntax::{self, VERSION};
use crate::error::Result;
use crate::formula::{Formula, FormulaError, Scope, Variable};
use crate::limits;

/// The splines of version 1 were cubic. Today's are as accurate with so many times the centres, on a line and in the plane.
const MORE_CENTRES: [f64; 2] = [2.0, 3.2];

impl Scene {
    /// Reads the text of a scene file.
    pub fn from_toml(text: &str) -> Result<Self> {
        Self::from_table(syntax::parse(text, "scene")?)
    }

    pub fn from_table(table: Table) -> Result<Self> {
        Self::as_written(table)?.migrated()
    }

    pub fn is_version_1(&self) -> bool {
        Section::root(self.table(), &[]).number("version").is_ok_and(|version| version == Some(1.0))
    }

    /// A scene of version 1 that gives its centres and leaves the kernel to the default stays one. Only a plan can
    /// tell what those centres count.
    pub fn migrated(mut self) -> Result<Self> {
        // `view.probe` is a short way to write the first of `view.probes`.
        if let Some(probe) = path::take(&mut self.0, "view.probe") {
            let others = self.get("view.probes").map(Section::entries).unwrap_or_default();
            self.put("view.probes", [vec![probe], others].concat())?;
        }
        if !self.is_version_1() {
            return Ok(self);
        }
        self.spell_out_former_readings();
        if self.get("view.spectrum").and_then(Value::as_bool) == Some(true)
            && self.get("space.kernel").is_none()
        {
            self.put("space.kernel", "matern")?;
        }
        match self.get("space.kernel").and_then(Value::as_str) {
            None if self.get("space.centres").is_some() && !self.is_automatic("space.centres") => Ok(self),
            kernel => {
                let is_on_splines = kernel.is_some_and(|name| name.trim().eq_ignore_ascii_case("spline"));
                self.upgraded(is_on_splines)
            }
        }
    }

    /// From version 1, which ran it on splines or did not.
    pub fn upgraded(mut self, is_on_splines: bool) -> Result<Self> {
        if is_on_splines {
            self = self.released();
            let is_line = self.get("problem.domain.shape").and_then(Value::as_str) == Some("interval");
            if self.get("space.centres").is_some() {
                self.scale("space.centres", MORE_CENTRES[usize::from(!is_line)], true)?;
                // The finer lattice has a shorter limit.
                self.scale("time.step", 0.5, false)?;
            }
            if let Some(levels @ 0..) = self.get("space.levels").and_then(Value::as_integer) {
                self.put("space.levels", (levels + 2).min(limits::LEVELS as i64))?;
            }
        }
        self.put("version", VERSION).map(|()| self)
    }

    /// Version 1 read some formulas in one way that are now refused for having two.
    pub fn spell_out_former_readings(&mut self) {
        let names = self.get("parameters").and_then(Value::as_table).into_iter().flat_map(Table::keys);
        let parameters: Vec<(String, f64)> = names.map(|name| (name.clone(), 1.0)).collect();
        let mut pending: Vec<&mut Value> = self
            .0
            .as_table_mut()
            .into_iter()
            .flatten()
            .map(|entry| entry.1)
            .filter(|value| !value.is_str())
            .collect();
        while let Some(value) = pending.pop() {
            match value {
                Value::Table(table) => pending.extend(table.iter_mut().map(|entry| entry.1)),
                Value::Array(list) => pending.extend(list),
                Value::String(text) => {
                    for variables in [&Variable::RESERVED[..], &[Variable::S]] {
                        while let Err(FormulaError { span, former_reading: Some(reading), .. }) =
                            Formula::parse(text, Scope { variables, parameters: &parameters })
                        {
                            *text = text
                                .chars()
                                .take(span.start)
                                .chain(reading.chars())
                                .chain(text.chars().skip(span.end))
                                .collect();
                        }
                    }
                }
                _ => {}
            }
        }
    }

    fn scale(&mut self, key: &str, factor: f64, is_count: bool) -> Result<()> {
        let number = match self.get(key) {
            Some(Value::Integer(number)) => *number as f64,
            Some(Value::Float(number)) => *number,
            Some(Value::String(formula)) => match super::read_number(formula, &[], key).ok() {
                Some(number) => number,
                None => {
                    return self.put(
                        key,
                        format!("{} * ({formula})", if is_count { factor.ceil() } else { factor }),
                    );
                }
            },
            _ => return Ok(()),
        };
        self.put(
            key,
            if is_count { Value::from((factor * number).ceil() as i64) } else { (factor * number).into() },
        )
    }
}
