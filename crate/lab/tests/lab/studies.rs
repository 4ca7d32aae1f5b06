//! Sweeps and the paper's examples.

use kansa_waves_engine::error::Error;
use kansa_waves_engine::text::Named;
use kansa_waves_lab::overview::Overview;
use kansa_waves_lab::study::{self, Measurement, Numerical, Part, Report, Request, Study};

use crate::support::{assert_refused, plan_of, run, scene};

fn report(study: &Study) -> Report {
    study.report(&study.jobs.iter().map(|job| job.measure(&|| 0.0)).collect::<Vec<_>>())
}

fn design(name: &str, settings: &str, sweep: Numerical, values: &str) -> Result<Study, Error> {
    let plan = plan_of(&scene(name, settings))?;
    study::sweep(
        &plan.settings,
        &Overview::new(&plan),
        &Request { setting: sweep.name(), values, outcome: None, probe: None },
    )
}

fn sweep(name: &str, settings: &str, sweep: Numerical, values: &str) -> (Report, Vec<Vec<String>>) {
    let report = report(&design(name, settings, sweep, values).unwrap());
    let Some(Part::Table { rows, .. }) = report.parts.last().cloned() else { panic!() };
    (report, rows)
}

#[test]
fn a_sweep_of_the_step_finds_second_order() {
    let text =
        sweep("breather", "time.end=2; solver.methods=ec-kansa-cnab", Numerical::Step, "0.01, 0.04, 0.02")
            .0
            .to_markdown();
    let order: f64 = text.split_once("fitted order ").unwrap().1[..4].parse().unwrap();
    assert!((order - 2.0).abs() < 0.05 && text.contains("from the exact"));
}

#[test]
fn without_an_exact_solution_the_finest_run_gives_the_order_and_the_report_says_so() {
    let (report, rows) = sweep(
        "phi4-collision",
        "time.end=2; solver.methods=ec-kansa-cnab",
        Numerical::Step,
        "0.04, 0.02, 0.0025",
    );
    assert!(report.to_markdown().contains("distances from the finest run"));
    assert!((rows[1][2].parse::<f64>().unwrap() - 2.0).abs() < 0.1 && rows[2][2] == "–");
}

#[test]
fn every_sweep_changes_its_setting() {
    for kind in [Numerical::Centres, Numerical::Shape, Numerical::Oversampling, Numerical::Tolerance] {
        let (_, rows) = sweep("pde2", "time.end=0.2", kind, "");
        assert!(
            rows.iter().all(|row| row[1].parse::<f64>().is_ok()) && rows[0][1] != rows[rows.len() - 1][1],
            "{rows:?}"
        );
    }
}

#[test]
fn a_run_that_fails_gets_a_note_and_a_title_stays_out_of_the_table() {
    let (report, rows) = sweep("kink", "time.end=0.1; title==1+1", Numerical::Shape, "1e-3; 3");
    assert!(rows[0][5].contains("too flat") && rows[1][5].is_empty());
    assert!(report.tables()[0].to_csv().starts_with("shape_epsilon,error,"));
    assert_refused(design("kink", "", Numerical::Step, "0.1"), "values", &["from 2 to 500"]);
}

/// The cells of one of a report's tables as numbers. Words and dashes are NaN, which meets no bound.
fn numbers(report: &Report, caption: &str) -> Vec<Vec<f64>> {
    let rows = report.parts.iter().find_map(|part| match part {
        Part::Table { caption: own, rows, .. } if own.contains(caption) => Some(rows),
        _ => None,
    });
    let parse = |row: &Vec<String>| row.iter().map(|cell| cell.parse().unwrap_or(f64::NAN)).collect();
    rows.unwrap_or_else(|| panic!("no table of {caption}")).iter().map(parse).collect()
}

fn example(name: &str) -> Report {
    report(&study::example(name).unwrap())
}

fn is_near(value: f64, expected: f64, share: f64) -> bool {
    (value / expected - 1.0).abs() <= share
}

#[test]
#[ignore = "a full-size study, for scripts/test --long"]
fn example_1_meets_each_tolerance_with_errors_like_the_papers() {
    let report = example("example1");
    let pde1 = numbers(&report, "PDE 1");
    assert!(pde1.len() == 4 && pde1.iter().all(|row| row[1] <= 2e-2 && row[3] <= 1.1 * row[0]), "{pde1:?}");
    // The paper's error and iterations at 1e-12, and the error of the NumPy implementation.
    for (table, paper, iterations, peer) in
        [(0, 2.94e-4, 7733.0, 3.40e-4), (1, 2.96e-4, 3315.0, 3.42e-4), (2, 5.33e-4, 16144.0, 2.7e-4)]
    {
        let rows = numbers(&report, ["Kansa–CN", "Kansa–CNAB", "Galerkin–AVF"][table]);
        let last = &rows[5];
        assert!(rows.iter().all(|row| row[3] <= 1.1 * row[0]), "{rows:?}");
        assert_eq!([last[0], last[2], last[6]], [1e-12, paper, iterations]);
        assert!(is_near(last[1], peer, 0.02) && last[5] <= iterations, "{last:?}");
    }
    let timing = numbers(&report, "Newton against");
    assert!(timing.len() == 4 && timing.iter().all(|row| row[1] < row[4]), "{timing:?}");
}

