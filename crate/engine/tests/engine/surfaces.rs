//! Waves on closed surfaces, against closed forms and against values that other methods gave.

use kansa_waves_engine::plan::Modes;
use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::settings::Settings;
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_engine::warning::WarningKind;
use kansa_waves_solver::geometry::Point;
use kansa_waves_solver::integrate::METHODS;
use kansa_waves_solver::linalg::norm;
use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::support::{assert_refused, assert_within, check, distance, error, finish, plan_of, run, scene};

const SPHERE: &str = "problem.domain = { shape = 'sphere', radius = 1 }\ntime.end = 2";
const HARMONIC: &str = "problem.exact=x y z cos(sqrt(12) t)";

fn surface(equation: &str, settings: &str) -> Scene {
    scene(
        SPHERE,
        &format!("problem.domain={{shape='surface', equation='{equation}'}}; problem.u0=z; {settings}"),
    )
}

fn along_a_meridian(simulation: &Simulation, heights: &[f64]) -> Vec<f64> {
    let points: Vec<Point> = heights.iter().map(|&z| Point::new((1.0 - z * z).sqrt(), 0.0, z)).collect();
    simulation.sample(&points).unwrap().remove(0)
}

/// Legendre's polynomials at z, from degree 0 on.
fn legendre(z: f64) -> impl Iterator<Item = f64> {
    (1..).scan([0.0, 1.0], move |[before, own], degree| {
        let (value, n) = (*own, f64::from(degree));
        [*before, *own] = [value, ((2.0 * n - 1.0) * z * value - (n - 1.0) * *before) / n];
        Some(value)
    })
}

#[test]
fn the_modes_have_their_known_frequencies_and_multiplicities() {
    let of_sphere = (0..5).flat_map(|l| vec![f64::from(l * (l + 1)).sqrt(); 2 * l as usize + 1]).collect();
    let of_torus =
        vec![0.0, 1.014_375, 1.014_375, 1.900_362, 1.900_362, 2.482_096, 2.590_395, 2.683_308, 2.683_308];
    let cases: [(&str, Vec<f64>); 3] = [
        ("{shape='sphere', radius=1}", of_sphere),
        ("{shape='torus', radii=[1, 0.4]}", of_torus),
        ("{shape='surface', equation='x^4 + y^4 + z^4 = 1'}", vec![0.0, 1.1943, 1.1943, 1.1943]),
    ];
    for (domain, known) in cases {
        let settings = Settings::for_modes(&scene(SPHERE, &format!("problem.domain={domain}"))).unwrap();
        let modes = Modes::find(&settings, known.len(), &|_, _| ()).unwrap();
        assert!(modes.warnings.is_empty() && modes.frequencies.len() == known.len(), "{:?}", modes.warnings);
        let gaps =
            modes.frequencies.iter().zip(known).map(|(found, known)| (found - known).abs() / known.max(1.0));
        assert_within(domain, gaps.fold(0.0, f64::max), 1e-3);
    }
}

#[test]
fn a_harmonic_swings_and_keeps_its_energy() {
    let found = run(SPHERE, HARMONIC);
    assert_eq!(found.method, "ec-kansa-numerov");
    assert_within("error", found.l2_error.unwrap(), 1e-4);
    assert_within("drift", found.max_energy_error, 1e-11);
    // The integral of (xyz)² is 4π/105.
    assert_within("energy", found.start_energy / (24.0 * std::f64::consts::PI / 105.0) - 1.0, 1e-5);
}

#[test]
fn a_ring_soliton_has_its_known_values() {
    let simulation = finish(&scene(
        SPHERE,
        "problem.potential=9(1 - cos(u)); problem.u0=4 atan(exp(6(z - 0.3))); time.end=4",
    ));
    let found = along_a_meridian(&simulation, &[-1.0, -0.5, 0.0, 0.5, 1.0]);
    for (found, known) in found.into_iter().zip([-1.0447, -0.5034, -0.1555, 0.4177, -0.0479]) {
        assert_within("u", found - known, 5e-3);
    }
    assert_within("drift", simulation.summary(&[]).unwrap().runs[0].max_energy_error, 1e-11);
}

#[test]
fn the_error_falls_at_order_6_with_the_spacing_and_4_with_the_step() {
    let order = |key: &str, values: &[f64], others: &str| {
        let point =
            |value: &f64| [value.ln(), error(SPHERE, &format!("{HARMONIC}; {key}={value}; {others}")).ln()];
        let points: Vec<[f64; 2]> = values.iter().map(point).collect();
        let mean = points.iter().map(|point| point[0]).sum::<f64>() / points.len() as f64;
        let moment = |axis: usize| points.iter().map(|point| (point[0] - mean) * point[axis]).sum::<f64>();
        moment(1) / moment(0)
    };
    let in_space =
        -2.0 * order("space.centres", &[50.0, 70.0, 100.0, 140.0, 200.0, 280.0], "time.step=0.005");
    let in_time = order("time.step", &[0.08, 0.04], "space.centres=300");
    println!("orders {in_space} and {in_time}");
    assert!(in_space >= 6.0 && (3.8..4.4).contains(&in_time), "{in_space} and {in_time}");
}

