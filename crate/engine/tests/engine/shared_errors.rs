//! Scenes that aim at what a run and its check share. On default settings each is right, and has no warning.

use std::f64::consts::PI;

use kansa_waves_engine::plan::Modes;
use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::settings::Settings;
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_engine::warning::WarningKind;
use kansa_waves_solver::linalg::norm;

use crate::free_space::{error_against, on_a_long_line};
use crate::support::{
    assert_refused, assert_within, check, checked, distance, finish, is_doubted, plan_of, scene, start,
    values,
};

macro_rules! sample {
    ($name:literal) => {
        include_str!(concat!("../samples/shared/", $name, ".toml"))
    };
}

#[track_caller]
fn assert_calm(simulation: &Simulation) {
    let summary = check(simulation, &[]);
    assert_eq!(summary.warnings, [""; 0]);
    assert_within("estimate", summary.runs[0].estimated_error.unwrap(), 0.05);
}

#[track_caller]
fn assert_right(text: &str, truth: impl Fn(f64, f64) -> Option<f64>) {
    let simulation = finish(&scene(text, ""));
    assert_within("field", error_against(&simulation, truth), 0.03);
    assert_calm(&simulation);
}

fn bump(x: f64) -> f64 {
    (-x * x).exp()
}

#[test]
fn a_level_costs_the_wave_no_accuracy_and_hides_no_error() {
    let heavy = on_a_long_line(bump, [0.0, 2.0], 5.0);
    type Wave<'a> = &'a dyn Fn(f64) -> f64;
    let cases: [(&str, f64, Wave<'_>); 2] = [
        (sample!("air-pressure"), 101_325.0, &|x| (bump(2.0 * (x - 3.0)) + bump(2.0 * (x + 3.0))) / 2.0),
        (sample!("small-wave-on-a-vacuum"), 1.0, &|x| 1e-4 * heavy(x)),
    ];
    let points: Vec<[f64; 2]> = (-59..60).map(|i| [f64::from(i) / 10.0, 0.0]).collect();
    for (text, level, wave) in cases {
        let (simulation, expected) =
            (finish(&scene(text, "")), points.iter().map(|at| wave(at[0])).collect::<Vec<_>>());
        let found: Vec<f64> = values(&simulation, &points).iter().map(|u| u - level).collect();
        assert_within("wave", distance(&found, &expected) / norm(&expected), 2e-3);
        assert_calm(&simulation);
        assert!(is_doubted(&checked(&scene(text, "space.kernel=matern"), &[])));
    }
}

#[test]
fn a_short_force_gives_its_whole_push() {
    // Between its two fronts, u is c/2 times the force's integral over space and time.
    let between = |push: f64, start: f64| {
        let reach = 1500.0 * (0.5 - start);
        move |x: f64, _| {
            Some(
                750.0
                    * push
                    * 50.0
                    * PI.sqrt()
                    * (libm::erf((x - 1000.0 + reach) / 50.0) - libm::erf((x - 1000.0 - reach) / 50.0))
                    / 2.0,
            )
        }
    };
    assert_right(sample!("short-force"), between(5e-4, 0.010_25));
    assert_right(sample!("short-smooth-force"), between(3e-4 * PI.sqrt(), 0.0105));
    assert_right(
        &sample!("short-force").replace("0.01 < t < 0.0105", "t < 0.0005").replace("absorbing", "dirichlet"),
        between(5e-4, 2.5e-4),
    );
}

#[test]
fn a_push_within_the_first_step_is_given_whole() {
    for (signal, push) in [("1e6 (t < 1e-6)", 1.0), ("1e9 (t < 1e-9)", 1.0), ("1e3 (t <= 0)", 0.0)] {
        let text = format!(
            "time.end = 1.3\n[problem]\ndomain = {{ shape = 'interval', x = [0, 1] }}
            u0 = 'sin(pi x)'\nsource = 'sin(pi x) * {signal}'"
        );
        let (simulation, phase) = (finish(&scene(&text, "")), 1.3 * PI);
        let truth = |x: f64, _| Some((PI * x).sin() * (phase.cos() + push * phase.sin() / PI));
        assert_within(signal, error_against(&simulation, truth), 1e-4);
        assert_calm(&simulation);
    }
    let text = "time.end = 1.3\n[problem]\ndomain = { shape = 'interval', x = [0, 1] }
        u0 = '0.01 sin(pi x)'\ndamping = 100\nsource = '1e6 sin(pi x) (t < 1e-6)'";
    // Of the two roots, only the slow one is left.
    let root = (2500.0 - PI * PI).sqrt();
    let height = (1.0 + 0.01 * (50.0 + root)) / (2.0 * root) * (1.3 * (root - 50.0)).exp();
    assert_within(
        "damped",
        error_against(&finish(&scene(text, "")), |x, _| Some(height * (PI * x).sin())),
        1e-3,
    );
}

#[test]
fn a_burst_that_hardly_radiates_leaves_no_plateau_behind() {
    let text = "time.end = 1.3\n[problem]\ndomain = { shape = 'interval', x = [-1, 1] }
        source = 'sin(150t) exp(-((t - 0.8)/0.1)^2) exp(-(x/0.03)^2)'";
    // By d'Alembert: each moment's force counts over the stretch from which it has arrived.
    assert_right(text, |x, _| {
        let push = |t: f64| {
            let reached = libm::erf((x + 1.3 - t) / 0.03) - libm::erf((x - 1.3 + t) / 0.03);
            (150.0 * t).sin() * bump((t - 0.8) / 0.1) * 0.03 * PI.sqrt() * reached / 4.0
        };
        Some((0..1300).map(|i| push(f64::from(i) / 1000.0) / 1000.0).sum())
    });
}

#[test]
fn a_bump_leaves_an_open_line_for_good() {
    let text = "time.end = 20\n[problem]\ndomain = { shape = 'interval', x = [-10, 10] }
        u0 = 'exp(-x^2)'\nboundary.kind = 'absorbing'";
    let simulation = finish(&scene(text, ""));
    assert_within("rest", norm(&values(&simulation, &[[0.0; 2], [4.0, 0.0], [-9.9, 0.0]])), 1e-4);
    // The truth is 0 by now, so a relative distance only has a meaning while the bump is leaving.
    assert_eq!(check(&simulation, &[]).warnings, [""; 0]);
    assert_right(&text.replace("end = 20", "end = 10"), |x, _| Some((bump(x - 10.0) + bump(x + 10.0)) / 2.0));
}

#[test]
fn a_thin_barrier_acts_as_the_spring_that_it_is() {
    // It holds 10 u. What passes follows p′ + 5p = g′, for the pulse g that arrives.
    let arriving = |t: f64| bump(2.0 * (3.377 - t));
    let passing = |t: f64| {
        arriving(t)
            - (0..400)
                .map(|i| (f64::from(i) + 0.5) / 200.0)
                .map(|ago| 5.0 * (-5.0 * ago).exp() * arriving(t - ago) / 200.0)
                .sum::<f64>()
    };
    let truth = |x: f64, _| {
        let ago = 6.0 - (x - 0.377).abs();
        Some(passing(ago) + if x < 0.377 { bump(2.0 * (x - 3.0)) - arriving(ago) } else { 0.0 })
    };
    assert_right(sample!("thin-barrier"), truth);
    assert_right(
        &sample!("thin-barrier").replace("5000(0.3765<x<0.3775)", "2500 sech((x - 0.377)/0.001)^2"),
        truth,
    );
}

#[test]
fn a_narrow_source_is_integrated() {
    let text = sample!("narrow-source").replace("u0 = \"exp(-r^2)\"", "");
    assert_right(&text, |x, y| {
        Some((x - 0.53).hypot(y - 0.21))
            .filter(|r| (r - 1.5).abs() > 0.1)
            .map(|r| (1.5 / r).max(1.0).acosh() / 2.0)
    });
    // By Hankel's transform for the bump.
    let whole = finish(&scene(sample!("narrow-source"), ""));
    assert_within("probe", values(&whole, &[[0.533_333, 0.311_111]])[0] / 1.518_931 - 1.0, 0.03);
    assert_calm(&whole);
}

#[test]
fn a_feature_that_cannot_be_resolved_is_told_of_with_its_place() {
    let square = "problem.domain = { shape = 'rectangle', x = [0, 1], y = [0, 1] }\ntime.end = 1";
    for settings in [
        "problem.u0=exp(-1e8((x - 0.31)^2 + (y - 0.72)^2))",
        "problem.u0=x y; problem.speed=1 - 0.99exp(-1e8(x + y - 1.03)^2)",
    ] {
        let warnings = plan_of(&scene(square, settings)).unwrap().warnings;
        let found =
            warnings.iter().find(|warning| warning.kind == WarningKind::NarrowFeature).expect(settings);
        assert!(settings.contains("speed") || found.message.contains("(0.31, 0.72)"), "{found:?}");
    }
}

#[test]
fn jumps_and_kinks_go_the_way_that_they_are_sent() {
    assert_right(sample!("box-sent-one-way"), |x, _| {
        (((x - 2.0).abs() - 2.0).abs() > 0.1).then_some(f64::from((x - 2.0).abs() < 2.0))
    });
    assert_right(sample!("kink-sent-one-way"), |x, _| Some((PI / 2.0 * (x - 3.0).clamp(-1.0, 1.0)).cos()));
}

#[test]
fn pokes_and_walls_reach_across_a_periodic_side() {
    assert_right(sample!("poke-on-a-periodic-side"), |x, _| {
        let images = [-12.0, 0.0, 12.0].into_iter().flat_map(|shift| [-1.0, 1.0].map(|way| (x + shift, way)));
        Some(images.map(|(x, way)| 0.1 * bump(x + 3.0 * way) + 0.5 * bump(2.0 * (x - 5.8 + 2.0 * way))).sum())
    });
    assert_right(sample!("wall-on-a-periodic-side"), |x, _| Some(-bump(4.0 * (x - 3.0))));
}

#[test]
fn a_run_that_is_wrong_only_in_the_middle_is_doubted() {
    let mut simulation = start(&scene(sample!("wrong-in-the-middle"), "")).unwrap();
    while simulation.time() < 4.0 - 1e-9 {
        simulation.advance().unwrap();
    }
    assert_within("peak", values(&simulation, &[[simulation.time() - 0.7, 0.0]])[0] / 0.5 - 1.0, 0.03);
    let starved =
        checked(&scene(sample!("wrong-in-the-middle"), "space.kernel=spline; space.centres=1000"), &[]);
    assert!(is_doubted(&starved) && starved.runs[0].estimated_error.unwrap() < 0.05, "{starved:?}");
}

#[test]
fn a_faded_mode_and_a_short_pulse_from_an_end_raise_no_alarm() {
    assert_calm(&finish(&scene(sample!("decayed-mode"), "")));
    assert_right(sample!("pulse-from-an-end"), |x, _| Some(bump((0.247 - x / 343.0) / 5e-4)));
}

#[test]
fn modes_are_found_under_a_heavy_mass_and_in_a_deep_well() {
    // The second is Pöschl and Teller's.
    for (text, lowest) in
        [(sample!("heavy-modes"), 100.0_f64.hypot(PI / 20.0)), (sample!("bound-state"), 500.0_f64.sqrt())]
    {
        let modes = Modes::find(&Settings::for_modes(&scene(text, "")).unwrap(), 3, &|_, _| ()).unwrap();
        assert_within("lowest", modes.frequencies[0] / lowest - 1.0, 1e-4);
        assert_eq!(modes.warnings, [""; 0]);
    }
}

#[test]
fn a_formula_with_two_readings_is_refused_unless_version_1_wrote_it() {
    let cases = [
        ("2^2x", "4x"),
        ("x^2x", "x^3"),
        ("x.^2.^3", "x^8"),
        ("e^pi x", "exp(pi) x"),
        ("sqrt 2 x", "sqrt(2x)"),
        ("sin 2x e^(-x) + 1", "sin(2x exp(-x)) + 1"),
        ("√2x + 2^ax", "sqrt(2) x + 8x"),
    ];
    let text = |version: u8, formula: &str| {
        format!(
            "version = {version}\nparameters.a = 3\nproblem = {{ domain = {{ shape = 'interval', x = [1, 2] }}, u0 = '{formula}' }}\ntime.end = 1"
        )
    };
    let at_a_point = |text: String| {
        let problem = Settings::read(&Scene::from_toml(&text).unwrap()).unwrap().problem;
        problem.evaluate(&problem.u0, &[crate::support::point(0.3, 0.0)], 0.0)[0]
    };
    for (written, meant) in cases {
        assert_refused(plan_of(&scene(&text(2, written), "")), "problem.u0", &["can mean", " or "]);
        assert_within(written, at_a_point(text(1, written)) - at_a_point(text(2, meant)), 1e-13);
    }
}
