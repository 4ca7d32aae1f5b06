//! The paper's Examples 3 and 4: three methods' energies over time.

use super::design::Design;
use super::job::Job;
use super::measurement::Measurement;
use super::report::{Part, label_of, scientific};
use crate::chart::{Axis, Chart, Ink, Series, Stroke};
use crate::playback::Sample;
use kansa_waves_engine::error::Result;

const METHODS: &str = "ec-kansa-cnab, kansa-cnab, galerkin-avf";

pub fn large_problems() -> Result<Design> {
    let jobs = ["pde3", "pde4"].map(|name| Job::preset(name, &[("solver.methods", &METHODS)]));
    let text = "The paper shows these drifts in figures only, in which the constraint and MGAVF keep the energy and plain LS Kansa does not. \
                The first drift is on a method's own quadrature. The second also holds its error in space.";
    Ok((
        jobs.into_iter().collect::<Result<_>>()?,
        Box::new(move |measurements| report(["PDE 3", "PDE 4"], measurements, text)),
    ))
}

pub fn scattered_points() -> Result<Design> {
    let jobs = ["grid", "halton"].map(|layout| {
        Job::preset(
            "pde2",
            &[
                ("space.layout", &layout),
                ("space.centres", &200),
                ("space.smoothness", &4),
                ("space.shape", &2.5),
                ("solver.methods", &METHODS),
            ],
        )
    });
    let text = "PDE 2 with 200 centres, 400 collocation points, m = 4 and ε = 2.5. The paper shows figures only, in which the constrained drift is \
                about 1e-11 on both layouts and plain LS Kansa suffers most from scattered points. Our tolerance is 1e-12.";
    Ok((
        jobs.into_iter().collect::<Result<_>>()?,
        Box::new(move |measurements| report(["Uniform", "Halton"], measurements, text)),
    ))
}

fn report(cases: [&str; 2], measurements: &[Measurement], text: &str) -> Vec<Part> {
    let (mut rows, mut charts) = (Vec::new(), Vec::new());
    for (case, measurement) in cases.into_iter().zip(measurements) {
        let labels: Vec<String> = measurement.runs.iter().map(|run| label_of(&run.method)).collect();
        for (run, label) in measurement.runs.iter().zip(&labels) {
            rows.push(vec![
                case.into(),
                label.clone(),
                scientific(run.max_energy_error, 1),
                scientific(run.independent_energy_error, 1),
                scientific(run.l2_error, 2),
            ]);
        }
        let mut chart = |quantity: &str, read: fn(&Sample) -> Option<f64>| {
            let series = measurement.histories.iter().enumerate().map(|(i, samples)| {
                Series::in_time(&labels[i], Ink::Colour(i), Stroke::Solid, samples, read)
            });
            charts.push(Part::Chart(Chart::new(
                &format!("{case}: {quantity}"),
                Axis::linear("t"),
                Axis::log(""),
                series.collect(),
            )));
        };
        chart("energy drift", |sample| (sample.step > 0).then_some(sample.drift));
        if measurement.error(0).is_some() {
            chart("relative L² error", |sample| sample.error.filter(|_| sample.step > 0));
        }
    }
    let table = Part::table(
        "The largest relative drift, and the final error",
        "case | method | drift | on another quadrature | L² error",
        rows,
    );
    [vec![table, Part::text(text)], charts].concat()
}
