//! The paper's four problems and its tables.

use crate::support::energies_afresh;
use kansa_waves_engine::simulation::RunSummary;
use kansa_waves_engine::simulation::Simulation;

use crate::support::{distance, error, finish, run, scene, start, summary, values};

/// Runs a scene, and sums each method's energy afresh from its coefficients as it goes.
fn audited(source: &str, settings: &str) -> (Simulation, Vec<RunSummary>) {
    let mut simulation = start(&scene(source, settings)).unwrap();
    let (stride, mut energies) = (simulation.plan().clock.steps / 5, Vec::new());
    while !simulation.is_finished() {
        simulation.advance().unwrap();
        if simulation.now().step % stride == 1 || simulation.is_finished() {
            energies.push(energies_afresh(&simulation));
        }
    }
    let runs = simulation.summary(&[]).unwrap().runs;
    for (i, (run, method)) in runs.iter().zip(&simulation.plan().methods).enumerate() {
        let target = simulation
            .plan()
            .settings
            .solver
            .energy
            .filter(|_| method.is_constrained)
            .unwrap_or(run.start_energy);
        let drifts: Vec<f64> =
            energies.iter().map(|energies| (energies[i].total() / target - 1.0).abs()).collect();
        assert!(run.stopped.is_none() && run.max_energy_error <= 1e-11, "{source}: {run:?}");
        assert!(drifts.iter().all(|&drift| drift <= 1e-11), "{source}, {}: {drifts:?}", run.method);
    }
    assert_eq!(simulation.summary(&[]).unwrap().warnings, [""; 0], "{source}");
    (simulation, runs)
}

const WITH_AVF: &str = "solver.methods=ec-kansa-cnab, galerkin-avf";

#[test]
fn pde1() {
    let (_, runs) = audited("pde1", WITH_AVF);
    assert!(runs.iter().all(|run| run.l2_error.unwrap() <= 2e-2));
    for tolerance in [1e-2, 1e-8] {
        assert!(error("pde1", &format!("solver.tolerance={tolerance}")) <= 2e-2);
    }
}

#[test]
fn pde2() {
    let (_, runs) = audited("pde2", "solver.methods=ec-kansa-cn, ec-kansa-cnab, galerkin-avf");
    for (run, (bound, iterations)) in runs.iter().zip([(3.5e-4, 7733), (3.5e-4, 3315), (7e-4, 16144)]) {
        assert!(run.l2_error.unwrap() <= bound && run.iterations <= iterations, "{run:?}");
    }
}

#[test]
fn pde1_and_pde2_agree_with_the_numpy_implementation() {
    // From scripts/peer/paper_numpy.py, with --tol 1e-12.
    for (name, energy, l2_error) in
        [("pde1", 2.467_364_563_654_965, 0.011_511_906_98), ("pde2", 36.667_901_197_140_39, 3.419_748_381e-4)]
    {
        let run = run(name, "");
        assert!(
            (run.start_energy / energy - 1.0).abs() < 1e-8
                && (run.l2_error.unwrap() / l2_error - 1.0).abs() < 1e-4,
            "{run:?}"
        );
    }
}

#[test]
fn pde3() {
    let (simulation, _) = audited("pde3", WITH_AVF);
    let layout = &simulation.plan().space.kernels().unwrap().layout;
    for (count, paper) in [
        (layout.centres.len(), 2267.0),
        (layout.collocation.len(), 5809.0),
        (layout.quadrature.len(), 10201.0),
    ] {
        assert!((count as f64 / paper - 1.0).abs() < 0.03, "{count}");
    }
    let radii: Vec<f64> = (0..200).map(|i| 0.025 + 0.05 * f64::from(i)).collect();
    let reference = crate::reference::pde3(&radii);
    let on_rays = |turn: f64| {
        values(&simulation, &radii.iter().map(|r| [r * turn.cos(), r * turn.sin()]).collect::<Vec<_>>())
    };
    let weighted = |values: &[f64]| values.iter().zip(&radii).map(|(u, r)| u * r.sqrt()).collect::<Vec<_>>();
    let squares = (0..16)
        .map(|i| distance(&weighted(&on_rays((f64::from(i) + 0.5) * 0.049)), &weighted(&reference)).powi(2));
    let error = (squares.sum::<f64>() / 16.0).sqrt() / distance(&weighted(&reference), &[0.0; 200]);
    assert!(error <= 3e-2, "{error}");
}

