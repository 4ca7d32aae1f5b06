//! Space–time diagrams, which grow by a row at a time.

use std::rc::Rc;

use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::settings::Field;

use super::history::History;
use super::picture::Picture;
use super::pictures::Pictures;

/// A diagram has a row for every so many snapshots.
const SNAPSHOTS_PER_ROW: usize = 2;

#[derive(Default)]
pub struct Diagrams {
    /// The field, the first snapshot's step and the snapshots' stride.
    basis: (Field, usize, usize),
    /// Each method's.
    pub pictures: Vec<Picture>,
}

impl Diagrams {
    pub fn extend(&mut self, field: Field, history: &History, makers: &[Rc<Pictures>], plan: &Plan) {
        let first = history.trails[0].snapshots.first().map_or(0, |first| first.step);
        let basis = (field, first, history.snapshot_stride);
        self.pictures.retain(|_| self.basis == basis);
        self.pictures.resize_with(history.trails.len(), Picture::default);
        self.basis = basis;
        for ((diagram, trail), maker) in self.pictures.iter_mut().zip(&history.trails).zip(makers) {
            // The last step has a snapshot even if it is off the stride.
            let even =
                trail.snapshots.iter().filter(|past| past.step.is_multiple_of(history.snapshot_stride));
            for past in even.step_by(SNAPSHOTS_PER_ROW).skip(diagram.rows()) {
                let time = plan.clock.time(past.step);
                let mut row = maker.picture(&plan.problem, field, &past.coefficients, time);
                if diagram.values.is_empty() {
                    row.first[1] = time;
                    row.spacing[1] = plan.clock.step() * (history.snapshot_stride * SNAPSHOTS_PER_ROW) as f64;
                    *diagram = row;
                } else {
                    diagram.values.extend(row.values);
                    diagram.range = union(diagram.range, row.range);
                }
            }
        }
    }
}

pub fn union(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0].min(b[0]), a[1].max(b[1])]
}