#[test]
fn example_1_words_its_comparison_from_the_measurements() {
    let study = study::example("example1").unwrap();
    let text = |measurement: Measurement| study.report(&vec![measurement; study.jobs.len()]).to_markdown();
    let mut measurement = Measurement::default();
    let failed = text(measurement.clone());
    assert!(failed.contains("did not finish") && !failed.contains("times the paper's"), "{failed}");
    measurement.runs.push(run("pde2", "time.end=0.1"));
    measurement.runs[0].l2_error = Some(3.0 * 2.9366e-4);
    assert!(text(measurement).contains("3.00 times the paper's"));
}

#[test]
#[ignore = "a full-size study, for scripts/test --long"]
fn example_2_has_the_papers_errors_in_time_and_its_orders_in_space() {
    let report = example("example2");
    let in_time = numbers(&report, "400 centres");
    assert_eq!([in_time[0][2], in_time[4][4]], [3.9246e-4, 1.6590e-6]);
    for row in in_time {
        assert!(is_near(row[1], row[2], 0.01) && is_near(row[3], row[4], 0.01), "{row:?}");
    }
    let in_space = numbers(&report, "Order in space");
    for (i, m) in [3.0, 4.0, 5.0].into_iter().enumerate() {
        let row = &in_space[i];
        assert!((row[1] - 2.0 * (m - 1.0)).abs() <= 1.0, "{row:?}");
        assert!(row[3..=7].iter().all(|&order| order >= 2.0 * m - 1.0), "{row:?}");
    }
}

#[test]
#[ignore = "a full-size study, for scripts/test --long"]
fn example_3_drifts_only_without_the_constraint() {
    let rows = numbers(&example("example3"), "drift");
    // The NumPy implementation's drifts of plain LS Kansa.
    for (first, peer) in [(0, 2e-4), (3, 1e-2)] {
        let [constrained, plain, galerkin] = [0, 1, 2].map(|method| rows[first + method][2]);
        assert!(constrained <= 1e-11 && galerkin <= 1e-11 && is_near(plain, peer, 0.25), "{rows:?}");
    }
}

#[test]
fn example_4_keeps_the_energy_on_scattered_points() {
    let rows = numbers(&example("example4"), "drift");
    // The NumPy implementation's errors of the constrained method.
    for (first, peer) in [(0, 7.8e-5), (3, 1.3e-4)] {
        let [constrained, galerkin] = [&rows[first], &rows[first + 2]];
        assert!(constrained[2] <= 1e-11 && galerkin[2] <= 1e-11, "{rows:?}");
        assert!(is_near(constrained[4], peer, 0.05), "{rows:?}");
    }
    assert!(
        rows[1][2] > 1e-6 && rows[4][2] > rows[1][2] && rows.iter().all(|row| row[4] <= 2e-4),
        "{rows:?}"
    );
}

#[test]
#[ignore = "a full-size study, for scripts/test --long"]
fn example_5_keeps_the_energy_as_well_as_the_paper_at_its_times() {
    let rows = numbers(&example("example5"), "PDE 4");
    assert_eq!(rows.iter().map(|row| row[0]).collect::<Vec<_>>(), [0., 1., 4., 7., 10., 13., 17., 20.]);
    let papers_largest = 5.89e-12;
    assert!(
        rows[5][2] == papers_largest && rows.iter().all(|row| row[1].abs() <= papers_largest),
        "{rows:?}"
    );
}

#[test]
fn a_sweep_finds_the_order_of_the_step_under_the_error_of_the_space() {
    let (report, rows) = sweep("kink", "solver.methods=ec-kansa-cn", Numerical::Step, "0.008, 0.004, 0.0005");
    let order: f64 = rows[1][2].parse().unwrap();
    assert!((order - 2.0).abs() < 0.1 && report.to_markdown().contains("finest run"), "{rows:?}");
    assert!(sweep("kink", "", Numerical::Step, "").0.to_markdown().contains("fitted order"));
}

#[test]
fn a_sweep_gives_no_order_where_there_is_none() {
    let (report, rows) = sweep(
        "standing-string",
        "solver.methods=galerkin-rk4; time.end=1",
        Numerical::Step,
        "0.0005, 0.00025, 0.000125",
    );
    assert!(report.to_markdown().contains("show no order") && rows[2][5].contains("taken over"), "{rows:?}");
    let (report, rows) = sweep("phi4-collision", "time.end=1", Numerical::Shape, "");
    assert!(
        !report.to_markdown().contains("fitted order") && rows.iter().all(|row| row[2] == "–"),
        "{rows:?}"
    );
    assert!(rows[2][1].parse::<f64>().unwrap() < 1e-4);
}

#[test]
fn pokes_stay_at_their_time_across_a_sweep_of_the_step() {
    let poked = "time.end=4; time.step=0.08; pokes=[{time=0.57, at=[1], width=2, height=1}]";
    for values in ["", "0.07, 0.045, 0.03, 0.005"] {
        let (_, rows) = sweep("breather", poked, Numerical::Step, values);
        assert!((rows[1][2].parse::<f64>().unwrap() - 4.0).abs() < 0.4, "{rows:?}");
    }
}