#[test]
fn every_kansa_and_galerkin_method_runs_with_a_speed_a_damping_and_a_force() {
    let forced = "problem.exact=z cos(t); problem.speed=1/sqrt(1 + x^2); problem.damping=0.3; \
                  problem.potential=u^4/4; problem.source=z ((1 - x^2) cos(t) - 0.3 sin(t)) + (z cos(t))^3";
    for method in METHODS.iter().filter(|method| !method.is_on_grid()) {
        let settings = format!(
            "{forced}; solver.methods={}; space.centres=60; time.step=1e-3; time.end=0.5",
            method.name
        );
        assert_within(method.name, error(SPHERE, &settings), 2e-3);
    }
}

#[test]
fn a_poke_at_the_nearest_point_spreads_as_its_legendre_series() {
    let poke = "problem.u0=0; pokes=[{time=2, at=[0, 0, 3], height=1, width=0.4}]; time.end=4";
    let heights: Vec<f64> = (-10..=10).map(|i| f64::from(i) / 10.0).collect();
    let nodes = (0..4000).map(|i| (f64::from(i) + 0.5) / 2000.0 - 1.0);
    let mut parts = [0.0; 30];
    for z in nodes {
        let bump = (-2.0 * (1.0 - z) / 0.16_f64).exp() / 2000.0;
        parts.iter_mut().zip(legendre(z)).for_each(|(part, polynomial)| *part += bump * polynomial);
    }
    let term = |(l, (part, polynomial)): (u8, (&f64, f64))| {
        (f64::from(l) + 0.5) * part * polynomial * (2.0 * (f64::from(l) * f64::from(l + 1)).sqrt()).cos()
    };
    let known: Vec<f64> =
        heights.iter().map(|&z| (0..).zip(parts.iter().zip(legendre(z))).map(term).sum()).collect();
    let found = along_a_meridian(&finish(&scene(SPHERE, poke)), &heights);
    assert_within("poke", distance(&found, &known) / norm(&known), 1e-2);
}

#[test]
fn a_source_radiates_as_a_point() {
    // A point that sends out sin ωt, with a height of 1 at a wavelength in the plane, has the strength 4/|H₀(2π)|.
    let (omega, damping, strength) = (std::f64::consts::TAU * 0.8, 2.0, 4.0 / 0.317_822);
    let heights = [-1.0, -0.5, 0.0, 0.4];
    let amplitude = |z: f64| {
        let term = |(l, polynomial): (u16, f64)| {
            let l = f64::from(l);
            // A smooth end makes the series converge.
            let weight = (2.0 * l + 1.0) * polynomial * (-(l / 300.0).powi(4)).exp();
            weight / nalgebra::Complex::new(l * (l + 1.0) - omega * omega, damping * omega)
        };
        let sum: nalgebra::Complex<f64> = (0..900).zip(legendre(z)).map(term).sum();
        strength * sum.re.hypot(sum.im) / (4.0 * std::f64::consts::PI)
    };
    let at = |end: f64| {
        let settings =
            format!("problem.damping=2; sources=[{{at=[0, 0, 1], frequency=0.8}}]; time.end={end}");
        along_a_meridian(&finish(&scene(SPHERE, &settings)), &heights)
    };
    // A quarter of a period apart.
    for ((z, early), late) in heights.into_iter().zip(at(10.0)).zip(at(10.3125)) {
        assert_within("amplitude", early.hypot(late) / amplitude(z) - 1.0, 0.03);
    }
}

#[test]
fn a_short_push_is_resolved_or_else_told_of() {
    let push = |width: f64| {
        format!(
            "problem.u0=z; problem.source=z exp(-((t - 0.505)/{width})^2)/{width}; time.end=1; space.centres=60"
        )
    };
    let known = 2_f64.sqrt().cos() + (std::f64::consts::PI / 2.0).sqrt() * (0.495 * 2_f64.sqrt()).sin();
    assert_within("push", along_a_meridian(&finish(&scene(SPHERE, &push(1e-3))), &[1.0])[0] - known, 2e-3);
    assert!(
        plan_of(&scene(SPHERE, &push(1e-6)))
            .unwrap()
            .warnings
            .iter()
            .any(|own| own.kind == WarningKind::NarrowFeature)
    );
}

#[test]
fn a_narrow_band_is_told_of_in_a_run_and_in_the_modes() {
    for speed in ["abs(z) < 0.015 ? 0.1 : 1", "abs(z - 0.3) < 0.004 ? 0.1 : 1", "1 - 0.9exp(-(z/0.005)^2)"] {
        let banded = scene(SPHERE, &format!("problem.u0=z; problem.speed={speed}; space.centres=400"));
        let modes = Modes::find(&Settings::for_modes(&banded).unwrap(), 3, &|_, _| ()).unwrap();
        assert!(!modes.warnings.is_empty() && !plan_of(&banded).unwrap().warnings.is_empty(), "{speed}");
    }
    let moving =
        "sources=[{at=['3cos(t/9)', '3sin(t/9)', 0], frequency=0.3}]; problem.speed=z > 0.2 ? 1.2 : 1";
    assert_eq!(plan_of(&scene(SPHERE, moving)).unwrap().warnings, []);
}

