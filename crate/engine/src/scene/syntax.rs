//! TOML as people write it, and as it reads best.

use std::fmt::Write;

use toml::{Table, Value};

use super::number::read_number;
use super::repair;
use crate::error::{Error, Result, require};
use crate::text;

/// The version of the scene and link formats that this release writes.
pub const VERSION: i64 = 2;

/// Parses a file. Errors are filed under `kind`.
pub fn parse(written: &str, kind: &str) -> Result<Table> {
    text::check_size(written.len(), kind)?;
    let written = text::tidy(written);
    let table: Table = written.parse().or_else(|_| {
        let repaired = repair::file(&written);
        repaired.parse().map_err(|error: toml::de::Error| {
            let before = error.span().map_or(0, |span| span.start.min(repaired.len()));
            let line = repaired.as_bytes()[..before].iter().filter(|&&byte| byte == b'\n').count();
            let quoted = text::clip(written.lines().nth(line).unwrap_or("").trim());
            Error::input(
                kind,
                format!("line {} (“{quoted}”) is not valid TOML: {}", line + 1, error.message().trim()),
            )
        })
    })?;
    require!(!table.is_empty(), kind, "the file is empty, or holds only comments");
    Ok(table)
}

pub fn check_version(table: &Table, kind: &str) -> Result<()> {
    let version = table.get("version").map_or(Some(1.0), |written| match written {
        Value::String(text) => read_number(text, &[], "version").ok(),
        _ => written.as_float().or(written.as_integer().map(|whole| whole as f64)),
    });
    match version.filter(|version| version.fract() == 0.0).map(|version| version as i64) {
        Some(1..=VERSION) => Ok(()),
        Some(later) if later > VERSION => Err(too_new("version", kind, later)),
        _ => Err(Error::input("version", format!("write version = {VERSION}"))),
    }
}

pub fn too_new(key: &str, kind: &str, version: i64) -> Error {
    let message = format!(
        "this {kind} has format version {version}, from a later release; this release reads up to version {VERSION}"
    );
    Error::input(key, message)
}

/// Writes sections one level deep, with anything deeper on one line.
pub fn write(table: &Table) -> String {
    let key = |name: &str| {
        let is_bare = !name.is_empty()
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
        if is_bare {
            name.to_owned()
        } else {
            format!("\"{}\"", name.chars().map(|c| format!("\\U{:08x}", u32::from(c))).collect::<String>())
        }
    };
    let line = |(name, value): (&String, &Value)| match value {
        Value::Float(small) if *small != 0.0 && small.abs() < 1e-4 => format!("{} = {small:e}\n", key(name)),
        _ => format!("{} = {value}\n", key(name)),
    };
    let mut written: String = table.iter().filter(|entry| !entry.1.is_table()).map(line).collect();
    for (name, section) in table.iter().filter_map(|(name, value)| Some((name, value.as_table()?))) {
        let _ = write!(written, "\n[{}]\n{}", key(name), section.iter().map(line).collect::<String>());
    }
    if written.is_empty() { format!("version = {VERSION}\n") } else { written }
}
