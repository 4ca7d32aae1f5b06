//! A preset that runs, and ways to measure its wave.

use std::f64::consts::TAU;

use kansa_waves_engine::simulation::Simulation;
use kansa_waves_solver::geometry::{Planar, direction, in_plane};
use kansa_waves_solver::linalg::dot;

use crate::support::{distance, plan_of, scene, start};

pub struct Trial {
    simulation: Simulation,
    parameters: Vec<(String, f64)>,
}

impl Trial {
    pub fn new(preset: &str, settings: &str) -> Self {
        println!("{preset}: {settings}");
        let scene = scene(preset, settings);
        Self { simulation: start(&scene).unwrap(), parameters: plan_of(&scene).unwrap().settings.parameters }
    }

    pub fn get(&self, name: &str) -> f64 {
        self.parameters.iter().find(|parameter| parameter.0 == name).unwrap().1
    }

    pub fn time(&self) -> f64 {
        self.simulation.time()
    }

    fn sample(&mut self, time: f64, points: &[Planar]) -> Vec<f64> {
        while self.time() < time * (1.0 - 1e-9) {
            assert!(!self.simulation.is_finished(), "the preset ends before t = {time}");
            self.simulation.advance().unwrap();
        }
        self.simulation.sample(&points.iter().copied().map(in_plane).collect::<Vec<_>>()).unwrap().remove(0)
    }

    /// u at the first step from this time on. The run must have no warning by then, and be of fourth order.
    pub fn at(&mut self, time: f64, points: &[Planar]) -> Vec<f64> {
        let values = self.sample(time, points);
        let summary = self.simulation.summary(&[]).unwrap();
        assert!(summary.warnings.is_empty() && summary.runs[0].method.ends_with("numerov"), "{summary:?}");
        values
    }

    /// The (a, b) of a steady wave a cos ωt + b sin ωt, from this time and a quarter of a period later.
    pub fn phasors(&mut self, time: f64, frequency: f64, points: &[Planar]) -> Vec<Planar> {
        let (first, start) = (self.sample(time, points), self.time());
        let second = self.at(start + 0.25 / frequency, points);
        let (sine, cosine) = (TAU * frequency * (self.time() - start)).sin_cos();
        first.iter().zip(second).map(|(&a, later)| Planar::new(a, (later - a * cosine) / sine)).collect()
    }

    /// The same over the last so many periods of the run, under a window that keeps other frequencies out.
    pub fn steady(&mut self, periods: f64, frequency: f64, points: &[Planar]) -> Vec<Planar> {
        let (end, length) = (self.end(), periods / frequency);
        let (mut sums, mut total) = (vec![Planar::zeros(); points.len()], 0.0);
        self.sample(end - length, &[]);
        while !self.simulation.is_finished() {
            self.simulation.advance().unwrap();
            let weight = (TAU / 2.0 * (end - self.time()) / length).sin().powi(2);
            let turn = 2.0 * weight * direction(frequency * self.time());
            sums.iter_mut().zip(self.sample(0.0, points)).for_each(|(sum, u)| *sum += u * turn);
            total += weight;
        }
        self.at(0.0, &[]);
        sums.into_iter().map(|sum| sum / total).collect()
    }

    pub fn end(&self) -> f64 {
        self.simulation.plan().clock.end
    }

    pub fn amplitudes(&mut self, time: f64, frequency: f64, points: &[Planar]) -> Vec<f64> {
        self.phasors(time, frequency, points).iter().map(Planar::norm).collect()
    }

    /// The mean of u² at eleven times, from half a unit before this one to half a unit after it.
    pub fn intensities(&mut self, time: f64, points: &[Planar]) -> Vec<f64> {
        let mut means = vec![0.0; points.len()];
        for i in -5..=5 {
            let values = self.sample(time + f64::from(i) / 10.0, points);
            means.iter_mut().zip(values).for_each(|(mean, u)| *mean += u * u / 11.0);
        }
        self.at(time, &[]);
        means
    }
}

/// Both ends and so many equal steps between them.
pub fn spread(from: f64, to: f64, steps: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=steps).map(move |i| from + (to - from) * i as f64 / steps as f64)
}

pub fn on_axis(from: f64, to: f64, steps: usize) -> Vec<Planar> {
    spread(from, to, steps).map(|x| Planar::new(x, 0.0)).collect()
}

/// A square of points a tenth apart.
pub fn around(centre: Planar, reach: f64) -> Vec<Planar> {
    let offsets = spread(-reach, reach, (20.0 * reach) as usize);
    offsets.clone().flat_map(|x| offsets.clone().map(move |y| centre + Planar::new(x, y))).collect()
}

pub fn sizes(phasors: &[Planar]) -> Vec<f64> {
    phasors.iter().map(Planar::norm).collect()
}

pub fn highest(values: &[f64]) -> usize {
    (0..values.len()).max_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap()
}

pub fn relative_distance(found: &[f64], expected: &[f64]) -> f64 {
    distance(found, expected) / dot(expected, expected).sqrt()
}
