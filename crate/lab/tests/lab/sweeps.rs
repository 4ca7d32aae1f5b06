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

/// ωτ by Prony's fit to 16 steps of cos kx on a ring of eight spectral elements, by the θ method or else by Verlet's.
fn phase_on_elements(kh: f64, tau: f64, implicitness: Option<f64>) -> f64 {
    let (root, weights) = ((3.0_f64 / 7.0).sqrt(), [0.1, 49.0 / 90.0, 32.0 / 45.0, 49.0 / 90.0, 0.1]);
    let (nodes, legendre) = ([-1.0, -root, 0.0, root, 1.0], [1.0, -3.0 / 7.0, 0.375, -3.0 / 7.0, 1.0]);
    let slope = |i: usize, j: usize| {
        if i == j { [-5.0, 0.0, 0.0, 0.0, 5.0][i] } else { legendre[i] / legendre[j] / (nodes[i] - nodes[j]) }
    };
    let acceleration = |u: [f64; 32]| {
        let mut a = [0.0; 32];
        for (first, q) in (0..8).flat_map(|cell| (0..5).map(move |q| (4 * cell, q))) {
            let flux = weights[q] * (0..5).map(|j| slope(q, j) * u[(first + j) % 32]).sum::<f64>() / 4.0;
            (0..5).for_each(|i| {
                a[(first + i) % 32] -= slope(q, i) * flux / if i % 4 == 0 { 0.2 } else { weights[i] }
            });
        }
        a
    };
    let plus = |x: [f64; 32], factor: f64, y: [f64; 32]| std::array::from_fn(|i| x[i] + factor * y[i]);
    let mut u: [f64; 32] =
        std::array::from_fn(|i| (kh * ((i - i % 4) as f64 + 2.0 + 2.0 * nodes[i % 4])).cos());
    let (mut v, mut heard) = ([0.0; 32], vec![u[0]]);
    for _ in 0..16 {
        (u, v) = match implicitness {
            None => {
                let halfway = plus(v, tau / 2.0, acceleration(u));
                (plus(u, tau, halfway), plus(halfway, tau / 2.0, acceleration(plus(u, tau, halfway))))
            }
            Some(theta) => {
                let known = (plus(u, (1.0 - theta) * tau, v), plus(v, (1.0 - theta) * tau, acceleration(u)));
                (0..300).fold(known, |(u, v), _| {
                    (plus(known.0, theta * tau, v), plus(known.1, theta * tau, acceleration(u)))
                })
            }
        };
        heard.push(u[0]);
    }
    let sum = |i: usize, j: usize| heard.windows(3).map(|three| three[i] * three[j]).sum::<f64>();
    let [p, q, determinant] = [[2, 1, 0, 0], [2, 1, 0, 1], [1, 1, 0, 0]]
        .map(|[a, b, c, d]| sum(a, b) * sum(c, d) - sum(a, c) * sum(b, d));
    (p / (2.0 * (q * determinant).sqrt())).acos()
}

#[test]
fn dispersion_curves_match_the_schemes_own_relations() {
    let (report, courant) = (report(&example("dispersion").unwrap()), 0.25);
    let khs = column(&report, 0, "kh");
    let leapfrog = khs.iter().map(|kh| 2.0 * (courant * (kh / 2.0).sin()).asin() / (courant * kh));
    assert_near(&column(&report, 0, "finite-differences"), leapfrog, 1e-9);
    for (name, implicitness) in [
        ("galerkin-avf", Some(0.5)),
        ("galerkin-verlet", None),
        ("galerkin-euler", Some(0.0)),
        ("galerkin-backward-euler", Some(1.0)),
    ] {
        assert_near(
            &column(&report, 0, name),
            khs.iter().map(|&kh| phase_on_elements(kh, courant, implicitness) / (courant * kh)),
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
    for kernel in 1..4 {
        let [errors, conditions] = ["error", "condition"].map(|name| column(&report, kernel, name));
        assert!(conditions.is_sorted_by(|a, b| a > b) && errors[3] < 1e-3 * errors[errors.len() - 1]);
    }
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
