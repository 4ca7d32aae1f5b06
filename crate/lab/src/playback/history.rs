//! What is remembered of a run. It keeps to a budget in bytes, however many steps and unknowns there are.

use kansa_waves_engine::plan::{Cost, Plan};
use kansa_waves_engine::simulation::{Checkpoint, SAMPLES, Simulation};
use kansa_waves_solver::analysis::{Clock, Corrections, Run};
use kansa_waves_solver::energy::{Energy, Exchange};
use serde::{Deserialize, Serialize};

const ERRORS: usize = 200;
/// A standing wave passes through zero, where any error would be infinite against it. So a sample's
/// error counts u as at least a third of its largest size yet.
const SIZE_FLOOR: f64 = 1.0 / 9.0;
/// Of the wave's phase, from one snapshot to the next.
const MOST_RADIANS: f64 = 0.7;
const CHECKPOINTS: usize = 64;
/// A run that needs more than the first keeps only the second, so that 100,000 splines stay within 1 GB.
const LARGE_RUN: [f64; 2] = [8e8, 16e6];

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Sample {
    pub step: usize,
    pub time: f64,
    pub energy: Energy,
    /// Since the start.
    pub exchange: Exchange,
    pub poked: f64,
    /// What the drifts are relative to.
    pub scale: f64,
    /// The largest relative drift since the sample before.
    pub drift: f64,
    /// The constraint's correction against the step, since the sample before.
    pub correction: f64,
    pub error: Option<f64>,
    /// The drift of the energy on an independent quadrature.
    pub audit: Option<f64>,
}

impl Sample {
    fn new(run: &Run, clock: Clock) -> Self {
        Self {
            step: run.step,
            time: clock.time(run.step),
            energy: run.ledger.stored,
            exchange: run.ledger.exchange,
            poked: run.ledger.poked,
            scale: run.ledger.scale(),
            drift: 0.0,
            correction: 0.0,
            error: None,
            audit: None,
        }
    }
}

/// Any probe or diagram can be drawn from these later.
pub struct Snapshot {
    pub step: usize,
    /// Of u and, on an interval, of its velocity.
    pub coefficients: [Vec<f64>; 2],
}

#[derive(Default)]
pub struct Trail {
    pub samples: Vec<Sample>,
    pub snapshots: Vec<Snapshot>,
    /// The largest drift and the corrections since the last sample.
    recent: (f64, Corrections),
    /// The largest squared size of u yet.
    largest: f64,
}

impl Trail {
    /// The samples, and the present if it is news, as it is after a poke while paused.
    pub fn samples_to_show(&self, run: &Run, clock: Clock) -> Vec<Sample> {
        let is_news =
            |last: &Sample| last.step < run.step || (last.step == run.step && last.poked != run.ledger.poked);
        let present = self.samples.last().filter(|last| is_news(last)).map(|last| Sample {
            drift: last.drift.max(self.recent.0),
            correction: last.correction,
            ..Sample::new(run, clock)
        });
        // A driven wave starts from next to no energy, so an open system's drifts count against its largest yet.
        let largest =
            self.samples.last().map(|last| last.scale).filter(|&scale| run.ledger.is_open && scale > 0.0);
        let rescaled = |&sample: &Sample| {
            let factor = largest.map_or(1.0, |largest| sample.scale / largest);
            Sample {
                drift: factor * sample.drift,
                audit: sample.audit.map(|audit| factor * audit),
                scale: largest.unwrap_or(sample.scale),
                ..sample
            }
        };
        self.samples.iter().chain(&present).map(rescaled).collect()
    }
}

pub struct History {
    pub trails: Vec<Trail>,
    pub checkpoints: Vec<Checkpoint>,
    /// In steps.
    sample_stride: usize,
    pub snapshot_stride: usize,
    error_stride: usize,
    checkpoint_stride: usize,
    /// Beyond these, which only an extended run passes, the oldest snapshots go.
    most_snapshots: usize,
}

