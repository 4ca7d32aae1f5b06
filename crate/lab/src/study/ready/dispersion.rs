//! Each method's phase speed against the wavenumber, measured on standing waves.

use std::f64::consts::TAU;

use kansa_waves_engine::error::Result;
use kansa_waves_solver::integrate::Method;

use super::{by_family, methods};
use crate::chart::{Axis, Chart};
use crate::data::Table;
use crate::study::design::Design;
use crate::study::job::{Job, Watch};
use crate::study::measurement::Measurement;
use crate::study::report::{Part, fixed};

const CENTRES: f64 = 32.0;
const WAVENUMBERS: [f64; 9] = [1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 10.0, 12.0, 14.0];
const COURANT: f64 = 0.25;
const STEPS: f64 = 16.0;
const SPACING: f64 = TAU / CENTRES;

pub fn design() -> Result<Design> {
    let (step, end) = (COURANT * SPACING, STEPS * COURANT * SPACING);
    let job = |method: Method, k: f64| {
        let kernel = if method.is_kansa() { "matern" } else { "spline" };
        let settings: [(_, &dyn ToString); 6] = [
            ("space.kernel", &kernel),
            ("solver.methods", &method.name),
            ("parameters.k", &k),
            ("space.centres", &CENTRES),
            ("time.step", &step),
            ("time.end", &end),
        ];
        Job::of_file(include_str!("../../../studies/dispersion.toml"), &settings)
            .map(|job| job.watching(Watch::at([0.0; 2])))
    };
    let jobs = methods().into_iter().flat_map(|method| WAVENUMBERS.map(|k| job(method, k)));
    Ok((jobs.collect::<Result<_>>()?, Box::new(report)))
}

/// Prony's method. A wave that may grow or fade has u⁺ = p u − q u⁻, where p = 2 √q cos ωτ.
fn frequency(measurement: &Measurement) -> Option<f64> {
    let samples = &measurement.run(0).and(measurement.traces.first())?.samples;
    let sum = |i: usize, j: usize| samples.windows(3).map(|three| three[i][1] * three[j][1]).sum::<f64>();
    let determinant = sum(1, 1) * sum(0, 0) - sum(0, 1) * sum(0, 1);
    let p = (sum(2, 1) * sum(0, 0) - sum(2, 0) * sum(0, 1)) / determinant;
    let q = (sum(2, 1) * sum(0, 1) - sum(2, 0) * sum(1, 1)) / determinant;
    Some((p / (2.0 * q.sqrt())).acos() / measurement.step).filter(|omega| omega.is_finite())
}

fn report(measurements: &[Measurement]) -> Vec<Part> {
    let speeds: Vec<Vec<Option<f64>>> = measurements
        .chunks(WAVENUMBERS.len())
        .map(|runs| runs.iter().zip(WAVENUMBERS).map(|(run, k)| Some(frequency(run)? / k)).collect())
        .collect();
    let curve = |method: usize| {
        WAVENUMBERS
            .iter()
            .zip(&speeds[method])
            .filter_map(|(k, speed)| Some([k * SPACING, (*speed)?]))
            .collect()
    };
    let charts = by_family(curve).map(|(family, series)| {
        let title = format!("{family} methods: phase speed over the true one");
        Part::Chart(Chart::new(&title, Axis::linear("kh"), Axis::linear(""), series))
    });
    let (mut table, mut rows) = (Table::default(), Vec::new());
    table.add("kh", WAVENUMBERS.map(|k| k * SPACING));
    for (method, speeds) in methods().into_iter().zip(&speeds) {
        table.add(method.name, speeds.iter().copied());
        rows.push([method.label()].into_iter().chain([1, 3, 5].map(|i| fixed(speeds[i], 6))).collect());
    }
    let text = format!(
        "Each point is the frequency of cos kx on a ring of {CENTRES} centres, h apart, with τ = {COURANT}h for every method. \
         The Kansa methods run on Matérn kernels, and the Galerkin methods on splines. \
         At kh = π a wavelength has two centres. Finite differences do better with a longer step, and on a line are exact at τ = h."
    );
    let listing = Part::table("Phase speed, by centres to a wavelength", "method | 16 | 8 | 4", rows);
    [&[Part::text(text)][..], &charts, &[Part::Data { table }, listing]].concat()
}
