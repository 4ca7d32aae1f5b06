//! What is to be solved: the potential, the boundary conditions and the data.

use crate::formula::{Inputs, Program, Variable};
use crate::geometry::{Domain, Point};
use crate::text::Named;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BoundaryKind {
    Dirichlet,
    Neumann,
    Periodic,
}

impl Named for BoundaryKind {
    const ALL: &[(&str, Self)] =
        &[("dirichlet", Self::Dirichlet), ("neumann", Self::Neumann), ("periodic", Self::Periodic)];
}

/// A formula, with the scene key that it came from.
#[derive(Clone, Debug)]
pub struct Datum {
    pub key: String,
    pub program: Program,
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub kind: BoundaryKind,
    /// u, or its outward derivative.
    pub value: Datum,
    /// The time derivative of `value`.
    pub rate: Program,
}

impl Condition {
    pub fn moves(&self) -> bool {
        self.value.program.formula.uses(Variable::T)
    }

    /// Whether energy can pass through this side.
    pub fn does_work(&self) -> bool {
        match self.kind {
            BoundaryKind::Dirichlet => self.moves() && self.rate.constant != Some(0.0),
            BoundaryKind::Neumann => self.value.program.constant != Some(0.0),
            BoundaryKind::Periodic => false,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Problem {
    pub domain: Domain,
    /// One for each of the domain's sides.
    pub conditions: Vec<Condition>,
    /// F.
    pub potential: Program,
    /// F′.
    pub force: Program,
    /// F″.
    pub curvature: Program,
    pub u0: Datum,
    pub v0: Datum,
    pub exact: Option<Datum>,
}

impl Problem {
    /// Whether this is the plain wave equation.
    pub fn is_linear(&self) -> bool {
        self.force.constant == Some(0.0) && self.potential.constant.is_some()
    }

    /// The first side through which energy can pass.
    pub fn working_condition(&self) -> Option<&Condition> {
        self.conditions.iter().find(|condition| condition.does_work())
    }

    pub fn boundary_moves(&self) -> bool {
        self.conditions.iter().any(Condition::moves)
    }

    /// A formula's values at points of the domain.
    pub fn evaluate(&self, program: &Program, points: &[Point], t: f64) -> Vec<f64> {
        let [x, y]: [Vec<f64>; 2] =
            [0, 1].map(|axis| points.iter().map(|p| self.domain.origin[axis] + p[axis]).collect());
        program.evaluate(Inputs { x: &x, y: &y, u: &[], t }, points.len())
    }

    /// u and its time derivative at t = 0.
    pub fn initial(&self, points: &[Point]) -> [Vec<f64>; 2] {
        [&self.u0, &self.v0].map(|datum| self.evaluate(&datum.program, points, 0.0))
    }
}

/// A Gaussian bump that is added to u during a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Poke {
    /// The number of steps before it.
    pub step: usize,
    pub at: Point,
    pub height: f64,
    pub width: f64,
}

impl Poke {
    pub fn value(&self, point: Point) -> f64 {
        self.height * libm::exp(-((point - self.at) / self.width).norm_squared())
    }

    pub fn laplacian(&self, point: Point, dimension: usize) -> f64 {
        let square = ((point - self.at) / self.width).norm_squared();
        self.value(point) * (4.0 * square - 2.0 * dimension as f64) / (self.width * self.width)
    }
}
