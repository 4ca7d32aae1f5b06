//! u at a probe, all through a run.

use serde::{Deserialize, Serialize};

use kansa_waves_engine::error::Result;
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_solver::geometry::Point;
use kansa_waves_solver::space::Sampler;

/// The most samples that are taken, and that are kept.
const TAKEN: usize = 20_000;
const KEPT: usize = 2000;
/// The steady amplitude is that of the last of so many parts of a run.
const PARTS: usize = 5;
/// It is steady if the part before differs by less than this.
const STEADY: f64 = 0.02;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Trace {
    /// Times, each with u.
    pub samples: Vec<[f64; 2]>,
    /// Half the way from the lowest to the highest u, in the last fifth of the run.
    pub amplitude: f64,
    /// Whether u had a crest and a trough there, and the fifth before had the same amplitude.
    pub is_steady: bool,
    /// The crests and troughs of the whole run, which the samples that are kept may miss.
    pub turns: usize,
}

/// Half the swing of evenly spaced samples, and how often they turn. A parabola finds each turn between them.
fn half_range(samples: &[[f64; 2]]) -> (f64, usize) {
    let turns: Vec<f64> = samples
        .windows(3)
        .map(|three| [three[0][1], three[1][1], three[2][1]])
        .filter(|[a, b, c]| (b - a) * (b - c) > 0.0)
        .map(|[a, b, c]| b - (c - a).powi(2) / (8.0 * (a - 2.0 * b + c)))
        .collect();
    let values = samples.iter().map(|sample| sample[1]).chain(turns.iter().copied());
    let [low, high] = values.fold([f64::MAX, f64::MIN], |[low, high], u| [low.min(u), high.max(u)]);
    ((high - low).max(0.0) / 2.0, turns.len())
}

impl Trace {
    fn new(all: &[[f64; 2]]) -> Self {
        let mut parts = all.rchunks(all.len().div_ceil(PARTS).max(1)).map(half_range);
        let [(amplitude, turns), (before, _)] = [(); 2].map(|()| parts.next().unwrap_or_default());
        let stride = all.len().saturating_sub(1).div_ceil(KEPT).max(1);
        let is_kept = |i: &usize| i.is_multiple_of(stride) || i + 1 == all.len();
        Self {
            samples: (0..all.len()).filter(is_kept).map(|i| all[i]).collect(),
            amplitude,
            turns: half_range(all).1,
            is_steady: amplitude == 0.0 || (turns >= 2 && (amplitude - before).abs() <= STEADY * amplitude),
        }
    }

    /// By a straight line between samples. `None` beyond the last.
    pub fn at(&self, time: f64) -> Option<f64> {
        let next = self.samples.partition_point(|sample| sample[0] < time * (1.0 - 1e-12));
        let ([t1, u1], [t0, u0]) = (*self.samples.get(next)?, self.samples[next.saturating_sub(1)]);
        Some(if t1 > t0 { u0 + (u1 - u0) * (time - t0) / (t1 - t0) } else { u1 })
    }
}

pub struct Tracer {
    /// For each method.
    samplers: Vec<Sampler>,
    samples: Vec<Vec<[f64; 2]>>,
}

impl Tracer {
    pub fn start(simulation: &Simulation, probe: Point) -> Result<Self> {
        let samplers = simulation.samplers(&simulation.plan().settings.local_points(&[probe])?);
        let mut tracer = Self { samplers, samples: vec![Vec::new(); simulation.plan().methods.len()] };
        tracer.note(simulation);
        Ok(tracer)
    }

    /// Call it after each step.
    pub fn note(&mut self, simulation: &Simulation) {
        let (now, steps) = (simulation.now(), simulation.plan().clock.steps);
        if now.step.is_multiple_of(steps.div_ceil(TAKEN)) || now.step == steps {
            for ((samples, sampler), run) in self
                .samples
                .iter_mut()
                .zip(&self.samplers)
                .zip(&now.runs)
                .filter(|pair| pair.1.step == now.step)
            {
                let u = run.state.displacement();
                samples.push([simulation.time(), sampler(&u)[0]]);
            }
        }
    }

    pub fn finish(self) -> Vec<Trace> {
        self.samples.iter().map(|samples| Trace::new(samples)).collect()
    }
}

#[test]
fn a_steady_wave_has_its_amplitude_and_a_dying_one_is_not_steady() {
    let trace = |decay: f64| {
        let wave = |t: f64| [t, 5.0 + 2.0 * (-decay * t).exp() * t.sin()];
        Trace::new(&(0..=200).map(|i| wave(0.3 * f64::from(i))).collect::<Vec<_>>())
    };
    assert!((trace(0.0).amplitude - 2.0).abs() < 1e-3 && trace(0.0).is_steady);
    assert!(!trace(0.01).is_steady);
}
