//! Follows a dotted key through tables and lists. Nothing else in a scene is found by its key.

use toml::{Table, Value};

use super::keys::{Key, Kind};
use crate::error::{Error, Result, require};
use crate::text::clip;

/// No key is nested deeper than `problem.boundary.sides.left.kind`.
const DEEPEST: usize = 5;

fn index(number: &str) -> Option<usize> {
    number.parse::<usize>().ok()?.checked_sub(1)
}

pub fn get<'a>(root: &'a Value, key: &str) -> Option<&'a Value> {
    key.split('.').try_fold(root, |value, name| match value {
        Value::Array(entries) => entries.get(index(name)?),
        _ => value.get(name),
    })
}

/// Makes what is missing on the way. The number after a list's last entry adds one.
pub fn put(root: &mut Value, key: &str, new: Value) -> Result<()> {
    let names: Vec<&str> = key.split('.').collect();
    require!(
        names.len() <= DEEPEST && !names.contains(&""),
        clip(key),
        "this is not a key; a key looks like time.step"
    );
    let is_list =
        |depth: usize| Key::find(&names[..depth].join(".")).is_some_and(|key| key.kind == Kind::List);
    let mut value = root;
    for (depth, &name) in names.iter().enumerate() {
        let outer = names[..depth].join(".");
        let empty = || if is_list(depth + 1) { Value::Array(Vec::new()) } else { Table::new().into() };
        value = match (value, is_list(depth)) {
            (Value::Table(table), false) => table.entry(name).or_insert_with(empty),
            (Value::Array(entries), true) => {
                let Some(i) = index(name).filter(|&i| i <= entries.len()) else {
                    let message =
                        format!("the entries of {outer} count from 1, and the next is {}", entries.len() + 1);
                    return Err(Error::input(clip(&format!("{outer}.{name}")), message));
                };
                entries.resize_with(entries.len().max(i + 1), empty);
                &mut entries[i]
            }
            (_, true) => return Err(Error::input(clip(key), format!("{outer} is not a list of tables"))),
            (_, false) => {
                return Err(Error::input(clip(key), format!("{outer} is a value, and has no keys")));
            }
        };
    }
    *value = new;
    Ok(())
}

/// A table or a list that this leaves empty goes too, unless it is an entry of a list.
pub fn take(value: &mut Value, key: &str) -> Option<Value> {
    let (name, rest) = key.split_once('.').map_or((key, None), |(name, rest)| (name, Some(rest)));
    match (value, rest) {
        (Value::Table(table), None) => table.remove(name),
        (Value::Array(entries), None) => {
            index(name).filter(|&i| i < entries.len()).map(|i| entries.remove(i))
        }
        (Value::Array(entries), Some(rest)) => take(entries.get_mut(index(name)?)?, rest),
        (Value::Table(table), Some(rest)) => {
            let inner = table.get_mut(name)?;
            let taken = take(inner, rest);
            if inner.as_table().is_some_and(Table::is_empty) || inner.as_array().is_some_and(Vec::is_empty) {
                table.remove(name);
            }
            taken
        }
        _ => None,
    }
}
