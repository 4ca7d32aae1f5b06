//! A scene solves the same problem, with the same method, by whichever way it reaches a solver.

use kansa_waves_engine::plan::{Plan, Recipe};
use kansa_waves_engine::scene::{KEYS, Key, Kind, Scene, fragment, read_link};
use kansa_waves_engine::settings::shapes::PartShape;
use kansa_waves_engine::simulation::{RunSummary, Simulation, settled_plan};
use kansa_waves_engine::text::{Named, exact};
use kansa_waves_lab::data::Recording;
use kansa_waves_lab::overview::Overview;
use kansa_waves_lab::playback::Checker;
use kansa_waves_lab::study::{Outcome, Request, sweep};
use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng};
use toml::Value;

use crate::support::{check, finish, point, scene};

const LINE: &str =
    "problem = { domain = { shape = 'interval', x = [-1, 1] }, u0 = 'exp(-9x^2)' }\ntime.end = 0.3";
const PLANE: &str =
    "problem = { domain = { shape = 'rectangle', x = [-1, 1], y = [-1, 1] }, u0 = 'exp(-6r^2)' }
    space.centres = 200\ntime.end = 0.3";

/// These go with any scene, and with each other.
const COMMON: &[&str] = &[
    "version=2; title=A; description=B",
    "parameters.a=2; sliders.a=[1, 3]; problem.potential=a u^4",
    "problem.boundary.kind=neumann",
    "problem.boundary.kind=absorbing",
    "problem.speed=1 + x/4; problem.damping=0.5; problem.source=exp(-4r^2) t",
    "solver.tolerance=1e-9; solver.constraint=secant; solver.check=false",
    "view={field='energy', mode='surface', colours='magma', range=[-1, 1], numerics=true, points=true, spectrum=true}",
    "view={turn=[0, 9], speed=2, pace=2, endless=true, time=0.1}",
    "view={zoom=2, signed=true}",
];

const ON_A_LINE: &[&str] = &[
    "problem.boundary={kind='dirichlet', value='sin(t)^2'}",
    "problem.boundary={kind='absorbing', layer=0.3}",
    "problem.boundary.sides.left={kind='absorbing', layer=0.2}; problem.boundary.sides.right={kind='neumann', value=0.1}",
    "problem.boundary={kind='robin', stiffness=2}",
    "problem.boundary.sides.left={kind='robin', stiffness=3}; space.kernel=gaussian",
    "problem.v0=exp(-9x^2)",
    "problem.direction=left",
    "problem.exact=cos(pi x/2) cos(pi t/2); problem.u0=",
    "problem.mode=2",
    "media=[{shape='interval', x=[0.2, 2], speed=0.5, damping=1}]",
    "sources=[{at=[0.1], frequency=9, start=0.05, cycles=2}, {at=[-0.2], signal='sin(9t)^2'}]",
    "pokes=[{time=0.1, at=[0.2], height=0.3, width=0.3, tapered=true}]",
    "space={layout='halton', centres=40, collocation=90, quadrature=200, collocate_boundary=false, smoothness=4, shape=9}",
    "space={kernel='wendland', symmetry=false}",
    "space.points=[-1.1, -0.8, -0.55, -0.3, -0.1, 0.1, 0.3, 0.55, 0.8, 1.1]",
    "space.kernel=spline",
    "time.step=0.03",
    "solver.methods=ec-kansa-cn, galerkin-avf, finite-differences; solver.energy=1.9",
    "solver.methods=finite-differences",
    "view.probes=[0.1, 0.2]",
];

