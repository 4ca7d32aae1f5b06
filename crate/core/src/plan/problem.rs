//! Reads `[problem]`.

use crate::error::{Result, require};
use crate::formula::{Formula, Program, Scope, Variable};
use crate::geometry::Domain;
use crate::problem::{BoundaryKind, Condition, Datum, Problem};
use crate::scene::{Scene, Section};
use crate::text::Named;

fn zero() -> Result<Program> {
    Ok(Formula::parse("0", Scope::default()).map_err(|error| error.under("problem"))?.into())
}

pub fn read(root: &Section<'_>, resolved: &mut Scene) -> Result<Problem> {
    let section =
        root.section("problem")?.allowing(&["domain", "boundary", "potential", "u0", "v0", "exact"])?;
    let domain = super::domain::read(&section)?;
    let in_time: &[Variable] = match domain.dimension() {
        1 => &[Variable::X, Variable::R, Variable::T],
        _ => &[Variable::X, Variable::Y, Variable::R, Variable::T],
    };
    let datum = |name: &str, variables| {
        Ok(section.formula(name, variables)?.map(|program| Datum { key: section.key(name), program }))
    };
    let potential = section.formula("potential", &[Variable::U])?.map_or_else(zero, Ok)?;
    let in_space = &in_time[..in_time.len() - 1];
    let (u0, v0, exact) = (datum("u0", in_space)?, datum("v0", in_space)?, datum("exact", in_time)?);
    require!(
        u0.is_some() || v0.is_some() || exact.is_some(),
        "problem.u0",
        "initial data are missing; give u0, v0 or an exact solution"
    );
    let derived = |name: &str, from: fn(&Program) -> Program| match &exact {
        Some(Datum { key, program }) => Ok(Datum { key: key.clone(), program: from(program) }),
        None => zero().map(|program| Datum { key: section.key(name), program }),
    };
    let u0 = u0.map_or_else(|| derived("u0", Program::clone), Ok)?;
    let v0 = v0.map_or_else(|| derived("v0", |exact| exact.derivative(Variable::T)), Ok)?;
    let force = potential.derivative(Variable::U);
    let conditions = read_conditions(&section, &domain, in_time, resolved)?;
    Ok(Problem {
        domain,
        conditions,
        curvature: force.derivative(Variable::U),
        potential,
        force,
        u0,
        v0,
        exact,
    })
}

fn read_condition(section: &Section<'_>, kind: BoundaryKind, variables: &[Variable]) -> Result<Condition> {
    let program = section.formula("value", variables)?.map_or_else(zero, Ok)?;
    let key = section.key("value");
    require!(
        kind != BoundaryKind::Periodic || program.constant == Some(0.0),
        key,
        "a periodic side takes no value"
    );
    Ok(Condition { kind, rate: program.derivative(Variable::T), value: Datum { key, program } })
}

fn read_conditions(
    problem: &Section<'_>,
    domain: &Domain,
    variables: &[Variable],
    resolved: &mut Scene,
) -> Result<Vec<Condition>> {
    let boundary = problem.section("boundary")?.allowing(&["kind", "value", "sides"])?;
    let kind = boundary.choice("kind")?.unwrap_or(BoundaryKind::Dirichlet);
    resolved.put("problem.boundary.kind", kind.name())?;
    let usual = read_condition(&boundary, kind, variables)?;
    let sides = domain.sides();
    let names: Vec<&str> = sides.iter().map(|side| side.name.as_str()).collect();
    let exceptions = boundary.section("sides")?.allowing(&names)?;
    let read_side = |name: &&str| {
        let side = exceptions.section(name)?.allowing(&["kind", "value"])?;
        if side.names().count() == 0 {
            Ok(usual.clone())
        } else {
            read_condition(&side, side.choice("kind")?.unwrap_or(kind), variables)
        }
    };
    let conditions: Vec<Condition> = names.iter().map(read_side).collect::<Result<_>>()?;
    for (i, name) in names.iter().enumerate().filter(|&(i, _)| conditions[i].kind == BoundaryKind::Periodic) {
        let key = if exceptions.get(name).is_some() {
            exceptions.key(name) + ".kind"
        } else {
            boundary.key("kind")
        };
        require!(domain.is_box(), key, "only an interval or a rectangle can be periodic");
        require!(
            conditions[i ^ 1].kind == BoundaryKind::Periodic,
            key,
            "the {name} side is periodic, so the {} side must be too",
            names[i ^ 1]
        );
    }
    Ok(conditions)
}
