//! Media, damping, sources and absorbing sides, against closed forms and on default settings.

use kansa_waves_engine::warning::WarningKind;
use std::f64::consts::PI;

use kansa_waves_engine::text::Named;
use kansa_waves_solver::integrate::Method;

use crate::support::{assert_refused, finish, plan_of, run, scene, start, summary, values};

fn string(x: &str, rest: &str) -> String {
    format!("[problem]\ndomain = {{ shape = 'interval', x = {x} }}\n{rest}\n")
}

fn along(low: f64, high: f64, count: u32) -> Vec<[f64; 2]> {
    (0..=count).map(|i| [low + (high - low) * f64::from(i) / f64::from(count), 0.0]).collect()
}

/// Where a sampled function passes through zero.
fn zeros(samples: &[(f64, f64)]) -> Vec<f64> {
    let crossings = samples.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0);
    crossings.map(|pair| pair[0].0 + (pair[1].0 - pair[0].0) * pair[0].1 / (pair[0].1 - pair[1].1)).collect()
}

const PULSE: &str = "u0 = 'exp(-(x + 4)^2)'\nv0 = '2(x + 4) exp(-(x + 4)^2)'";

#[test]
fn a_pulse_splits_where_the_speed_changes() {
    for c in [0.5, 2.0] {
        let as_medium = format!("{PULSE}\n[[media]]\nshape = 'interval'\nx = [0, 20]\nspeed = {c}");
        let as_formula = format!("{PULSE}\nspeed = '1 + ({c} - 1) step(x)'");
        for problem in [as_medium, as_formula] {
            let simulation = finish(&scene(&string("[-10, 16]", &problem), "time.end=8"));
            let heights = values(&simulation, &[[-4.0, 0.0], [4.0 * c, 0.0]]);
            let expected = [(c - 1.0) / (c + 1.0), 2.0 * c / (c + 1.0)];
            assert!((0..2).all(|i| (heights[i] - expected[i]).abs() < 1e-3), "{problem}: {heights:?}");
        }
    }
}

#[test]
fn a_damped_string_follows_the_resonance_curve() {
    for w in [1.0, 2.5, PI, 4.0, 9.0] {
        let problem =
            string("[0, 1]", &format!("u0 = '0'\ndamping = '0.5'\nsource = 'sin(pi x) sin({w} t)'"));
        let [now, later] = [40.0, 40.0 + PI / (2.0 * w)]
            .map(|end| values(&finish(&scene(&problem, &format!("time.end={end}"))), &[[0.5, 0.0]])[0]);
        let ratio = now.hypot(later) * (PI * PI - w * w).hypot(0.5 * w);
        assert!((ratio - 1.0).abs() < 1e-3, "ω = {w}: {ratio}");
    }
}

#[test]
fn a_moving_source_shifts_its_frequency() {
    let source =
        "u0 = '0'\nboundary = { kind = 'absorbing' }\n[[sources]]\nat = ['0.3 t - 2']\nfrequency = 1";
    let mut simulation = start(&scene(&string("[-6, 6]", source), "time.end=16")).unwrap();
    let mut heard = [Vec::new(), Vec::new()];
    while !simulation.is_finished() {
        simulation.advance().unwrap();
        let time = simulation.time();
        if time > 10.0 {
            heard
                .iter_mut()
                .zip(values(&simulation, &[[5.0, 0.0], [-5.0, 0.0]]))
                .for_each(|(list, u)| list.push((time, u)));
        }
    }
    for (samples, expected) in heard.iter().zip([1.0 / 0.7, 1.0 / 1.3]) {
        let zeros = zeros(samples);
        let periods = (zeros.len() - 1) / 2;
        let frequency = periods as f64 / (zeros[2 * periods] - zeros[0]);
        assert!((frequency / expected - 1.0).abs() < 2e-3, "{frequency} for {expected}");
    }
}

#[test]
fn a_source_makes_a_wave_of_its_amplitude() {
    let source =
        "u0 = '0'\nboundary = { kind = 'absorbing' }\n[[sources]]\nat = [0]\nfrequency = 2\namplitude = 3";
    let u = values(&finish(&scene(&string("[-3, 3]", source), "time.end=8")), &along(1.0, 2.0, 400));
    let height = u.iter().fold(0.0, |most: f64, u| most.max(u.abs()));
    assert!((height / 3.0 - 1.0).abs() < 0.02, "{height}");
}

