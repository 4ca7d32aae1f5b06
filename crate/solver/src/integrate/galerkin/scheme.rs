//! What a Galerkin scheme must supply.

use std::sync::Arc;

use super::system::{Loads, System};
use crate::energy::Energy;
use crate::error::StepError;
use crate::integrate::numerov::Carried;
use crate::integrate::state::Properties;
use crate::problem::Problem;
use crate::space::Sum;

pub struct Scheme {
    pub properties: Properties,
    /// A step solves with M + weights[0] τ C + weights[1] τ² K.
    pub(super) weights: [f64; 2],
    pub(super) advance: fn(&Step<'_>) -> Result<Advanced, StepError>,
}

impl Scheme {
    /// The mass matrix, and the matrix of a step.
    pub fn sums(&self, problem: &Problem, step: f64) -> [Sum; 2] {
        let damping = if problem.is_damped() || problem.absorbs() { self.weights[0] * step } else { 0.0 };
        [Sum::default(), Sum { damping, stiffness: self.weights[1] * step * step }]
    }
}

/// The solution at one time.
#[derive(Clone)]
pub struct GalerkinSolution {
    pub loads: Arc<Loads>,
    pub x: Vec<f64>,
    pub v: Vec<f64>,
    /// The elastic force K x.
    pub stiff: Vec<f64>,
    /// u at the quadrature points. Empty if the problem is linear and has no use for them.
    pub u: Vec<f64>,
    pub energy: Energy,
}

impl GalerkinSolution {
    pub fn new(system: &System, loads: Arc<Loads>, x: Vec<f64>, v: Vec<f64>) -> Self {
        let u = if system.problem.is_linear() { Vec::new() } else { system.values(&loads, &x) };
        let stiff = system.operators.stiffness(&x);
        Self { energy: system.energy(&loads.lifting, [&x, &v], &stiff, &u), loads, x, v, stiff, u }
    }
}

pub struct Step<'a> {
    pub system: &'a System,
    pub from: &'a GalerkinSolution,
    /// Absent at a start, and for a scheme of one step.
    pub carried: Option<&'a Carried>,
    /// At the end of the step.
    pub loads: &'a Loads,
    /// Relative, for an iteration.
    pub tolerance: f64,
}

pub struct Advanced {
    pub x: Vec<f64>,
    pub v: Vec<f64>,
    pub iterations: usize,
    pub carried: Option<Carried>,
    /// For the constraint, where something is carried.
    pub squared_frequency: f64,
}

impl Advanced {
    pub fn new(x: Vec<f64>, v: Vec<f64>, iterations: usize) -> Self {
        Self { x, v, iterations, carried: None, squared_frequency: 0.0 }
    }
}
