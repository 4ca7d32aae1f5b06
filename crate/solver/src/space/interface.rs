//! What a space offers to the time schemes, the audits and the pictures.

use std::sync::Arc;

use crate::error::SetupError;
use crate::geometry::{Point, Rule};
use crate::problem::{Func, Medium, Problem};

/// Hears of each stage of a set-up: its name, and the part of the work that is done.
pub type Progress<'a> = &'a dyn Fn(&str, f64);

/// Maps coefficients to values at fixed points.
pub type Sampler = Arc<dyn Fn(&[f64]) -> Vec<f64> + Send + Sync>;

/// Solves one factorised system.
pub type Solver = Arc<dyn Fn(&[f64]) -> Vec<f64> + Send + Sync>;

/// Maps a time to the load of the sources and the Neumann data.
pub type Forcing = Box<dyn Fn(f64) -> Vec<f64> + Send + Sync>;

/// A function of the place, to be fitted.
#[derive(Clone, Copy)]
pub struct Datum<'a> {
    pub values: &'a dyn Fn(&[Point]) -> Vec<f64>,
    /// Where it is one of the problem's, it can say where it jumps.
    pub function: Option<&'a Func>,
}

/// A function of a space is a list of coefficients.
pub trait FunctionSpace: Send + Sync {
    /// The number of coefficients.
    fn size(&self) -> usize;
    /// The typical distance h from one centre to the next.
    fn spacing(&self) -> f64;
    /// The rule on which the methods sum their energy.
    fn quadrature(&self) -> &Rule;
    /// One function at any number of points, in little memory.
    fn evaluate(&self, coefficients: &[f64], points: &[Point]) -> Vec<f64>;
    /// For many functions at the same points.
    fn sampler(&self, points: &[Point]) -> Sampler;
    /// The basis on a rule that no method uses.
    fn independent_table(&self) -> Box<dyn Table>;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Derivative {
    Value,
    Laplacian,
    /// The slope along the axis with this index.
    Along(usize),
}

/// A basis and its derivatives on a rule.
pub trait Table: Send + Sync {
    fn rule(&self) -> &Rule;
    fn medium(&self, problem: &Problem) -> Medium;
    /// All requests share one evaluation of the basis.
    fn evaluate(&self, requests: &[(Derivative, &[f64])]) -> Vec<Vec<f64>>;
    /// What that costs: evaluations of a kernel, and entries of matrices that are read.
    fn work(&self) -> [usize; 2];
}

/// How a method writes the functions of its space. It may use a better conditioned basis than the space's own.
pub trait Coordinates: Send + Sync {
    fn coefficients(&self, coordinates: &[f64]) -> Vec<f64>;
    /// For these coordinates on the space's own rule, evaluated anew. That costs as much as a set-up.
    #[cfg(feature = "audits")]
    fn fresh_table(&self) -> Box<dyn Table + '_>;
    /// The condition number of the space's own basis, where that matters.
    fn condition(&self) -> Option<f64>;
}

/// The matrix M + damping · C + stiffness · K.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sum {
    pub damping: f64,
    pub stiffness: f64,
}

impl Sum {
    /// The factor that makes it positive definite. A shift to just below the lowest mode makes it negative.
    pub fn sign(self) -> f64 {
        if self.stiffness < 0.0 { -1.0 } else { 1.0 }
    }
}

/// The boundary data at one time. u is a lifting ℓ of them plus the unknowns' function, and ℓ adds
/// no inertia to the unknowns.
pub struct Lifting {
    /// Of ℓ and of its time derivative.
    pub coordinates: [Vec<f64>; 2],
    /// ℓ at the quadrature points.
    pub values: Vec<f64>,
    /// The gradient of the energy in the unknowns, where they are zero.
    pub coupling: Vec<f64>,
    /// The damping force on the unknowns that comes of ℓ's motion, and the power that ℓ loses by itself.
    pub drag: Option<(Vec<f64>, f64)>,
    pub kinetic_energy: f64,
    pub gradient_energy: f64,
}

/// The matrices of M ẍ + C ẋ + K x = load, as operators.
pub trait Operators: Send + Sync {
    fn basis(&self) -> &dyn Coordinates;
    fn quadrature(&self) -> &Rule;
    fn mass(&self, x: &[f64]) -> Vec<f64>;
    fn stiffness(&self, x: &[f64]) -> Vec<f64>;
    /// `None` if there is no damping.
    fn damping(&self, x: &[f64]) -> Option<Vec<f64>>;
    fn solver(&self, sum: Sum) -> Result<Solver, SetupError>;
    /// The unknowns' function at the quadrature points.
    fn values(&self, x: &[f64]) -> Vec<f64>;
    /// The integral against each test function of a function that is given at the quadrature points.
    fn load(&self, values: &[f64]) -> Vec<f64>;
    /// The unknowns of the function that is nearest to a datum.
    fn fit(&self, datum: Datum<'_>) -> Vec<f64>;
    fn forcing(self: Arc<Self>, problem: &Arc<Problem>, step: f64) -> Forcing;
    fn lifting(&self, problem: &Problem, time: f64) -> Lifting;
    /// The unknowns' function in the coordinates of `basis`.
    fn coordinates(&self, x: &[f64]) -> Vec<f64>;
    /// Of K against M, or a close bound on it.
    fn largest_eigenvalue(&self) -> f64;
}
