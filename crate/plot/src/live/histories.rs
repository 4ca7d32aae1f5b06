//! The charts against time.

use kansa_waves_lab::chart::{Axis, Chart, Ink, Series, Stroke};
use kansa_waves_lab::playback::{Sample, Track};

use super::Live;
use crate::map::bounds;

const ROUNDING: f64 = 1e-16;

/// A range that holds 0, and runs up from it while there is nothing to show.
pub(super) fn from_zero(low: f64, high: f64) -> [f64; 2] {
    if low >= 0.0 && high <= 0.0 { [0.0, 1.0] } else { [low.min(0.0), high.max(0.0)] }
}

impl Live<'_> {
    fn per_method(&self, stroke: Stroke, quantity: impl Fn(&Sample) -> Option<f64>) -> Vec<Series> {
        self.tracks()
            .map(|(ink, track)| Series::in_time("", ink, stroke, &track.samples, &quantity))
            .collect()
    }

    pub(super) fn in_time(&self, y: Axis, series: Vec<Series>) -> Chart {
        let mut chart = Chart::new("", self.axis("t", "s").within([0.0, self.overview.clock.end]), y, series);
        let latest =
            self.frame.tracks.iter().filter_map(|track| track.samples.last()).map(|sample| sample.step).max();
        if latest.is_some_and(|latest| latest > self.frame.step) {
            chart.marks.push((self.frame.time, String::new()));
        }
        chart
    }

    /// Whole decades, so that the axis seldom moves.
    fn log_chart(&self, series: Vec<Series>) -> Chart {
        let [_, [low, high]] = bounds(series.iter().flat_map(|series| &series.points));
        let top = if low <= high { high.max(1e-10).log10().ceil() } else { 0.0 };
        let bottom = low.max(ROUNDING).log10().floor().clamp(top - 14.0, top - 3.0);
        self.in_time(Axis::log("").within([bottom, top].map(|decade| 10_f64.powf(decade))), series)
    }

    pub(super) fn error(&self) -> Chart {
        let mut series = self.per_method(Stroke::Solid, |sample| sample.error.filter(|_| sample.step > 0));
        // An exact solution that does not fit the scene measures nothing.
        series.retain(|_| self.frame.warnings.iter().all(|warning| warning.key != "problem.exact"));
        let has_exact = series.iter().any(|series| !series.points.is_empty());
        let stroke = if has_exact { Stroke::Dashed } else { Stroke::Solid };
        for (method, (ink, track)) in self.tracks().enumerate() {
            let reached = track.samples.last().map_or(0, |sample| sample.step).max(self.frame.step);
            let estimates =
                self.findings.estimates(method, reached).into_iter().filter(|estimate| estimate.error > 0.0);
            series.push(Series::new(
                "",
                ink,
                stroke,
                estimates.map(|estimate| [estimate.time, estimate.error]),
            ));
        }
        self.log_chart(series)
    }

    pub(super) fn correction(&self) -> Chart {
        let mut series =
            self.per_method(Stroke::Solid, |sample| (sample.correction > 0.0).then_some(sample.correction));
        series.retain(|series| !series.points.is_empty());
        self.log_chart(series)
    }

    pub(super) fn drift(&self) -> Chart {
        let mut series = self.per_method(Stroke::Solid, |sample| (sample.step > 0).then_some(sample.drift));
        series.extend(self.per_method(Stroke::Dashed, |sample| sample.audit));
        series.push(Series::new("as the method sums it", Ink::Plain, Stroke::Solid, []));
        series.push(Series::new("summed elsewhere", Ink::Plain, Stroke::Dashed, []));
        self.in_time(Axis::log("").within([ROUNDING, 1.0]), series)
    }

    /// The energy less what the ledger leaves, as a part of its size.
    pub(super) fn signed_drift(&self) -> Chart {
        let kept = |sample: &Sample| {
            sample.energy.total() - sample.exchange.work + sample.exchange.dissipated - sample.poked
        };
        let of_method = |(ink, track): (Ink, &Track)| {
            let target = self.settings.solver.energy.filter(|_| track.is_constrained);
            let start = target.or(track.samples.first().map(kept)).unwrap_or_default();
            let change = |sample: &Sample| {
                (sample.step > 0 && sample.scale > 0.0).then(|| (kept(sample) - start) / sample.scale)
            };
            Series::in_time("", ink, Stroke::Solid, &track.samples, change)
        };
        let series: Vec<Series> = self.tracks().map(of_method).collect();
        let [_, [low, high]] = bounds(series.iter().flat_map(|series| &series.points));
        self.in_time(Axis::linear("").within([low.min(-10.0 * ROUNDING), high.max(10.0 * ROUNDING)]), series)
    }

    fn energy_parts(&self, samples: &[Sample]) -> Vec<Series> {
        let part = |label, colour, read: fn(&Sample) -> f64| {
            Series::in_time(label, Ink::Colour(colour), Stroke::Thin, samples, |sample| Some(read(sample)))
        };
        let [gradient, potential] =
            if self.view.numerics { ["gradient", "F(u)"] } else { ["elastic", "potential"] };
        let mut parts = vec![
            part("kinetic", 4, |sample| sample.energy.kinetic),
            part(gradient, 2, |sample| sample.energy.gradient),
        ];
        if self.view.numerics || samples.iter().any(|sample| sample.energy.potential != 0.0) {
            parts.push(part(potential, 1, |sample| sample.energy.potential));
        }
        parts
    }

    /// The first method's account: stored = start + work − dissipated + pokes.
    pub(super) fn ledger(&self) -> Chart {
        let samples = &self.frame.tracks[0].samples;
        let entry = |label, colour, stroke, read: fn(&Sample) -> f64| {
            Series::in_time(label, Ink::Colour(colour), stroke, samples, |sample| Some(read(sample)))
        };
        // The work is dashed, because without losses it lies on the stored energy.
        let [work, dissipated] = if self.view.numerics { ["work", "dissipated"] } else { ["put in", "lost"] };
        let mut others = vec![
            entry(work, 4, Stroke::Dashed, |sample| sample.exchange.work),
            entry(dissipated, 3, Stroke::Solid, |sample| sample.exchange.dissipated),
            entry("pokes", 2, Stroke::Thin, |sample| sample.poked),
        ];
        others.retain(|series| series.points.iter().any(|point| point[1] != 0.0));
        // This is the plain page's only chart of the energy. Without a drive, it has room for its parts.
        if !self.view.numerics && samples.iter().all(|sample| sample.exchange.work == 0.0) {
            others.retain(|series| series.label != "pokes");
            others.extend(self.energy_parts(samples));
        }
        let stored = entry("stored", 0, Stroke::Solid, |sample| sample.energy.total());
        let series: Vec<Series> = [stored].into_iter().chain(others).collect();
        let [_, [low, high]] = bounds(series.iter().flat_map(|series| &series.points));
        self.in_time(Axis::linear("").within(from_zero(low, high)), series)
    }

    pub(super) fn energy(&self) -> Chart {
        let mut series = self.per_method(Stroke::Solid, |sample| Some(sample.energy.total()));
        if let [track] = &self.frame.tracks[..] {
            series[0].label = "total".into();
            series.extend(self.energy_parts(&track.samples));
        }
        // The axis ends at three times what the best method reaches, or a runaway would be all that shows.
        let largest = |track: &Track| {
            track
                .samples
                .iter()
                .map(|sample| sample.energy.kinetic + sample.energy.gradient + sample.energy.potential.abs())
                .fold(0.0, f64::max)
        };
        let cap = 3.0 * self.frame.tracks.iter().map(largest).fold(f64::MAX / 3.0, f64::min);
        let [_, [low, high]] = bounds(series.iter().flat_map(|series| &series.points));
        let mut chart =
            self.in_time(Axis::linear("").within(from_zero(low.max(-cap), high.min(cap))), series);
        let times: Vec<f64> =
            self.overview.poke_steps.iter().map(|&step| self.overview.clock.time(step)).collect();
        let word = |i: usize| if i + 1 == times.len() { "poke" } else { "" };
        chart.marks.extend(times.iter().enumerate().map(|(i, &time)| (time, word(i).into())));
        chart
    }
}
