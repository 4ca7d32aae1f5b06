//! The charts of the probes and of the screen.

use kansa_waves_engine::settings::Field;
use kansa_waves_engine::text::with_unit;
use kansa_waves_lab::chart::{Axis, Chart, Ink, Series, Stroke};
use kansa_waves_lab::playback::{Probe, tones};
use kansa_waves_solver::geometry::in_plane;
use kansa_waves_solver::problem::Places;

use super::Live;
use super::histories::from_zero;
use crate::map::bounds;

fn textbook(points: impl Iterator<Item = [f64; 2]>) -> Series {
    let known = points.map(|[x, y]| [x, if y.is_finite() { y } else { f64::NAN }]);
    Series::new("textbook", Ink::Plain, Stroke::Dashed, known)
}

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

    fn textbook_at_probes(&self) -> Vec<Series> {
        let (problem, Some(formula)) = (&self.settings.problem, &self.settings.textbook.probe) else {
            return Vec::new();
        };
        let curve = |(at, (_, probe)): (&[f64; 3], (Ink, &Probe))| {
            let place = problem.places(&[problem.domain.placed((*at).into())]);
            textbook(probe.history.iter().map(|&[t, _]| [t, formula.evaluate(place.inputs(&[], t), 1)[0]]))
        };
        let mut curves: Vec<Series> = self.view.probes.iter().zip(self.probes()).map(curve).collect();
        curves.iter_mut().skip(1).for_each(|curve| curve.label.clear());
        curves
    }

    fn textbook_on_screen(&self) -> Option<Series> {
        let ([from, to], formula) =
            (self.view.screen?.map(in_plane), self.settings.textbook.screen.as_ref()?);
        let along: Vec<f64> = self.frame.tracks[0].screen.iter().map(|point| point[0]).collect();
        let places = Places::new(along.iter().map(|s| from.lerp(&to, 0.5 + s / (to - from).norm())), 2);
        let values = formula.evaluate(places.inputs(&along, 0.0), along.len());
        Some(textbook(along.iter().zip(values).map(|(&s, value)| [s, value])))
    }

    pub(super) fn probe(&self) -> Chart {
        let series = self.probes().into_iter().map(|(ink, probe)| {
            let is_ahead = probe.history.last().is_none_or(|last| last[0] < self.frame.time);
            let present = is_ahead.then_some([self.frame.time, probe.value]);
            Series::new("", ink, Stroke::Solid, probe.history.iter().copied().chain(present))
        });
        let series: Vec<Series> = series.chain(self.textbook_at_probes()).collect();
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
        Chart::new("", self.axis("ν", "Hz").within(x), Axis::linear("").within(y), series)
    }

    pub(super) fn screen(&self) -> Chart {
        let series: Vec<Series> = self
            .tracks()
            .map(|(ink, track)| Series::new("", ink, Stroke::Solid, track.screen.iter().copied()))
            .chain(self.textbook_on_screen())
            .collect();
        let [along, [_, high]] = bounds(series.iter().flat_map(|series| &series.points));
        Chart::new(
            "",
            self.axis("s", "m").within(along),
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
            let place: Vec<String> = at[..self.settings.problem.domain.coordinates()]
                .iter()
                .map(|&part| with_unit(part, self.view.units.of("m")))
                .collect();
            let ink = if is_single && self.frame.tracks.len() > 1 { Ink::Plain } else { Ink::Colour(i) };
            Series::new(&format!("u({}, t){by}", place.join(", ")), ink, Stroke::Solid, [])
        };
        self.view.probes.iter().enumerate().map(entry).collect()
    }
}
