//! The local basis against closed forms and other methods.

use std::f64::consts::TAU;

use kansa_waves_engine::text::Named;
use kansa_waves_solver::integrate::Method;
use kansa_waves_solver::linalg::{dot, norm, scaled};
use kansa_waves_solver::space::spline::{SplineSettings, SplineSpace};
use kansa_waves_solver::space::{Space, Sum};

use crate::support::{assert_refused, distance, finish, plan_of, run, scene, summary, values};

const DOUBLE_SLIT: &str = include_str!("../samples/double-slit.toml");
/// By five-point differences on two grids.
const SLIT_PROBES: [[f64; 2]; 6] =
    [[2.25, 2.0], [4.25, 0.0], [6.25, 0.0], [6.0, 0.8], [6.0, 1.6], [3.0, 2.0]];
const SLIT_VALUES: [f64; 6] = [0.110, -0.357, -0.403, 0.054, 0.352, 0.375];

/// Holds a result to twice a reference implementation's error, with at most 1.5 times its unknowns.
#[track_caller]
fn assert_as_good(found: (usize, f64), (unknowns, error): (usize, f64)) {
    assert!(
        2 * found.0 <= 3 * unknowns && found.1.abs() <= 2.0 * error,
        "{found:?} against {unknowns}, {error:e}"
    );
}

fn in_domain(domain: &str, settings: &str) -> kansa_waves_engine::scene::Scene {
    scene(&format!("problem = {{ domain = {domain}, u0 = '0' }}\ntime.end = 1"), settings)
}

/// The unknowns and the lowest ω, by inverse iteration.
fn lowest_frequency(domain: &str, settings: &str) -> (usize, f64) {
    let plan = plan_of(&in_domain(domain, settings)).unwrap();
    let for_steps = plan.space.splines().unwrap().space.settings().clone();
    let space =
        Space::Splines(SplineSpace::new(&plan.problem.domain, SplineSettings { courant: 0.01, ..for_steps }));
    let operators = space.operators(&plan.problem, &|_, _| ()).unwrap();
    let (solve, mut x) =
        (operators.solver(Sum { damping: 0.0, stiffness: 100.0 }).unwrap(), vec![1.0; space.size()]);
    for _ in 0..60 {
        x = solve(&operators.mass(&scaled(1.0 / norm(&x), &x)));
    }
    (space.size(), (dot(&x, &operators.stiffness(&x)) / dot(&x, &operators.mass(&x))).sqrt())
}

#[test]
fn a_high_mode_of_the_disc_keeps_its_phase() {
    let exact = "problem.exact=besselj(10, 38.761807 r) cos(10 atan2(y, x)) cos(38.761807 t); problem.u0=";
    for (centres, expected) in [(5200, (5686, 4.3e-3)), (9700, (10_399, 8.4e-4))] {
        let step = 0.3 * (TAU / 2.0 / f64::from(centres)).sqrt();
        let settings = format!(
            "{exact}; space.centres={centres}; time.step={step}; time.end={}",
            24.1 * TAU / 38.761807
        );
        let summary = finish(&in_domain("{ shape = 'disc', radius = 1 }", &settings)).summary(&[]).unwrap();
        assert_as_good((summary.centres, summary.runs[0].l2_error.unwrap()), expected);
        assert!(summary.runs[0].method == "ec-galerkin-numerov" && summary.runs[0].max_energy_error < 1e-11);
    }
}

#[test]
fn pde4_agrees_with_a_fine_kernel_run() {
    let points: Vec<[f64; 2]> =
        (0..1600).map(|i| [i % 40, i / 40].map(|k| f64::from(k) / 4.0 + 0.125)).collect();
    let reference = values(&finish(&scene("pde4-tuned", "space.centres=3600; time.step=0.04")), &points);
    for (centres, steps, expected) in [(48 * 48, 157, (2601, 5.9e-3)), (71 * 71, 234, (5476, 8.7e-4))] {
        let settings =
            format!("space.kernel=spline; space.centres={centres}; time.step={}", 20.0 / f64::from(steps));
        let simulation = finish(&scene("pde4-tuned", &settings));
        let error = distance(&values(&simulation, &points), &reference) / norm(&reference);
        assert_as_good((simulation.plan().space.centres(), error), expected);
    }
}

