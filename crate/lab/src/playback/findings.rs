//! The comparisons that have come in from a check, and what they say up to a step.

use kansa_waves_engine::settings::Field;
use kansa_waves_engine::simulation::Estimate;

use super::checker::Comparison;
use super::diagram::union;
use super::frame::Frame;
use super::picture::Picture;

/// In the order of time.
#[derive(Default)]
pub struct Findings(Vec<Comparison>);

impl Findings {
    /// A check that has started again repeats the steps that are known already.
    pub fn add(&mut self, comparison: Comparison) {
        match self.0.binary_search_by_key(&comparison.step, |known| known.step) {
            Ok(i) => self.0[i] = comparison,
            Err(i) => self.0.insert(i, comparison),
        }
    }

    pub fn forget_from(&mut self, step: usize) {
        self.0.retain(|comparison| comparison.step < step);
    }

    fn of(&self, method: usize) -> impl Iterator<Item = &(Estimate, Picture)> {
        self.0.iter().filter_map(move |comparison| comparison.methods.get(method)?.as_ref())
    }

    pub fn estimates(&self, method: usize, until: usize) -> Vec<Estimate> {
        self.of(method).map(|found| found.0).take_while(|estimate| estimate.step <= until).collect()
    }

    /// Puts the differences at the last compared moment in the place of u, once there are any.
    pub fn show_in(&self, frame: &mut Frame) {
        if (0..frame.tracks.len()).all(|method| self.of(method).next().is_none()) {
            return;
        }
        (frame.field, frame.exact) = (Field::Error, None);
        for (method, track) in frame.tracks.iter_mut().enumerate() {
            let values = vec![0.0; track.picture.values.len()];
            let mut all = Picture { values, range: [0.0; 2], ..track.picture.clone() };
            (track.picture, track.close_up, track.time) = (all.clone(), None, 0.0);
            let past: Vec<_> = self.of(method).take_while(|found| found.0.step <= frame.step).collect();
            if let Some((estimate, last)) = past.last() {
                (track.picture, track.time) = (last.clone(), estimate.time);
            }
            track.range = past.iter().map(|found| found.1.range).fold([0.0; 2], union);
            if let Some(diagram) = &mut track.diagram {
                all.spacing[1] = past.first().map_or(diagram.spacing[1], |first| first.0.time);
                for (_, row) in past {
                    all.values.extend(&row.values);
                    all.range = union(all.range, row.range);
                }
                *diagram = all;
            }
        }
    }
}
