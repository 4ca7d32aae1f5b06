//! What the page says in numbers about one frame.

use std::ops::RangeInclusive;

use kansa_waves_engine::settings::Field;
use kansa_waves_engine::simulation::subject_of;
use kansa_waves_engine::warning::Warning;
use kansa_waves_lab::playback::Track;
use kansa_waves_plot::Live;
use serde::Serialize;

use super::accuracy::Accuracy;

/// The error is measured only now and then, so it has a time of its own.
#[derive(Serialize)]
struct Measured {
    error: f64,
    time: f64,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct MethodStatus<'a> {
    label: &'a str,
    is_constrained: bool,
    energy: f64,
    work: f64,
    dissipated: f64,
    poked: f64,
    drift: f64,
    wander: f64,
    exact: Option<Measured>,
    estimate: Option<Accuracy>,
    stopped: &'a Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Status<'a> {
    step: usize,
    time: f64,
    is_finished: bool,
    field: Field,
    /// What the errors are of, if that is not u.
    subject: Option<&'static str>,
    range: [f64; 2],
    methods: Vec<MethodStatus<'a>>,
    sources: Vec<[[f64; 2]; 2]>,
    probes: Vec<f64>,
    warnings: &'a [Warning],
    condition: Option<f64>,
    fit_error: f64,
}

/// The farthest that the energy has moved in these steps, but for pokes. A drift is relative to its parts, which can be far larger.
fn wander(track: &Track, steps: RangeInclusive<usize>) -> f64 {
    let past = track.samples.iter().filter(|sample| steps.contains(&sample.step));
    let now = track.energy.total() - track.poked;
    past.map(|sample| (sample.energy.total() - sample.poked - now).abs()).fold(0.0, f64::max)
}

impl<'a> Status<'a> {
    pub fn new(live: &Live<'a>) -> Self {
        let (frame, subject) = (live.frame, subject_of(live.frame.field));
        let is_poked = live.overview.poke_steps.iter().any(|&step| step <= frame.step);
        let exact = |track: &Track| {
            let past = track.samples.iter().rev().filter(|sample| !is_poked && sample.step <= frame.step);
            past.filter_map(|sample| Some(Measured { error: sample.error?, time: sample.time })).next()
        };
        // The first step goes to a target that the scene gives, and that is the energy which is kept.
        let kept_from =
            |track: &Track| usize::from(track.is_constrained && live.settings.solver.energy.is_some());
        let methods = frame.tracks.iter().enumerate().map(|(i, track)| MethodStatus {
            label: &track.label,
            is_constrained: track.is_constrained,
            energy: track.energy.total(),
            work: track.exchange.work,
            dissipated: track.exchange.dissipated,
            poked: track.poked,
            drift: track.worst_drift,
            wander: wander(track, kept_from(track)..=frame.step),
            exact: exact(track).filter(|_| subject.is_none()),
            estimate: Accuracy::new(
                &track.label,
                &live.findings.estimates(i, frame.step),
                live.settings.problem.superposes(),
                frame.field,
            ),
            stopped: &track.stopped,
        });
        Self {
            step: frame.step,
            time: frame.time,
            is_finished: frame.is_finished,
            field: frame.field,
            subject,
            range: live.colour_scale().range,
            methods: methods.collect(),
            sources: live.sources(),
            probes: frame.tracks[0].probes.iter().map(|probe| probe.value).collect(),
            warnings: &frame.warnings,
            condition: frame.condition,
            fit_error: frame.fit_error,
        }
    }
}
