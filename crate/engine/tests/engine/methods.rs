//! The contract of every method: its order in time, and what it does to the energy.

use crate::support::energies_afresh;
use kansa_waves_engine::simulation::Simulation;
use std::cell::Cell;

use kansa_waves_engine::text::Named;
use kansa_waves_solver::geometry::gauss_rule;
use kansa_waves_solver::integrate::Method;

use crate::support::{distance, error, finish, plan_of, run, scene, start, summary, values};

#[derive(Debug)]
enum Claim {
    Keeps,
    Gains,
    Loses,
    /// The drift is of the order of the method.
    Approximates,
}

fn contract(name: &str) -> (f64, Claim) {
    match name {
        "ec-kansa-cn" | "ec-kansa-cnab" | "galerkin-avf" => (2.0, Claim::Keeps),
        "kansa-cn" | "kansa-cnab" | "galerkin-verlet" | "finite-differences" => (2.0, Claim::Approximates),
        "galerkin-euler" => (1.0, Claim::Gains),
        "galerkin-backward-euler" => (1.0, Claim::Loses),
        "galerkin-rk4" | "kansa-numerov" | "galerkin-numerov" => (4.0, Claim::Approximates),
        "ec-kansa-numerov" | "ec-galerkin-numerov" => (4.0, Claim::Keeps),
        _ => panic!("{name} needs a contract"),
    }
}

#[test]
fn every_method_has_its_order_and_its_effect_on_the_energy() {
    for name in Method::names() {
        let (order, claim) = contract(name);
        // On the breather, RK4's error in time is below the error in space at any stable step.
        let (problem, settings, step) = match order {
            // The grid is so fine that the mass term's error in time leads.
            _ if name == "finite-differences" => {
                ("klein-gordon", "parameters.m=30; space.centres=1000", 0.001)
            }
            1.0 => ("breather", "", 0.004),
            2.0 => ("breather", "", 0.04),
            _ => ("klein-gordon", "parameters.m=30; space.centres=64", 0.008),
        };
        let run = |step| {
            finish(&scene(
                problem,
                &format!("{settings}; time.end=2; time.step={step}; solver.methods={name}"),
            ))
        };
        let [coarse, fine] = [step, step / 2.0].map(run);
        let [coarse_run, fine_run] =
            [&coarse, &fine].map(|simulation| simulation.summary(&[]).unwrap().runs.remove(0));
        let measured = (coarse_run.l2_error.unwrap() / fine_run.l2_error.unwrap()).log2();
        assert!(
            (measured - order).abs() < 0.15 && fine_run.l2_error.unwrap() < 5e-3,
            "{name}: order {measured}, {fine_run:?}"
        );
        let change = energies_afresh(&fine)[0].total() / fine_run.start_energy - 1.0;
        let holds = match claim {
            Claim::Keeps => change.abs() < 1e-11 && fine_run.max_energy_error < 1e-11,
            Claim::Gains => change > 1e-4,
            Claim::Loses => change < -1e-4,
            Claim::Approximates => {
                (coarse_run.max_energy_error / fine_run.max_energy_error).log2() > order - 0.3
            }
        };
        assert!(holds, "{name}: {claim:?}, {change:e}");
    }
}

#[test]
fn the_energy_is_kept_where_a_wave_turns_round() {
    for step in [0.01, 0.02] {
        let run = run("breather", &format!("time.end=200; time.step={step}"));
        assert!(run.max_energy_error < 1e-11, "{run:?}");
    }
}

#[test]
fn the_secant_method_reaches_newtons_solution() {
    let points: Vec<[f64; 2]> = (0..=20).map(|i| [f64::from(i), 0.0]).collect();
    for method in ["ec-kansa-cn", "ec-kansa-cnab"] {
        let [newton, secant] = ["newton", "secant"].map(|finder| {
            finish(&scene("pde2", &format!("solver.methods={method}; solver.constraint={finder}")))
        });
        assert!(distance(&values(&newton, &points), &values(&secant, &points)) < 1e-7, "{method}");
        let [newton, secant] =
            [newton, secant].map(|simulation| simulation.summary(&[]).unwrap().runs.remove(0));
        assert!(secant.max_energy_error <= 1e-11 && secant.iterations > newton.iterations);
    }
}

#[test]
fn wendland_kernels_converge_with_their_smoothness() {
    for name in ["kink", "drum"] {
        let errors = [3, 4, 6].map(|m| {
            error(name, &format!("space.kernel=wendland; space.shape=; space.smoothness={m}; time.end=2.6"))
        });
        assert!(errors[0] < 1e-2 && errors[1] < errors[0] && errors[2] < 1e-4, "{name}: {errors:?}");
    }
}

