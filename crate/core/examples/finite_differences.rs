//! The constrained solver needs no kernels. Here it makes a finite-difference scheme for the
//! sine-Gordon equation keep its energy, as the paper's conclusion suggests.

use kansa_waves::nalgebra::{DMatrix, DVector};
use kansa_waves::{ConstrainedLeastSquares, Error};

const POINTS: usize = 200;
const H: f64 = 0.2;
const TAU: f64 = 0.05;
const STEPS: usize = 200;

fn breather(t: f64) -> DVector<f64> {
    DVector::from_fn(POINTS, |i, _| {
        4.0 * (0.75 * (0.8 * t).sin() / (0.6 * (i as f64 * H - 20.0)).cosh()).atan()
    })
}

/// The largest relative drift of the energy, and the final error.
fn solve() -> Result<(f64, f64), Error> {
    let identity = DMatrix::<f64>::identity(POINTS, POINTS);
    let slope =
        DMatrix::from_fn(POINTS, POINTS, |i, j| (f64::from(j == (i + 1) % POINTS) - f64::from(j == i)) / H);
    let laplacian = -slope.transpose() * &slope;
    let potential = |u: &DVector<f64>| H * u.map(|u| 1.0 - u.cos()).sum();
    let energy = |u: &DVector<f64>, v: &DVector<f64>| {
        H / 2.0 * (v.norm_squared() + (&slope * u).norm_squared()) + potential(u)
    };

    // For an increment δ, Aδ = b is the step, and ‖Bδ − d‖² is the new kinetic and gradient energy.
    let root = (H / 2.0).sqrt();
    let a = &identity - TAU * TAU / 4.0 * &laplacian;
    let stacked = DMatrix::from_fn(2 * POINTS, POINTS, |i, j| {
        root * if i < POINTS { 2.0 / TAU * identity[(i, j)] } else { slope[(i - POINTS, j)] }
    });
    let solver = ConstrainedLeastSquares::new(&a, &stacked)?;

    let (mut u, mut v) = (breather(0.0), (breather(1e-6) - breather(-1e-6)) / 2e-6);
    let (target, mut drift) = (energy(&u, &v), 0.0_f64);
    for _ in 0..STEPS {
        let b = TAU * TAU / 2.0 * (&laplacian * &u - (&u + TAU / 2.0 * &v).map(f64::sin)) + TAU * &v;
        let d = root * DVector::from_iterator(2 * POINTS, v.iter().chain(&(-&slope * &u)).copied());
        let step = solver.solve(&b, &d, |delta| potential(&(&u + delta)), target, 1e-13 * target)?.x;
        (u, v) = (u + &step, 2.0 / TAU * step - v);
        drift = drift.max((energy(&u, &v) / target - 1.0).abs());
    }
    Ok((drift, (u - breather(TAU * STEPS as f64)).amax()))
}

fn main() -> Result<(), Error> {
    let (drift, error) = solve()?;
    println!("energy drift {drift:.1e}, largest error {error:.1e}");
    Ok(())
}

#[test]
fn the_scheme_keeps_its_energy_and_follows_the_breather() {
    let (drift, error) = solve().unwrap();
    assert!(drift < 1e-12 && error < 0.02, "{drift:e}, {error:e}");
}
