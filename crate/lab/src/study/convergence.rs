//! The paper's Example 2.

use super::design::{Design, fitted_order};
use super::job::Job;
use super::measurement::Measurement;
use super::published;
use super::report::{Part, fixed, scientific};
use crate::chart::{Axis, Chart, Ink, Series, Stroke};
use kansa_waves_engine::error::Result;

const SMOOTHNESSES: [usize; 3] = [3, 4, 5];
const OVERSAMPLINGS: [usize; 7] = [1, 2, 3, 4, 5, 6, 7];
const CENTRES: [usize; 3] = [100, 150, 200];

fn job(step: f64, [centres, collocation, smoothness]: [usize; 3], shape: f64, methods: &str) -> Result<Job> {
    Job::preset(
        "pde2",
        &[
            ("time.end", &1),
            ("time.step", &step),
            ("space.centres", &centres),
            ("space.collocation", &collocation),
            ("space.smoothness", &smoothness),
            ("space.shape", &shape),
            ("solver.methods", &methods),
            ("solver.tolerance", &1e-11),
        ],
    )
}

pub fn design() -> Result<Design> {
    let in_time =
        published::TEMPORAL.map(|row| job(row[0], [400, 1000, 4], 4.0, "ec-kansa-cn, ec-kansa-cnab"));
    let in_space = SMOOTHNESSES.map(|m| {
        OVERSAMPLINGS.map(|gamma| CENTRES.map(|n| job(5e-4, [n, gamma * n, m], 5.0, "ec-kansa-cnab")))
    });
    let jobs = in_time.into_iter().chain(in_space.into_iter().flatten().flatten()).collect::<Result<_>>()?;
    Ok((
        jobs,
        Box::new(|measurements| {
            let (in_time, in_space) = measurements.split_at(published::TEMPORAL.len());
            [temporal(in_time), spatial(in_space)].concat()
        }),
    ))
}

fn temporal(measurements: &[Measurement]) -> Vec<Part> {
    let runs = || published::TEMPORAL.iter().zip(measurements);
    let rows = runs().map(|(&[step, cn, cnab], ours)| {
        vec![
            step.to_string(),
            scientific(ours.error(0), 4),
            scientific(cn, 4),
            scientific(ours.error(1), 4),
            scientific(cnab, 4),
        ]
    });
    let series = ["CN", "CNAB"].into_iter().enumerate().flat_map(|(method, name)| {
        let ours: Vec<[f64; 2]> =
            runs().filter_map(|(paper, ours)| Some([paper[0], ours.error(method)?])).collect();
        let label = format!("{name}, order {}", fixed(fitted_order(&ours), 2));
        let paper = published::TEMPORAL.map(|row| [row[0], row[method + 1]]);
        [
            Series::new(&label, Ink::Colour(method), Stroke::Marked, ours),
            Series::new("paper's", Ink::Colour(method), Stroke::Dashed, paper),
        ]
    });
    vec![
        Part::table("PDE 2 at t = 1 with 400 centres: L² error", "τ | CN | paper's | CNAB | paper's", rows),
        Part::Chart(Chart::new("Convergence in time", Axis::log("step τ"), Axis::log(""), series.collect())),
    ]
}

fn spatial(measurements: &[Measurement]) -> Vec<Part> {
    let (mut rows, mut charts) = (Vec::new(), Vec::new());
    for (m, measurements) in
        SMOOTHNESSES.into_iter().zip(measurements.chunks(OVERSAMPLINGS.len() * CENTRES.len()))
    {
        let (mut row, mut series) = (vec![m.to_string()], Vec::new());
        for (i, (gamma, runs)) in
            OVERSAMPLINGS.into_iter().zip(measurements.chunks(CENTRES.len())).enumerate()
        {
            let points: Vec<[f64; 2]> =
                runs.iter().filter_map(|run| Some([run.spacing, run.error(0)?])).collect();
            row.push(fixed(fitted_order(&points[points.len().saturating_sub(2)..]), 1));
            series.push(Series::new(&format!("γ = {gamma}"), Ink::Colour(i), Stroke::Marked, points));
        }
        row.extend([2 * (m - 1), 2 * m].map(|order| order.to_string()));
        rows.push(row);
        charts.push(Part::Chart(Chart::new(
            &format!("Convergence in space, m = {m}"),
            Axis::log("spacing h"),
            Axis::log(""),
            series,
        )));
    }
    let header = "m | γ = 1 | 2 | 3 | 4 | 5 | 6 | 7 | paper's, γ = 1 | paper's, oversampled";
    let text = "γ is the number of collocation points for each centre. The paper shows these orders in figures only, as about 2(m − 1) without \
                oversampling and 2m with it. Ours are measured between two sizes only.";
    [
        vec![
            Part::table("Order in space from 150 to 200 centres, with τ = 0.0005 and ε = 5", header, rows),
            Part::text(text),
        ],
        charts,
    ]
    .concat()
}