#[test]
fn a_method_that_blows_up_does_not_stop_the_others() {
    let runs = summary("drum", "solver.methods=galerkin-euler, ec-kansa-numerov").runs;
    assert!(runs[0].stopped.as_ref().unwrap().contains("unstable") && runs[0].time < 8.0);
    assert_eq!((runs[1].time, runs[1].l2_error), (8.0, run("drum", "").l2_error));
    let verlet = summary("drum", "solver.methods=galerkin-verlet; time.step=0.1").runs.remove(0);
    assert!(verlet.stopped.unwrap().contains("needs a step below"));
}

#[test]
fn folding_changes_nothing() {
    let small = "space.centres=225; space.collocation=900; space.quadrature=; space.shape=; time.end=2";
    let cases = [
        ("pde1", "time.end=1; space.quadrature=1681", 8),
        ("pde2", "time.end=3", 2),
        ("pde3", small, 8),
        ("pde4", small, 8),
        ("pde4-tuned", "space.centres=225; time.end=2; problem.u0=exp(-x^2/9-y^2/4)", 4),
        (
            "pde4-tuned",
            "space.centres=225; time.end=2; problem.u0=exp(-r^2/9)*x*y; problem.boundary.kind=periodic",
            4,
        ),
        ("drum", "time.end=1; problem.exact=; problem.u0=(1-r^2)*x*y*(x^2-y^2)", 4),
        ("drum", "time.end=1; problem.exact=; problem.u0=(1-r^2)*(1+1e-6*x+1e-7*y)", 1),
        ("breather", "time.end=2", 2),
        (
            "standing-string",
            "time.end=1; problem.boundary.sides.left.kind=neumann; problem.exact=; problem.u0=sin^4(pi x)",
            1,
        ),
    ];
    for (name, settings, order) in cases {
        let scene_with = |symmetry| {
            scene(
                name,
                &format!(
                    "{settings}; solver.methods=ec-kansa-cnab,galerkin-avf,ec-kansa-numerov; space.symmetry={symmetry}"
                ),
            )
        };
        let [folded, whole] = [true, false].map(|symmetry| finish(&scene_with(symmetry)));
        assert_eq!(
            [folded.plan().space.folding(), whole.plan().space.folding()],
            [order, 1],
            "{name}: {settings}"
        );
        let rounding = 1e-9 + 1e-15 * whole.condition().unwrap();
        let domain = &folded.plan().problem.domain;
        let points: Vec<_> = gauss_rule(domain, domain.size() / 4.0)
            .points
            .iter()
            .map(|point| point + domain.origin)
            .collect();
        for (a, b) in folded.sample(&points).unwrap().iter().zip(whole.sample(&points).unwrap()) {
            assert!(distance(a, &b) < rounding, "{name}: {settings}: {:e}", distance(a, &b));
        }
    }
}

#[test]
fn new_data_reuse_the_factorisation_and_get_the_same_result() {
    let start = |settings, earlier: Option<Simulation>| {
        let (plan, is_reused) = (plan_of(&scene("phi4-collision", settings)).unwrap(), Cell::new(true));
        let notice = |stage: &str, _| is_reused.set(is_reused.get() && stage != "Factorising");
        (Simulation::start(plan, earlier, &notice).unwrap(), is_reused.get())
    };
    let (first, _) = start("time.end=1", None);
    let (mut second, is_reused) = start("time.end=1; parameters.c=0.3", Some(first));
    second.run_to_end().unwrap();
    assert!(is_reused);
    assert_eq!(
        values(&second, &[[6.0, 0.0]]),
        values(&finish(&scene("phi4-collision", "time.end=1; parameters.c=0.3")), &[[6.0, 0.0]])
    );
    let (third, is_reused) = start("time.end=1; time.step=0.01", Some(second));
    assert!(
        !is_reused && !start("time.end=1; time.step=0.01; problem.boundary.kind=periodic", Some(third)).1
    );
}

#[test]
fn another_kind_of_method_drops_the_old_matrices_and_shows_its_own_condition() {
    let (kansa, galerkin) =
        (scene("kink", "time.end=1"), scene("kink", "time.end=1; solver.methods=galerkin-avf"));
    let before = start(&kansa).unwrap();
    let old = before.condition();
    let after = Simulation::start(plan_of(&galerkin).unwrap(), Some(before), &|_, _| ()).unwrap();
    assert_eq!(
        (after.factorisations().count(), after.condition()),
        (1, start(&galerkin).unwrap().condition())
    );
    assert_ne!(after.condition(), old);
}
