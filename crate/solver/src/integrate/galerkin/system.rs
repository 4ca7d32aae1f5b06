//! The ordinary differential equation that a Galerkin space makes of a problem.

use std::sync::Arc;

use crate::energy::{Energy, potential_energy};
use crate::geometry::Rule;
use crate::linalg::{add_scaled, combine, dot};
use crate::problem::{Pointwise, Problem};
use crate::space::{Forcing, Lifting, Operators, Solver};

/// Exact for a force that is a polynomial up to degree 7.
const AVERAGING_POINTS: usize = 4;

/// What acts on the unknowns from outside at one time.
pub struct Loads {
    pub time: f64,
    pub lifting: Arc<Lifting>,
    /// Of the sources and the Neumann data.
    pub applied: Vec<f64>,
    /// `applied`, and the lifting's pull.
    pub drive: Vec<f64>,
}

pub struct System {
    pub operators: Arc<dyn Operators>,
    pub problem: Arc<Problem>,
    /// The time step τ.
    pub step: f64,
    /// With M, and with the scheme's sum of the matrices.
    pub solve_mass: Solver,
    pub solve_step: Solver,
    terms: Pointwise,
    forcing: Forcing,
    /// The lifting, if the boundary data do not move.
    still_lifting: Option<Arc<Lifting>>,
    /// The Gauss rule along a step.
    averaging: Vec<(f64, f64)>,
}

impl System {
    pub fn new(
        operators: Arc<dyn Operators>,
        problem: &Arc<Problem>,
        step: f64,
        [solve_mass, solve_step]: [Solver; 2],
    ) -> Self {
        Self {
            terms: Pointwise::without_sources(problem, &operators.quadrature().points),
            forcing: operators.clone().forcing(problem, step),
            still_lifting: (!problem.boundary_moves()).then(|| Arc::new(operators.lifting(problem, 0.0))),
            averaging: Rule::legendre(AVERAGING_POINTS),
            problem: problem.clone(),
            operators,
            step,
            solve_mass,
            solve_step,
        }
    }

    pub fn loads(&self, time: f64) -> Loads {
        let lifting = self
            .still_lifting
            .clone()
            .unwrap_or_else(|| Arc::new(self.operators.lifting(&self.problem, time)));
        let applied = (self.forcing)(time);
        let mut drive = combine([(1.0, &applied), (-1.0, &lifting.coupling)]);
        lifting.drag.iter().for_each(|(drag, _)| add_scaled(&mut drive, -1.0, drag));
        Loads { time, lifting, applied, drive }
    }

    /// u at the quadrature points.
    pub fn values(&self, loads: &Loads, x: &[f64]) -> Vec<f64> {
        let mut values = self.operators.values(x);
        add_scaled(&mut values[..loads.lifting.values.len()], 1.0, &loads.lifting.values);
        values
    }

    /// F′ at the quadrature points.
    pub fn force(&self, u: &[f64]) -> Vec<f64> {
        self.terms.force(u)
    }

    /// The mean of F′ along the straight way between two states.
    pub fn mean_force(&self, old: &[f64], new: &[f64]) -> Vec<f64> {
        let mut mean = vec![0.0; new.len()];
        for &(s, weight) in &self.averaging {
            add_scaled(&mut mean, weight, &self.force(&combine([(1.0 - s, old), (s, new)])));
        }
        mean
    }

    /// drive − K x − C v − ∫ F′ φ, with F′ taken at `force_at`.
    pub fn residual(&self, loads: &Loads, [x, v]: [&[f64]; 2], force_at: &[f64]) -> Vec<f64> {
        let mut sum = combine([(1.0, &loads.drive), (-1.0, &self.operators.stiffness(x))]);
        self.operators.damping(v).iter().for_each(|damping| add_scaled(&mut sum, -1.0, damping));
        if !self.problem.is_linear() {
            add_scaled(&mut sum, -1.0, &self.operators.load(&self.force(&self.values(loads, force_at))));
        }
        sum
    }

    pub fn acceleration(&self, loads: &Loads, x: &[f64], v: &[f64]) -> Vec<f64> {
        (self.solve_mass)(&self.residual(loads, [x, v], x))
    }

    /// ∫ F, for u at the quadrature points. A linear problem needs none.
    pub fn potential(&self, u: &[f64]) -> f64 {
        potential_energy(&self.problem, &self.terms, &self.operators.quadrature().weights, u)
    }

    /// `stiff` is K x.
    pub fn energy(&self, lifting: &Lifting, [x, v]: [&[f64]; 2], stiff: &[f64], u: &[f64]) -> Energy {
        Energy {
            kinetic: dot(v, &self.operators.mass(v)) / 2.0 + lifting.kinetic_energy,
            gradient: dot(x, stiff) / 2.0 + dot(&lifting.coupling, x) + lifting.gradient_energy,
            potential: self.potential(u),
        }
    }
}
