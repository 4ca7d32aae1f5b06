use kansa_waves::internal::Point;
use kansa_waves::{Error, RunSummary, Scene, Simulation, Summary};

/// A preset, or the text of a scene, with settings such as "time.end=1; space.centres=50".
pub fn scene(source: &str, settings: &str) -> Scene {
    let mut scene =
        if source.contains('=') { Scene::from_toml(source) } else { Scene::preset(source) }.unwrap();
    for setting in settings.split("; ").filter(|setting| !setting.is_empty()) {
        let (key, value) = setting.split_once('=').unwrap();
        scene.set(key, value).unwrap();
    }
    scene
}

/// Runs until the end, or until every method has stopped.
pub fn finish(scene: &Scene) -> Simulation {
    let mut simulation = Simulation::new(scene).unwrap();
    while !simulation.is_finished() && simulation.step().is_ok() {}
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
    simulation.sample(&points.iter().map(|&point| Point::from(point)).collect::<Vec<_>>()).unwrap().remove(0)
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
