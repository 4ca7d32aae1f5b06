//! Numbers as people type them: `0,5`, `pi/4`, `1e-3`.

use crate::error::{Result, require};
use crate::formula::{Formula, Program, Scope};
use crate::text;

/// Gives a number that stands by itself a decimal point for its comma. Any other text stays as it is.
pub fn with_decimal_point(written: &str, key: &str) -> Result<String> {
    let number: String = written.trim().chars().map(text::plain).collect();
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    if let Some((whole, fraction)) = number.trim_start_matches(['-', '+']).split_once(',')
        && (whole.is_empty() || is_digits(whole))
        && fraction.split(['e', 'E']).next().is_some_and(is_digits)
    {
        require!(
            !text::could_be_thousands(&number),
            key,
            "“{number}” can mean {} or {}; write one of them",
            number.replace(',', ""),
            number.replace(',', ".")
        );
        return Ok(number.replacen(',', ".", 1));
    }
    Ok(written.into())
}

/// Reads a number or a constant formula. Errors are filed under `key`.
pub fn read_number(written: &str, parameters: &[(String, f64)], key: &str) -> Result<f64> {
    let formula = Formula::parse(&with_decimal_point(written, key)?, Scope { variables: &[], parameters })
        .map_err(|error| error.under(key))?;
    let value = Program::from(formula).constant.unwrap_or(f64::NAN);
    require!(value.is_finite(), key, "“{}” is not a finite number", text::clip(written));
    Ok(value)
}

pub fn finite(number: f64, key: &str) -> Result<f64> {
    require!(number.is_finite(), key, "this must be a finite number, not {number}");
    Ok(number)
}

pub fn positive(number: f64, key: &str) -> Result<f64> {
    require!(finite(number, key)? > 0.0, key, "this must be greater than 0, not {}", text::short(number));
    Ok(number)
}

/// A range, which has its lower bound first.
pub fn ordered([low, high]: [f64; 2], key: &str) -> Result<[f64; 2]> {
    require!(
        finite(low, key)? < finite(high, key)?,
        key,
        "the lower bound must come first, but {} is not less than {}",
        text::short(low),
        text::short(high)
    );
    Ok([low, high])
}

/// Splits `[0, 2pi]`, `{0, 1}`, `(0, 1)`, `0 1` or `0,5; 1` into its entries.
pub fn split_list(written: &str) -> Vec<&str> {
    let written = written.trim();
    let round = enclosed(written, ['(', ')']).filter(|inside| inside.contains([',', ';']));
    let inside = enclosed(written, ['[', ']']).or(enclosed(written, ['{', '}'])).or(round).unwrap_or(written);
    let words: Vec<&str> = inside.split_whitespace().collect();
    // 1 -1 is a difference.
    let is_number =
        |(i, word): (usize, &&str)| word.parse::<f64>().is_ok() && (i == 0 || !word.starts_with(['-', '+']));
    if words.len() > 1 && words.iter().enumerate().all(is_number) {
        return words;
    }
    split_outside(inside, if inside.contains(';') { ';' } else { ',' })
}

/// What one pair of brackets encloses, as in `(0, 1)` but not in `(a) max(b, c)` or `[0, 0], [1, 0]`.
fn enclosed(written: &str, [open, close]: [char; 2]) -> Option<&str> {
    let inside = written.strip_prefix(open)?.strip_suffix(close)?;
    let deeper =
        |depth: usize, c: char| (depth + usize::from(c == open)).checked_sub(usize::from(c == close));
    (inside.chars().try_fold(0, deeper) == Some(0)).then_some(inside)
}

/// Splits at each separator that is in neither brackets nor quotes, and trims the parts.
pub fn split_outside(written: &str, separator: char) -> Vec<&str> {
    let (mut depth, mut quote) = (0, None);
    let ends_part = |c: char| {
        match quote {
            Some(open) => quote = quote.filter(|_| c != open),
            None if "\"'".contains(c) => quote = Some(c),
            None => depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c)),
        }
        // A remark may follow the start of a long list.
        c == separator && quote.is_none() && (depth == 0 || c == '#')
    };
    written.split(ends_part).map(str::trim).collect()
}