impl History {
    pub fn new(simulation: &Simulation) -> Self {
        let (plan, methods) = (simulation.plan(), simulation.plan().methods.len());
        let (steps, sample_stride) = (plan.clock.steps, plan.clock.steps.div_ceil(SAMPLES));
        let budget = if plan.cost.memory_bytes > LARGE_RUN[0] { LARGE_RUN[1] } else { Cost::HISTORY_BYTES };
        let stride = |most: usize, bytes: f64| {
            steps.div_ceil(most.min((budget / bytes) as usize).max(1)).next_multiple_of(sample_stride)
        };
        let functions = methods * if plan.settings.dimension() == 1 { 2 } else { 1 };
        let snapshot_stride = stride(SAMPLES, (8 * functions * simulation.space().size()) as f64);
        Self {
            trails: (0..methods).map(|_| Trail::default()).collect(),
            checkpoints: Vec::new(),
            sample_stride,
            snapshot_stride,
            most_snapshots: steps.div_ceil(snapshot_stride),
            error_stride: stride(ERRORS, 1.0),
            checkpoint_stride: stride(CHECKPOINTS, plan.cost.state_bytes),
        }
    }

    /// Thins the past to make room for a run that has become twice as long. Snapshots stay close enough for a
    /// probe to show the wave's true frequency.
    pub fn extend(&mut self, plan: &Plan) {
        for stride in [&mut self.sample_stride, &mut self.error_stride, &mut self.checkpoint_stride] {
            *stride *= 2;
        }
        let radians = plan.scales.top_frequency * plan.clock.step() * self.snapshot_stride as f64;
        self.snapshot_stride *= if 2.0 * radians < MOST_RADIANS { 2 } else { 1 };
        self.checkpoints.retain(|kept| kept.step.is_multiple_of(self.checkpoint_stride));
        for trail in &mut self.trails {
            trail.samples.retain(|sample| sample.step.is_multiple_of(self.sample_stride));
            trail.snapshots.retain(|snapshot| snapshot.step.is_multiple_of(self.snapshot_stride));
        }
    }

    /// Notes the step that has just been taken.
    pub fn note_step(&mut self, runs: &[Run]) {
        for (Trail { recent: (drift, corrections), .. }, run) in self.trails.iter_mut().zip(runs) {
            *drift = drift.max(run.ledger.drift());
            corrections.add(run.effort);
        }
    }

    /// Keeps whatever is due at the present step and is not yet known.
    pub fn record(&mut self, simulation: &Simulation) {
        let (now, plan) = (simulation.now(), simulation.plan());
        let is_due = |stride: usize| now.step.is_multiple_of(stride) || now.step == plan.clock.steps;
        for (i, (trail, run)) in
            self.trails.iter_mut().zip(&now.runs).enumerate().filter(|(_, pair)| pair.1.stop.is_none())
        {
            if is_due(self.sample_stride) {
                let (drift, corrections) = std::mem::take(&mut trail.recent);
                if trail.samples.last().is_none_or(|last| last.step < now.step) {
                    let error = is_due(self.error_stride)
                        .then(|| simulation.error_of(run, SIZE_FLOOR * trail.largest))
                        .flatten();
                    trail.largest = error.map_or(trail.largest, |(_, size)| size.max(trail.largest));
                    trail.samples.push(Sample {
                        drift,
                        correction: corrections.ratio(),
                        error: error.map(|(error, _)| error),
                        audit: simulation.audited_drift(i),
                        ..Sample::new(run, plan.clock)
                    });
                }
            }
            if is_due(self.snapshot_stride) && trail.snapshots.last().is_none_or(|last| last.step < now.step)
            {
                if trail.snapshots.len() > self.most_snapshots {
                    trail.snapshots.drain(..self.most_snapshots.div_ceil(4));
                }
                let coefficients = match plan.settings.dimension() {
                    1 => run.state.coefficients(),
                    _ => [run.state.displacement(), Vec::new()],
                };
                trail.snapshots.push(Snapshot { step: now.step, coefficients });
            }
        }
        if is_due(self.checkpoint_stride) && self.checkpoints.last().is_none_or(|last| last.step < now.step) {
            self.checkpoints.push(now.clone());
        }
    }

    /// Goes to the last checkpoint that is not after `step`, unless the present is nearer.
    pub fn jump_towards(&mut self, step: usize, simulation: &mut Simulation) {
        let (kept, now) = (self.checkpoints.iter().rfind(|kept| kept.step <= step), simulation.now().step);
        if let Some(kept) = kept.filter(|kept| step < now || kept.step > now) {
            simulation.restore(kept);
            self.trails.iter_mut().for_each(|trail| trail.recent = Default::default());
        }
    }

    /// The sample at `step` stays, so that a chart shows the energy on both sides of a poke.
    pub fn forget_from(&mut self, step: usize) {
        self.checkpoints.retain(|checkpoint| checkpoint.step < step);
        for trail in &mut self.trails {
            trail.samples.retain(|sample| sample.step <= step);
            trail.snapshots.retain(|snapshot| snapshot.step < step);
        }
    }
}
