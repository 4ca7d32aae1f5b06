//! Flatter kernels are more accurate and worse conditioned.

use kansa_waves_engine::error::Result;
use kansa_waves_engine::text::exact;

use crate::chart::Axis;
use crate::data::Table;
use crate::study::design::Design;
use crate::study::job::{Job, Measurement, Watch};
use crate::study::outcome::Outcome;
use crate::study::report::{Part, scientific};
use crate::study::swept::Swept;

const SHAPES: [f64; 12] = [0.3, 0.35, 0.4, 0.5, 0.7, 1.0, 1.4, 2.0, 2.8, 4.0, 5.6, 8.0];
const CENTRES: usize = 160;

pub fn design() -> Result<Design> {
    let job = |shape: &f64| {
        let settings: [(_, &dyn ToString); 3] =
            [("space.shape", shape), ("space.centres", &CENTRES), ("time.step", &0.005)];
        Job::of_file(include_str!("../../../studies/breather.toml"), &settings)
            .map(|job| job.watching(Watch::default()))
    };
    Ok((SHAPES.iter().map(job).collect::<Result<_>>()?, Box::new(report)))
}

fn report(measurements: &[Measurement]) -> Vec<Part> {
    let [error, condition] = [Outcome::Error, Outcome::Condition]
        .map(|outcome| Swept::new(Axis::log("shape ε"), SHAPES.to_vec(), outcome));
    let mut table = Table::default();
    table.add("ε", SHAPES);
    table.add("error", measurements.iter().map(|own| own.error(0)));
    table.add("condition", measurements.iter().map(|own| own.condition));
    let rows = SHAPES.iter().zip(measurements).map(|(&shape, own)| {
        vec![exact(shape), scientific(own.error(0), 2), scientific(own.condition, 1), error.note(own)]
    });
    let text = format!(
        "A breather runs on {CENTRES} Matérn kernels. A smaller ε makes them flatter, which lowers the error and raises \
         the condition number. Once rounding error takes over, the error rises with the condition number."
    );
    let [by_error, by_condition] =
        [&error, &condition].map(|swept| Part::Chart(swept.chart(&[String::new()], measurements)));
    let listing = Part::table("At the final time", "ε | error | condition | note", rows);
    vec![Part::text(text), by_error, by_condition, Part::Data { table }, listing]
}
