//! Short ways to state a scene, to run it and to judge it. The lab's tests use them too.

use kansa_waves_engine::error::Error;
use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::scene::{Scene, fragment, preset};
use kansa_waves_engine::simulation::{Check, RunSummary, Simulation, Summary, settled_plan};
use kansa_waves_engine::warning::WarningKind;
use kansa_waves_solver::analysis::energy_afresh;
use kansa_waves_solver::energy::Energy;
use kansa_waves_solver::geometry::{Point, in_plane};
use proptest::test_runner::{Config, RngSeed};

pub fn point(x: f64, y: f64) -> Point {
    in_plane([x, y])
}

pub fn plan_of(scene: &Scene) -> Result<Plan, Error> {
    Plan::of_scene(scene)
}

pub fn start(scene: &Scene) -> Result<Simulation, Error> {
    Simulation::new(|| plan_of(scene))
}

pub trait SceneOutput {
    fn resolved(&self) -> Result<Scene, Error>;
    fn to_link(&self) -> Result<String, Error>;
}

impl SceneOutput for Scene {
    fn resolved(&self) -> Result<Scene, Error> {
        settled_plan(self)?.resolved()
    }

    fn to_link(&self) -> Result<String, Error> {
        fragment(&self.resolved()?)
    }
}

pub fn energies_afresh(simulation: &Simulation) -> Vec<Energy> {
    simulation.now().runs.iter().map(|run| energy_afresh(&*run.state, &simulation.plan().problem)).collect()
}

/// A preset, or the text of a scene, with settings such as "time.end=1; space.centres=50".
pub fn scene(source: &str, settings: &str) -> Scene {
    let mut scene = if source.contains('=') { Scene::from_toml(source) } else { preset(source) }.unwrap();
    for setting in settings.split("; ").filter(|setting| !setting.is_empty()) {
        let (key, value) = setting.split_once('=').unwrap();
        scene.set(key, value).unwrap();
    }
    scene
}

/// Runs until the end, or until every method has stopped.
pub fn finish(scene: &Scene) -> Simulation {
    let mut simulation = start(scene).unwrap();
    while !simulation.is_finished() && simulation.advance().is_ok() {}
    simulation
}

pub fn summary(source: &str, settings: &str) -> Summary {
    finish(&scene(source, settings)).summary(&[]).unwrap()
}

/// The first method's result, which must have reached the end.
pub fn run(source: &str, settings: &str) -> RunSummary {
    let run = summary(source, settings).runs.remove(0);
    assert_eq!(run.stopped, None, "{source}: {settings}");
    run
}

pub fn error(source: &str, settings: &str) -> f64 {
    run(source, settings).l2_error.unwrap()
}

pub fn values(simulation: &Simulation, points: &[[f64; 2]]) -> Vec<f64> {
    simulation.sample(&points.iter().map(|&point| in_plane(point)).collect::<Vec<_>>()).unwrap().remove(0)
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

#[track_caller]
pub fn assert_refused<T>(result: Result<T, Error>, expected_key: &str, causes: &[&str]) {
    let Err(Error::Input { key, message, .. }) = result else { panic!("{expected_key} was not refused") };
    assert_eq!(key, expected_key, "{message}");
    assert!(causes.iter().all(|cause| message.contains(cause)), "{key}: {message} lacks one of {causes:?}");
}

/// The summary of a whole run, with its independent check.
pub fn checked(scene: &Scene, probes: &[[f64; 2]]) -> Summary {
    check(&finish(scene), probes)
}

pub fn check(simulation: &Simulation, probes: &[[f64; 2]]) -> Summary {
    let mut summary = simulation.summary(&probes.iter().copied().map(in_plane).collect::<Vec<_>>()).unwrap();
    Check::complete(simulation, &mut summary, &|_| ());
    summary
}

pub fn is_doubted(summary: &Summary) -> bool {
    summary.warning_kinds.contains(&WarningKind::Inaccurate)
}

/// One text, in the ways that editors save it.
pub fn as_saved(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(bytes).collect()
    };
    let mut files: Vec<Vec<u8>> = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        format!("\u{feff}{text}"),
        text.trim_end().into(),
        format!("\n\n{}\n\n", text.replace('\n', " \n")),
    ]
    .map(String::into_bytes)
    .into();
    files.extend([
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ]);
    files
}

/// The settings for every combination of the sliders' ends.
pub fn slider_ends(preset: &str) -> Vec<String> {
    let sliders = plan_of(&scene(preset, "")).unwrap().settings.sliders;
    let setting = |choice: usize| {
        let ends = sliders.iter().enumerate();
        ends.map(|(i, (name, ends))| format!("parameters.{name}={}; ", ends[choice >> i & 1])).collect()
    };
    (0..1 << sliders.len()).map(setting).collect()
}

/// It prints the value, so that `--nocapture` shows how much room there is.
#[track_caller]
pub fn assert_within(what: &str, gap: f64, bound: f64) {
    println!("  {what}: {gap:.2e} of {bound}");
    assert!(gap.abs() <= bound, "{what}: {gap} is beyond {bound}");
}

/// Seeded, so that every run tries the same ones.
pub fn cases(count: u32) -> Config {
    Config {
        cases: count,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}
