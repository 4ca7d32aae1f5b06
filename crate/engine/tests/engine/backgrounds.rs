//! A small wave beside a large background at rest, and the errors of the fields that show it.

use std::f64::consts::PI;

use kansa_waves_engine::simulation::{Check, Simulation};
use kansa_waves_solver::geometry::{Point, scattered};
use kansa_waves_solver::linalg::norm;

use crate::support::{assert_within, check, distance, finish, is_doubted, plan_of, scene};

/// u and its velocity. The domains here have their middle at the origin.
fn fields(simulation: &Simulation, points: &[Point]) -> [Vec<f64>; 2] {
    simulation.now().runs[0].state.coefficients().map(|own| simulation.space().evaluate(&own, points))
}

#[track_caller]
fn assert_right(text: &str, background: impl Fn(f64) -> f64, wave: impl Fn(f64, f64) -> f64) {
    let simulation = finish(&scene(text, "view.field=velocity"));
    let (points, t) = (scattered(&simulation.plan().problem.domain, 400), simulation.time());
    let [u, v] = fields(&simulation, &points);
    let found: Vec<f64> = u.iter().zip(&points).map(|(u, at)| u - background(at.x)).collect();
    let rate = |x: f64| (wave(x, t + 1e-5) - wave(x, t - 1e-5)) / 2e-5;
    let expected: [Vec<f64>; 2] =
        [points.iter().map(|at| wave(at.x, t)).collect(), points.iter().map(|at| rate(at.x)).collect()];
    for (found, expected) in [found, v].iter().zip(&expected) {
        assert_within(text, distance(found, expected) / norm(expected), 0.01);
    }
    assert_eq!(check(&simulation, &[]).warnings, [""; 0], "{text}");
}

#[test]
fn a_ripple_runs_over_a_slope_and_along_a_sagging_string() {
    let line = "problem.domain = { shape = 'interval', x = [-5, 5] }\ntime.end = 3";
    let plane = "problem.domain = { shape = 'rectangle', x = [-5, 5], y = [-2, 2] }\ntime.end = 3
        problem.boundary.sides.top.kind = 'neumann'\nproblem.boundary.sides.bottom.kind = 'neumann'";
    for height in [0.5, 1e-2, 1e-5] {
        let bump = |x: f64| height * (-(x / 0.4).powi(2)).exp();
        let (ripple, halves) =
            (format!("{height} exp(-(x/0.4)^2)"), |x: f64, t: f64| (bump(x - t) + bump(x + t)) / 2.0);
        let ends = "problem.boundary.sides.left.value = '-5'\nproblem.boundary.sides.right.value = '5'";
        for domain in [line, plane] {
            assert_right(&format!("{domain}\n{ends}\nproblem.u0 = 'x + {ripple}'"), |x| x, halves);
        }
        let sagging = format!("{line}\nproblem.source = '-0.4'\nproblem.u0 = '0.2(x^2 - 25) + {ripple}'");
        assert_right(&sagging, |x| 0.2 * (x * x - 25.0), halves);
    }
}

#[test]
fn a_faint_mode_swings_on_a_kink_at_rest() {
    // The kink reflects nothing, so its modes are known. This one vanishes at both ends.
    let (k, height) = (4.0_f64, 1e-4);
    let (half, frequency) = ((12.0 * PI - k.recip().atan()) / k, k.hypot(1.0));
    let mode = |x: f64| height * (x.tanh() * (k * x).cos() + k * (k * x).sin());
    let (kink, written) = ("4atan(exp(x))", format!("{height}(tanh(x) cos({k}x) + {k}sin({k}x))"));
    let text = |data: String| {
        format!(
            "time.end = 5\n[problem]\ndomain = {{ shape = 'interval', x = [-{half}, {half}] }}
            potential = '1 - cos(u)'\nboundary.value = '{kink}'\n{data}"
        )
    };
    let background = |x: f64| 4.0 * x.exp().atan();
    assert_right(&text(format!("u0 = '{kink} + {written}'")), background, |x, t| {
        mode(x) * (frequency * t).cos()
    });
    let kicked = text(format!("u0 = '{kink}'\nv0 = '{written}'"));
    assert_right(&kicked, background, |x, t| mode(x) * (frequency * t).sin() / frequency);
}

