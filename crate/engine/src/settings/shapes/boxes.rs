//! Intervals and rectangles.

use kansa_waves_solver::geometry::{Domain, Planar};

use super::reader::ShapeReader;
use crate::error::Result;
use crate::scene::{Section, ordered};

pub const INTERVAL: ShapeReader = ShapeReader {
    name: "interval",
    keys: &[("x", "x range")],
    example: |a| format!("x = [-{a}, {a}]"),
    read: |section| interval(section.path(), section.need("x", Section::range)?),
};

pub const RECTANGLE: ShapeReader = ShapeReader {
    name: "rectangle",
    keys: &[("x", "x range"), ("y", "y range")],
    example: |a| format!("x = [-{a}, {a}], y = [-{a}, {a}]"),
    read: |section| {
        rectangle(section.path(), section.need("x", Section::range)?, section.need("y", Section::range)?)
    },
};

pub fn interval(key: &str, x: [f64; 2]) -> Result<Domain> {
    let [left, right] = ordered(x, &format!("{key}.x"))?;
    Ok(Domain::between(Planar::new(left, 0.0), Planar::new(right, 0.0)))
}

pub fn rectangle(key: &str, x: [f64; 2], y: [f64; 2]) -> Result<Domain> {
    let ([left, right], [bottom, top]) = (ordered(x, &format!("{key}.x"))?, ordered(y, &format!("{key}.y"))?);
    Ok(Domain::between(Planar::new(left, bottom), Planar::new(right, top)))
}
