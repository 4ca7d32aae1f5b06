//! The steady amplitude of a damped string against the frequency that drives it.

use std::f64::consts::PI;

use kansa_waves_engine::error::Result;
use kansa_waves_engine::text::exact;
use kansa_waves_solver::linalg::largest_size;

use crate::chart::{Axis, Ink, Series, Stroke};
use crate::data::Table;
use crate::study::design::Design;
use crate::study::job::{Job, Watch};
use crate::study::measurement::Measurement;
use crate::study::outcome::Outcome;
use crate::study::report::{Part, fixed};
use crate::study::swept::Swept;
use crate::study::values::spread;

const DAMPING: f64 = 0.5;
const FREQUENCIES: [f64; 2] = [1.0, 6.0];

fn closed_form(omega: f64) -> f64 {
    1.0 / (PI * PI - omega * omega).hypot(DAMPING * omega)
}

pub fn design() -> Result<Design> {
    let swept = Swept::new(Axis::linear("ω"), spread(FREQUENCIES, 51), Outcome::Amplitude);
    let job = |omega: &f64| {
        Job::of_file(
            include_str!("../../../studies/resonance.toml"),
            &[("parameters.w", omega), ("parameters.g", &DAMPING)],
        )
        .map(|job| job.watching(Watch::at([0.5, 0.0])))
    };
    let jobs = swept.values.iter().map(job).collect::<Result<_>>()?;
    Ok((jobs, Box::new(move |measurements| report(&swept, measurements))))
}

fn report(swept: &Swept, measurements: &[Measurement]) -> Vec<Part> {
    let runs =
        || swept.values.iter().zip(measurements).map(|(&omega, own)| (omega, swept.outcome.of(own, 0), own));
    let mut chart = swept.chart(&["measured".into()], measurements);
    let curve = spread(FREQUENCIES, 301).into_iter().map(|omega| [omega, closed_form(omega)]);
    chart.series[0].stroke = Stroke::Points;
    chart.series.insert(0, Series::new("closed form", Ink::Plain, Stroke::Thin, curve));
    let mut table = Table::default();
    table.add("ω", runs().map(|run| run.0));
    table.add("amplitude", runs().map(|run| run.1));
    table.add("closed form", runs().map(|run| closed_form(run.0)));
    let worst =
        largest_size(runs().map(|(omega, found, _)| found.unwrap_or(f64::NAN) / closed_form(omega) - 1.0));
    let text = format!(
        "A string of length 1 with damping γ = {DAMPING} is driven by f = sin πx sin ωt. Its middle settles to the amplitude \
         1/√((π² − ω²)² + γ²ω²), and the runs are at most {:.2} % from that.",
        100.0 * worst
    );
    let rows = runs().map(|(omega, found, own)| {
        vec![exact(omega), fixed(found, 5), fixed(closed_form(omega), 5), swept.note(own)]
    });
    let listing = Part::table(swept.outcome.label(), "ω | measured | closed form | note", rows);
    vec![Part::text(text), Part::Chart(chart), Part::Data { table }, listing]
}
