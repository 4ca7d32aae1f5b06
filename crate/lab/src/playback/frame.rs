//! Everything that the page draws at one moment.

use serde::{Deserialize, Serialize};

use kansa_waves_engine::settings::Field;
use kansa_waves_engine::warning::Warning;
use kansa_waves_solver::analysis::{Clock, Run};
use kansa_waves_solver::energy::{Energy, Exchange};
use kansa_waves_solver::space::Sampler;

use super::history::{Sample, Trail};
use super::picture::{Picture, Window};

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct FrameRequest {
    pub field: Field,
    pub probes: Vec<[f64; 3]>,
    pub screen: Option<[[f64; 2]; 2]>,
    pub diagram: bool,
    /// What is in view, if that is enlarged.
    pub window: Option<Window>,
    /// Whether a track's range covers the past too.
    pub past_range: bool,
}

impl FrameRequest {
    pub fn needs_average(&self) -> bool {
        self.field == Field::Intensity || self.screen.is_some()
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Probe {
    pub value: f64,
    /// Equally spaced times, each with u.
    pub history: Vec<[f64; 2]>,
}

impl Probe {
    /// One for each of the sampler's points.
    pub(super) fn all(sampler: &Sampler, run: &Run, trail: &Trail, clock: Clock) -> Vec<Self> {
        let values = sampler(&run.state.displacement()).into_iter();
        let mut probes: Vec<Self> = values.map(|value| Self { value, history: Vec::new() }).collect();
        for past in &trail.snapshots {
            let values = probes.iter_mut().zip(sampler(&past.coefficients[0]));
            values.for_each(|(probe, u)| probe.history.push([clock.time(past.step), u]));
        }
        probes
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Frame {
    pub step: usize,
    pub time: f64,
    pub is_finished: bool,
    /// u in place of the error, when no exact solution applies.
    pub field: Field,
    pub tracks: Vec<Track>,
    /// The exact u, in one dimension.
    pub exact: Option<Picture>,
    pub warnings: Vec<Warning>,
    pub condition: Option<f64>,
    pub fit_error: f64,
}

/// One method's part of a frame.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Track {
    pub label: String,
    pub is_constrained: bool,
    pub picture: Picture,
    /// The picture's. It is behind the frame's after a stop, and for an error that the check has found.
    pub time: f64,
    /// Of the window that was asked for.
    pub close_up: Option<Picture>,
    /// With time in place of y.
    pub diagram: Option<Picture>,
    /// All that has been computed, which goes beyond the present after a jump back.
    pub samples: Vec<Sample>,
    /// What a scale should cover.
    pub range: [f64; 2],
    pub probes: Vec<Probe>,
    /// Distances from the screen's middle, each with the intensity. That is NaN outside the domain.
    pub screen: Vec<[f64; 2]>,
    pub energy: Energy,
    /// Since the start.
    pub exchange: Exchange,
    pub poked: f64,
    pub worst_drift: f64,
    pub stopped: Option<String>,
}

impl Track {
    /// The finest picture that covers a window.
    pub fn picture_of(&self, window: Window) -> &Picture {
        self.close_up.as_ref().filter(|near| near.covers(window)).unwrap_or(&self.picture)
    }
}
