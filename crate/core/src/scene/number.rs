//! Numbers as people type them: `0,5`, `pi/4`, `1e-3`.

use crate::error::{Result, require};
use crate::formula::{Formula, Program, Scope};
use crate::text;

/// Reads a number or a constant formula. Errors are filed under `key`.
pub fn read_number(written: &str, parameters: &[(String, f64)], key: &str) -> Result<f64> {
    let mut formula = written.trim().to_owned();
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    if let Some((whole, fraction)) = formula.trim_start_matches(['-', '−', '+']).split_once(',')
        && (whole.is_empty() || is_digits(whole))
        && fraction.split(['e', 'E']).next().is_some_and(is_digits)
    {
        let could_be_thousands = (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && fraction.len() == 3
            && is_digits(fraction);
        require!(
            !could_be_thousands,
            key,
            "“{formula}” can mean {} or {}; write one of them",
            formula.replace(',', ""),
            formula.replace(',', ".")
        );
        formula = formula.replacen(',', ".", 1);
    }
    let formula =
        Formula::parse(&formula, Scope { variables: &[], parameters }).map_err(|error| error.under(key))?;
    let value = Program::from(formula).constant.unwrap_or(f64::NAN);
    require!(value.is_finite(), key, "“{}” is not a finite number", text::clip(written));
    Ok(value)
}

/// Splits `[0, 2pi]` or `0,5; 1` into its entries.
pub fn split_list(written: &str) -> Vec<&str> {
    let written = written.trim();
    let inside = written.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(written);
    let separator = if inside.contains(';') { ';' } else { ',' };
    let mut depth = 0;
    let ends_entry = |c: char| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        c == separator && depth == 0
    };
    inside.split(ends_entry).map(str::trim).collect()
}
