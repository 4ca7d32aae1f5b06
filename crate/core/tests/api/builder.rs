//! The typed way to state a problem.

use std::f64::consts::{PI, SQRT_2};

use kansa_waves::{Boundary, Domain, Error, Function, Method, Point, Scene, Simulation, StepError, Wave};

#[track_caller]
pub fn assert_refused<T>(result: Result<T, Error>, expected_key: &str, causes: &[&str]) {
    let Err(Error::Input { key, message, .. }) = result else { panic!("{expected_key} was not refused") };
    assert!(key == expected_key && causes.iter().all(|cause| message.contains(cause)), "{key}: {message}");
}

#[test]
fn closures_and_formulas_give_the_closed_form() {
    let wave = |at: Point, t: f64| (1.2 * at.x + 1.6 * at.y - 2.0 * t).sin();
    let slope = Function::in_time(|at, t| -1.2 * (1.2 * at.x + 1.6 * at.y - 2.0 * t).cos());
    let square = Wave::on(Domain::rectangle([0.0, 1.0], [0.0, 1.0])).step(0.004);
    let formula = "sin(1.2x + 1.6y - 2t)";
    let by_closures =
        square.clone().exact(Function::in_time(wave)).boundary(Boundary::dirichlet(Function::in_time(wave)));
    for problem in [
        by_closures.side("left", Boundary::neumann(slope)),
        square.exact(formula).boundary(Boundary::dirichlet(formula)),
    ] {
        let mut simulation =
            problem.methods(&[Method::EC_KANSA_CN.unconstrained(), Method::GALERKIN_AVF]).until(1.0).unwrap();
        let at = Point::new(0.3, 0.8);
        for history in simulation.record(&[at], 5).unwrap() {
            assert_eq!(history.times.len(), 6);
            assert!(
                history.times.iter().zip(&history.fields).all(|(&t, u)| (u[0] - wave(at, t)).abs() < 1e-4),
                "{history:?}"
            );
        }
    }
}

#[test]
fn a_closure_that_is_not_symmetric_is_not_folded() {
    let mode =
        |at: Point| (2.0 * PI * at.x).sin() * (PI * at.y).sin() + (PI * at.x).sin() * (PI * at.y).sin();
    let mut simulation =
        Wave::on(Domain::rectangle([0.0, 1.0], [0.0, 1.0])).displacement(mode).until(0.5).unwrap();
    simulation.run_to_end().unwrap();
    let expected = (5_f64.sqrt() * PI / 2.0).cos() + (SQRT_2 * PI / 2.0).cos() / SQRT_2;
    assert!((simulation.sample(&[Point::new(0.25, 0.5)]).unwrap()[0][0] - expected).abs() < 1e-3);
}

#[test]
fn bad_problems_are_refused_with_their_key() {
    let line = || Wave::on(Domain::interval(-1.0, 1.0));
    assert_refused(
        line().displacement(|at: Point| 1.0 / at.x).until(1.0),
        "problem.u0",
        &["not finite", "x = 0"],
    );
    assert_refused(
        line().displacement(Function::in_time(|_, t| t)).until(1.0),
        "problem.u0",
        &["function of t"],
    );
    assert_refused(line().displacement(0.0).until(f64::NAN), "time.end", &["finite"]);
    assert_refused(
        line().displacement(0.0).side("top", Boundary::periodic()).until(1.0),
        "problem.boundary.sides.top",
        &["no side", "left, right"],
    );
    assert_refused(
        line().displacement(0.0).side("rigth", Boundary::periodic()).until(1.0),
        "problem.boundary.sides.rigth",
        &["the nearest is “right”"],
    );
    assert_refused(
        Wave::on(Domain::disc([0.0; 2], -1.0)).displacement(0.0).until(1.0),
        "problem.domain.radius",
        &["greater than 0"],
    );
    assert_refused("rk5".parse::<Method>(), "method", &["galerkin-rk4"]);
}

#[test]
fn a_stop_has_a_typed_cause_and_ends_the_history() {
    let blow_up = Wave::on(Domain::interval(0.0, 1.0))
        .boundary(Boundary::periodic())
        .potential("-u^4/4")
        .exact("sqrt(2)/(2 - t)");
    let mut simulation = blow_up.centres(32).step(0.002).until(3.0).unwrap();
    let times = simulation.record(&[], 6).unwrap().remove(0).times;
    assert!(times.len() == 5 && (1.99..2.0).contains(&times[4]), "{times:?}");
    assert!(matches!(simulation.step(), Err(Error::Step { kind: StepError::BlowUp { .. }, .. })));
}

#[test]
fn the_summary_has_its_times() {
    let mut simulation = Simulation::new(&Scene::preset("pde2").unwrap()).unwrap();
    assert_eq!(simulation.summary(&[]).unwrap().step_seconds, 0.0);
    simulation.run_to_end().unwrap();
    let summary = simulation.summary(&[]).unwrap();
    assert!(summary.setup_seconds > 0.0 && summary.step_seconds > 0.0);
}

#[test]
fn a_scene_comes_back_from_its_link_with_its_own_centres() {
    let mut scene = Scene::preset("standing-string").unwrap();
    scene
        .set_centres((0..=20).map(|i| format!("{}\n", f64::from(i) / 20.0)).collect::<String>().as_bytes())
        .unwrap();
    scene.set("time.end", "1").unwrap();
    let mut simulation = Simulation::new(&Scene::from_link(&scene.to_link().unwrap()).unwrap()).unwrap();
    simulation.run_to_end().unwrap();
    let summary = simulation.check(&[Point::new(0.5, 0.0)]).unwrap();
    assert!(summary.centres == 21 && (summary.runs[0].probes[0] + 1.0).abs() < 1e-3, "{summary:?}");
    assert!(summary.runs[0].estimated_error.unwrap() < 1e-2);
}
