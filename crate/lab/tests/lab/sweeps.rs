//! Sweeps of any key, and the studies that are ready at one click.

use crate::support::point;
use std::f64::consts::PI;

use kansa_waves_engine::error::Error;
use kansa_waves_lab::overview::Overview;
use kansa_waves_lab::study::{Outcome, Part, Report, Request, Study, example, sweep};

use crate::support::{assert_refused, plan_of, scene};

const STRING: &str = "parameters.a = 1\nproblem.domain = { shape = 'interval', x = [0, 1] }\nproblem.u0 = 'a sin(pi x)'\ntime.end = 0.75";

fn report(study: &Study) -> Report {
    let measurements: Vec<_> = study.jobs.iter().map(|job| job.measure(&|| 0.0)).collect();
    assert!(measurements.iter().all(|measurement| measurement.is_complete()));
    study.report(&measurements)
}

fn column(report: &Report, table: usize, name: &str) -> Vec<f64> {
    report.tables().swap_remove(table).0.into_iter().find(|column| column.0 == name).unwrap().1
}

fn design(
    settings: &str,
    [setting, values]: [&str; 2],
    outcome: Option<Outcome>,
    probe: Option<f64>,
) -> Result<Study, Error> {
    let (plan, probe) = (plan_of(&scene(STRING, settings))?, probe.map(|x| point(x, 0.0)));
    sweep(&plan.settings, &Overview::new(&plan), &Request { setting, values, outcome, probe })
}

#[track_caller]
fn assert_near(found: &[f64], expected: impl IntoIterator<Item = f64>, tolerance: f64) {
    let expected: Vec<f64> = expected.into_iter().collect();
    let is_near = found.len() == expected.len()
        && found.iter().zip(&expected).all(|(a, b)| (a - b).abs() <= tolerance * b.abs());
    assert!(is_near, "{found:?} against {expected:?}");
}

#[test]
fn a_sweep_of_a_parameter_reads_each_outcome() {
    let heights = [-1.0, 0.5, 2.0];
    let swept = |settings, outcome, probe| {
        report(&design(settings, ["parameters.a", "2:-1:3"], outcome, probe).unwrap())
    };
    let probed = swept("", None, Some(0.5));
    assert_eq!(column(&probed, 0, "a"), heights);
    assert_near(&column(&probed, 0, "final"), heights.map(|a| a * (0.75 * PI).cos()), 1e-4);
    let times = column(&probed, 1, "t");
    assert!(
        times.iter().zip(column(&probed, 1, "u at 2")).all(|(t, u)| (u - 2.0 * (PI * t).cos()).abs() < 1e-3)
    );
    let picture = probed
        .parts
        .iter()
        .find_map(|part| if let Part::Sheet { sheet } = part { Some(&sheet.pictures[0].1) } else { None });
    let first_row = [50, 300, 550].map(|i| f64::from(picture.unwrap().values[i]));
    assert_near(&first_row, heights, 1e-4);

    let energies = column(&swept("", Some(Outcome::Energy), None), 0, "energy");
    assert_near(&energies, heights.map(|a| (a * PI / 2.0).powi(2)), 1e-5);
    let standing = swept("time.end=15", Some(Outcome::Amplitude), Some(0.5));
    assert_near(&column(&standing, 0, "amplitude"), heights.map(f64::abs), 1e-4);
    assert!(!standing.to_markdown().contains("not steady"));
    assert!(swept("", Some(Outcome::Amplitude), Some(0.5)).to_markdown().contains("not steady"));
}

#[test]
fn without_an_exact_solution_the_error_is_that_of_an_independent_run() {
    let errors = |exact: &str| {
        let settings = format!("solver.methods=kansa-cn; time.step=0.03; {exact}");
        column(&report(&design(&settings, ["time.end", "0.75, 1.2"], None, None).unwrap()), 0, "error")
    };
    assert_near(&errors(""), errors("problem.exact=a sin(pi x) cos(pi t)"), 0.05);
}

#[test]
fn seconds_come_from_the_clock_and_from_one_run_at_a_time() {
    let (study, clock) =
        (design("", ["centres", "20, 30"], Some(Outcome::Seconds), None).unwrap(), std::cell::Cell::new(0.0));
    let measurements: Vec<_> =
        study.jobs.iter().map(|job| job.measure(&|| clock.replace(clock.get() + 1.5))).collect();
    assert!(study.is_timed && column(&study.report(&measurements), 0, "seconds") == [1.5, 1.5]);
}

#[test]
fn a_sweep_that_cannot_work_is_refused_before_it_runs() {
    let refused = |request, key, cause| assert_refused(design("", request, None, None), key, &[cause]);
    refused(["parameters.b", "1, 2"], "sweep", "no parameter “b”");
    refused(["view.speed", "1, 2"], "sweep", "does not change");
    refused(["time.ned", "1, 2"], "time.ned", "end");
    refused(["time.end", ""], "values", "needs them");
    for range in ["0:0.1:1", "1:1:5", "0:1", "0:1:501"] {
        refused(["a", range], "values", "FROM:TO:COUNT");
    }
    assert_refused(design("", ["a", ""], Some(Outcome::Amplitude), None), "probe", &["needed"]);
    assert_refused(design("", ["a", ""], None, Some(2.0)), "probe", &["outside"]);
    assert_refused(
        design("space.kernel=spline", ["a", ""], Some(Outcome::Condition), None),
        "outcome",
        &["radial"],
    );
}

