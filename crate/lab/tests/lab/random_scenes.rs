//! Seeded properties of any small scene.

use crate::support::SceneOutput;
use kansa_waves_engine::scene::read_link;
use std::cell::Cell;

use kansa_waves_engine::scene::Scene;
use kansa_waves_engine::settings::Field;
use kansa_waves_engine::text::Named;
use kansa_waves_lab::playback::FrameRequest;
use kansa_waves_solver::integrate::Method;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::playing::Running;
use crate::support::scene;

fn any_domain() -> impl Strategy<Value = String> {
    let polygon = prop::collection::vec((-3..=3, -3..=3), 3..6).prop_map(|vertices| {
        format!(
            "{{shape='polygon', vertices={:?}}}",
            vertices.into_iter().map(<[i32; 2]>::from).collect::<Vec<_>>()
        )
    });
    prop_oneof![
        (-9.0..9.0, 0.01..20.0).prop_map(|(low, length): (f64, f64)| format!(
            "{{shape='interval', x=[{low}, {}]}}",
            low + length
        )),
        (0.01..9.0_f64).prop_map(|width| format!("{{shape='rectangle', x=[-1, 1], y=[0, {width}]}}")),
        (0.01..9.0_f64).prop_map(|radius| format!("{{shape='disc', radius={radius}}}")),
        (0.01..0.99_f64).prop_map(|inner| format!("{{shape='annulus', radii=[{inner}, 1]}}")),
        polygon,
    ]
}

fn any_scene() -> impl Strategy<Value = Scene> {
    let data =
        || select(vec!["0", "1", "x", "sin(3x)", "exp(-9r^2)", "step(x)", "1e6 cos(x)", "1e-200", "abs(x)"]);
    let potential =
        select(vec!["0", "3", "u", "1-cos(u)", "u^4", "-u^4", "exp(u)", "abs(u)", "-9u^2", "sqrt(2+u)"]);
    let boundary =
        select(vec!["{}", "{}", "{kind='neumann'}", "{kind='periodic'}", "{value='1'}", "{value='sin(9t)'}"]);
    let space = (select(vec!["tuned", "grid", "halton"]), select(vec!["matern", "wendland"]), 3..50, 3..7);
    let problem = (any_domain(), boundary, potential, data(), data());
    (problem, space, select(Method::names()), select(vec![1e-3, 0.005, 0.05, 1.0]), "\\PC{0,12}").prop_map(|(problem, space, method, step, title)| {
        let ((domain, boundary, potential, u0, v0), (layout, kernel, centres, m)) = (problem, space);
        let mut scene = scene("version = 1", &format!(
            "problem.domain={domain}; problem.boundary={boundary}; problem.potential={potential}; problem.u0={u0}; problem.v0={v0}; \
             space.layout={layout}; space.kernel={kernel}; space.centres={centres}; space.smoothness={m}; solver.methods={method}; \
             time.step={step}; time.end={}", 20.0 * step
        ));
        scene.set("title", &title).unwrap();
        scene
    })
}

const CASES: u32 = 600;

/// Checks a property of every scene, and returns the share of them for which it gave `true`.
fn share_of_scenes(property: impl Fn(Scene) -> Result<bool, TestCaseError>) -> f64 {
    let config =
        Config { cases: CASES, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let count = Cell::new(0);
    let check = |scene| property(scene).map(|counts| count.set(count.get() + u32::from(counts)));
    TestRunner::new(config).run(&any_scene(), check).unwrap();
    f64::from(count.get()) / f64::from(CASES)
}

#[test]
fn scene_to_link_to_scene_is_the_identity() {
    let linked = share_of_scenes(|scene| {
        prop_assert_eq!(&Scene::from_toml(&scene.to_toml()).unwrap(), &scene);
        let Ok(resolved) = scene.resolved() else { return Ok(false) };
        prop_assert_eq!(read_link(&resolved.to_link().unwrap()).unwrap(), resolved);
        Ok(true)
    });
    assert!(linked > 0.7, "only {linked} of the scenes were accepted");
}

#[test]
fn a_scene_runs_to_finite_numbers_or_fails_with_a_typed_error() {
    let finished = share_of_scenes(|scene| {
        let Ok(mut simulation) = Running::new(&scene) else { return Ok(false) };
        let outcome = simulation.run_to_end();
        let run = simulation.summary(&[]).unwrap().runs.remove(0);
        prop_assert_eq!(outcome.is_err(), run.stopped.is_some());
        let request = FrameRequest { field: Field::Energy, diagram: true, ..FrameRequest::default() };
        let track = simulation.frame(request).tracks.remove(0);
        let numbers = [
            run.time,
            run.start_energy,
            run.max_energy_error,
            run.independent_energy_error,
            run.correction,
            track.energy.total(),
        ];
        prop_assert!(numbers.iter().all(|number| number.is_finite()), "{:?}", run);
        Ok(outcome.is_ok())
    });
    assert!(finished > 0.5, "only {finished} of the scenes ran to their end");
}
