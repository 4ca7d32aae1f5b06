//! Reads `problem.direction`.

use kansa_waves_solver::geometry::{Planar, direction};

use crate::error::{Error, Result};
use crate::scene::Section;

const WORDS: [(&str, [f64; 2]); 4] =
    [("right", [1.0, 0.0]), ("left", [-1.0, 0.0]), ("up", [0.0, 1.0]), ("down", [0.0, -1.0])];

/// A unit vector.
pub fn read(problem: &Section<'_>, dimension: usize) -> Result<Option<Planar>> {
    let Some(value) = problem.get("direction") else { return Ok(None) };
    let word = value.as_str().unwrap_or_default().trim();
    if let Some((_, vector)) = WORDS[..2 * dimension].iter().find(|known| known.0.eq_ignore_ascii_case(word))
    {
        return Ok(Some(Planar::from(*vector)));
    }
    let vector = match (dimension, problem.numbers("direction").ok().flatten().as_deref()) {
        (1, Some(&[x] | &[x, 0.0])) if x.abs() == 1.0 => Planar::new(x, 0.0),
        (2, Some(&[degrees])) => direction(degrees.rem_euclid(360.0) / 360.0),
        (2, Some(&[x, y])) if x != 0.0 || y != 0.0 => Planar::new(x, y) / x.abs().max(y.abs()),
        _ => {
            let expected = if dimension == 1 {
                "“right” or “left”, or else 1 or -1"
            } else {
                "an angle in degrees, a vector such as [1, 0], or “right”, “left”, “up” or “down”"
            };
            return Err(Error::input(problem.key("direction"), format!("this must be {expected}")));
        }
    };
    Ok(Some(vector.normalize()))
}