fn runs_long_and_knows_its_error(count: usize) {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for _ in 0..count {
        let [a, b, c, d, e] = [(); 5].map(|()| random.random_range(-1.0..1.0_f64));
        let equation = format!(
            "(1 + 0.4({a:.2})) x^2 + (1 + 0.4({b:.2})) y^2 + z^2 + 0.3({c:.2}) sin(2x + z) cos(2y) + 0.4({d:.2})^2 z^4 + 0.3({e:.2}) x y z = 1"
        );
        let bump = "problem.u0=exp(-3(x^2 + y^2 + (z - 1)^2))";
        // Without the constraint, which would hide a growing mode.
        let long = run(
            &surface(&equation, bump).to_toml(),
            "time.end=200; space.centres=200; solver.methods=kansa-numerov",
        );
        assert_within(&equation, long.max_energy_error, 1e-2);
        let [coarse, fine] = [120, 700].map(|centres| {
            finish(&surface(&equation, &format!("{bump}; time.end=6; space.centres={centres}")))
        });
        let points = coarse.plan().problem.domain.surface().unwrap().scattered(500);
        let [found, better] = [&coarse, &fine].map(|own| own.sample(&points).unwrap().remove(0));
        let estimate = check(&coarse, &[]).runs[0].estimated_error.unwrap();
        assert_within("estimate", (estimate * norm(&better) / distance(&found, &better)).log2(), 2.0);
    }
}

#[test]
fn seeded_surfaces_run_for_a_hundred_crossings_and_know_their_errors() {
    runs_long_and_knows_its_error(2);
}

#[test]
#[ignore = "takes minutes; run it with scripts/test --long"]
fn many_seeded_surfaces_run_for_a_hundred_crossings_and_know_their_errors() {
    runs_long_and_knows_its_error(16);
}

#[test]
fn an_equation_without_a_smooth_closed_surface_is_refused_with_its_cause() {
    for (equation, causes) in [
        ("x^2 + y^2 + z^2 = -1", &["no surface"][..]),
        ("x^2 + y^2 = 1", &["not closed", "(x, y, z) = ("]),
        ("z = 0", &["not closed"]),
        ("max(abs(x), abs(y), abs(z)) = 1", &["crease", "(x, y, z) = ("]),
        ("x^2 + y^2 + (abs(z) + 0.4)^2 = 1", &["crease"]),
        ("sqrt(x) + y^2 + z^2 = 1", &["no value"]),
        ("x^2 + y^2 + z^2 < 1", &["one ="]),
        ("x^2 + y^2 + w^2 = 1", &["“w”"]),
    ] {
        assert_refused(plan_of(&surface(equation, "")), "problem.domain.equation", causes);
    }
}

#[test]
fn a_thin_neck_and_a_hidden_feature_are_told_of() {
    let neck = "(x^2 + y^2 + z^2)^2 - 2(z^2 - x^2 - y^2) = 0.01";
    let doubts =
        |scene: &Scene| plan_of(scene).unwrap().warnings.iter().map(|own| own.kind).collect::<Vec<_>>();
    assert!(doubts(&surface(neck, "space.centres=100")).contains(&WarningKind::ReachesAcross));
    assert!(doubts(&surface("x^2 + y^2 + (z/0.03)^2 = 1", "")).contains(&WarningKind::ReachesAcross));
    let spike = "problem.u0=z + exp(-1e6((x - 0.6)^2 + y^2 + (z - 0.8)^2))";
    assert_eq!(doubts(&scene(SPHERE, spike)), [WarningKind::NarrowFeature]);
    assert_eq!(doubts(&scene(SPHERE, "problem.u0=exp(-9((x - 0.6)^2 + y^2 + (z - 0.8)^2))")), []);
}

#[test]
fn where_collocation_would_grow_galerkin_runs_and_says_so() {
    let sharp = surface("x^2 + y^2 + (z/0.3)^2 = 1", "space.centres=200");
    let plan = plan_of(&sharp).unwrap();
    assert_eq!(plan.methods[0].name, "ec-galerkin-numerov");
    assert!(plan.notes.iter().any(|note| note.contains("would grow")), "{:?}", plan.notes);
}

#[test]
fn what_a_surface_cannot_have_is_refused_by_name() {
    for (setting, key, cause) in [
        ("walls=[{shape='disc', radius=0.2}]", "walls.1", "walls"),
        ("media=[{shape='disc', radius=0.2, speed=2}]", "media.1", "formula"),
        ("problem.boundary.kind=neumann", "problem.boundary.kind", "no sides"),
        ("space.kernel=spline", "space.kernel", "flat domain"),
        ("solver.methods=finite-differences", "solver.methods", "flat domain"),
        ("sources=[{at=[0, 0, 1], to=[1, 0, 0], frequency=1}]", "sources.1.to", "straight line"),
        ("view.probes=[[0, 1]]", "view.probes", "three coordinates"),
    ] {
        assert_refused(plan_of(&scene(SPHERE, &format!("problem.u0=z; {setting}"))), key, &[cause]);
    }
}