#[test]
fn data_that_all_move_are_no_background() {
    let line = "problem.domain = { shape = 'interval', x = [-5, 5] }\ntime.end = 1";
    for u0 in ["5 - abs(x)", "abs(x) < 1", "(abs(x) < 1) cos(pi x/2)^2", "cos(pi x/10)", "3 + exp(-x^2)"] {
        assert!(!plan_of(&scene(line, &format!("problem.u0={u0}"))).unwrap().scales.has_background, "{u0}");
    }
}

#[test]
fn a_wrong_velocity_or_energy_is_doubted_where_it_is_shown() {
    // The short mode is a fiftieth of u, and a quarter of its slope. The grid puts it out of phase.
    let text =
        "problem = { domain = { shape = 'interval', x = [-1, 1] }, u0 = 'sin(pi x) + 0.02 sin(12pi x)' }
        time = { end = 3.3, step = 0.002 }\nsolver.methods = ['finite-differences']\nspace.centres = 160";
    let simulation = finish(&scene(text, ""));
    let points = scattered(&simulation.plan().problem.domain, 2000);
    let nudged: Vec<Point> = points.iter().map(|at| at + 1e-7 * Point::x()).collect();
    let ([u, v], [beside, _]) = (fields(&simulation, &points), fields(&simulation, &nudged));
    let (mut velocities, mut gap, mut energy) = (Vec::new(), 0.0, 0.0);
    for (i, at) in points.iter().enumerate() {
        let modes = [(1.0, PI), (0.02, 12.0 * PI)];
        let rate: f64 = modes.iter().map(|(a, k)| -a * k * (k * at.x).sin() * (k * 3.3).sin()).sum();
        let slope: f64 = modes.iter().map(|(a, k)| a * k * (k * at.x).cos() * (k * 3.3).cos()).sum();
        let density = rate * rate + slope * slope;
        gap += (v[i].powi(2) + ((beside[i] - u[i]) / 1e-7).powi(2) - density).abs();
        energy += density;
        velocities.push(rate);
    }
    let mut independent = Check::new(&simulation, simulation.now().step).unwrap();
    while independent.due(&simulation).is_some() {
        independent.advance(&simulation).unwrap();
    }
    let found = independent.estimates()[0].last().unwrap().motion.unwrap();
    assert_within("velocity", found.velocity * norm(&velocities) / distance(&v, &velocities) - 1.0, 0.05);
    assert_within("energy", found.energy * energy / gap - 1.0, 0.05);

    for (field, subject) in
        [("u", None), ("velocity", Some("the velocity")), ("energy", Some("the energy's density"))]
    {
        let summary = check(&finish(&scene(text, &format!("view.field={field}"))), &[]);
        assert_eq!(is_doubted(&summary), subject.is_some(), "{summary:?}");
        assert!(subject.is_none_or(|subject| summary.warnings[0].contains(subject)));
        assert_eq!(summary.runs[0].estimated_velocity_error, Some(found.velocity));
    }
}

#[test]
fn still_water_stays_at_its_level_and_raises_no_alarm() {
    let line = "{ shape = 'interval', x = [0, 1] }";
    for (domain, settings) in [
        (line, "problem.boundary.kind=neumann; view.field=velocity"),
        (line, "problem.boundary.kind=absorbing; view.field=energy; time.end=30"),
        (line, "problem.boundary.kind=periodic; problem.potential=1 - cos(u - 3)"),
        ("{ shape = 'disc', radius = 1 }", "problem.boundary.value=3"),
        ("{ shape = 'sphere', radius = 1 }", ""),
    ] {
        let simulation =
            finish(&scene(&format!("problem = {{ domain = {domain}, u0 = '3' }}\ntime.end = 1"), settings));
        let [u, _] = fields(&simulation, &scattered(&simulation.plan().problem.domain, 50));
        assert_within(settings, distance(&u, &[3.0; 50]), 1e-6);
        assert_eq!(check(&simulation, &[]).warnings, [""; 0], "{domain} {settings}");
    }
}

#[test]
fn a_jump_in_a_load_asks_for_no_endless_lattice() {
    let text = "time.end = 0.4\n[problem]\ndomain = { shape = 'rectangle', x = [0, 1], y = [0, 1] }
        u0 = 'max(x - 0.613, 0)^2'\nboundary.value = 'max(x - 0.613, 0)^2'\nsource = '-2(x > 0.613)'";
    assert!(plan_of(&scene(text, "")).unwrap().space.centres() < 30_000);
}
