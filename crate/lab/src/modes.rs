//! A scene's modes as a table, as arrays and as pictures.

use kansa_waves_engine::plan::Modes;
use kansa_waves_engine::settings::Settings;
use kansa_waves_engine::text::short;

use crate::chart::{Axis, Chart, Ink, Series, Stroke};
use crate::data::{Arrays, Mesh, Table};
use crate::playback::Pictures;
use crate::study::{Part, Report, Sheet};

/// So many curves share a chart, and so many pictures a sheet.
const PER_FIGURE: [usize; 2] = [4, 12];

pub fn table(modes: &Modes) -> Table {
    let mut table = Table::default();
    table.add("mode", (1..=modes.frequencies.len()).map(|number| number as f64));
    table.add("omega", modes.frequencies.iter().copied());
    table.add("estimated_error", modes.changes.iter().copied());
    table.add("frequency", modes.frequencies.iter().map(|omega| omega / std::f64::consts::TAU));
    table
}

pub fn arrays(settings: &Settings, modes: &Modes) -> Arrays {
    let (mut arrays, mesh) = (Arrays::default(), Mesh::of(&settings.problem.domain, &modes.space));
    arrays.list("frequencies", &modes.frequencies);
    for (name, texts) in [("notes", &modes.notes), ("warnings", &modes.warnings)] {
        arrays.texts(name, &[texts.len()], &texts.iter().map(String::as_str).collect::<Vec<_>>());
    }
    mesh.save_axes(&mut arrays);
    mesh.save(&mut arrays, "u", mesh.values(&modes.space, &modes.shapes));
    arrays
}

/// The shapes, as the figures of a report.
pub fn figures(settings: &Settings, modes: &Modes) -> Report {
    let (domain, title) = (&settings.problem.domain, format!("{}: modes", settings.title));
    let sampler = Pictures::new(domain, &modes.space, &modes.space);

    let pictures: Vec<_> = (1..)
        .zip(modes.frequencies.iter().zip(&modes.shapes))
        .map(|(number, (&omega, shape))| {
            (format!("{number}: ω = {}", short(omega)), sampler.spread(&(sampler.function)(shape)))
        })
        .collect();
    let parts = pictures.chunks(PER_FIGURE[domain.dimension() - 1]).map(|some| {
        if domain.dimension() == 2 {
            let (pictures, outline) = (some.to_vec(), domain.outline());
            return Part::Sheet {
                sheet: Sheet {
                    title: title.clone(),
                    pictures,
                    outline,
                    surface: domain.surface().cloned(),
                    range: [-1.0, 1.0],
                    across: None,
                },
            };
        }
        let series = some
            .iter()
            .enumerate()
            .map(|(i, (label, picture))| Series::new(label, Ink::Colour(i), Stroke::Solid, picture.curve()));
        Part::Chart(Chart::new(&title, Axis::linear("x"), Axis::linear("u"), series.collect()))
    });
    Report { parts: parts.collect(), title }
}
