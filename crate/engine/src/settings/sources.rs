//! Reads `[[sources]]`.

use std::f64::consts::TAU;
use std::sync::Arc;

use kansa_waves_solver::geometry::Domain;
use kansa_waves_solver::linalg::norm;
use kansa_waves_solver::problem::{
    Concentrated, Emitter, Func, Function, LARGEST_VALUE, Problem, Signal, Variable, constant,
};

use crate::error::{Error, Result, require};
use crate::formula::{Program, temporal_parts};
use crate::limits;
use crate::scene::Section;
use crate::text::{COORDINATES, place, short};

const SIGNAL_SAMPLES: usize = 4000;

/// A point whose coordinates may be formulas in t.
fn read_path(section: &Section<'_>, name: &str, dimension: usize) -> Result<Option<[Func; 3]>> {
    if let Ok(point) = section.place(name, dimension) {
        return Ok(point.map(|point| [point.x, point.y, point.z].map(constant)));
    }
    let mut coordinates =
        section.formulas(name, &[Variable::T])?.into_iter().map(|program| Arc::new(program) as Func);
    let expected = COORDINATES[dimension - 1];
    require!(
        coordinates.len() == dimension,
        section.key(name),
        "a point needs {expected} here, but this has {}",
        coordinates.len()
    );
    Ok(Some([(); 3].map(|()| coordinates.next().unwrap_or_else(|| constant(0.0)))))
}

/// The signal, and the frequency that the amplitude refers to. `times` are those of its start and of the run's end.
fn read_signal(section: &Section<'_>, times: [f64; 2]) -> Result<(Signal, f64)> {
    let Some(program) = section.formula("signal", &[Variable::T])? else {
        let tone = Signal::Tone {
            phase: section.number("phase")?.unwrap_or(0.0),
            cycles: section.positive("cycles")?,
        };
        return Ok((tone, section.need("frequency", Section::positive)?));
    };
    for name in ["phase", "phase_step", "cycles"] {
        require!(
            section.get(name).is_none(),
            section.key(name),
            "this shapes a tone, and the source has a signal in its place"
        );
    }
    let step = (times[1] - times[0]).max(0.0) / SIGNAL_SAMPLES as f64;
    let at = |i: usize| times[0] + step * (i as f64 + 0.5);
    let values: Vec<f64> = (0..SIGNAL_SAMPLES).map(|i| program.at_time(at(i))).collect();
    if let Some(i) = values.iter().position(|value| !value.is_finite() || value.abs() > LARGEST_VALUE.sqrt())
    {
        return Err(Error::input(
            section.key("signal"),
            format!("it has no usable value at t = {}", short(at(i))),
        ));
    }
    let changes: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let mean = norm(&changes) / (norm(&values) * step * TAU);
    let frequency = section.positive("frequency")?.unwrap_or(if mean > 0.0 && mean.is_finite() {
        mean
    } else {
        1.0 / times[1]
    });
    Ok((Signal::Formula(Arc::new(program)), frequency))
}

/// The time and the length of a signal's shortest pulse. That of one with sharp edges counts as next to none.
fn shortest_pulse(section: &Section<'_>, [start, end]: [f64; 2]) -> Result<Option<[f64; 2]>> {
    let signal = section.formula("signal", &[Variable::T])?.filter(|_| start < end);
    let parts = signal.iter().flat_map(|signal| temporal_parts(&signal.formula)).map(Program::from);
    let pulses = parts.flat_map(|part| {
        // The steps miss no mere edge.
        part.brief_features(start, end)
            .into_iter()
            .filter(move |found| found.is_hidden || part.peaks_at(found))
    });
    Ok(pulses.map(|pulse| [pulse.at.x, pulse.size()]).min_by(|a, b| a[1].total_cmp(&b[1])))
}

/// The points of a row, or else the source itself.
fn spread(section: &Section<'_>, line: Emitter) -> Result<Vec<Emitter>> {
    let (step, key) = (section.number("phase_step")?, section.key("count"));
    let Some(count) = section.count("count")? else {
        require!(step.is_none(), section.key("phase_step"), "only a row has one, so give its count");
        return Ok(vec![line]);
    };
    require!(line.ends.len() == 2 && !line.moves(), key, "a row needs two ends, at and to, that stand still");
    require!((2..=limits::PARTS).contains(&count), key, "a row has from 2 to {} sources", limits::PARTS);
    let [from, to] = line.ends_at(0.0);
    let member = |i: usize| {
        let at = from.lerp(&to, i as f64 / (count - 1) as f64);
        let mut member = Emitter { ends: vec![[at.x, at.y, at.z].map(constant)], ..line.clone() };
        if let Signal::Tone { phase, .. } = &mut member.signal {
            *phase += i as f64 * step.unwrap_or(0.0);
        }
        member
    };
    Ok((0..count).map(member).collect())
}

/// Each with the number of its entry.
pub fn read(root: &Section<'_>, domain: &Domain) -> Result<Vec<(usize, Emitter)>> {
    let dimension = domain.coordinates();
    let read = |section: Section<'_>| {
        let section = section.checked()?;
        require!(
            dimension < 3 || section.get("to").is_none(),
            section.key("to"),
            "a straight line does not lie on a surface"
        );
        let (at, to) = (
            section.need("at", |section, name| read_path(section, name, dimension))?,
            read_path(&section, "to", dimension)?,
        );
        require!(to.is_none() || dimension == 2, section.key("to"), "a line source needs two dimensions");
        let start = section.number("start")?.unwrap_or(0.0);
        require!(start >= 0.0, section.key("start"), "a source cannot start before t = 0");
        let times = [start, root.section("time")?.number("end")?.unwrap_or(1.0)];
        let (signal, frequency) = read_signal(&section, times)?;
        let emitter = Emitter {
            ends: [at].into_iter().chain(to).collect(),
            frequency,
            amplitude: section.number("amplitude")?.unwrap_or(1.0),
            signal,
            pulse: shortest_pulse(&section, times)?,
            start,
            ends_on_boundary: 0,
            step: 1e-3 / frequency,
            speed: 1.0,
            dimension: domain.dimension(),
            surface: domain.surface().cloned(),
        };
        require!(
            emitter.amplitude.abs() < LARGEST_VALUE.sqrt(),
            section.key("amplitude"),
            "{} is too large to compute with",
            short(emitter.amplitude)
        );
        spread(&section, emitter)
    };
    let mut emitters = Vec::new();
    for (section, number) in root.parts("sources")?.into_iter().zip(1..) {
        emitters.extend(read(section)?.into_iter().map(|emitter| (number, emitter)));
    }
    require!(
        emitters.len() <= limits::PARTS,
        "sources",
        "with their rows they are {}, more than the limit of {}",
        emitters.len(),
        limits::PARTS
    );
    Ok(emitters)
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
    let ends_on_boundary =
        ends.into_iter().filter(|&end| problem.domain.depth(end) < 1e-6 * problem.domain.size()).count();
    Ok(Emitter { speed: problem.evaluate(&problem.speed, &[ends[0]], 0.0)[0], ends_on_boundary, ..emitter })
}
