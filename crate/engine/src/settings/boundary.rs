//! Reads `problem.boundary`.

use kansa_waves_solver::problem::{BoundaryKind, Condition, Role, Variable, constant, derivative};

use super::reader::{Reader, Written};
use crate::error::{Error, Result, require};
use crate::scene::Section;
use crate::text::{Named, clip, short, suggest};

/// A side's condition, and the width of its absorbing layer if that is given.
pub type Side = (Condition, Option<f64>);

pub fn read_condition(
    reader: &Reader<'_>,
    section: &Section<'_>,
    kind: BoundaryKind,
) -> Result<(Side, Written)> {
    let written = reader.read(section, "value", Some(Variable::T))?;
    let (value, layer) =
        (written.function.clone().unwrap_or_else(|| constant(0.0)), section.number("layer")?);
    let article = if kind == BoundaryKind::Absorbing { "an" } else { "a" };
    let takes_value = matches!(kind, BoundaryKind::Dirichlet | BoundaryKind::Neumann);
    require!(
        takes_value || value.constant() == Some(0.0),
        &written.key,
        "{article} {} side takes no value",
        kind.name()
    );
    require!(
        layer.is_none_or(|layer| layer >= 0.0),
        section.key("layer"),
        "a width cannot be negative, as {} is; 0 gives no layer",
        short(layer.unwrap_or(0.0))
    );
    Ok((
        (Condition { kind, rate: derivative(&value, Variable::T, reader.domain.size()), value }, layer),
        written,
    ))
}

pub fn read(reader: &mut Reader<'_>, problem: &Section<'_>) -> Result<Vec<Side>> {
    let boundary = problem.section("boundary")?.allowing(&["kind", "value", "layer", "sides"])?;
    let kind = boundary.choice("kind")?.unwrap_or(BoundaryKind::Dirichlet);
    let (usual, named) = (read_condition(reader, &boundary, kind)?, reader.domain.sides());
    let names: Vec<&str> = named.iter().map(|side| side.name.as_str()).collect();
    let (exceptions, mut sides) = (boundary.section("sides")?, Vec::new());
    if let Some(unknown) = exceptions.names().find(|name| !names.contains(name)) {
        let known = match names[..] {
            [first, second, _, _, _, _, _, .., last] => format!("{first}, {second}, …, {last}"),
            _ => names.join(", "),
        };
        let nearest = suggest(unknown, names.iter().copied());
        let reason = format!("the domain has no side “{}”; it has {known}{nearest}", clip(unknown));
        return Err(Error::input(exceptions.key(unknown), reason));
    }
    for (i, name) in names.iter().enumerate() {
        let side = exceptions.section(name)?.allowing(&["kind", "value", "layer"])?;
        let ((condition, layer), written) = if side.names().count() == 0 {
            usual.clone()
        } else {
            read_condition(reader, &side, side.choice("kind")?.unwrap_or(kind))?
        };
        reader.assign(Role::Boundary(i), written);
        sides.push((condition, layer.or(usual.0.1)));
    }
    let is_periodic = |i: usize| sides[i].0.kind == BoundaryKind::Periodic;
    for (i, name) in names.iter().enumerate().filter(|&(i, _)| is_periodic(i)) {
        let key = if exceptions.get(name).is_some() {
            exceptions.key(name) + ".kind"
        } else {
            boundary.key("kind")
        };
        require!(reader.domain.is_box(), key, "only an interval or a rectangle can be periodic");
        require!(
            is_periodic(i ^ 1),
            key,
            "the {name} side is periodic, so the {} side must be too",
            names[i ^ 1]
        );
    }
    Ok(sides)
}