const IN_THE_PLANE: &[&str] = &[
    "problem.domain={shape='disc', centre=[0.1, 0], radius=1}",
    "problem.domain={shape='annulus', centre=[0.7, 0], radii=[0.2, 1.5]}",
    "problem.domain={shape='ellipse', centre=[0, 0], radii=[1, 0.8]}",
    "problem.domain={shape='curve', x='cos(s)', y='0.9 sin(s)', s=[0, '2pi']}",
    "problem.domain={shape='polygon', vertices=[[-1, -1], [2, -1], [0, 2]], holes=[[[0.5, 0], [0.7, 0], [0.5, 0.2]]]}",
    "walls=[{shape='segment', from=[0.3, -0.5], to=[0.3, 0.5], thickness=0.05, kind='dirichlet', value='t^2'}]",
    "walls=[{shape='slits', from=[0.3, -2], to=[0.3, 2], thickness=0.1, count=2, width=0.3, spacing=0.8, kind='dirichlet'}]; space.levels=1",
    "walls=[{shape='mirror', from=[0.4, -0.5], to=[0.4, 0.5], thickness=0.1, focus=1, kind='absorbing', layer=0.2}]",
    "walls=[{shape='disc', centre=[0.5, 0], radius=0.2}]",
    "walls=[{shape='disc', centre=[0.5, 0], radius=0.2, kind='robin', stiffness=4}]",
    "media=[{shape='lens', from=[0, -0.5], to=[0, 0.5], thickness=0.4, speed=0.7}]",
    "sources=[{at=[-0.3, -0.2], to=[-0.3, 0.2], frequency=1, amplitude=2, phase=1}]",
    "sources=[{at=[-0.3, -0.2], to=[-0.3, 0.2], frequency=1, count=3, phase_step=1}]",
    "view={units='SI', screen_formula='s^2', probe_formula='x t'}",
    "view={screen=[[0, 0], [0, 1]], ruler=[[0, 0], [1, 0]], centre=[0.1, 0]}",
];

const ON_A_SURFACE: &[&str] = &[
    "problem.domain={shape='torus', radii=[1, 0.5]}; view.probes=[[1, 0, 1]]",
    "problem.domain={shape='surface', equation='x^2 + 2y^2 + z^2 = 1', reach=1.4}; pokes=[{time=0.1, at=[0, 0, 2], height=1, width=0.7}]",
];

/// Each case, on top of a seeded choice of the common ones.
fn scenes() -> Vec<Scene> {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let on_a_line = COMMON.iter().chain(ON_A_LINE).map(|case| (LINE, case));
    let with_others = |(base, case): (&str, &&str)| {
        let others = COMMON.iter().filter(|_| random.random_bool(0.3));
        scene(base, &others.chain([case]).copied().collect::<Vec<_>>().join("; "))
    };
    let curved =
        ON_A_SURFACE.iter().map(|case| scene(PLANE, &format!("problem.u0=z; space.centres=90; {case}")));
    on_a_line.chain(IN_THE_PLANE.iter().map(|case| (PLANE, case))).map(with_others).chain(curved).collect()
}

fn keys_in(value: &Value, path: &str) -> Vec<String> {
    let inner: Vec<(String, &Value)> = match value {
        Value::Table(table) => table.iter().map(|(name, value)| (name.clone(), value)).collect(),
        Value::Array(entries) => {
            entries.iter().filter(|entry| entry.is_table()).map(|entry| ("1".into(), entry)).collect()
        }
        _ => Vec::new(),
    };
    let below = inner
        .iter()
        .flat_map(|(name, value)| keys_in(value, format!("{path}.{name}").trim_start_matches('.')));
    below.chain([path.into()]).collect()
}

#[test]
fn the_cases_use_every_key() {
    let used: Vec<String> =
        scenes().iter().flat_map(|scene| keys_in(&scene.table().clone().into(), "")).collect();
    // A link brings the list of automatic keys.
    for key in KEYS.iter().filter(|key| key.kind != Kind::Table && key.path != "automatic") {
        assert!(
            used.iter().any(|path| Key::find(path).is_some_and(|found| found.path == key.path)),
            "{}",
            key.path
        );
    }
    for (name, _) in PartShape::all().iter().flat_map(|shape| shape.1.0.keys) {
        let tables = ["problem.domain", "walls.1", "media.1"];
        assert!(tables.iter().any(|table| used.contains(&format!("{table}.{name}"))), "{name}");
    }
}

