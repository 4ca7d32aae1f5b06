//! Reads `[[sources]]`.

use std::sync::Arc;

use kansa_waves_solver::problem::{Emitter, Func, LARGEST_VALUE, Problem, Variable, constant};

use crate::error::{Result, require};
use crate::scene::Section;
use crate::text::{place, short};

/// A point whose coordinates may be formulas in t.
fn read_path(section: &Section<'_>, name: &str, dimension: usize) -> Result<Option<[Func; 2]>> {
    if let Ok(point) = section.point(name, dimension) {
        return Ok(point.map(|point| [point.x, point.y].map(constant)));
    }
    let mut coordinates =
        section.formulas(name, &[Variable::T])?.into_iter().map(|program| Arc::new(program) as Func);
    let expected = if dimension == 1 { "one coordinate" } else { "two coordinates" };
    require!(
        coordinates.len() == dimension,
        section.key(name),
        "a point needs {expected} here, but this has {}",
        coordinates.len()
    );
    Ok(Some([(); 2].map(|()| coordinates.next().unwrap_or_else(|| constant(0.0)))))
}

pub fn read(root: &Section<'_>, dimension: usize) -> Result<Vec<Emitter>> {
    let read = |section: Section<'_>| {
        let section = section.checked()?;
        let (at, to) = (
            section.need("at", |section, name| read_path(section, name, dimension))?,
            read_path(&section, "to", dimension)?,
        );
        require!(to.is_none() || dimension == 2, section.key("to"), "a line source needs two dimensions");
        let emitter = Emitter {
            ends: [at].into_iter().chain(to).collect(),
            frequency: section.need("frequency", Section::positive)?,
            amplitude: section.number("amplitude")?.unwrap_or(1.0),
            phase: section.number("phase")?.unwrap_or(0.0),
            speed: 1.0,
            dimension,
        };
        require!(
            emitter.amplitude.abs() < LARGEST_VALUE.sqrt(),
            section.key("amplitude"),
            "{} is too large to compute with",
            short(emitter.amplitude)
        );
        Ok(emitter)
    };
    root.parts("sources")?.into_iter().map(read).collect()
}

/// The source with the speed at its place. `number` counts it from 1.
pub fn placed(emitter: Emitter, number: usize, problem: &Problem) -> Result<Emitter> {
    let ends = emitter.ends_at(0.0).map(|end| end - problem.domain.origin);
    for (name, end) in ["at", "to"].into_iter().zip(ends) {
        require!(
            problem.domain.contains(end),
            format!("sources.{number}.{name}"),
            "the source is outside the domain or in a wall, at {}",
            place(&problem.domain, end)
        );
    }
    Ok(Emitter { speed: problem.evaluate(&problem.speed, &[ends[0]], 0.0)[0], ..emitter })
}
