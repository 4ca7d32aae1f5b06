//! What a frame shows, as CSV tables.

use kansa_waves_engine::settings::Settings;
use kansa_waves_engine::text::{Named, exact};
use kansa_waves_solver::geometry::{Point, in_plane};

use super::table::Table;
use crate::overview::Overview;
use crate::playback::{Frame, Picture, Sample, Track};
use crate::skin::Skin;

/// A column for each method, each after a comma.
fn names(overview: &Overview, frame: &Frame) -> String {
    overview.methods().iter().map(|method| format!(",{} {}", frame.field.name(), method.name)).collect()
}

fn cell(value: Option<&f32>) -> String {
    value.map_or(",nan".into(), |value| format!(",{value:e}"))
}

/// The field on show, at the picture's points inside the domain. A method that has stopped has no values.
pub fn field_csv(settings: &Settings, overview: &Overview, frame: &Frame) -> String {
    let (domain, first) = (&settings.problem.domain, &frame.tracks[0].picture);
    let (columns, time) =
        (names(overview, frame), frame.tracks.iter().map(|track| track.time).fold(0.0, f64::max));
    let mut table = format!("{}{columns},t\n", ["x", "x,y", "x,y,z"][domain.coordinates() - 1]);
    let points: Vec<Point> = match domain.surface() {
        Some(surface) => Skin::of(surface).points.clone(),
        None => (0..first.values.len()).map(|i| in_plane(first.position(i))).collect(),
    };
    for (i, point) in points.iter().enumerate().filter(|pair| domain.contains(pair.1 - domain.origin)) {
        let place =
            point.iter().take(domain.coordinates()).map(|&own| exact(own)).collect::<Vec<_>>().join(",");
        let value = |track: &Track| cell(track.picture.values.get(i).filter(|_| track.time == time));
        let values: String = frame.tracks.iter().map(value).collect();
        table += &format!("{place}{values},{}\n", exact(time));
    }
    table
}

/// The energy and the diagnostics at every sample. With several methods, a column's name ends in its method's.
pub fn history_csv(overview: &Overview, frame: &Frame) -> String {
    type Reading = fn(&Sample) -> Option<f64>;
    let readings: [(&str, Reading); 11] = [
        ("kinetic", |sample| Some(sample.energy.kinetic)),
        ("gradient", |sample| Some(sample.energy.gradient)),
        ("potential", |sample| Some(sample.energy.potential)),
        ("total", |sample| Some(sample.energy.total())),
        ("drift", |sample| Some(sample.drift)),
        ("independent_drift", |sample| sample.audit),
        ("correction", |sample| Some(sample.correction)),
        ("l2_error", |sample| sample.error),
        ("work", |sample| Some(sample.exchange.work)),
        ("dissipated", |sample| Some(sample.exchange.dissipated)),
        ("poked", |sample| Some(sample.poked)),
    ];
    let (mut table, longest) =
        (Table::default(), frame.tracks.iter().max_by_key(|track| track.samples.len()));
    // At a poke's own time the energy has two values, and which were seen depends on how the run got there.
    let is_certain = |sample: &&Sample| !overview.poke_steps.contains(&sample.step);
    table.add(
        "t",
        longest.iter().flat_map(|track| &track.samples).filter(is_certain).map(|sample| sample.time),
    );
    for (method, track) in overview.methods().iter().map(|method| method.name).zip(&frame.tracks) {
        let ending = if frame.tracks.len() > 1 { method } else { "" };
        for (name, read) in readings {
            table.add(&format!("{name} {ending}"), track.samples.iter().filter(is_certain).map(read));
        }
    }
    table.to_csv()
}

/// A row for each place and time. A method that has stopped has no values from then on.
pub fn diagram_csv(overview: &Overview, frame: &Frame) -> Option<String> {
    let diagrams: Vec<&Picture> =
        frame.tracks.iter().map(|track| track.diagram.as_ref()).collect::<Option<_>>()?;
    let longest = diagrams.iter().max_by_key(|diagram| diagram.values.len())?;
    let rows = (0..longest.values.len()).map(|i| {
        let value = |diagram: &&Picture| cell(diagram.values.get(i));
        format!(
            "{}{}\n",
            longest.position(i).map(exact).join(","),
            diagrams.iter().map(value).collect::<String>()
        )
    });
    Some(format!("x,t{}\n{}", names(overview, frame), rows.collect::<String>()))
}
