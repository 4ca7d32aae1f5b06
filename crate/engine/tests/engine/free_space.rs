//! Waves in water that goes on for ever, by closed forms and by a plain scheme that shares nothing with the solver.

use std::f64::consts::{FRAC_PI_2, TAU};

use kansa_waves_engine::simulation::Simulation;
use kansa_waves_solver::geometry::{Rule, scattered};
use kansa_waves_solver::linalg::norm;

use crate::support::{distance, values};

/// The height of a point source of unit amplitude is this times its force: 1/(4|H₀(2π)|) is for a unit force.
pub fn point_force() -> f64 {
    4.0 / libm::j0(TAU).hypot(libm::y0(TAU))
}

/// What a line source of frequency 1 sends out: a sine that fades in over two periods.
pub fn tone(t: f64) -> f64 {
    (FRAC_PI_2 * (t / 2.0).clamp(0.0, 1.0)).sin().powi(2) * (TAU * t).sin()
}

/// The force of that tone, over 2π.
pub fn tone_force(t: f64) -> f64 {
    (tone(t + 1e-6) - tone(t - 1e-6)) / (2e-6 * TAU)
}

/// The steady wave of a point source of frequency 1.
pub fn ring(r: f64, t: f64) -> f64 {
    point_force() / 4.0 * (libm::j0(TAU * r) * (TAU * t).sin() - libm::y0(TAU * r) * (TAU * t).cos())
}

/// The wave of a point force that starts at t = 0, by Green's function, with s = t − r cosh θ.
pub fn retarded(force: impl Fn(f64) -> f64, r: f64, t: f64) -> f64 {
    let reach = (t / r).max(1.0).acosh();
    (0..600).map(|i| force(t - r * (reach * (f64::from(i) + 0.5) / 600.0).cosh())).sum::<f64>() * reach
        / 600.0
        / TAU
}

/// The same for a force that is spread as exp(−r²/w²)/(πw²).
pub fn spread(force: impl Fn(f64) -> f64, width: f64, r: f64, t: f64) -> f64 {
    let ring = |(share, weight): (f64, f64)| {
        let radius = 3.5 * width * share;
        let angles = (0..12).map(|k| TAU * (f64::from(k) + 0.5) / 24.0);
        let mean = angles
            .map(|angle| retarded(&force, (r - radius * angle.cos()).hypot(radius * angle.sin()), t))
            .sum::<f64>()
            / 12.0;
        24.5 * share * (-12.25 * share * share).exp() * weight * mean
    };
    Rule::legendre(10).into_iter().map(ring).sum()
}

/// u_tt + γ u_t − u_xx + m u = 0 from rest, by leapfrog on a line that is too long for any echo.
pub fn on_a_long_line(u0: impl Fn(f64) -> f64, [damping, mass]: [f64; 2], end: f64) -> impl Fn(f64) -> f64 {
    let (h, reach) = (0.02, end / 2.0 + 15.0);
    let (count, tau) = ((2.0 * reach / h) as usize, h / 2.0);
    let mut u: Vec<f64> = (0..=count).map(|i| u0(i as f64 * h - reach)).collect();
    let mut v = vec![0.0; count + 1];
    for step in 0..(end / tau).round() as usize {
        let kick = if step == 0 { tau / 2.0 } else { tau };
        for i in 1..count {
            let force = (u[i - 1] - 2.0 * u[i] + u[i + 1]) / (h * h) - mass * u[i];
            v[i] = (v[i] * (1.0 - damping * kick / 2.0) + kick * force) / (1.0 + damping * kick / 2.0);
        }
        u.iter_mut().zip(&v).for_each(|(u, v)| *u += tau * v);
    }
    move |x| {
        let at = (x + reach) / h;
        u[at as usize] + at.fract() * (u[at as usize + 1] - u[at as usize])
    }
}

/// The relative distance from a truth, over the points of the domain at which that gives a value.
pub fn error_against(simulation: &Simulation, truth: impl Fn(f64, f64) -> Option<f64>) -> f64 {
    let domain = &simulation.plan().problem.domain;
    let points = scattered(domain, 700).into_iter().map(|point| point + domain.origin);
    let (points, expected): (Vec<[f64; 2]>, Vec<f64>) =
        points.filter_map(|at| Some(([at.x, at.y], truth(at.x, at.y)?))).unzip();
    assert!(points.len() > 50);
    distance(&values(simulation, &points), &expected) / norm(&expected)
}
