//! A sweep of any number in a scene: which runs it takes.

use kansa_waves_engine::error::{Error, Result, require};
use kansa_waves_engine::scene::Key;
use kansa_waves_engine::settings::Settings;
use kansa_waves_engine::text::{Named, clip, exact};
use kansa_waves_solver::geometry::Point;

use super::design::Study;
use super::job::{Job, Watch};
use super::numerical::Numerical;
use super::outcome::Outcome;
use super::swept::Swept;
use super::values;
use crate::chart::Axis;
use crate::overview::Overview;

const DEFAULT_VALUES: usize = 21;

pub struct Request<'a> {
    /// One of `Numerical`, a parameter's name, or any scene key that holds a number.
    pub setting: &'a str,
    /// As a person types them. Empty for values around the scene's own.
    pub values: &'a str,
    pub outcome: Option<Outcome>,
    /// In place of the scene's.
    pub probe: Option<Point>,
}

/// The scene key, and the values that a sweep has by default, if it is a parameter's.
fn key_of(settings: &Settings, setting: &str) -> Result<(String, Option<Vec<f64>>)> {
    let name = setting.strip_prefix("parameters.").unwrap_or(setting);
    if let Some((_, value)) = settings.parameters.iter().find(|own| own.0 == name) {
        let slider = settings.sliders.iter().find(|own| own.0 == name).map(|own| own.1);
        let around = if *value == 0.0 { [-1.0, 1.0] } else { [0.5 * value, 1.5 * value] };
        return Ok((
            format!("parameters.{name}"),
            Some(values::spread(slider.unwrap_or(around), DEFAULT_VALUES)),
        ));
    }
    let own = settings.parameters.iter().map(|own| own.0.as_str());
    require!(
        name == setting && name.contains('.'),
        "sweep",
        "the scene has no parameter “{}”. Sweep one of {}, or a key such as time.end",
        clip(name),
        own.chain(Numerical::names()).collect::<Vec<_>>().join(", ")
    );
    require!(Key::affects_run(name), "sweep", "{} does not change a run", clip(name));
    Ok((name.into(), None))
}

/// The scene as it was written with each value, so that its defaults follow the value.
fn jobs_for(settings: &Settings, key: &str, values: &[f64]) -> Result<Vec<Job>> {
    let with = |&value: &f64| {
        let mut scene = settings.scene.clone();
        scene.set(key, &exact(value)).map(|()| scene)
    };
    let scenes = values.iter().map(with).collect::<Result<Vec<_>>>()?;
    // A key that takes none of the values is a slip, and no reason to run.
    if let Err(refusal) = Settings::read(&scenes[0])
        && scenes[1..].iter().all(|scene| Settings::read(scene).is_err())
    {
        return Err(refusal);
    }
    Ok(scenes.iter().map(Job::of).collect())
}

pub fn sweep(settings: &Settings, overview: &Overview, request: &Request<'_>) -> Result<Study> {
    let (setting, probe) =
        (request.setting.trim(), request.probe.or(settings.view.probes.first().copied().map(Point::from)));
    let numerical = Numerical::find(settings, setting);
    let outcome = request.outcome.unwrap_or(match (numerical, probe) {
        _ if request.probe.is_some() => Outcome::Final,
        (None, Some(_)) => Outcome::Final,
        _ => Outcome::Error,
    });
    require!(
        probe.is_some() || !outcome.needs_probe(),
        "probe",
        "this outcome is read at a probe, so one is needed"
    );
    require!(
        outcome != Outcome::Condition || overview.has_kernels(),
        "outcome",
        "only a radial kernel has a condition number, and this scene runs without one"
    );
    // A probe costs time, and most outcomes have no use for the scene's own.
    let probe =
        probe.filter(|_| outcome.needs_probe() || (request.probe.is_some() && outcome != Outcome::Seconds));
    settings.local_points(probe.as_slice())?;
    let (axis, values, jobs) = match numerical {
        Some(own) => {
            let mut values = own.values(settings, overview, request.values)?;
            values.sort_by(f64::total_cmp);
            // An order is read from the coarsest run to the finest.
            if outcome == Outcome::Error && matches!(own, Numerical::Step | Numerical::Tolerance) {
                values.reverse();
            }
            let jobs = values.iter().map(|&value| own.job(overview, value)).collect();
            (Axis::log(own.label()), values, jobs)
        }
        None => {
            let (key, usual) = key_of(settings, setting)?;
            let mut values =
                values::read(request.values, &settings.parameters)?.or(usual).ok_or_else(|| {
                    Error::input("values", format!("a sweep of {} needs them, as in 1:2:11", clip(&key)))
                })?;
            values.sort_by(f64::total_cmp);
            let jobs = jobs_for(settings, &key, &values)?;
            (Axis::linear(key.strip_prefix("parameters.").unwrap_or(&key)), values, jobs)
        }
    };
    let watch = Watch {
        probe: probe.map(Into::into),
        is_checked: outcome == Outcome::Error,
        keeps_fingerprints: outcome == Outcome::Error && numerical.is_some(),
    };
    let title = format!(
        "{}: a sweep of {}{}",
        settings.title,
        if numerical.is_some() { "the " } else { "" },
        axis.label
    );
    let swept = Swept { numerical, ..Swept::new(axis, values, outcome) };
    Ok(Study {
        title,
        jobs: jobs.into_iter().map(|job: Job| job.watching(watch)).collect(),
        is_timed: outcome == Outcome::Seconds,
        reporter: Box::new(move |measurements| swept.report(measurements)),
    })
}
