//! Changes by hand to what was typed, which keep its formulas.

use kansa_waves_engine::scene::split_list;
use kansa_waves_engine::text::{exact, quantity};
use wasm_bindgen::prelude::*;

/// The entries of a list that was typed as one text, such as `[0, a/2]` or `(1; 2)`.
#[wasm_bindgen(js_name = entriesOf)]
pub fn entries_of(written: &str) -> Vec<String> {
    split_list(written).into_iter().map(String::from).collect()
}

/// Whether a term at its end would join a condition's last branch, and not the whole.
fn needs_brackets(formula: &str) -> bool {
    let mut depth = 0;
    formula.chars().any(|c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        depth == 0 && "?<>=≤≥≠&".contains(c)
    })
}

/// The formula before a last term that is a plain number, and that term.
fn without_offset(formula: &str) -> Option<(&str, f64)> {
    let (rest, size) = formula.rsplit_once(' ')?;
    let size: f64 = size.parse().ok().filter(|size: &f64| size.is_finite())?;
    let (start, offset) = match rest.strip_suffix(" +") {
        Some(start) => (start, size),
        None => (rest.strip_suffix(" -")?, -size),
    };
    start.ends_with(|c: char| c.is_alphanumeric() || ")]}_".contains(c)).then_some((start, offset))
}

/// A formula moves by a term at its end, and so still follows its sliders.
#[wasm_bindgen(js_name = shiftedFormula)]
pub fn shifted_formula(written: &str, by: f64) -> String {
    let written = written.trim();
    let whole = if needs_brackets(written) || quantity(written).is_some() {
        format!("({written})")
    } else {
        written.into()
    };
    let (start, old) = without_offset(&whole).unwrap_or((&whole, 0.0));
    // Twelve digits drop the dust of the sum.
    let offset: f64 = format!("{:.11e}", old + by).parse().unwrap_or(old + by);
    if offset.abs() <= 1e-12 * by.abs() {
        return start.into();
    }
    format!("{start} {} {}", if offset < 0.0 { '-' } else { '+' }, exact(offset.abs()))
}
