//! The range of a run's scale.

use kansa_waves_engine::settings::Field;
use kansa_waves_lab::playback::{Frame, Track, union};

/// At rest, a scale follows from the frame alone, so a link shows the same to everyone. While the run plays it
/// only widens, and in steps, so that it does not flicker.
#[derive(Clone, Debug, Default)]
pub struct Scales {
    field: Field,
    /// As the values were.
    pub(super) extremes: Option<[f64; 2]>,
}

impl Scales {
    pub fn note(&mut self, frame: &Frame, is_playing: bool) {
        // A method that has run away must not flatten the others.
        let is_sound = |track: &&Track| track.stopped.is_none() && track.worst_drift < 10.0;
        let any_sound = frame.tracks.iter().any(|track| is_sound(&track));
        let tracks = frame.tracks.iter().filter(|track| !any_sound || is_sound(track));
        let ranges =
            tracks.flat_map(|track| track.diagram.iter().map(|diagram| diagram.range).chain([track.range]));
        let earlier = self.extremes.filter(|_| is_playing && self.field == frame.field);
        let extremes = ranges.chain(earlier).filter(|range| range[0] <= range[1]).reduce(union);
        *self = Self { field: frame.field, extremes };
    }

    pub(super) fn rounded(&self, level: Option<f64>) -> Option<[f64; 2]> {
        let [low, high] = self.extremes?;
        // A small wave on a level gets a scale around that level.
        let level = level.filter(|_| self.field == Field::U);
        let [low, high] = [low, high].map(|end| end - level.unwrap_or(0.0));
        let size = Some(low.abs().max(high.abs())).filter(|&size| size >= 1e-30)?;
        let decade = 10_f64.powf(size.log10().floor());
        // A wave of height 1 that is a hair above it needs no wider scale.
        let rung = [1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 7.0].into_iter().find(|rung| 1.005 * rung * decade >= size);
        let size = decade * rung.unwrap_or(10.0);
        let is_positive = !matches!(self.field, Field::Velocity | Field::Error) && low > -0.02 * size;
        Some(
            level.map_or([if is_positive { 0.0 } else { -size }, size], |level| [level - size, level + size]),
        )
    }
}