#[test]
fn a_packet_moves_at_the_group_speed_and_its_crests_at_the_phase_speed() {
    let packet = "potential = 'u^2/2'\nu0 = 'exp(-(x + 10)^2/50) cos(2x)'\n\
        v0 = 'exp(-(x + 10)^2/50) (sqrt(5) sin(2x) + (2/sqrt(5)) ((x + 10)/25) cos(2x))'";
    let points = along(-40.0, 40.0, 4000);
    let [late, later] = [20.0, 20.25].map(|end| {
        let u = values(&finish(&scene(&string("[-40, 40]", packet), &format!("time.end={end}"))), &points);
        points.iter().map(|point| point[0]).zip(u).collect::<Vec<_>>()
    });
    let middle =
        late.iter().map(|(x, u)| x * u * u).sum::<f64>() / late.iter().map(|(_, u)| u * u).sum::<f64>();
    let node = zeros(&late).into_iter().find(|&x| x > middle).unwrap();
    let moved = zeros(&later).into_iter().find(|&x| x > node).unwrap() - node;
    let ratios = [(middle + 10.0) / 20.0 / (2.0 / 5f64.sqrt()), moved / 0.25 / (5f64.sqrt() / 2.0)];
    assert!(ratios.iter().all(|ratio| (ratio - 1.0).abs() < 0.02), "{ratios:?}");
}

#[test]
fn an_absorbing_end_lets_a_pulse_leave() {
    let problem = string("[-10, 2]", &format!("{PULSE}\nboundary = {{ kind = 'absorbing' }}"));
    for name in Method::names().into_iter().filter(|name| !name.ends_with("euler")) {
        let simulation = finish(&scene(&problem, &format!("time.end=12; solver.methods={name}")));
        let left = values(&simulation, &along(-10.0, 2.0, 200))
            .into_iter()
            .fold(0.0, |most: f64, u| most.max(u.abs()));
        let run = simulation.summary(&[]).unwrap().runs.remove(0);
        assert!(left <= 3e-3 && run.stopped.is_none(), "{name}: {left:e}, {run:?}");
        assert!((run.dissipated / (PI / 2.0).sqrt() - 1.0).abs() < 1e-2, "{name}: {run:?}");
    }
}

#[test]
fn absorbing_sides_in_the_plane_are_stable_with_every_kind_of_method() {
    for domain in ["{ shape = 'rectangle', x = [-2, 2], y = [-1.5, 1.5] }", "{ shape = 'disc', radius = 2 }"]
    {
        let tank = format!(
            "problem = {{ domain = {domain}, boundary = {{ kind = 'absorbing', layer = 0 }} }}\nsources = [{{ at = [-0.8, 0], frequency = 0.5 }}]"
        );
        let at_the_end = |settings: &str| {
            values(&finish(&scene(&tank, &format!("time.end=30; {settings}"))), &[[0.0, 0.0], [0.7, 0.8]])
        };
        let on_splines = at_the_end("");
        for method in ["kansa-numerov", "kansa-cnab; time.step=0.02", "galerkin-numerov"] {
            let found = at_the_end(&format!("space.kernel=matern; solver.methods={method}"));
            assert!(
                crate::support::distance(&found, &on_splines) < 0.02,
                "{domain}, {method}: {found:?} {on_splines:?}"
            );
        }
    }
}

#[test]
fn no_default_layer_sends_a_long_pulse_back() {
    for width in [1, 6] {
        let duct = format!(
            "problem.domain={{shape='rectangle', x=[0, 6], y=[0, {width}]}}; problem.u0=exp(-2(x - 3)^2); time.end=6; \
             problem.boundary={{kind='neumann', sides={{left={{kind='absorbing'}}, right={{kind='absorbing'}}}}}}"
        );
        let left = values(&finish(&scene("version = 1", &duct)), &[[3.0, 0.5]])[0];
        assert!(left.abs() < 3e-3, "{left}");
    }
}

/// Every term of the general equation at once, with the source that makes `exact` its solution.
const MANUFACTURED: &str = "speed = '1 + x/2'\ndamping = '1 + x'\npotential = '(1 + x) u^4/4'\nexact = 'sin(pi x) cos(2t)'\n\
    source = '(pi^2 - 4/(1 + x/2)^2) sin(pi x) cos(2t) - 2(1 + x) sin(pi x) sin(2t) + (1 + x) (sin(pi x) cos(2t))^3'";

