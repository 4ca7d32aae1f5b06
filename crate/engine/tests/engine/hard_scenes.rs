//! Scenes that can give a wrong picture beside a flat energy. Each is right to 3 % on default settings, or is doubted.

use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::simulation::Summary;
use kansa_waves_engine::text::Named;
use kansa_waves_solver::integrate::Method;
use kansa_waves_solver::linalg::norm;

use crate::support::{checked, distance, is_doubted, scene};

fn fault(name: &str, settings: &str) -> Scene {
    let path = format!("{}/tests/samples/faults/{name}.toml", env!("CARGO_MANIFEST_DIR"));
    scene(&std::fs::read_to_string(path).unwrap(), settings)
}

/// Each value must be within 3 % of the largest.
#[track_caller]
fn assert_right(name: &str, expected: &[([f64; 2], f64)]) -> Summary {
    let summary = checked(&fault(name, ""), &expected.iter().map(|pair| pair.0).collect::<Vec<_>>());
    let (run, size) = (&summary.runs[0], expected.iter().map(|pair| pair.1.abs()).fold(0.0, f64::max));
    assert!(
        run.probes.iter().zip(expected).all(|(found, pair)| (found - pair.1).abs() <= 0.03 * size),
        "{name}: {run:?}"
    );
    assert!(summary.warnings.is_empty() && run.estimated_error.unwrap() < 0.03, "{name}: {summary:?}");
    summary
}

fn along(low: f64, high: f64, u: impl Fn(f64) -> f64) -> Vec<([f64; 2], f64)> {
    (0..=200).map(|i| low + (high - low) * f64::from(i) / 200.0).map(|x| ([x, 0.0], u(x))).collect()
}

/// Leapfrog and second differences from rest at u0 with velocity v0, between fixed ends at ±half.
fn by_differences(
    half: f64,
    end: f64,
    force: fn(f64) -> f64,
    data: fn(f64) -> [f64; 2],
) -> impl Fn(f64) -> f64 {
    let (cells, h) = (16_000, half / 8000.0);
    let steps = (2.0 * end / h).round();
    let (mut u, mut v): (Vec<f64>, Vec<f64>) =
        (0..=cells).map(|i| <(f64, f64)>::from(data(i as f64 * h - half))).unzip();
    for step in 0..steps as usize {
        let kick = end / steps * if step == 0 { 0.5 } else { 1.0 };
        v[1..]
            .iter_mut()
            .zip(u.windows(3))
            .for_each(|(v, u)| *v += kick * ((u[0] - 2.0 * u[1] + u[2]) / (h * h) - force(u[1])));
        u.iter_mut().zip(&v).for_each(|(u, v)| *u += end / steps * v);
    }
    move |x| u[((x + half) / h).round() as usize]
}

/// A bump exp(−(r/width)²) at rest on the unit disc, by finite volumes in r.
fn on_the_disc(width: f64, end: f64, is_fixed: bool) -> Vec<([f64; 2], f64)> {
    let (n, h) = (2000, 5e-4);
    let (mut u, mut v): (Vec<f64>, _) =
        ((0..n).map(|i| (-((i as f64 + 0.5) * h / width).powi(2)).exp()).collect(), vec![0.0; n]);
    for step in 0..(end / (h / 2.0)).round() as usize {
        let flux = |i: usize| {
            i as f64 * if i == n { -2.0 * f64::from(is_fixed) * u[n - 1] } else { u[i] - u[i.max(1) - 1] }
        };
        (0..n).for_each(|i| {
            v[i] += if step == 0 { 0.25 } else { 0.5 } * (flux(i + 1) - flux(i)) / ((i as f64 + 0.5) * h)
        });
        u.iter_mut().zip(&v).for_each(|(u, v)| *u += h / 2.0 * v);
    }
    along(0.01, 0.99, |r| u[(r / h) as usize])
}

