//! Waves on a string.

use crate::support::assert_within;
use std::f64::consts::{PI, TAU};

use super::trial::{Trial, on_axis, relative_distance, spread};

super::trials! {
    "string-ends" => echoes_are_mirror_images,
    "heavier-string" => a_joint_splits_a_pulse_by_the_impedances,
    "resonance" => a_shaken_string_settles_to_its_steady_wave,
    "wave-packet" => a_packet_is_the_sum_of_its_sines,
}

fn bump(x: f64, width: f64) -> f64 {
    (-(x / width).powi(2)).exp()
}

fn echoes_are_mirror_images(trial: &mut Trial) {
    let (points, width) = (on_axis(0.0, 10.0, 200), trial.get("width"));
    // At the free end, back from it, back from the fixed end, and after a whole round.
    for time in [6.0, 11.0, 21.0, 40.0] {
        let (found, place) = (trial.at(time, &points), 4.0 + trial.time());
        let images = [(place, 1.0), (20.0 - place, 1.0), (place - 20.0, -1.0), (place - 40.0, 1.0)];
        let expected = |x: f64| images.iter().map(|(place, height)| height * bump(x - place, width)).sum();
        assert_within(
            "pulse",
            relative_distance(&found, &points.iter().map(|point| expected(point.x)).collect::<Vec<_>>()),
            1e-3,
        );
    }
}

fn a_joint_splits_a_pulse_by_the_impedances(trial: &mut Trial) {
    let (points, width, n) = (on_axis(0.0, 10.0, 400), trial.get("width"), trial.get("density").sqrt());
    let found = trial.at(4.0, &points);
    let incoming = |x: f64| bump(x - 2.5 - trial.time(), width);
    let wave = |x: f64| {
        if x < 5.0 {
            incoming(x) + (1.0 - n) / (1.0 + n) * incoming(10.0 - x)
        } else {
            2.0 / (1.0 + n) * incoming(5.0 + n * (x - 5.0))
        }
    };
    let expected: Vec<f64> = points.iter().map(|point| wave(point.x)).collect();
    assert_within("pulses", relative_distance(&found, &expected), 2e-3);
}

fn a_shaken_string_settles_to_its_steady_wave(trial: &mut Trial) {
    let (points, frequency, friction) =
        (on_axis(0.0, 5.0, 50), trial.get("frequency"), trial.get("friction"));
    // The wave is 0.1 sin κ(5 − x) / sin 5κ, where κ² = ω² + iγω.
    let omega = TAU * frequency;
    let (size, angle) = ((omega * omega.hypot(friction)).sqrt(), friction.atan2(omega) / 2.0);
    let sine = |x: f64| (size * angle.cos() * x).sin().hypot((size * angle.sin() * x).sinh());
    let expected: Vec<f64> = points.iter().map(|point| 0.1 * sine(5.0 - point.x) / sine(5.0)).collect();
    let gap = relative_distance(&trial.amplitudes(144.0, frequency, &points), &expected);
    // So much is left of the free swing that the start set off.
    assert_within("steady wave", gap, 1e-3 + 1.5 * (-friction * 144.0 / 2.0).exp());
}

fn a_packet_is_the_sum_of_its_sines(trial: &mut Trial) {
    let [k, width, cutoff] = ["k", "width", "cutoff"].map(|name| trial.get(name));
    let points = on_axis(-10.0, 20.0, 600);
    let sine = |s: f64, x: f64| {
        let wavenumber = k + 2.0 * s / width;
        (-s * s).exp() * (wavenumber * x - wavenumber.hypot(TAU * cutoff) * 12.0).cos()
    };
    let wave = |x: f64| spread(-4.0, 4.0, 400).map(|s| 0.02 * sine(s, x)).sum::<f64>() / PI.sqrt();
    let expected: Vec<f64> = points.iter().map(|point| wave(point.x)).collect();
    // The preset's v0 leaves out the curvature of ω(k), so a faint packet goes the other way.
    assert_within("packet", relative_distance(&trial.at(12.0, &points), &expected), 0.015);
}
