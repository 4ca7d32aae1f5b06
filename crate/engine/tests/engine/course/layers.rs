//! Thin layers, against the products of their transfer matrices.

use std::f64::consts::TAU;

use kansa_waves_solver::geometry::Planar;
use nalgebra::{Complex, ComplexField};

use super::trial::{Trial, on_axis, sizes};
use crate::support::assert_within;

super::trials! {
    "coating" => a_coat_reflects_as_its_matrix_says,
    "bragg-mirror" => a_stack_reflects_as_its_matrices_say,
}

/// The heights of the echo and of what passes. Each layer has an index and a thickness in wavelengths of the air.
fn shares(layers: &[[f64; 2]], behind: f64) -> [f64; 2] {
    let i = Complex::<f64>::i();
    let [u, slope] =
        layers.iter().rfold([Complex::from(1.0), i * behind], |[u, slope], &[index, thickness]| {
            let (sine, cosine) = (TAU * index * thickness).sin_cos();
            [u * cosine - slope * sine / index, u * index * sine + slope * cosine]
        });
    let [incoming, echo] = [u - i * slope, u + i * slope].map(|twice| twice.modulus() / 2.0);
    [echo / incoming, 1.0 / incoming]
}

/// Before the layers, the amplitude lies between 1 − echo and 1 + echo.
fn assert_shares(trial: &mut Trial, speed: f64, behind: f64, [echo, passed]: [f64; 2]) {
    let wavelength = trial.get("wavelength");
    let points = [on_axis(-0.6 * wavelength, 0.0, 200), vec![Planar::new(behind, 0.0)]].concat();
    let mut found = sizes(&trial.steady(3.0, speed / wavelength, &points));
    assert_within("passed", found.pop().unwrap() - passed, 0.01);
    assert_within("echo", found.into_iter().fold(0.0, f64::max) - 1.0 - echo, 0.01);
}

fn a_coat_reflects_as_its_matrix_says(trial: &mut Trial) {
    let index = trial.get("index");
    let expected = shares(&[[index.sqrt(), trial.get("thickness") / trial.get("wavelength")]], index);
    assert_shares(trial, 299_792_458.0, 5e-7, expected);
}

#[test]
fn a_quarter_wave_coat_reflects_nothing() {
    assert_shares(&mut Trial::new("coating", ""), 299_792_458.0, 5e-7, [0.0, 1.0 / 1.5_f64.sqrt()]);
}

fn a_stack_reflects_as_its_matrices_say(trial: &mut Trial) {
    let (index, quarter) = (trial.get("index"), 0.25 / trial.get("wavelength"));
    assert_shares(trial, 1.0, 4.0, shares(&[[index, quarter / index], [1.0, quarter]].repeat(5), 1.0));
}