#[test]
fn walls_holes_corners_and_channels_are_right() {
    assert_right("wall", &[([6.0, 5.5], 0.0), ([1.8, 5.5], 1.0)]);
    assert_right("island-wall", &[([1.4, 0.0], 0.0), ([0.4, 0.0], 0.0622), ([0.6, 0.3], 0.0135)]);
    assert_right("ellipse-100-gon", &[([0.0, 0.0], -0.179), ([0.5, 0.1], 0.053)]);
    assert_right("pinhole", &[([0.48, 0.0], -0.405)]);
    assert_right("channel", &along(0.0, 10.0, |x| (-10.0 * (x - 3.0) * (x - 3.0)).exp()));
    assert!(
        assert_right("nearly-closed", &along(-0.9, 0.9, |x| (3.0 * (x - 1.0)).sin())).runs[0]
            .l2_error
            .unwrap()
            < 1e-3
    );
}

#[test]
fn the_defaults_follow_drives_kicks_pokes_and_the_final_time() {
    let drive = |t: f64| if t > 0.0 { (15.0 * t).sin() * (1.0 - (-t * t).exp()).powi(2) } else { 0.0 };
    assert_right("fast-drive", &along(0.0, 10.0, |x| drive(8.0 - x)));
    assert_right("long-run", &along(0.0, 1.0, |x| (-((x - 0.5) / 0.05).powi(2)).exp()));
    assert_right("narrow-poke", &on_the_disc(0.1, 0.6, true));
    assert_eq!(assert_right("false-alarm", &[([0.5, 0.0], 1.0)]).centres, 80);
    let energy = checked(&fault("two-sources", ""), &[]);
    assert!(
        (energy.runs[0].end_energy / 171.0 - 1.0).abs() < 0.03 && energy.warnings.is_empty(),
        "{energy:?}"
    );
}

#[test]
fn what_is_not_right_is_doubted() {
    let kicked =
        along(-10.0, 10.0, by_differences(10.0, 10.0, |u| u * u * u, |x| [0.0, 100.0 * (-x * x).exp()]));
    let jumped =
        (0..2000).map(|i| (f64::from(i) + 0.5) / 2000.0).map(|x| ([x, 0.0], f64::from(x < 0.5))).collect();
    for (name, expected) in [
        ("hard-kick", kicked),
        ("jumping-end", jumped),
        ("paper-layout", on_the_disc(0.1_f64.sqrt(), 4.0, false)),
    ] {
        let (points, values): (Vec<_>, Vec<_>) = expected.into_iter().unzip();
        let summary = checked(&fault(name, ""), &points);
        let error = distance(&summary.runs[0].probes, &values) / norm(&values);
        assert!(error < 0.03 || is_doubted(&summary), "{name}: {error}");
    }
}

#[test]
fn an_error_at_a_zero_crossing_is_explained() {
    let summary = checked(&fault("zero-crossing", ""), &[]);
    assert!(summary.warnings.is_empty() && summary.notes[0].contains("passing through zero"), "{summary:?}");
}

#[test]
fn states_at_or_near_rest_run_with_every_method() {
    assert_right("resting-kink", &along(-10.0, 10.0, |x| 4.0 * x.exp().atan()));
    assert_right(
        "rough-potential",
        &along(
            -5.0,
            5.0,
            by_differences(5.0, 4.0, |u| f64::from(u > 0.0) - f64::from(u < 0.0), |x| [(-x * x).exp(), 0.0]),
        ),
    );
    assert!(checked(&fault("bubble", ""), &[]).runs[0].estimated_error.unwrap() < 0.03);
    for method in Method::names() {
        for (name, settings) in
            [("resting-kink", ""), ("rough-potential", ""), ("bubble", "space.centres=400; time.step=0.01")]
        {
            let scene = fault(name, &format!("{settings}; time.end=0.2; solver.methods={method}"));
            let run = crate::support::finish(&scene).summary(&[]).unwrap().runs.remove(0);
            assert_eq!(run.stopped, None, "{name}, {method}");
        }
    }
}
