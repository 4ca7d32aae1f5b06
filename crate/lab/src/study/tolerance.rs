//! The paper's Example 1.

use super::design::Design;
use super::job::Job;
use super::measurement::Measurement;
use super::published;
use super::report::{Part, fixed, scientific};
use crate::chart::{Axis, Chart, Ink, Series, Stroke};
use kansa_waves_engine::error::Result;

const PDE2_LABELS: [&str; 3] = ["EC-LS Kansa–CN", "EC-LS Kansa–CNAB", "Galerkin–AVF"];

pub fn design() -> Result<Design> {
    let pde1 = published::PDE1.map(|row| Job::preset("pde1", &[("solver.tolerance", &row[0])]));
    let methods = "ec-kansa-cn, ec-kansa-cnab, galerkin-avf";
    let pde2 = published::PDE2[0]
        .map(|row| Job::preset("pde2", &[("solver.tolerance", &row[0]), ("solver.methods", &methods)]));
    let timed = ["pde1", "pde2", "pde3", "pde4"]
        .map(|name| ["newton", "secant"].map(|finder| Job::preset(name, &[("solver.constraint", &finder)])));
    let jobs = pde1.into_iter().chain(pde2).chain(timed.into_iter().flatten()).collect::<Result<_>>()?;
    Ok((jobs, Box::new(report)))
}

fn table(caption: &str, paper: &[[f64; 4]], measurements: &[Measurement], method: usize) -> Part {
    let rows = paper.iter().zip(measurements).map(|(&[tolerance, error, drift, iterations], measurement)| {
        let run = measurement.run(method);
        vec![
            scientific(tolerance, 0),
            scientific(measurement.error(method), 2),
            scientific(error, 2),
            scientific(run.map(|run| run.max_energy_error), 1),
            scientific(drift, 1),
            fixed(run.map(|run| run.iterations as f64), 0),
            fixed(iterations, 0),
        ]
    });
    Part::table(
        caption,
        "tolerance | L² error | paper's | energy error | paper's | iterations | paper's",
        rows,
    )
}

/// Compares the last row of a method's table for PDE 2 with the paper's.
fn converged_error(measurements: &[Measurement], method: usize) -> Part {
    let [.., [_, paper, ..]] = published::PDE2[method];
    Part::text(match measurements.last().and_then(|tightest| tightest.error(method)) {
        Some(error) => {
            format!("At the tightest tolerance our error is {:.2} times the paper's.", error / paper)
        }
        None => "The run at the tightest tolerance did not finish.".into(),
    })
}

fn timing(measurements: &[Measurement]) -> Part {
    let rows = measurements.chunks(2).zip(published::SECONDS).zip(1..).map(|((pair, paper), number)| {
        let mut row = vec![format!("PDE {number}")];
        for (measurement, seconds) in pair.iter().zip(paper) {
            row.extend([
                fixed(measurement.run(0).map(|run| run.iterations as f64), 0),
                fixed(measurement.seconds, 2),
                fixed(seconds, 2),
            ]);
        }
        row
    });
    Part::table(
        "Newton against the secant method, set-up included",
        "problem | Newton's iterations | seconds | paper's | secant iterations | seconds | paper's",
        rows,
    )
}

fn report(measurements: &[Measurement]) -> Vec<Part> {
    let (pde1, rest) = measurements.split_at(published::PDE1.len());
    let (pde2, timed) = rest.split_at(published::PDE2[0].len());
    let series = PDE2_LABELS.iter().zip(published::PDE2).enumerate().flat_map(|(method, (label, paper))| {
        let ours = paper
            .iter()
            .zip(pde2)
            .filter_map(|(row, measurement)| Some([row[0], measurement.run(method)?.max_energy_error]));
        let ours = Series::new(label, Ink::Colour(method), Stroke::Marked, ours);
        [ours, Series::new("paper's", Ink::Colour(method), Stroke::Dashed, paper.map(|row| [row[0], row[2]]))]
    });
    vec![
        table("PDE 1 at t = 100", &published::PDE1, pde1, 0),
        Part::text(
            "These errors cannot be compared digit by digit. Crank–Nicolson's phase error alone gives 1.5e-2 at t = 100. \
             A spatial phase error of the other sign can cancel part of it, and how much depends on details that the paper leaves open.",
        ),
        table(&format!("PDE 2 at t = 15, {}", PDE2_LABELS[0]), &published::PDE2[0], pde2, 0),
        converged_error(pde2, 0),
        table(&format!("PDE 2 at t = 15, {}", PDE2_LABELS[1]), &published::PDE2[1], pde2, 1),
        converged_error(pde2, 1),
        table(
            &format!("PDE 2 at t = 15, {} beside the paper's MGAVF", PDE2_LABELS[2]),
            &published::PDE2[2],
            pde2,
            2,
        ),
        Part::text(
            "The paper does not define MGAVF, so ours follows Sun and Ling and is no reproduction. Its tolerance bounds the change of the increment, \
             and its initial data are projected.",
        ),
        Part::Chart(Chart::new(
            "PDE 2: energy error",
            Axis::log("tolerance"),
            Axis::log(""),
            series.collect(),
        )),
        timing(timed),
        Part::text(
            "Our times are from this computer, with the problems folded by their symmetry; the paper's are from its authors'. \
             The paper does not define its secant method. Ours shares Newton's factorisation.",
        ),
    ]
}