#[test]
fn the_double_slit_is_right_by_default_and_needs_its_levels() {
    let simulation = finish(&scene(DOUBLE_SLIT, ""));
    let (found, summary) = (values(&simulation, &SLIT_PROBES), simulation.summary(&[]).unwrap());
    assert!(found.iter().zip(SLIT_VALUES).all(|(a, b)| (a - b).abs() <= 0.02), "{found:?}");
    assert!(
        summary.warnings.is_empty()
            && summary.notes[0].contains("walls")
            && summary.runs[0].ledger_error < 1e-2,
        "{summary:?}"
    );
    for (per_length, levels, expected) in
        [(5, 0, (4928, 0.61)), (5, 2, (6782, 0.028)), (7, 2, (11_192, 0.014))]
    {
        let simulation = finish(&scene(
            DOUBLE_SLIT,
            &format!("space.centres={}; space.levels={levels}", 167 * per_length * per_length),
        ));
        let error = distance(&values(&simulation, &SLIT_PROBES), &SLIT_VALUES) / norm(&SLIT_VALUES);
        assert_as_good((simulation.plan().space.centres(), error), expected);
    }
}

#[test]
fn levels_resolve_a_corner_and_a_pinhole() {
    let ell = "{ shape = 'polygon', vertices = [[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]] }";
    // The first is by Fox, Henrici and Moler. The second is the first root of J₀(0.01ω) Y₀(ω) − J₀(ω) Y₀(0.01ω).
    let (of_ell, of_ring) = (9.639_723_844_021_9_f64.sqrt(), 2.800_921_755_144_99);
    let ring = "{ shape = 'annulus', radii = [0.01, 1] }";
    let cases = [
        (ell, 675, 0, of_ell, (931, 3e-3)),
        (ell, 675, 3, of_ell, (1510, 7e-5)),
        (ell, 675, 5, of_ell, (1905, 9e-6)),
        (ring, 1963, 0, of_ring, (2378, 2e-2)),
        (ring, 1963, 3, of_ring, (3056, 3e-6)),
    ];
    for (domain, centres, levels, exact, expected) in cases {
        let (unknowns, omega) =
            lowest_frequency(domain, &format!("space.centres={centres}; space.levels={levels}"));
        assert_as_good((unknowns, omega / exact - 1.0), expected);
    }
}

#[test]
fn flattening_does_not_limit_a_curved_shape() {
    let shapes = [
        "{ shape = 'ellipse', radii = [1, 0.6] }",
        "{ shape = 'curve', x = '3 + cos(s)', y = '-0.6 sin(s)', s = [0, '2pi'] }",
    ];
    for shape in shapes {
        let (_, omega) = lowest_frequency(shape, "parameters.s=2");
        assert!((omega - 3.293_277).abs() < 2e-6, "{shape}: {omega}");
    }
}

#[test]
fn every_galerkin_method_solves_every_kind_of_side() {
    let wave = "problem.exact=sin(2x + y - sqrt(6) t); problem.potential=u^2/2; problem.u0=; space.kernel=spline; space.centres=400";
    let slope = |factor: f64| format!("{{ kind = 'neumann', value = '{factor} cos(2x + y - sqrt(6) t)' }}");
    let cases = [
        ("{ shape = 'disc', radius = 1 }", "problem.boundary.value=sin(2x + y - sqrt(6) t)".to_owned()),
        (
            "{ shape = 'rectangle', x = [0, 'pi'], y = [0, '2pi'] }",
            "problem.boundary.kind=periodic".to_owned(),
        ),
        (
            "{ shape = 'rectangle', x = [0, 'pi'], y = [0, 1] }",
            format!(
                "problem.boundary={{ kind = 'periodic', sides = {{ bottom = {}, top = {} }} }}",
                slope(-1.0),
                slope(1.0)
            ),
        ),
        (
            "{ shape = 'interval', x = [0, 2] }",
            "problem.exact=sin(2(x - t)); problem.potential=0; space.centres=24; \
             problem.boundary.sides={ left = { value = '-sin(2t)' }, right = { kind = 'absorbing' } }"
                .to_owned(),
        ),
    ];
    for name in Method::all()
        .into_iter()
        .filter(|(_, method)| !method.is_kansa() && !method.is_on_grid())
        .map(|pair| pair.0)
    {
        for (domain, sides) in
            cases.iter().filter(|case| !name.starts_with("ec-") || !case.1.contains("value"))
        {
            let step = if name.ends_with("euler") { "time.step=2e-4; time.end=0.1" } else { "" };
            let summary =
                finish(&in_domain(domain, &format!("{wave}; {sides}; solver.methods={name}; {step}")))
                    .summary(&[])
                    .unwrap();
            let run = &summary.runs[0];
            assert!(
                run.stopped.is_none() && run.l2_error.unwrap() < 1e-3 && summary.warnings.is_empty(),
                "{sides}: {summary:?}"
            );
            assert!(run.ledger_error < if name == "galerkin-avf" { 1e-11 } else { 1e-2 }, "{sides}: {run:?}");
        }
    }
}

