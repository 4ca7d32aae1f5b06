//! What is remembered of a run. It has the same bounded size however many steps there are.

use serde::{Deserialize, Serialize};

use super::audit::Audit;
use super::{Auditor, Run};
use crate::method::Energy;
use crate::plan::Plan;
use crate::space::Space;

const SAMPLES: usize = 800;
const ERRORS: usize = 200;
/// A standing wave passes through zero, where any error would be infinite against it. So a sample's
/// error counts u as at least a third of its largest size yet.
const SIZE_FLOOR: f64 = 1.0 / 9.0;
const CHECKPOINTS: usize = 64;
/// Audits are dear: there are as many as fit into about this part of the run's time, within bounds.
const AUDIT_SHARE: f64 = 0.03;
const AUDITS: [f64; 2] = [2.0, 100.0];
/// Many cheap steps play for long, and their chart needs a line early. They get an audit every so many
/// steps, as far as the spare seconds go.
const STEPS_PER_AUDIT: f64 = 100.0;
const SPARE_SECONDS: f64 = 0.2;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Sample {
    pub step: usize,
    pub time: f64,
    pub energy: Energy,
    /// The largest relative drift since the sample before.
    pub drift: f64,
    /// The constraint's correction against the step, since the sample before.
    pub correction: f64,
    pub error: Option<f64>,
    /// The drift of the energy on an independent quadrature.
    pub audit: Option<f64>,
}

#[derive(Clone, Default)]
pub struct Trail {
    pub samples: Vec<Sample>,
    /// Of u and its velocity, at each sample. Any probe or diagram can be drawn from them later.
    pub coordinates: Vec<[Vec<f64>; 2]>,
    /// The independent quadrature's energy at the start.
    audit_start: f64,
    /// The largest squared size of u yet.
    largest: f64,
}

pub struct History {
    pub trails: Vec<Trail>,
    checkpoints: Vec<(usize, Vec<Run>)>,
    steps: usize,
    pub sample_stride: usize,
    error_stride: usize,
    audit_stride: usize,
}

impl History {
    pub fn new(plan: &Plan, audit_seconds: f64, at_start: &[Audit]) -> Self {
        let steps = plan.clock.steps;
        let sample_stride = steps.div_ceil(SAMPLES);
        let stride = |count: usize| steps.div_ceil(count).next_multiple_of(sample_stride);
        let for_a_line = (steps as f64 / STEPS_PER_AUDIT).min(SPARE_SECONDS / audit_seconds);
        let affordable = for_a_line.max(AUDIT_SHARE * plan.cost.step_seconds / audit_seconds);
        Self {
            trails: at_start
                .iter()
                .map(|audit| Trail { audit_start: audit.energy.total(), ..Trail::default() })
                .collect(),
            checkpoints: Vec::new(),
            steps,
            sample_stride,
            error_stride: stride(ERRORS),
            audit_stride: stride(affordable.clamp(AUDITS[0], AUDITS[1]) as usize),
        }
    }

    /// Notes whatever is due at this step and is not yet known.
    pub fn record(&mut self, step: usize, runs: &mut [Run], plan: &Plan, space: &Space, auditor: &Auditor) {
        let is_due = |stride: usize| step.is_multiple_of(stride) || step == self.steps;
        if is_due(self.sample_stride) {
            let is_new = |(trail, run): &(&mut Trail, &Run)| {
                run.stop.is_none() && trail.samples.last().is_none_or(|last| last.step < step)
            };
            let fresh: Vec<_> = self.trails.iter_mut().zip(&*runs).filter(is_new).collect();
            let states: Vec<_> = fresh
                .iter()
                .filter(|_| step > 0 && is_due(self.audit_stride))
                .map(|(_, run)| &*run.state)
                .collect();
            let audits = auditor.audit(plan, space, &states);
            for (i, (trail, run)) in fresh.into_iter().enumerate() {
                let audited = audits.get(i).map(|audit| audit.energy.total() - run.added);
                let error = is_due(self.error_stride)
                    .then(|| run.error(plan, space, SIZE_FLOOR * trail.largest))
                    .flatten();
                trail.largest = error.map_or(trail.largest, |(_, size)| size.max(trail.largest));
                trail.samples.push(Sample {
                    step,
                    time: plan.clock.time(step),
                    energy: run.energy,
                    drift: run.recent.0,
                    correction: run.recent.1.ratio(),
                    error: error.map(|(error, _)| error),
                    audit: audited
                        .map(|energy| (energy - trail.audit_start).abs() / run.scale().max(f64::MIN_POSITIVE))
                        .filter(|drift| drift.is_finite()),
                });
                trail.coordinates.push(run.state.coordinates());
            }
            runs.iter_mut().for_each(|run| run.recent = Default::default());
        }
        if is_due(self.steps.div_ceil(CHECKPOINTS))
            && self.checkpoints.last().is_none_or(|last| last.0 < step)
        {
            self.checkpoints.push((step, runs.to_vec()));
        }
    }

    pub fn checkpoint(&self, step: usize) -> Option<&(usize, Vec<Run>)> {
        self.checkpoints.iter().rfind(|checkpoint| checkpoint.0 <= step)
    }

    pub fn forget_from(&mut self, step: usize) {
        self.checkpoints.retain(|checkpoint| checkpoint.0 < step);
        for trail in &mut self.trails {
            trail.samples.retain(|sample| sample.step < step);
            trail.coordinates.truncate(trail.samples.len());
        }
    }
}
