//! The ways in which a plain implementation of the paper goes wrong.

use crate::support::energies_afresh;
use crate::support::{assert_refused, error, finish, plan_of, run, scene, start, summary, values};
use kansa_waves_engine::warning::WarningKind;

#[test]
fn a_condition_that_would_ruin_the_normal_equations_does_no_harm() {
    let simulation = finish(&scene("pde1-tuned", "time.end=1; space.shape=2"));
    assert!(simulation.condition().unwrap() > 1e10);
    let run = simulation.summary(&[]).unwrap().runs.remove(0);
    // CN's phase error, ω³τ²t/12, is 2.9e-5.
    assert!(run.l2_error.unwrap() < 3e-5 && run.max_energy_error < 1e-11, "{run:?}");
}

#[test]
fn a_tiny_step_costs_no_digits_of_the_energy() {
    let simulation = finish(&scene("kink", "time.step=1e-6; time.end=2e-4"));
    let run = simulation.summary(&[]).unwrap().runs.remove(0);
    assert!(
        run.max_energy_error < 2e-12
            && (energies_afresh(&simulation)[0].total() / run.start_energy - 1.0).abs() < 1e-11
    );
}

#[test]
fn a_tiny_implicit_step_from_rest_converges() {
    let flat = "problem.exact=; problem.potential=1-cos(u)+u^2; problem.domain.x=[-1, 1]; solver.methods=ec-kansa-cn";
    for (centres, level) in [(40, 1.5), (60, 2.0), (64, 3.0)] {
        for step in (0..12).map(|i| 2e-6 * 1.4_f64.powi(i)).chain([1e-5]) {
            let settings =
                format!("space.centres={centres}; problem.u0={level}; time.step={step}; time.end=10*{step}");
            let run = run("kink", &format!("{flat}; {settings}"));
            assert!(run.max_energy_error < 1e-11, "{settings}: {run:?}");
        }
    }
}

#[test]
fn a_step_far_below_the_spacing_loses_no_accuracy() {
    let free = "problem.boundary.kind=neumann; problem.exact=cos(pi x) cos(pi t)";
    for (preset, settings) in [("standing-string", ""), ("standing-string", free), ("drum", "")] {
        let with_step = |step: f64| error(preset, &format!("time.step={step}; time.end=0.05; {settings}"));
        let (usual, tiny) = (with_step(5e-3), with_step(2e-5));
        assert!(tiny < 1.5 * usual, "{preset} {settings}: {usual:e}, then {tiny:e}");
    }
}

#[test]
fn a_target_out_of_reach_is_reported_and_the_run_goes_on() {
    let mut simulation = start(&scene("pde3", "solver.energy=7.9405; time.end=0.1")).unwrap();
    simulation.advance().unwrap();
    assert!(simulation.reports()[0].energy.total() > 7.945);
    simulation.run_to_end().unwrap();
    assert!((simulation.reports()[0].energy.total() - 7.9405).abs() < 1e-10);
    assert!(simulation.summary(&[]).unwrap().warning_kinds.contains(&WarningKind::TargetMissed));
}

#[test]
fn rough_data_do_not_make_newton_diverge() {
    let simulation =
        finish(&scene("plucked-string", "problem.u0=1; space.centres=100; time.step=0.002; time.end=2"));
    let summary = simulation.summary(&[]).unwrap();
    assert!(
        summary.runs[0].time == 2.0
            && summary.runs[0].max_energy_error < 0.05
            && values(&simulation, &[[0.5, 0.0]])[0].abs() < 2.0
    );
    assert!(summary.warning_kinds.contains(&WarningKind::DataDisagree));
}

#[test]
fn cn_iterates_its_force_at_any_tolerance() {
    // The paper's CN has an error of 5.7e-3 here.
    assert!(error("pde2", "solver.methods=ec-kansa-cn; solver.tolerance=0.1") < 1e-3);
}