#[test]
fn a_source_in_the_plane_radiates_the_hankel_wave() {
    let source = "problem.source=exp(-r^2/0.04) sin(2pi t) sin(pi min(t/3, 1)/2)^2; problem.boundary.kind=absorbing; time.end=14";
    let simulation = finish(&in_domain("{ shape = 'rectangle', x = [-5, 5], y = [-5, 5] }", source));
    // J₀(2πr) at r = 1, 1.5 and 2.25. At a whole period, u is −(πw²/4) exp(−ω²w²/4) J₀(ωr).
    let expected = scaled(-0.01 * TAU / 2.0 * (-0.01 * TAU * TAU).exp(), &[0.220_277, -0.181_211, 0.151_323]);
    let found = values(&simulation, &[[0.6, 0.8], [-1.5, 0.0], [0.0, 2.25]]);
    assert!(distance(&found, &expected) < 0.02 * norm(&expected), "{found:?} {expected:?}");
}

#[test]
fn a_poke_on_splines_splits_as_dalembert_says() {
    let settings = "space.kernel=spline; problem.exact=0; time.end=1.1; time.step=0.001; pokes=[{time=1, at=[0.3], height=0.2, width=0.05}]";
    let found = values(&finish(&scene("standing-string", settings)), &[[0.2, 0.0], [0.4, 0.0]]);
    assert!(distance(&found, &[0.1; 2]) < 1e-4 && run("standing-string", settings).max_energy_error < 1e-11);
}

#[test]
fn the_default_chooses_and_says_why() {
    let square = "{ shape = 'rectangle', x = [0, 1], y = [0, 1] }";
    let cases = [
        (square, "problem.u0=sin(pi x) sin(pi y)", "accurate and quick"),
        (square, "problem.u0=sin(60pi x) sin(pi y); time.end=0.1", "more centres"),
        (square, "problem.u0=sin(60pi x); solver.methods=kansa-cnab", "kansa-cnab needs"),
        (square, "walls=[{shape='disc', radius=0.5}]", "walls"),
        (square, "walls=[{shape='disc', radius=0.5}]; space.kernel=matern", "asks"),
        ("{ shape = 'annulus', radii = [1, 2] }", "", "hole"),
        ("{ shape = 'rectangle', x = [0, 20], y = [0, 1] }", "", "channel"),
    ];
    for (domain, settings, cause) in cases {
        let plan = plan_of(&in_domain(domain, settings)).unwrap();
        let is_radial = ["accurate", "kansa", "asks"].iter().any(|word| cause.starts_with(word));
        assert!(
            plan.choice.contains(cause) && plan.space.kernels().is_some() == is_radial,
            "{settings}: {}",
            plan.choice
        );
        let again = plan_of(
            &kansa_waves_engine::scene::Scene::from_toml(&plan.resolved().unwrap().to_toml()).unwrap(),
        )
        .unwrap();
        assert!(again.space.matches(&plan.space));
    }
    assert!(
        summary("pde2", "space.kernel=spline; solver.methods=; solver.energy=").notes[0]
            .contains("no use for space.layout")
    );
}

#[test]
fn what_splines_cannot_do_is_refused() {
    let cases: [(&str, &str, &[&str]); 3] = [
        ("solver.methods=ec-kansa-numerov", "solver.methods", &["cannot run on splines", "grows or locks"]),
        ("space.centres=1e9", "space.centres", &["400000"]),
        ("space.levels=9", "space.levels", &["0 to 6"]),
    ];
    for (settings, key, causes) in cases {
        assert_refused(plan_of(&scene("drum", &format!("space.kernel=spline; {settings}"))), key, causes);
    }
    assert!(plan_of(&scene("drum", "space.kernel=spline; space.centres=200000; time.step=")).is_ok());
}