#[test]
#[ignore = "a full-size study, for scripts/test --long"]
fn the_kinks_have_their_critical_speed_and_their_two_bounce_window() {
    let report = report(&example("bounce-windows").unwrap());
    let critical: f64 =
        report.to_markdown().split_once("critical speed is ").unwrap().1[..6].parse().unwrap();
    assert!((critical - 0.2598).abs() < 0.002, "{critical}");
    let (speeds, bounces) = (column(&report, 0, "c"), column(&report, 0, "bounces before escape"));
    let at = |speed: f64| bounces[speeds.iter().position(|&own| own == speed).unwrap()];
    assert!(at(0.2) == 2.0 && at(0.27) == 1.0 && at(0.18).is_nan() && at(0.25).is_nan(), "{bounces:?}");
}

#[test]
#[ignore = "a full-size study, for scripts/test --long"]
fn the_resonance_curve_matches_its_closed_form() {
    let report = report(&example("resonance-curve").unwrap());
    let exact =
        column(&report, 0, "ω").into_iter().map(|w| ((PI * PI - w * w).powi(2) + 0.25 * w * w).powf(-0.5));
    assert_near(&column(&report, 0, "amplitude"), exact, 0.01);
    assert!(!report.to_markdown().contains("not steady"));
}

#[test]
fn dispersion_curves_match_the_schemes_own_relations() {
    let (report, courant) = (report(&example("dispersion").unwrap()), 0.25);
    let khs = column(&report, 0, "kh");
    let leapfrog = khs.iter().map(|kh| 2.0 * (courant * (kh / 2.0).sin()).asin() / (courant * kh));
    assert_near(&column(&report, 0, "finite-differences"), leapfrog, 1e-9);
    // ωτ for cubic splines, from the sums of their mass and stiffness against cos kx.
    let on_splines = |kh: f64| {
        let sum = |weights: [f64; 4]| (0..4).map(|j| weights[j] * (j as f64 * kh).cos()).sum::<f64>();
        courant
            * (sum([2.0 / 3.0, -0.25, -0.4, -1.0 / 60.0])
                / sum([151.0 / 315.0, 397.0 / 840.0, 1.0 / 21.0, 1.0 / 2520.0]))
            .sqrt()
    };
    type Phase = fn(f64) -> f64;
    let schemes: [(_, Phase); 4] = [
        ("galerkin-avf", |phase| 2.0 * (phase / 2.0).atan()),
        ("galerkin-verlet", |phase| 2.0 * (phase / 2.0).asin()),
        ("galerkin-euler", f64::atan),
        ("galerkin-backward-euler", f64::atan),
    ];
    for (name, phase) in schemes {
        assert_near(
            &column(&report, 0, name),
            khs.iter().map(|&kh| phase(on_splines(kh)) / (courant * kh)),
            1e-6,
        );
    }
    assert_near(&column(&report, 0, "ec-kansa-numerov")[..4], [1.0; 4], 1e-4);
}

#[test]
fn flatter_kernels_are_more_accurate_until_rounding_error_takes_over() {
    let report = report(&example("conditioning").unwrap());
    let [errors, conditions] = ["error", "condition"].map(|name| column(&report, 0, name));
    assert!(conditions.is_sorted_by(|a, b| a > b) && conditions[0] > 1e12, "{conditions:?}");
    let best = (0..errors.len()).min_by(|&a, &b| errors[a].total_cmp(&errors[b])).unwrap();
    assert!(
        errors[best..].is_sorted() && errors[best] < 1e-3 * errors[0].min(errors[errors.len() - 1]),
        "{errors:?}"
    );
}

#[test]
#[ignore = "a full-size study, for scripts/test --long"]
fn every_method_gains_accuracy_for_its_cost() {
    for table in report(&example("cost").unwrap()).tables() {
        for (name, errors) in table.0.iter().filter(|column| column.0.ends_with("error")) {
            assert!(errors[3] < 0.5 * errors[0] && errors[3] < 0.02, "{name}: {errors:?}");
        }
    }
}

#[test]
fn a_sweep_says_where_its_numbers_can_mislead() {
    let text = |settings, values, outcome, probe| {
        report(&design(settings, values, outcome, probe).unwrap()).to_markdown()
    };
    let at_zero = text("problem.exact=a sin(pi x) cos(pi t)", ["time.end", "0.5, 1"], None, None);
    assert_eq!(at_zero.matches("passing through zero").count(), 1, "{at_zero}");
    let history = |end| text(end, ["a", "1, 2"], None, Some(0.5)).contains("swings too often");
    assert!(history("time.end=900; time.step=0.1; space.centres=8; solver.methods=kansa-cn"));
    assert!(!history("time.end=300; time.step=0.1; space.centres=8; solver.methods=kansa-cn"));
}
