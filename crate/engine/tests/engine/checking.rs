//! The independent run, the refinement that answers its warning, and pokes by pointer.

use crate::support::check;
use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::warning::WarningKind;
use kansa_waves_solver::geometry::in_plane;

use crate::support::{checked, is_doubted, plan_of, scene, start};

#[test]
fn a_kernel_that_sees_through_a_wall_is_doubted_and_one_refinement_mends_it() {
    let leaky = scene(include_str!("../samples/faults/wall.toml"), "space.kernel=matern; space.centres=500");
    let summary = checked(&leaky, &[]);
    assert!(
        is_doubted(&summary) && summary.runs[0].max_energy_error < 1e-11 && summary.check_seconds > 0.0,
        "{summary:?}"
    );
    // The pulse starts 1.9 from the wall.
    let since = summary
        .warnings
        .concat()
        .split("since about t = ")
        .nth(1)
        .unwrap()
        .split(',')
        .next()
        .unwrap()
        .parse::<f64>()
        .unwrap();
    assert!((0.1..2.0).contains(&since), "{since}");
    let refined = Scene::from_toml(&plan_of(&leaky).unwrap().refined().unwrap().to_toml()).unwrap();
    let summary = checked(&refined, &[[6.0, 5.5]]);
    assert!(summary.warnings.is_empty() && summary.runs[0].probes[0].abs() < 0.01, "{summary:?}");
}

#[test]
fn a_check_follows_pokes_and_each_method_and_can_come_at_any_step() {
    let poked = "time.end=3; time.step=0.01; solver.methods=ec-kansa-numerov, galerkin-backward-euler; pokes=[{time=1.013, at=[0.3], height=0.5, width=0.1}]";
    let mut simulation = start(&scene("standing-string", &format!("{poked}; space.centres=40"))).unwrap();
    assert_eq!(check(&simulation, &[]).runs[0].estimated_error, None);
    (0..211).for_each(|_| simulation.advance().unwrap());
    let summary = check(&simulation, &[]);
    let errors = [0, 1].map(|i| summary.runs[i].estimated_error.unwrap());
    assert!(errors[0] < 2e-3 && errors[1] > 0.1 && summary.warnings.len() == 1, "{summary:?}");
    assert_eq!(simulation.summary(&[]).unwrap().runs[0].estimated_error, None);
}

#[test]
fn a_poke_by_pointer_suits_the_basis_and_spares_a_fixed_side() {
    for (name, at) in [
        ("standing-string", [0.01, 0.0]),
        ("standing-string", [0.5, 0.0]),
        ("drum", [0.7, 0.7]),
        ("ripples", [0.0, -0.88]),
        ("ripples", [0.5, 0.5]),
        ("pde1-tuned", [0.02, 0.97]),
    ] {
        let mut simulation = start(&scene(name, "time.end=1; space.symmetry=false")).unwrap();
        let bump = simulation.plan().fitted_poke(in_plane(at), 0.5, 1e-3);
        assert!(bump.height > 0.0 && (at[0] != 0.5 || bump.height == 0.5));
        assert!(simulation.poke(bump).unwrap().is_none());
        let summary =
            checked(&Scene::from_toml(&simulation.plan().resolved().unwrap().to_toml()).unwrap(), &[]);
        assert!(
            summary.warnings.is_empty() && summary.runs[0].estimated_error.unwrap() < 0.03,
            "{name}: {summary:?}"
        );
    }
}

#[test]
fn a_poke_by_pointer_peaks_where_it_was_asked_for_up_to_a_spacing_from_a_fixed_side() {
    for part in [0.0, 0.3, 0.6, 0.8, 0.9, 1.0] {
        let mut simulation = start(&scene("ripples", "problem.u0=0")).unwrap();
        let outwards = in_plane([0.6, -0.8]);
        let at = outwards * part * (1.0 - 1.11 * simulation.plan().space.spacing());
        simulation.poke(simulation.plan().fitted_poke(at, 0.5, 1e-3)).unwrap();
        let places = [at, at + 0.02 * outwards, at - 0.02 * outwards, outwards];
        let u = simulation.samplers(&places)[0](&simulation.now().runs[0].state.coefficients()[0]);
        assert!((u[0] - 0.5).abs() < 0.02 && u[0] > u[1].max(u[2]) && u[3].abs() < 0.005, "{part}: {u:?}");
    }
}

#[test]
fn a_driven_wave_that_is_too_short_for_its_centres_is_doubted_before_it_runs() {
    let is_too_short = |settings: &str| {
        let plan = plan_of(&scene("empty-tank", &format!("space.centres=8000; {settings}"))).unwrap();
        plan.warnings.iter().any(|warning| warning.kind == WarningKind::WaveTooShort)
    };
    let source = |frequency: f64| format!("sources=[{{at=[-5, 0], frequency={frequency}}}]");
    assert!(!is_too_short("") && !is_too_short(&source(1.5)) && is_too_short(&source(3.0)));
    assert!(is_too_short(&format!("{}; media=[{{shape='disc', radius=2, speed=0.2}}]", source(1.0))));
    assert!(is_too_short("problem.source=exp(-r^2) sin(20t)"));
}
