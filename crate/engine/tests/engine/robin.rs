//! Robin sides against closed forms, and the kernels that have derivatives of every order.

use kansa_waves_engine::plan::Modes;
use kansa_waves_engine::settings::Settings;
use kansa_waves_solver::integrate::METHODS;

use crate::support::{assert_refused, assert_within, error, plan_of, run, scene};

/// The lowest root of tan ω = −ω.
const OMEGA: f64 = 2.028_757_838_110_434;
const STRING: &str = "parameters.w = 2.028757838110434
problem.domain = { shape = 'interval', x = [0, 1] }
problem.boundary.sides.right = { kind = 'robin', stiffness = 1 }
problem.exact = 'sin(w x) cos(w t)'
time.end = 3";
/// The lowest root of ω J₁(ω) = J₀(ω), from Carslaw and Jaeger's table.
const DISC: &str = "parameters.w = 1.255783711
problem.domain = { shape = 'disc', radius = 1 }
problem.boundary = { kind = 'robin', stiffness = 1 }
problem.exact = 'J0(w r) cos(w t)'
time.end = 5";

fn lowest(source: &str) -> f64 {
    let settings = Settings::for_modes(&scene(source, "")).unwrap();
    Modes::find(&settings, 1, &|_, _| ()).unwrap().frequencies[0]
}

#[test]
fn a_string_on_a_spring_has_its_frequency_and_its_energy() {
    let found = run(STRING, "");
    assert_within("error", found.l2_error.unwrap(), 1e-5);
    assert_within("drift", found.max_energy_error, 1e-11);
    assert_within("mode", lowest(STRING) / OMEGA - 1.0, 1e-5);
    // All of it is kinetic a quarter of a period later.
    let energy = OMEGA * OMEGA * (0.25 - (2.0 * OMEGA).sin() / (8.0 * OMEGA));
    assert_within("energy", found.start_energy / energy - 1.0, 1e-5);
    assert_within("another quadrature", found.independent_energy_error, 1e-5);
}

#[test]
fn every_method_takes_a_robin_side() {
    for method in METHODS {
        let bases = ["space.kernel=matern", "space.kernel=spline"];
        for basis in &bases[..if method.is_kansa() || method.is_on_grid() { 1 } else { 2 }] {
            // Euler's methods make the shortest waves grow or fade by themselves.
            let settings =
                format!("solver.methods={}; {basis}; space.centres=24; time.step=2e-4", method.name);
            assert_within(&settings, error(STRING, &format!("{settings}; time.end=1.4")), 3e-3);
        }
    }
}

#[test]
fn a_disc_on_springs_swings_alike_on_every_basis() {
    assert_within("mode", lowest(DISC) / 1.255_783_711 - 1.0, 1e-4);
    for (settings, bound) in
        [("", 1e-3), ("space.kernel=spline", 1e-3), ("solver.methods=finite-differences", 2e-2)]
    {
        assert_within(settings, error(DISC, settings), bound);
    }
}

#[test]
fn a_force_on_a_robin_side_drives_the_string() {
    let driven =
        "problem.exact=sin(3x) cos(3t); problem.boundary.sides.right.value=(3cos(3) + sin(3)) cos(3t)";
    for basis in ["matern", "spline"] {
        let found = run(STRING, &format!("{driven}; space.kernel={basis}; time.end=2"));
        assert_within(basis, found.l2_error.unwrap(), 1e-3);
        assert_within("ledger", found.ledger_error, 1e-2);
    }
}

#[test]
fn a_spring_needs_a_stiffness_that_is_not_negative() {
    let key = "problem.boundary.sides.right.stiffness";
    for (value, cause) in [("", "needs the k"), ("-1", "negative"), ("1e9", "dirichlet")] {
        assert_refused(plan_of(&scene(STRING, &format!("{key}={value}"))), key, &[cause]);
    }
    assert_refused(
        plan_of(&scene(STRING, "problem.boundary.sides.right.kind=neumann")),
        key,
        &["only a robin"],
    );
}

#[test]
fn the_analytic_kernels_work_with_their_default_shapes() {
    let sphere = "problem = { domain = { shape = 'sphere', radius = 1 }, exact = 'x y z cos(sqrt(12) t)' }\ntime.end = 2";
    for kernel in ["gaussian", "multiquadric", "inverse-multiquadric"] {
        for source in [STRING, DISC, sphere, "breather", "drum"] {
            let found = run(source, &format!("space={{kernel='{kernel}'}}; time.step="));
            assert_within(&format!("{kernel} on {source:.50}"), found.l2_error.unwrap(), 3e-3);
            assert_within("drift", found.max_energy_error, 1e-11);
        }
    }
}
