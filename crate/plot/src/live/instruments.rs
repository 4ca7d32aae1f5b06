//! The charts of the probes and of the screen.

use kansa_waves_engine::settings::Field;
use kansa_waves_engine::text::short;
use kansa_waves_lab::chart::{Axis, Chart, Ink, Series, Stroke};
use kansa_waves_lab::playback::{Probe, tones};

use super::Live;
use super::histories::from_zero;
use crate::map::bounds;

impl Live<'_> {
    /// One probe shows every method. Several show the first, each in its own colour.
    fn probes(&self) -> Vec<(Ink, &Probe)> {
        match self.view.probes.len() {
            1 => self.tracks().filter_map(|(ink, track)| Some((ink, track.probes.first()?))).collect(),
            _ => self.frame.tracks[0]
                .probes
                .iter()
                .enumerate()
                .map(|(i, probe)| (Ink::Colour(i), probe))
                .collect(),
        }
    }

    /// Until the wave arrives, an instrument sees only rounding errors. No axis of u ends below this.
    fn faintest(&self) -> f64 {
        let [low, high] = self.frame.tracks[0].range;
        let size = if self.frame.field == Field::U {
            (high - low).max(self.overview.height)
        } else {
            self.overview.height
        };
        if self.overview.level.is_some() { 0.0 } else { 0.03 * size }
    }

    pub(super) fn probe(&self) -> Chart {
        let series = self.probes().into_iter().map(|(ink, probe)| {
            let is_ahead = probe.history.last().is_none_or(|last| last[0] < self.frame.time);
            let present = is_ahead.then_some([self.frame.time, probe.value]);
            Series::new("", ink, Stroke::Solid, probe.history.iter().copied().chain(present))
        });
        let series: Vec<Series> = series.collect();
        let [_, [low, high]] = bounds(series.iter().flat_map(|series| &series.points));
        self.in_time(Axis::linear("").within(from_zero(low, high.max(self.faintest()))), series)
    }

    pub(super) fn tones(&self) -> Chart {
        let series = self.probes().into_iter().map(|(ink, probe)| {
            let past = probe.history.partition_point(|sample| sample[0] <= self.frame.time);
            Series::new("", ink, Stroke::Solid, tones(&probe.history[..past]))
        });
        let series: Vec<Series> = series.collect();
        let [[_, highest], [_, loudest]] = bounds(series.iter().flat_map(|series| &series.points));
        let [x, y] = [highest, loudest.max(self.faintest())].map(|high| from_zero(0.0, high));
        Chart::new("", Axis::linear("ν").within(x), Axis::linear("").within(y), series)
    }

    pub(super) fn screen(&self) -> Chart {
        let series: Vec<Series> = self
            .tracks()
            .map(|(ink, track)| Series::new("", ink, Stroke::Solid, track.screen.iter().copied()))
            .collect();
        let [along, [_, high]] = bounds(series.iter().flat_map(|series| &series.points));
        Chart::new(
            "",
            Axis::linear("s").within(along),
            Axis::linear("").within(from_zero(0.0, high.max(10.0 * self.faintest().powi(2)))),
            series,
        )
    }

    /// What the page says beside a probe's chart.
    pub(super) fn probe_legend(&self) -> Vec<Series> {
        let is_single = self.view.probes.len() == 1;
        let by = match &self.frame.tracks[..] {
            [first, _, ..] if !is_single => format!(" by {}", first.label),
            _ => String::new(),
        };
        let entry = |(i, at): (usize, &[f64; 3])| {
            let place: Vec<String> =
                at[..self.settings.problem.domain.coordinates()].iter().map(|&part| short(part)).collect();
            let ink = if is_single && self.frame.tracks.len() > 1 { Ink::Plain } else { Ink::Colour(i) };
            Series::new(&format!("u({}, t){by}", place.join(", ")), ink, Stroke::Solid, [])
        };
        self.view.probes.iter().enumerate().map(entry).collect()
    }
}
