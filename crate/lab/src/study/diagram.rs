//! A probe's whole history against the value that was swept, as a picture and as a table.

use super::report::{Part, Sheet};
use super::trace::Trace;
use crate::data::Table;
use crate::playback::Picture;
use kansa_waves_engine::text::exact;

const COLUMNS: usize = 600;
const FEWEST_ROWS: usize = 401;
/// With fewer rows from a crest to a trough, a history shows beats that the wave does not have.
const ROWS_PER_TURN: usize = 3;

/// Each run fills the strip that is nearest to its value. `runs` are in ascending order of their values.
/// `method` is empty if there is only one.
pub fn parts(method: &str, setting: &str, runs: &[(f64, &Trace)]) -> Vec<Part> {
    let samples = || runs.iter().flat_map(|run| &run.1.samples);
    let end = samples().map(|sample| sample[0]).fold(0.0, f64::max);
    let ([(first, _), (second, _), ..], [.., (before, _), (last, _)]) = (runs, runs) else {
        return Vec::new();
    };
    if end == 0.0 || first == last {
        return Vec::new();
    }
    let most = |count: fn(&Trace) -> usize| runs.iter().map(|run| count(run.1)).max().unwrap_or(0);
    let rows = most(|trace| trace.samples.len()).max(FEWEST_ROWS);
    let times: Vec<f64> = (0..rows).map(|row| end * row as f64 / (rows - 1) as f64).collect();
    let mut table = Table::default();
    table.add("t", times.iter().copied());
    for (value, trace) in runs {
        let number = exact(*value).replace('-', " minus ").replace('.', "p");
        table.add(format!("u at {number} {method}").trim_end(), times.iter().map(|&time| trace.at(time)));
    }

    let (left, right) = (first - (second - first) / 2.0, last + (last - before) / 2.0);
    let spacing = [(right - left) / (COLUMNS - 1) as f64, times[1]];
    let nearest = |column: usize| {
        let at = left + column as f64 * spacing[0];
        runs.windows(2).take_while(|pair| pair[0].0 + pair[1].0 < 2.0 * at).count()
    };
    let columns: Vec<&[f64]> = (0..COLUMNS).map(|column| &table.0[1 + nearest(column)].1[..]).collect();
    let values = (0..rows)
        .flat_map(|row| columns.iter().map(move |u| if u[row].is_nan() { 0.0 } else { u[row] as f32 }));
    let size = samples().map(|sample| sample[1].abs()).fold(1e-30, f64::max);
    let picture = Picture {
        columns: COLUMNS,
        first: [left, 0.0],
        spacing,
        values: values.collect(),
        range: [-size, size],
    };
    let sheet = Sheet {
        title: format!("u at the probe{}{method}", if method.is_empty() { "" } else { ": " }),
        range: picture.range,
        pictures: vec![(String::new(), picture)],
        outline: Vec::new(),
        surface: None,
        across: Some(setting.into()),
    };
    let caveats = [
        (
            ROWS_PER_TURN * most(|trace| trace.turns) > rows,
            "u swings too often for this picture and its table, so their patterns can be false. Sweep a shorter run, or save one run whole.",
        ),
        (
            table.0.iter().any(|column| column.1[rows - 1].is_nan()),
            "Where a run has ended, its strip has the colour of u = 0.",
        ),
    ];
    let caveats = caveats.into_iter().filter(|caveat| caveat.0).map(|caveat| Part::text(caveat.1));
    [Part::Sheet { sheet }].into_iter().chain(caveats).chain([Part::Data { table }]).collect()
}