#[test]
fn the_equation_is_collocated_on_the_boundary_too() {
    let growth = |settings: &str| {
        plan_of(&scene("pde1", &format!("problem.boundary={{kind='neumann'}}; {settings}")))
            .unwrap()
            .spectrum()
            .unwrap()
            .largest_growth
    };
    assert!(growth("") < 1e-3 && growth("space.collocate_boundary=false") > 0.05);
}

#[test]
fn a_run_that_the_constraint_only_makes_look_good_gets_a_warning() {
    let summary =
        summary("pde1", "space.layout=halton; space.collocation=169; space.quadrature=1681; time.end=60");
    assert!(
        summary.runs[0].max_energy_error < 1e-11 && summary.runs[0].l2_error.unwrap() > 0.1,
        "{summary:?}"
    );
    assert!(summary.warning_kinds.contains(&WarningKind::HiddenError));
}

#[test]
fn a_run_that_goes_to_nan_stops_and_keeps_its_last_good_state() {
    for method in ["ec-kansa-cnab", "kansa-cn", "galerkin-avf", "galerkin-rk4"] {
        let settings = format!(
            "problem.potential=sqrt(u); problem.exact=; problem.u0=1; problem.v0=-1; solver.methods={method}"
        );
        let simulation = finish(&scene("blow-up", &settings));
        let run = simulation.summary(&[]).unwrap().runs.remove(0);
        assert!(run.stopped.is_some() && (0.5..1.0).contains(&run.time), "{run:?}");
        assert!(values(&simulation, &[[0.5, 0.0]])[0] > 0.0);
    }
}

#[test]
fn zero_energy_has_a_scale() {
    let zero = run("kink", "problem.exact=0");
    assert_eq!((zero.start_energy, zero.max_energy_error, zero.l2_error), (0.0, 0.0, Some(0.0)));
    let resting = summary("kink", "problem.exact=2pi");
    assert!(resting.warnings.is_empty() && resting.runs[0].l2_error.unwrap() < 1e-4, "{resting:?}");
    // The fit of a constant has a ripple, whose energy grows with the number of centres.
    for (name, settings) in
        [("kink", "problem.exact=2pi; space.centres=50; solver.methods=ec-kansa-cnab"), ("blow-up", "")]
    {
        let summary = summary(name, settings);
        let run = &summary.runs[0];
        assert!(
            run.start_energy.abs() < 1e-6
                && run.max_energy_error < 1e-11
                && run.l2_error.unwrap() < 1e-4
                && summary.warnings.is_empty(),
            "{summary:?}"
        );
    }
}

#[test]
fn boundary_data_that_do_work_refuse_the_constraint_and_offer_the_plain_method() {
    for boundary in ["{kind='dirichlet', value='sin(t)'}", "{kind='neumann', value='1'}"] {
        let scene =
            scene("standing-string", &format!("problem.boundary={boundary}; solver.methods=ec-kansa-cn"));
        assert_refused(
            plan_of(&scene),
            "solver.methods",
            &["energy is not conserved", "unconstrained kansa-cn"],
        );
    }
}

#[test]
fn a_blow_up_stops_near_its_time_and_says_why() {
    let mut simulation = start(&scene("blow-up", "time.end=3")).unwrap();
    let message = simulation.run_to_end().unwrap_err().to_string();
    assert!(message.contains("blows up") && message.contains("t = 1.99"), "{message}");
    let (time, value) = (simulation.time(), values(&simulation, &[[0.3, 0.0]]));
    assert!((value[0] * (2.0 - time) / 2_f64.sqrt() - 1.0).abs() < 0.1);
    assert!(
        simulation.advance().is_err()
            && simulation.time() == time
            && values(&simulation, &[[0.3, 0.0]]) == value
    );
}

#[test]
fn a_very_flat_basis_loses_no_column_in_the_factorisation() {
    assert!(error("pde1", "space.collocation=10000; space.shape=0.6; time.end=0.1") < 1e-4);
}
