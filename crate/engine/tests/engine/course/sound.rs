//! Sound in air, in metres and seconds.

use std::f64::consts::{PI, TAU};

use super::trial::{Trial, on_axis, relative_distance};
use crate::support::assert_within;

super::trials! {
    "beats" => two_tones_add,
    "organ-pipe" => a_stopped_pipe_has_odd_harmonics,
}

fn two_tones_add(trial: &mut Trial) {
    let (low, apart, points) = (trial.get("low"), trial.get("apart"), on_axis(2.0, 40.0, 760));
    let found = trial.at(trial.end(), &points);
    let wave = |x: f64| {
        [low, low + apart].map(|own| (TAU * own * (trial.time() - (x - 1.0) / 343.0)).sin()).iter().sum()
    };
    assert_within(
        "wave",
        relative_distance(&found, &points.iter().map(|at| wave(at.x)).collect::<Vec<_>>()),
        0.01,
    );
}

fn a_stopped_pipe_has_odd_harmonics(trial: &mut Trial) {
    let (length, speed) = (trial.get("L"), trial.get("c"));
    let points = on_axis(0.0, length, 50);
    let found = trial.at(trial.end(), &points);
    // The series of sin⁷.
    let harmonic = |x: f64, (n, part): (f64, f64)| {
        part / 64.0
            * (n * PI * x / (2.0 * length)).sin()
            * (TAU * n * speed / (4.0 * length) * trial.time()).cos()
    };
    let wave = |x: f64| {
        [(1.0, 35.0), (3.0, -21.0), (5.0, 7.0), (7.0, -1.0)].map(|own| harmonic(x, own)).iter().sum()
    };
    assert_within(
        "wave",
        relative_distance(&found, &points.iter().map(|at| wave(at.x)).collect::<Vec<_>>()),
        0.01,
    );
}
