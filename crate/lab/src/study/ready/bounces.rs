//! The speeds at which a φ⁴ kink and antikink escape from each other.

use kansa_waves_engine::error::Result;
use kansa_waves_engine::text::exact;

use crate::chart::Axis;
use crate::data::Table;
use crate::study::design::Design;
use crate::study::job::{Job, Watch};
use crate::study::measurement::Measurement;
use crate::study::outcome::Outcome;
use crate::study::report::{Part, fixed};
use crate::study::swept::Swept;
use crate::study::trace::Trace;
use crate::study::values::spread;

/// Kinks that have not met for this long at the end count as escaped.
const QUIET: f64 = 60.0;

pub fn design() -> Result<Design> {
    let swept = Swept::new(Axis::linear("speed c"), spread([0.18, 0.27], 91), Outcome::Final);
    let job = |speed: &f64| {
        Job::of_file(include_str!("../../../studies/bounces.toml"), &[("parameters.c", speed)])
            .map(|job| job.watching(Watch::at([0.0; 2])))
    };
    let jobs = swept.values.iter().map(job).collect::<Result<_>>()?;
    Ok((jobs, Box::new(move |measurements| report(&swept, measurements))))
}

/// How often the kinks met, if they then escaped. Between them u is 1, and each meeting takes it below 0.
fn bounces(trace: &Trace) -> Option<usize> {
    let [end, _] = trace.samples.last()?;
    let has_escaped = trace.samples.iter().all(|[time, u]| *time < end - QUIET || *u > 0.0);
    has_escaped.then(|| trace.samples.windows(2).filter(|pair| pair[0][1] > 0.0 && pair[1][1] <= 0.0).count())
}

fn report(swept: &Swept, measurements: &[Measurement]) -> Vec<Part> {
    let fates = measurements.iter().map(|own| own.run(0).and(own.traces.first()).and_then(bounces));
    let runs: Vec<(f64, Option<usize>)> = swept.values.iter().copied().zip(fates).collect();
    let last_bound = runs.iter().rposition(|run| run.1 != Some(1));
    let critical = last_bound.and_then(|i| Some((runs[i].0 + runs.get(i + 1)?.0) / 2.0));
    let windows = runs.chunk_by(|a, b| a.1 == b.1).filter_map(|window| {
        Some(vec![exact(window[0].0), exact(window[window.len() - 1].0), window[0].1?.to_string()])
    });
    let mut table = Table::default();
    table.add("c", runs.iter().map(|run| run.0));
    table.add("bounces before escape", runs.iter().map(|run| run.1.map(|count| count as f64)));
    let text = format!(
        "The critical speed is {}: above it, the kinks part after one bounce. Campbell, Schonfeld and Wingate found 0.2598. \
         Below it they are captured, but for windows in which they escape after more bounces. \
         The picture shows u midway between them, and each blue line is a bounce.",
        fixed(critical, 4)
    );
    let caption = "The windows, in steps of 0.001. Escape means no meeting in the last 60 of 150 time units";
    let listing = Part::table(caption, "from c | to c | bounces before escape", windows);
    [vec![Part::text(text), Part::Data { table }], swept.diagrams(measurements), vec![listing]].concat()
}
