//! How far off the velocity and the energy's density are. Short waves weigh more in them than in u, and a background less.

use kansa_waves_solver::analysis::Run;
use kansa_waves_solver::geometry::{Domain, Point};
use kansa_waves_solver::linalg::{combine, dot, product};
use kansa_waves_solver::problem::Problem;
use kansa_waves_solver::space::Sampler;
use serde::{Deserialize, Serialize};

use super::stepper::Simulation;

/// A colour scale keeps the largest size yet, so an energy counts as no less than this part of its largest.
const DIMMED: f64 = 0.25;
/// The slopes that are taken in all, at the first of the check's points.
const SLOPES: usize = 2000;
/// They span this part of a spacing, so that none is likely to cross a wall.
const NUDGE: f64 = 1e-6;
/// A difference below this part of u's level is rounding error.
const LOST_DIGITS: f64 = 1e-14;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct MotionErrors {
    /// In L².
    pub velocity: f64,
    /// In L¹, as it is a square already.
    pub energy: f64,
}

/// The velocity over c at the check's points, and the energy's density at the first of them.
pub struct Motion([Vec<f64>; 2]);

pub struct MotionGauge {
    points: Vec<Point>,
    slownesses: Vec<f64>,
    /// For each method, and last for the independent run: at the points, and a nudge away from them along each axis.
    samplers: Vec<[Sampler; 2]>,
    nudge: f64,
    /// The least that the independent run's kinetic and whole energy count as.
    least: [f64; 2],
}

/// The two directions along the domain at each point.
fn axes(domain: &Domain, points: &[Point]) -> Vec<[Point; 2]> {
    domain.surface().map_or_else(
        || vec![[Point::x(), Point::y()]; points.len()],
        |surface| surface.frames(points).iter().map(|frame| frame.tangents).collect(),
    )
}

impl MotionGauge {
    /// `samplers` are those of both simulations at the points.
    pub fn new(both: [&Simulation; 2], points: &[Point], samplers: &[Sampler]) -> Self {
        let (problem, nudge) = (&both[0].plan().problem, NUDGE * both[1].space().spacing());
        let dimension = problem.domain.dimension();
        let first = &points[..points.len().min(SLOPES / dimension)];
        let nudged = first.iter().zip(axes(&problem.domain, first));
        let nudged: Vec<Point> = nudged
            .flat_map(|(point, axes)| axes.into_iter().take(dimension).map(move |axis| point + nudge * axis))
            .collect();
        let rounding = LOST_DIGITS * both[0].plan().scales.level / nudge;
        let beside = both.into_iter().flat_map(|simulation| simulation.samplers(&nudged));
        Self {
            points: first.to_vec(),
            slownesses: problem.evaluate(&problem.speed, points, 0.0).into_iter().map(f64::recip).collect(),
            samplers: samplers.iter().cloned().zip(beside).map(Into::into).collect(),
            nudge,
            least: [0.0, rounding * rounding * problem.domain.measure()],
        }
    }

    /// For every step of the independent run, as the comparisons alone could all fall on turning points.
    pub fn follow(&mut self, reference: &Run) {
        let stored = reference.ledger.stored;
        let now = [stored.kinetic, stored.kinetic + stored.gradient];
        self.least = [0, 1].map(|k| self.least[k].max(DIMMED * now[k]));
    }

    /// Of the run that has the samplers with this index, where `counted` is not 0.
    pub fn motion(&self, problem: &Problem, index: usize, run: &Run, counted: &[f64]) -> Motion {
        let ([at_points, beside], [u, v]) = (&self.samplers[index], run.state.coefficients());
        let velocity = product(&product(counted, &self.slownesses), &at_points(&v));
        let (values, nudged) = (at_points(&u), beside(&u));
        let potentials =
            problem.evaluate_for(&problem.potential.value, &self.points, &values[..self.points.len()]);
        let density = nudged.chunks(problem.domain.dimension()).enumerate().map(|(i, nudged)| {
            let slope: f64 = nudged.iter().map(|other| ((other - values[i]) / self.nudge).powi(2)).sum();
            counted[i] * ((velocity[i].powi(2) + slope) / 2.0 + potentials[i])
        });
        let density = density.collect();
        Motion([velocity, density])
    }

    /// In a domain of this measure. An energy below `noise` is none.
    pub fn errors(
        &self,
        [Motion(own), Motion(theirs)]: [&Motion; 2],
        measure: f64,
        noise: f64,
    ) -> MotionErrors {
        let kinetic = |values: &[f64]| dot(values, values) / 2.0 * measure / values.len() as f64;
        let whole = |values: &[f64]| {
            values.iter().map(|value| value.abs()).sum::<f64>() * measure / values.len() as f64
        };
        let against = |k: usize, energy: &dyn Fn(&[f64]) -> f64| {
            let gap = energy(&combine([(1.0, &own[k]), (-1.0, &theirs[k])]));
            relative(gap, energy(&theirs[k]).max(self.least[k]).max(noise))
        };
        MotionErrors { velocity: against(0, &kinetic), energy: against(1, &whole).powi(2) }
    }
}

/// The ratio of two norms, from their squares.
pub fn relative(gap: f64, size: f64) -> f64 {
    if gap == 0.0 { 0.0 } else { (gap / size.max(1e-12 * gap)).sqrt() }
}
