//! Waves that are sums of Bessel functions, or of a channel's modes.

use std::f64::consts::{PI, TAU};

use kansa_waves_solver::geometry::{Planar, direction};
use nalgebra::{Complex, ComplexField};

use super::trial::{Trial, on_axis, relative_distance, sizes, spread};
use crate::support::assert_within;

super::trials! {
    "disc-shadow" => a_disc_scatters_as_its_series_says,
    "steered-array" => a_row_is_the_sum_of_its_points,
    "waveguide" => a_guided_wave_runs_or_fades_as_its_lowest_mode,
}

fn hankel(order: i32, x: f64) -> Complex<f64> {
    Complex::new(libm::jn(order, x), libm::yn(order, x))
}

fn a_disc_scatters_as_its_series_says(trial: &mut Trial) {
    let (k, radius) = (TAU / trial.get("wavelength"), trial.get("radius"));
    let points: Vec<Planar> =
        spread(0.0, 0.5, 60).map(|turn| 4.0 * direction(turn)).chain(on_axis(4.0, 12.0, 20)).collect();
    let wave = |at: &Planar| {
        let part = |n: i32| {
            Complex::cis(f64::from(n) * (PI / 2.0 + at.y.atan2(at.x)))
                * libm::jn(n, k * radius)
                * hankel(n, k * at.norm())
                / hankel(n, k * radius)
        };
        (Complex::cis(k * at.x) - (-40..=40).map(part).sum::<Complex<f64>>()).modulus()
    };
    let found = sizes(&trial.steady(2.0, k / TAU, &points));
    assert_within(
        "amplitudes",
        relative_distance(&found, &points.iter().map(wave).collect::<Vec<_>>()),
        0.02,
    );
}

fn a_row_is_the_sum_of_its_points(trial: &mut Trial) {
    let (count, sine) = (trial.get("count"), trial.get("angle").to_radians().sin());
    let points: Vec<Planar> = spread(-0.23, 0.23, 120).map(|turn| 5.5 * direction(turn)).collect();
    let wave = |at: &Planar| {
        let heights = spread(-(count - 1.0) / 4.0, (count - 1.0) / 4.0, count as usize - 1);
        let sum: Complex<f64> =
            heights.map(|y| Complex::cis(TAU * y * sine) * hankel(0, TAU * at.x.hypot(at.y - y))).sum();
        3.0 / count * sum.modulus() / hankel(0, TAU).modulus()
    };
    let found = sizes(&trial.steady(2.0, 1.0, &points));
    assert_within(
        "amplitudes",
        relative_distance(&found, &points.iter().map(wave).collect::<Vec<_>>()),
        0.02,
    );
}

fn a_guided_wave_runs_or_fades_as_its_lowest_mode(trial: &mut Trial) {
    let (k, width, points) = (TAU / trial.get("wavelength"), trial.get("width"), on_axis(1.0, 6.0, 50));
    let wave = |at: &Planar| {
        let mode = |n: f64| {
            let along = Complex::from(k * k - (n * PI / width).powi(2)).sqrt();
            (Complex::<f64>::i() * along * at.x).exp() / (along * width)
        };
        0.3 * 4.0 / hankel(0, TAU).modulus()
            * [1.0, 3.0, 5.0].map(mode).into_iter().sum::<Complex<f64>>().modulus()
    };
    let found = sizes(&trial.steady(30.0 * k / TAU, k / TAU, &points));
    assert_within(
        "amplitudes",
        relative_distance(&found, &points.iter().map(wave).collect::<Vec<_>>()),
        0.03,
    );
}