#[test]
fn pde4() {
    let (points, reference) = crate::reference::pde4();
    let error = |simulation: &Simulation| {
        distance(&values(simulation, &points), &reference) / distance(&reference, &vec![0.0; reference.len()])
    };
    let (paper, runs) = audited("pde4", WITH_AVF);
    assert!((runs[0].start_energy - 2.227_952_464_909).abs() < 1e-9, "the NumPy implementation's energy");
    let tuned = finish(&scene("pde4-tuned", ""));
    assert_eq!(tuned.summary(&[]).unwrap().centres, 961);
    assert!(error(&paper) <= 6e-2 && error(&tuned) <= 8e-3, "{} and {}", error(&paper), error(&tuned));
    let at_the_papers_step = error(&finish(&scene("pde4-tuned", "time.step=0.05")));
    assert!(at_the_papers_step <= 8e-3, "{at_the_papers_step}");
}

#[test]
fn the_temporal_table_is_within_one_per_cent() {
    let table = [
        (0.04, [3.9246e-4, 4.2593e-4]),
        (0.02, [9.8375e-5, 1.0660e-4]),
        (0.01, [2.4610e-5, 2.6643e-5]),
        (0.005, [6.1541e-6, 6.6591e-6]),
        (0.0025, [1.5334e-6, 1.6590e-6]),
    ];
    let space = "space.centres=400; space.collocation=1000; space.smoothness=4; space.shape=4";
    for (step, paper) in table {
        let runs = summary(
            "pde2",
            &format!("{space}; time.end=1; time.step={step}; solver.methods=ec-kansa-cn,ec-kansa-cnab"),
        )
        .runs;
        for (run, published) in runs.iter().zip(paper) {
            assert!(
                (run.l2_error.unwrap() / published - 1.0).abs() < 0.01 && run.max_energy_error <= 1e-11,
                "{run:?}"
            );
        }
    }
}

#[test]
fn the_order_in_space_is_the_papers() {
    for m in [3, 4, 5] {
        let settings = |n| {
            format!(
                "time.end=1; time.step=5e-4; space.shape=5; space.smoothness={m}; space.centres={n}; space.collocation={n}"
            )
        };
        let order =
            (error("pde2", &settings(150)) / error("pde2", &settings(200))).ln() / (199.0_f64 / 149.0).ln();
        assert!((order - f64::from(2 * (m - 1))).abs() <= 1.0, "m = {m}: {order}");
    }
}

#[test]
fn uniform_and_halton_points_are_both_accurate() {
    for layout in ["grid", "halton"] {
        let run = run(
            "pde2",
            &format!("space.layout={layout}; space.centres=200; space.smoothness=4; space.shape=2.5"),
        );
        assert!(run.l2_error.unwrap() <= 2e-4 && run.max_energy_error <= 1e-11, "{run:?}");
    }
    assert!(error("pde1", "space.layout=halton; space.quadrature=2601; time.end=1") < 2e-3);
}

#[test]
fn without_the_constraint_the_energy_drifts_as_in_numpy() {
    for (name, drift) in [("pde2", 1e-5), ("pde3", 2e-4), ("pde4", 1e-2)] {
        let ratio = run(name, "solver.methods=kansa-cnab").max_energy_error / drift;
        assert!((0.5..2.0).contains(&ratio), "{name}: {ratio}");
    }
}
