//! Five-point leapfrog against closed forms: second order where the grid fits, and first on a staircase.

use crate::support::{
    assert_refused, checked, distance, error, finish, is_doubted, plan_of, run, scene, summary, values,
};

const ALONE: &str = "solver.methods=finite-differences; time.step=";

/// The order in h between two counts of cells, and the finer run's error. The ledger must close in both.
fn order(source: &str, settings: &str, cells: [f64; 2], dimension: f64) -> (f64, f64) {
    let [coarse, fine] = cells.map(|cells| {
        let run = run(source, &format!("{ALONE}; space.centres={cells}; {settings}"));
        assert!(run.ledger_error < 1e-2, "{settings}: {run:?}");
        run.l2_error.unwrap()
    });
    (dimension * (coarse / fine).ln() / (cells[1] / cells[0]).ln(), fine)
}

#[test]
fn on_a_box_every_side_and_coefficient_has_order_two() {
    let wave = "sin(2x + y - sqrt(6) t)";
    let plane = format!("problem.exact = '{wave}'\nproblem.potential = 'u^2/2'\ntime.end = 1");
    let slope = |factor: f64| format!("{{ kind = 'neumann', value = '{factor} cos(2x + y - sqrt(6) t)' }}");
    let rectangle =
        |y: &str| format!("problem.domain={{ shape = 'rectangle', x = [0, 'pi'], y = [0, '{y}'] }}");
    for sides in [
        format!("{}; problem.boundary.value={wave}", rectangle("2")),
        format!("{}; problem.boundary.kind=periodic", rectangle("2pi")),
        format!(
            "{}; problem.boundary={{ kind = 'periodic', sides = {{ bottom = {}, top = {} }} }}",
            rectangle("1"),
            slope(-1.0),
            slope(1.0)
        ),
    ] {
        let (order, error) = order(&plane, &sides, [2500.0, 40_000.0], 2.0);
        assert!((order - 2.0).abs() < 0.25 && error < 1e-3, "{sides}: {order}, {error}");
    }
    let line = "problem.domain = { shape = 'interval', x = [0, 2] }\ntime.end = 3";
    for terms in [
        "problem.speed=2; problem.exact=sin(x - 2t); problem.boundary.sides={ left = { value = '-sin(2t)' }, right = { kind = 'absorbing' } }",
        "problem.speed=1 + x; problem.damping=x; problem.exact=sin(pi x) cos(t); \
         problem.source=sin(pi x) ((pi^2 - 1/(1 + x)^2) cos(t) - x sin(t))",
    ] {
        let (order, error) = order(line, terms, [100.0, 400.0], 1.0);
        assert!((order - 2.0).abs() < 0.25 && error < 1e-4, "{terms}: {order}, {error}");
    }
}

#[test]
fn a_staircase_costs_an_order_and_the_check_says_so() {
    let driven =
        "problem.exact=sin(2x + y - sqrt(5) t); problem.boundary.value=sin(2x + y - sqrt(5) t); time.end=1";
    assert!(order("drum", driven, [2500.0, 40_000.0], 2.0).1 < 1e-3);
    let (order, error) = order("drum", "time.end=2.6", [400.0, 102_400.0], 2.0);
    assert!((0.8..1.7).contains(&order) && error < 2e-3, "{order}, {error}");
    let coarse = checked(&scene("drum", &format!("{ALONE}; space.centres=30")), &[]);
    let run = &coarse.runs[0];
    assert!(
        is_doubted(&coarse) && (run.estimated_error.unwrap() / run.l2_error.unwrap() - 1.0).abs() < 0.3,
        "{coarse:?}"
    );
}

#[test]
fn on_a_line_the_longest_step_is_exact_and_a_longer_one_is_unstable() {
    let with = |step: &str| format!("{ALONE}; space.centres=50; time.end=2.2; time.step={step}");
    assert!(error("standing-string", &with("0.02")) < 1e-12);
    let stopped = summary("plucked-string", &with("0.022")).runs.remove(0).stopped.unwrap();
    assert!(stopped.contains("below 0.02"), "{stopped}");
}

#[test]
fn a_wall_thinner_than_a_cell_lets_nothing_through() {
    let room = "problem.domain = { shape = 'rectangle', x = [-1, 1], y = [-1, 1] }\nproblem.u0 = 'exp(-80((x + 0.6)^2 + y^2))'";
    let wall = "walls.1={ shape = 'segment', from = [-0.2, -2], to = [0.3, 2], thickness = 1e-4 }";
    for sides in ["dirichlet", "periodic"] {
        let boundary =
            format!("problem.boundary.sides.top.kind={sides}; problem.boundary.sides.bottom.kind={sides}");
        // Across periodic sides, only an upright wall meets itself.
        let upright = if sides == "periodic" { "walls.1.from=[0.3, -2]" } else { "" };
        let ended = finish(&scene(
            room,
            &format!("{ALONE}; time.end=1.2; space.centres=5000; {boundary}; {wall}; {upright}"),
        ));
        let found = values(&ended, &[[0.5, 0.0], [0.6, 0.9], [-0.5, 0.2], [-0.2, 0.9], [0.0, 0.0]]);
        assert!(
            distance(&found[..2], &[0.0; 2]) < 1e-10 && distance(&found[2..], &[0.0; 3]) > 1e-2,
            "{found:?}"
        );
    }
}

#[test]
fn beside_other_methods_each_gives_what_it_gives_alone() {
    for (name, other, probe) in
        [("kink", "ec-kansa-numerov", [1.0, 0.0]), ("l-membrane", "galerkin-avf", [-0.4, 0.3])]
    {
        let common = format!(
            "time.end=1; time.step=0.01; pokes=[{{ time = 0.5, at = {:?}, height = 0.1, width = 0.3 }}]",
            &probe[..1 + usize::from(probe[1] != 0.0)]
        );
        let of = |settings: String| checked(&scene(name, &format!("{common}; {settings}")), &[probe]).runs;
        let both = format!("solver.methods=finite-differences, {other}");
        let cells = plan_of(&scene(name, &format!("{common}; {both}"))).unwrap().grid_beside.unwrap().centres;
        let (together, basis) = (of(both), of(format!("solver.methods={other}")));
        let grid = of(format!("solver.methods=finite-differences; space.centres={cells}"));
        for (run, alone) in together.iter().zip([&grid[0], &basis[0]]) {
            assert_eq!((&run.probes, run.end_energy), (&alone.probes, alone.end_energy), "{name}");
            assert!(run.estimated_error.unwrap() < 0.05, "{run:?}");
        }
        assert_ne!(together[0].probes, together[1].probes);
    }
}

#[test]
fn its_defaults_are_stable_and_accurate_and_its_limit_is_named() {
    for name in ["standing-string", "kink", "breather", "klein-gordon", "l-membrane"] {
        let error = error(name, &format!("{ALONE}; space.centres="));
        assert!(error < 1e-2, "{name}: {error}");
    }
    assert!(run("drum", "solver.methods=finite-differences; space.centres=").max_energy_error < 1e-2);
    assert_refused(
        plan_of(&scene("drum", &format!("{ALONE}; space.centres=1e8"))),
        "space.centres",
        &["cells"],
    );
}
