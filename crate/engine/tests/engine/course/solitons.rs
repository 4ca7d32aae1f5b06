//! Kinks and oscillons.

use crate::support::assert_within;
use std::f64::consts::PI;

use kansa_waves_solver::geometry::Planar;

use super::grid::Grid;
use super::trial::{Trial, on_axis, relative_distance};

super::trials! {
    "kink-impurity" => a_kink_passes_if_it_has_the_energy,
    "ring-collision" => two_rings_follow_finite_volumes,
    "oscillon" => an_oscillon_follows_finite_differences,
}

/// A kink has the kinetic energy 8(γ − 1), and the hill is ∫ strength sech²x · 2 sech²x = 8 strength/3 high.
fn a_kink_passes_if_it_has_the_energy(trial: &mut Trial) {
    let has_passed = trial.at(50.0, &[Planar::zeros()])[0] < PI;
    assert_eq!(has_passed, trial.get("gamma") - 1.0 > trial.get("strength") / 3.0);
}

#[test]
fn the_impurity_turns_kinks_back_up_to_the_speed_that_its_description_gives() {
    for c in [0.405, 0.42] {
        a_kink_passes_if_it_has_the_energy(&mut Trial::new("kink-impurity", &format!("parameters.c={c}")));
    }
}

/// Leapfrog on the half line, so long that nothing returns. It gives u − 1 at t = 60, every 0.2 from 0 to 24.
fn by_finite_differences(depth: f64, width: f64) -> Vec<f64> {
    let (h, step, count) = (0.01, 0.005, 4500);
    let mut u: Vec<f64> = (0..count).map(|i| 1.0 - depth * (-(i as f64 * h / width).powi(2)).exp()).collect();
    let mut v = vec![0.0; count];
    for n in 0..12_000 {
        let kick = if n == 0 { step / 2.0 } else { step };
        for i in 0..count - 1 {
            let curvature = (u[i.abs_diff(1)] - 2.0 * u[i] + u[i + 1]) / (h * h);
            v[i] += kick * (curvature + 2.0 * u[i] * (1.0 - u[i] * u[i]));
        }
        u.iter_mut().zip(&v).for_each(|(u, v)| *u += step * v);
    }
    u.iter().step_by(20).take(121).map(|u| u - 1.0).collect()
}

fn an_oscillon_follows_finite_differences(trial: &mut Trial) {
    let expected = by_finite_differences(trial.get("depth"), trial.get("width"));
    let found: Vec<f64> = trial.at(60.0, &on_axis(0.0, 24.0, 120)).iter().map(|u| u - 1.0).collect();
    assert_within("whole", relative_distance(&found, &expected), 0.02);
    assert_within("radiation", relative_distance(&found[50..], &expected[50..]), 0.05);
}

fn two_rings_follow_finite_volumes(trial: &mut Trial) {
    let [speed, apart, gamma] = ["c", "apart", "g"].map(|name| trial.get(name));
    let rings = |at: Planar| {
        let depths = [-0.5, 0.5].map(|side| gamma * (4.0 - (at.x + side * apart).hypot(at.y)));
        [
            depths.iter().map(|s| 4.0 * s.exp().atan()).sum(),
            depths.iter().map(|s| 2.0 * gamma * speed / s.cosh()).sum(),
        ]
    };
    let grid = Grid { half: Planar::new(15.0, 10.0), spacing: 0.05 };
    let (points, expected) = grid.solve(|_| true, f64::sin, rings, trial.end());
    assert_within("wave", relative_distance(&trial.at(trial.end(), &points), &expected), 0.02);
}
