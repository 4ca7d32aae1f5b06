//! Numbers and users' text, written for a message or a table.

use kansa_waves_solver::geometry::{Domain, Point};

/// The start of a user's text, short enough to quote in a message.
pub fn clip(text: &str) -> String {
    let start: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(40).is_some() { start + "…" } else { start }
}

/// A number to four significant digits.
pub fn short(value: f64) -> String {
    exact(format!("{value:.3e}").parse().unwrap_or(value))
}

pub fn percent(part: f64) -> String {
    if part > 1.0 { "over 100 %".into() } else { format!("{:.1} %", 100.0 * part) }
}

/// The shortest text that reads back as the same number.
pub fn exact(value: f64) -> String {
    if value == 0.0 || (1e-3..1e7).contains(&value.abs()) {
        format!("{}", value + 0.0)
    } else {
        format!("{value:e}")
    }
}

pub fn size(bytes: f64) -> String {
    let (unit, name) =
        [(1e12, "TB"), (1e9, "GB")].into_iter().find(|(unit, _)| bytes >= *unit).unwrap_or((1e6, "MB"));
    format!("{} {name}", short((bytes / unit * 10.0).round() / 10.0))
}

/// A point of a domain in the user's coordinates.
pub fn place(domain: &Domain, point: Point) -> String {
    let [x, y] = [0, 1].map(|axis| short(domain.origin[axis] + point[axis]));
    match domain.coordinates() {
        1 => format!("x = {x}"),
        2 => format!("(x, y) = ({x}, {y})"),
        _ => place_in_space(point),
    }
}

/// To a hundredth of its largest coordinate.
pub fn place_in_space(point: Point) -> String {
    let unit = 10_f64.powf(point.amax().max(1e-300).log10().floor() - 2.0);
    let [x, y, z] = [0, 1, 2].map(|axis| short((point[axis] / unit).round() * unit));
    format!("(x, y, z) = ({x}, {y}, {z})")
}
