//! The mean of u² over the last few periods, as a picture and along a screen.

use std::collections::VecDeque;
use std::f64::consts::{PI, TAU};

use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::simulation::Simulation;

/// Under a Hann window this long, u² keeps under 0.3 % of its swing, whatever the exact period.
const PERIODS: f64 = 3.0;
const PER_PERIOD: f64 = 7.0;
const MOST_MOMENTS: f64 = 96.0;
/// A wave that nothing drives has no period, and is averaged over this part of the run.
const FREE_SHARE: f64 = 0.2;

/// The places at which an average is taken.
#[derive(Clone, Copy)]
pub enum Target {
    Picture,
    CloseUp,
    Screen,
}

struct Moment {
    step: usize,
    /// Of u, for each method.
    coefficients: Vec<Vec<f64>>,
    /// u² at each target, for each method. Empty until it is asked for.
    squares: [Vec<Vec<f32>>; 3],
}

pub struct Average {
    /// In steps: from one moment to the next, and of the window.
    stride: usize,
    pub length: usize,
    moments: VecDeque<Moment>,
}

impl Average {
    pub fn new(plan: &Plan) -> Self {
        let (scales, step) = (&plan.scales, plan.clock.step());
        let tones = plan.settings.parts.emitters.iter().map(|emitter| emitter.frequency);
        let window = match tones.clone().reduce(f64::min) {
            Some(lowest) => PERIODS / lowest,
            None if plan.problem.is_driven() => PERIODS * scales.wavelength / scales.slowest,
            None => FREE_SHARE * plan.settings.end,
        };
        let window = window.min(plan.settings.end) / step;
        let highest = tones.fold(scales.top_frequency / TAU, f64::max);
        let stride = (1.0 / (PER_PERIOD * highest * step)).min(window / 16.0).max(window / MOST_MOMENTS);
        Self {
            stride: stride.max(1.0) as usize,
            length: window.round().max(2.0) as usize,
            moments: VecDeque::new(),
        }
    }

    /// Whether stepping on from `now` to `step` leaves no gap in that step's window.
    pub fn reaches(&self, now: usize, step: usize) -> bool {
        let start = step.saturating_sub(self.length);
        let is_kept = self.moments.front().is_some_and(|first| first.step <= start + self.stride)
            && self.moments.back().is_some_and(|last| last.step <= now && now < last.step + self.stride);
        now <= step && (now <= start || is_kept)
    }

    pub fn forget(&mut self, target: Target) {
        self.moments.iter_mut().for_each(|moment| moment.squares[target as usize].clear());
    }

    pub fn record(&mut self, simulation: &Simulation) {
        let (step, runs) = (simulation.now().step, &simulation.now().runs);
        if !step.is_multiple_of(self.stride) {
            return;
        }
        if self.moments.back().is_some_and(|last| last.step + self.stride < step) {
            self.moments.clear();
        }
        self.moments.retain(|moment| moment.step < step && moment.step + self.length >= step);
        let coefficients = runs.iter().map(|run| run.state.displacement());
        self.moments.push_back(Moment {
            step,
            coefficients: coefficients.collect(),
            squares: Default::default(),
        });
    }

    /// One method's mean at the step `now`. `sample` gives u at the target's `count` places.
    pub fn mean(
        &mut self,
        (target, count): (Target, usize),
        method: usize,
        now: usize,
        sample: &dyn Fn(&[f64]) -> Vec<f64>,
    ) -> Vec<f64> {
        let (mut sums, mut total) = (vec![0.0_f32; count], f32::MIN_POSITIVE);
        for moment in self.moments.iter_mut().filter(|past| past.step <= now && now < past.step + self.length)
        {
            let squares = &mut moment.squares[target as usize];
            squares.resize(moment.coefficients.len(), Vec::new());
            if squares[method].is_empty() {
                squares[method].extend(
                    sample(&moment.coefficients[method]).into_iter().map(|u| (u * u).min(1e30) as f32),
                );
            }
            // The offset keeps a run's first moment from having no weight at all.
            let weight = (PI * (now - moment.step) as f64 / self.length as f64).sin().powi(2) as f32 + 1e-9;
            sums.iter_mut().zip(&squares[method]).for_each(|(sum, square)| *sum += weight * square);
            total += weight;
        }
        sums.into_iter().map(|sum| (sum / total).into()).collect()
    }
}
