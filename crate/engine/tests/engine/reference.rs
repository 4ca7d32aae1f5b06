//! Solutions of PDE 3 and PDE 4 by methods that share no code with the solver.

use std::f64::consts::PI;

use nalgebra::DMatrix;

/// u at t = 7, by radial finite volumes and Verlet steps.
pub fn pde3(radii: &[f64]) -> Vec<f64> {
    let (cells, h, steps) = (2000, 0.005, 2800);
    let (tau, radius) = (7.0 / f64::from(steps), |i: usize| (i as f64 + 0.5) * h);
    let mut u: Vec<f64> = (0..cells).map(|i| 2.0 / radius(i).powi(2).cosh().cosh()).collect();
    let mut v = vec![0.0; cells];
    for step in 0..steps {
        let flux = |face: usize| {
            if face == 0 || face == cells { 0.0 } else { face as f64 * (u[face] - u[face - 1]) }
        };
        let kick = if step == 0 { tau / 2.0 } else { tau };
        (0..cells).for_each(|i| v[i] += kick * ((flux(i + 1) - flux(i)) / (radius(i) * h) - u[i].powi(3)));
        (0..cells).for_each(|i| u[i] += tau * v[i]);
    }
    let at = |r: f64| {
        let position = (r / h - 0.5).max(0.0);
        u[position as usize] * (1.0 - position.fract()) + u[position as usize + 1] * position.fract()
    };
    // The values of a finer run of the same kind, made apart from this one.
    for (r, known) in [(1.0, -0.0093), (2.0, -0.0116), (4.0, -0.0276), (6.0, -0.2269)] {
        assert!((at(r) - known).abs() < 2e-4, "the reference at r = {r} is {}", at(r));
    }
    radii.iter().map(|&r| at(r)).collect()
}

/// Points of a quarter of the square, and u there at t = 20, by a cosine spectral method.
pub fn pde4() -> (Vec<[f64; 2]>, Vec<f64>) {
    let (n, steps) = (48, 4000);
    let (tau, node) = (20.0 / f64::from(steps), |i: usize| 10.0 * (i as f64 + 0.5) / n as f64);
    let mode = |k: usize, x: f64| {
        (if k == 0 { 1.0 } else { 2.0 } / n as f64).sqrt() * (PI * k as f64 * x / 10.0).cos()
    };
    let modes = DMatrix::from_fn(n, n, |k, i| mode(k, node(i)));
    let second =
        modes.transpose() * DMatrix::from_fn(n, n, |k, i| -(PI * k as f64 / 10.0).powi(2) * modes[(k, i)]);
    let mut u = DMatrix::from_fn(n, n, |i, j| 0.5 / node(i).cosh().cosh() + 0.5 / node(j).cosh().cosh());
    let mut v = DMatrix::zeros(n, n);
    for step in 0..steps {
        let along_x = &second * &u;
        v += if step == 0 { tau / 2.0 } else { tau } * (along_x.transpose() + along_x - u.map(|u| u.powi(5)));
        u += tau * &v;
    }
    let amplitudes = &modes * &u * modes.transpose();
    for (x, y, known) in [
        (0.0, 0.0, 0.5913),
        (4.0, 0.0, 0.2848),
        (4.0, 4.0, -0.0460),
        (8.0, 2.0, -0.0232),
        (10.0, 10.0, -0.0420),
    ] {
        let value = amplitudes.dot(&DMatrix::from_fn(n, n, |k, l| mode(k, x) * mode(l, y)));
        assert!((value - known).abs() < 2e-4, "the reference at ({x}, {y}) is {value}");
    }
    ((0..n * n).map(|k| [node(k % n), node(k / n)]).collect(), u.as_slice().to_vec())
}