fn outcome(runs: &[RunSummary]) -> Vec<(&str, f64, &[f64])> {
    runs.iter().map(|run| (&*run.method, run.end_energy, &run.probes[..])).collect()
}

fn runs_of(simulation: &Simulation) -> Vec<RunSummary> {
    simulation.summary(&[point(0.1, 0.0)]).unwrap().runs
}

/// The last array of a saved run, which is in UTF-32.
fn saved_scene(simulation: &Simulation) -> Scene {
    let (recording, mut file) = (Recording::start(simulation, &[], Some(2)).unwrap(), Vec::new());
    recording.into_arrays(simulation, &[]).unwrap().write_npz(&mut file).unwrap();
    let find = |mark: &[u8], from: usize| {
        from + file[from..].windows(mark.len()).position(|own| own == mark).unwrap()
    };
    let start = find(b" \n", find(b"scene.npy", 0)) + 2;
    let letters = file[start..find(b"PK\x01\x02", start)].as_chunks().0.iter();
    Scene::from_toml(
        &letters.map(|&four| char::from_u32(u32::from_le_bytes(four)).unwrap()).collect::<String>(),
    )
    .unwrap()
}

#[test]
fn the_file_the_resolved_scene_the_link_a_saved_run_a_sweep_and_the_check_agree() {
    for scene in scenes() {
        let (text, simulation, plan) = (scene.to_toml(), finish(&scene), settled_plan(&scene).unwrap());
        let expected = runs_of(&simulation);
        let link = fragment(&plan.settings.pinned(&plan.choices()).unwrap()).unwrap();
        let scenes = [
            ("the file", Scene::from_toml(&text).unwrap()),
            ("the resolved scene", Scene::from_toml(&plan.resolved().unwrap().to_toml()).unwrap()),
            ("the link", read_link(&link).unwrap()),
            ("the saved run", saved_scene(&simulation)),
        ];
        for (way, scene) in scenes {
            assert_eq!(outcome(&runs_of(&finish(&scene))), outcome(&expected), "{way} of\n{text}");
        }

        for (setting, own) in [("step", plan.clock.step()), ("time.end", plan.clock.end)] {
            let values = &format!("{0}, {0}", exact(own));
            let request =
                Request { setting, values, outcome: Some(Outcome::Final), probe: Some(point(0.1, 0.0)) };
            let study = sweep(&plan.settings, &Overview::new(&plan), &request).unwrap();
            assert_eq!(
                outcome(&study.jobs[0].measure(&|| 0.0).runs),
                outcome(&expected),
                "a sweep of {setting} of\n{text}"
            );
        }

        let repeated: Plan = Recipe::of(simulation.plan()).plan().unwrap();
        let mut checker = Checker::start(repeated, 0).unwrap();
        let last = std::iter::from_fn(|| checker.advance().unwrap()).last().unwrap();
        let on_the_page = last.methods.iter().map(|found| found.as_ref().map(|found| found.0.distance));
        assert!(
            on_the_page.eq(check(&simulation, &[]).runs.iter().map(|run| run.estimated_error)),
            "the check of\n{text}"
        );
    }
}

#[test]
fn the_view_changes_no_choice() {
    let walled = "walls=[{shape='disc', centre=[0.5, 0], radius=0.2}]";
    let plain = Plan::of_scene(&scene(PLANE, walled)).unwrap().choices();
    for view in COMMON.iter().chain(IN_THE_PLANE).filter(|case| case.starts_with("view")) {
        assert!(
            Plan::of_scene(&scene(PLANE, &format!("{walled}; {view}"))).unwrap().choices() == plain,
            "{view}"
        );
    }
}
