//! Flatter kernels are more accurate and worse conditioned.

use kansa_waves_engine::error::Result;
use kansa_waves_engine::text::exact;

use crate::chart::{Axis, Ink, Series};
use crate::data::Table;
use crate::study::design::Design;
use crate::study::job::{Job, Watch};
use crate::study::measurement::Measurement;
use crate::study::outcome::Outcome;
use crate::study::report::{Part, scientific};
use crate::study::swept::Swept;

/// Each with the shapes that it can run with.
const KERNELS: [(&str, &[f64]); 4] = [
    ("matern", &[0.3, 0.35, 0.4, 0.5, 0.7, 1.0, 1.4, 2.0, 2.8, 4.0, 5.6, 8.0]),
    ("gaussian", &[0.75, 0.8, 0.9, 1.0, 1.4, 2.0, 2.8]),
    ("multiquadric", &[0.35, 0.4, 0.5, 0.7, 1.0, 1.4, 2.0, 2.8, 4.0, 5.6]),
    ("inverse-multiquadric", &[0.3, 0.35, 0.4, 0.5, 0.7, 1.0, 1.4, 2.0, 2.8]),
];
const CENTRES: usize = 160;

pub fn design() -> Result<Design> {
    let job = |kernel: &str, shape: &f64| {
        let settings: [(_, &dyn ToString); 4] = [
            ("space.kernel", &kernel),
            ("space.shape", shape),
            ("space.centres", &CENTRES),
            ("time.step", &0.005),
        ];
        Job::of_file(include_str!("../../../studies/breather.toml"), &settings)
            .map(|job| job.watching(Watch::default()))
    };
    let jobs = KERNELS.iter().flat_map(|(kernel, shapes)| shapes.iter().map(|shape| job(kernel, shape)));
    Ok((jobs.collect::<Result<_>>()?, Box::new(report)))
}

fn report(mut measurements: &[Measurement]) -> Vec<Part> {
    const OUTCOMES: [Outcome; 2] = [Outcome::Error, Outcome::Condition];
    let swept = |shapes: &[f64], outcome| Swept::new(Axis::log("shape ε"), shapes.to_vec(), outcome);
    let (mut charts, mut tables) = (OUTCOMES.map(|outcome| swept(&[], outcome).chart(&[], &[])), Vec::new());
    for (i, (kernel, shapes)) in KERNELS.into_iter().enumerate() {
        let own = measurements.split_off(..shapes.len()).unwrap_or_default();
        for (chart, outcome) in charts.iter_mut().zip(OUTCOMES) {
            let series = swept(shapes, outcome).chart(&[kernel.into()], own).series.into_iter();
            chart.series.extend(series.map(|series| Series { ink: Ink::Colour(i), ..series }));
        }
        let mut table = Table::default();
        table.add("ε", shapes.iter().copied());
        table.add("error", own.iter().map(|own| own.error(0)));
        table.add("condition", own.iter().map(|own| own.condition));
        let rows = shapes.iter().zip(own).map(|(&shape, own)| {
            let note = swept(shapes, Outcome::Error).note(own);
            vec![exact(shape), scientific(own.error(0), 2), scientific(own.condition, 1), note]
        });
        let listing =
            Part::table(&format!("{kernel}, at the final time"), "ε | error | condition | note", rows);
        tables.extend([Part::Data { table }, listing]);
    }
    let text = format!(
        "A breather runs on {CENTRES} kernels of each kind. A smaller ε makes them flatter, which lowers the error and \
         raises the condition number, until rounding error takes over. The Gaussian has the narrowest range between."
    );
    [Part::text(text)].into_iter().chain(charts.map(Part::Chart)).chain(tables).collect()
}
