//! Numerov's step: its order, its step limit, and what the constraint does to it.

use crate::support::SceneOutput;
use crate::support::{distance, error, finish, plan_of, run, scene, summary, values};

const PAIRS: [[&str; 2]; 2] =
    [["ec-kansa-numerov", "kansa-numerov"], ["ec-galerkin-numerov", "galerkin-numerov"]];

#[test]
fn the_order_is_four_and_the_constraint_keeps_the_energy() {
    for name in PAIRS.concat() {
        // Longer steps would pass the method's limit, and shorter ones would meet the error in space.
        let on_pde2 = if name.contains("kansa") { [0.05, 0.04] } else { [0.036, 0.03] };
        for (problem, settings, steps) in
            [("breather", "space.centres=240", [0.08, 0.04]), ("pde2-tuned", "space.centres=400", on_pde2)]
        {
            let [coarse, fine] = steps
                .map(|step| run(problem, &format!("{settings}; time.step={step}; solver.methods={name}")));
            let order = (coarse.l2_error.unwrap() / fine.l2_error.unwrap()).log(steps[0] / steps[1]);
            assert!(order >= 3.7, "{problem}, {name}: order {order}");
            let drift = coarse.max_energy_error.max(fine.max_energy_error);
            assert!(!name.starts_with("ec-") || drift <= 1e-11, "{problem}, {name}: {drift:e}");
        }
    }
}

#[test]
fn the_default_method_reaches_the_measured_errors() {
    let errors = [
        error("pde2-tuned", "space.centres=400; time.step=0.02"),
        error("pde1-tuned", "space.centres=225; time.step=0.01"),
    ];
    assert!(errors[0] <= 1e-7 && errors[1] <= 1e-4, "{errors:?}");
}

#[test]
fn the_constraint_at_most_doubles_the_error() {
    let cases = [
        ("standing-string", "parameters.n=5; time.step=0.005; time.end=6.05"),
        ("standing-string", "parameters.n=3; space.centres=40; time.step=0.01; time.end=20.1"),
        ("drum", "time.end=8.3"),
        ("pde1-tuned", "time.end=20.1; time.step=0.02"),
        ("breather", "time.step=0.1"),
        ("klein-gordon", ""),
        ("kink", ""),
    ];
    for (problem, settings) in cases {
        for pair in PAIRS {
            let [with, without] =
                pair.map(|name| error(problem, &format!("{settings}; solver.methods={name}")));
            assert!(with <= 2.0 * without, "{problem}, {}: {with:e} against {without:e}", pair[0]);
        }
    }
}

#[test]
fn a_tiny_step_survives_data_that_break_the_boundary_condition() {
    for end in [1e-6, 1e-4, 1e-3, 1e-2] {
        let run = run(
            "plucked-string",
            &format!("problem.u0=1; space.centres=60; time.step={}; time.end={end}", end / 40.0),
        );
        assert!(run.max_energy_error < 1e-3, "{run:?}");
    }
}

#[test]
fn pokes_keep_the_order() {
    let points: Vec<[f64; 2]> = (-20..=20).map(|i| [f64::from(i) / 2.0, 0.0]).collect();
    for name in PAIRS.concat() {
        let [coarse, middle, fine] = [0.08, 0.04, 0.02].map(|step| {
            let poke = "pokes=[{time=2, at=[1], width=2, height=1}]";
            values(
                &finish(&scene(
                    "breather",
                    &format!("time.end=8; time.step={step}; solver.methods={name}; {poke}"),
                )),
                &points,
            )
        });
        let order = (distance(&coarse, &middle) / distance(&middle, &fine)).log2();
        assert!(order >= 3.7, "{name}: order {order}");
    }
}

#[test]
fn a_step_beyond_the_limit_falls_back_unless_the_method_is_named() {
    let long = "space.centres=100; time.step=0.02";
    let unnamed = summary("standing-string", long);
    assert_eq!((unnamed.runs[0].method.as_str(), &unnamed.runs[0].stopped), ("ec-kansa-cnab", &None));
    assert!(unnamed.notes[0].contains("step") && unnamed.runs[0].l2_error.unwrap() < 0.05, "{unnamed:?}");
    let resolved = scene("standing-string", long).resolved().unwrap();
    assert_eq!(plan_of(&resolved).unwrap().methods[0].name, "ec-kansa-cnab");
    for name in PAIRS.concat() {
        let stopped =
            summary("standing-string", &format!("{long}; solver.methods={name}")).runs.remove(0).stopped;
        let message = stopped.unwrap();
        let limit =
            message.split("needs a step below ").nth(1).unwrap().split([' ', ',', ';']).next().unwrap();
        let step = limit.trim_end_matches('.').parse::<f64>().unwrap() * 0.97;
        let settings =
            format!("space.centres=100; time.step={step}; time.end={}; solver.methods={name}", 3000.0 * step);
        assert!(run("standing-string", &settings).independent_energy_error < 1e-4, "{name}: {message}");
    }
}