#[test]
fn every_method_solves_the_general_equation_and_balances_its_ledger() {
    for name in Method::names() {
        // Euler's method amplifies every mode, and the shortest the most.
        let space = if name == "galerkin-euler" { "space.centres=12; time.step=1e-4" } else { "" };
        let summary =
            summary(&string("[0, 1]", MANUFACTURED), &format!("time.end=3; solver.methods={name}; {space}"));
        let (run, is_first_order) = (&summary.runs[0], name.ends_with("euler"));
        assert!(run.l2_error.unwrap() < if is_first_order { 2e-2 } else { 1e-3 }, "{run:?}");
        let bound = if name.starts_with("ec-") || name == "galerkin-avf" { 1e-11 } else { 1e-2 };
        assert!(is_first_order || run.ledger_error <= bound && summary.warnings.is_empty(), "{summary:?}");
        // ∫∫ (1 + x) 4 sin²(πx) sin²(2t)
        assert!((run.dissipated / (3.0 * (1.5 - 12f64.sin() / 8.0)) - 1.0).abs() < 2e-2, "{run:?}");
    }
}

#[test]
fn work_at_a_boundary_is_measured_and_avf_balances_it() {
    let sides = ["{ value = 'sin(3t)^3' }", "{ kind = 'neumann', value = 'sin(3t)^3' }"];
    for (left, right) in sides.into_iter().zip(["{ kind = 'absorbing' }", "{}"]) {
        let problem = format!(
            "u0 = '0'\ndamping = '0.2'\npotential = 'u^4'\nboundary = {{ sides = {{ left = {left}, right = {right} }} }}"
        );
        let summary = summary(
            &string("[0, 2]", &problem),
            "time.end=5; solver.methods=galerkin-avf, kansa-numerov, galerkin-numerov, kansa-cnab",
        );
        let avf = &summary.runs[0];
        assert!(avf.ledger_error <= 1e-11 && avf.work > 0.1 && summary.warnings.is_empty(), "{summary:?}");
        for run in &summary.runs {
            assert!(run.ledger_error <= 1e-2 && (run.work / avf.work - 1.0).abs() < 1e-2, "{run:?}");
        }
    }
}

#[test]
fn an_end_that_jumps_does_work() {
    let problem = string("[0, 1]", "u0 = '0'\nboundary = { sides = { left = { value = 'step(t - 1)' } } }");
    for methods in ["", "ec-kansa-cnab"] {
        let simulation = finish(&scene(&problem, &format!("time.end=1.5; solver.methods={methods}")));
        let near = values(&simulation, &along(0.15, 0.35, 100));
        let mean = near.iter().sum::<f64>() / near.len() as f64;
        let summary = simulation.summary(&[]).unwrap();
        assert!(
            (mean - 1.0).abs() < 0.03 && !summary.runs[0].method.starts_with("ec-"),
            "{mean}, {summary:?}"
        );
        assert_eq!(summary.warning_kinds.contains(&WarningKind::ConstraintDropped), !methods.is_empty());
    }
}

#[test]
fn a_poke_is_entered_in_the_ledger() {
    let problem = string(
        "[-10, 10]",
        "u0 = '0'\ndamping = '0.3'\n[[pokes]]\ntime = 1\nat = [0]\nwidth = 1\nheight = 2",
    );
    let run = run(&problem, "time.end=4");
    assert!(run.ledger_error <= 1e-11 && run.poked > 1.0, "{run:?}");
    assert!((run.end_energy + run.dissipated - run.poked).abs() < 1e-10, "{run:?}");
}

#[test]
fn impossible_coefficients_are_refused_with_their_place() {
    let cases: [(&str, &str, &[&str]); 6] = [
        ("speed = 'x - 3'", "problem.speed", &["greater than 0", "x = "]),
        ("speed = '0'", "problem.speed", &["greater than 0"]),
        ("damping = '3 - x'", "problem.damping", &["negative", "x = "]),
        ("source = 'log(x - 3)'", "problem.source", &["x = "]),
        ("[[sources]]\nat = [7]\nfrequency = 1", "sources.1.at", &["outside", "x = 7"]),
        (
            "[[media]]\nshape = 'interval'\nx = [3, 4]\nspeed = -1",
            "media.1.speed",
            &["greater than 0", "x = 3.5"],
        ),
    ];
    for (text, key, causes) in cases {
        assert_refused(
            plan_of(&scene(&string("[2, 5]", &format!("u0 = '0'\n{text}")), "time.end=1")),
            key,
            causes,
        );
    }
}
