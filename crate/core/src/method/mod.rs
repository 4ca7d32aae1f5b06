//! The time steppers. Each is a chain of immutable states, so a failed step changes nothing.

mod galerkin;
mod kansa;

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use kansa::{Spectrum, compression_pays};

use crate::constraint::Goal;
use crate::error::Result;
use crate::linalg::{Triangle, combine, dot};
use crate::problem::{Poke, Problem};
use crate::space::{Progress, Space};
use crate::text::Named;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Kansa { scheme: kansa::Scheme, is_constrained: bool },
    Galerkin(galerkin::Scheme),
}

impl Named for Method {
    const ALL: &[(&str, Self)] = &[
        ("ec-kansa-cnab", Self::Kansa { scheme: kansa::Scheme::Cnab, is_constrained: true }),
        ("ec-kansa-cn", Self::Kansa { scheme: kansa::Scheme::Cn, is_constrained: true }),
        ("kansa-cnab", Self::Kansa { scheme: kansa::Scheme::Cnab, is_constrained: false }),
        ("kansa-cn", Self::Kansa { scheme: kansa::Scheme::Cn, is_constrained: false }),
        ("galerkin-avf", Self::Galerkin(galerkin::Scheme::Avf)),
        ("galerkin-euler", Self::Galerkin(galerkin::Scheme::Euler)),
        ("galerkin-backward-euler", Self::Galerkin(galerkin::Scheme::BackwardEuler)),
        ("galerkin-verlet", Self::Galerkin(galerkin::Scheme::Verlet)),
        ("galerkin-rk4", Self::Galerkin(galerkin::Scheme::Rk4)),
    ];
}

impl Method {
    pub fn is_constrained(self) -> bool {
        matches!(self, Self::Kansa { is_constrained: true, .. })
    }

    pub fn is_kansa(self) -> bool {
        matches!(self, Self::Kansa { .. })
    }

    /// Whether the method is stable only for small steps.
    pub fn is_explicit(self) -> bool {
        matches!(
            self,
            Self::Galerkin(galerkin::Scheme::Euler | galerkin::Scheme::Verlet | galerkin::Scheme::Rk4)
        )
    }

    /// Whether each step iterates on F′.
    pub fn is_implicit(self) -> bool {
        !self.is_explicit() && !matches!(self, Self::Kansa { scheme: kansa::Scheme::Cnab, .. })
    }

    pub fn unconstrained(self) -> Self {
        match self {
            Self::Kansa { scheme, .. } => Self::Kansa { scheme, is_constrained: false },
            other => other,
        }
    }

    /// The name for a legend.
    pub fn label(self) -> String {
        match self {
            Self::Kansa { scheme, is_constrained } => {
                format!("{}LS Kansa–{}", if is_constrained { "EC-" } else { "" }, scheme.label())
            }
            Self::Galerkin(scheme) => format!("Galerkin–{}", scheme.label()),
        }
    }
}

/// The three parts of the energy, ∫ ½u_t² + ½|∇u|² + F(u).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Energy {
    /// ∫ ½u_t².
    pub kinetic: f64,
    /// ∫ ½|∇u|².
    pub gradient: f64,
    /// ∫ F(u).
    pub potential: f64,
}

impl Energy {
    /// The sum of the parts.
    pub fn total(&self) -> f64 {
        self.kinetic + self.gradient + self.potential
    }

    /// The sum of the parts' sizes, which is a scale even when they cancel.
    pub(crate) fn size(&self) -> f64 {
        self.kinetic.abs() + self.gradient.abs() + self.potential.abs()
    }
}

/// What one step cost, and how hard the constraint worked in it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    pub iterations: usize,
    pub multiplier: f64,
    /// The sizes of the constraint's correction and of the step that it corrects.
    pub correction: f64,
    pub free_size: f64,
    /// The energy that the constraint took out.
    pub absorbed: f64,
}

/// The velocity in a state's energy: value + Δ(laplacian) + weight · F′(force_at).
/// Each vector holds the whitened coordinates of a function.
#[derive(Clone, Debug)]
pub struct Velocity {
    pub value: Vec<f64>,
    pub laplacian: Vec<f64>,
    pub force_at: Vec<f64>,
    pub weight: f64,
}

impl Velocity {
    fn plain(value: Vec<f64>) -> Self {
        let zeros = vec![0.0; value.len()];
        Self { value, laplacian: zeros.clone(), force_at: zeros, weight: 0.0 }
    }
}

pub struct StepRequest {
    /// The time before the step.
    pub time: f64,
    pub goal: Goal,
    /// The scene's relative tolerance.
    pub tolerance: f64,
}

/// A step's result, or the reason why there is none.
pub type Stepped = Result<(Arc<dyn State>, Effort), &'static str>;

const NO_CONVERGENCE: &str = "the implicit step does not converge; try a smaller step";

/// A method at one time.
pub trait State: Send + Sync {
    fn next(&self, request: &StepRequest) -> Stepped;
    fn poked(&self, poke: &Poke) -> Arc<dyn State>;
    fn energy(&self) -> Energy;
    /// u at the space's quadrature points.
    fn values(&self) -> Cow<'_, [f64]>;
    /// R, which turns kernel coefficients into the state's whitened coordinates.
    fn factor(&self) -> &Triangle;
    /// The coordinates of u, and of a velocity that is good enough to draw.
    fn coordinates(&self) -> [Vec<f64>; 2];
    fn velocity(&self) -> Velocity;
    /// `coordinates` in the kernel basis.
    fn coefficients(&self) -> [Vec<f64>; 2] {
        self.coordinates().map(|whitened| self.factor().solve(&whitened))
    }
    /// The largest stable step of the linear part, if there is such a limit.
    fn step_limit(&self) -> Option<f64> {
        None
    }
}

/// Whether a fixed-point iteration has settled. `base` is what the increment is added to.
fn has_settled(increment: &[f64], before: &[f64], base: &[f64], tolerance: f64) -> bool {
    let change = combine([(1.0, increment), (-1.0, before)]);
    dot(&change, &change) <= tolerance * tolerance * dot(increment, increment) + 1e-30 * dot(base, base)
}

/// The factorised matrices of a space, which depend on neither the data nor the potential.
#[derive(Clone, Default)]
pub struct Factorisations {
    kansa: Option<Arc<kansa::Operators>>,
    galerkin: Option<Arc<galerkin::Operators>>,
}

/// What a set-up needs to know of a run.
pub struct Setting<'a> {
    pub space: &'a Arc<Space>,
    pub problem: &'a Arc<Problem>,
    pub methods: &'a [Method],
    pub step: f64,
    pub steps: usize,
}

impl Factorisations {
    /// Drops whatever does not fit the new run, before that run allocates its own.
    pub fn retain_for(&mut self, setting: &Setting<'_>) {
        self.kansa.take_if(|operators| !operators.fits(setting));
        self.galerkin.take_if(|operators| !operators.fits(setting));
    }

    /// Whether anything is held.
    pub fn is_empty(&self) -> bool {
        self.kansa.is_none() && self.galerkin.is_none()
    }

    /// The method's first state. Matrices that are not yet held are made and kept.
    pub fn start(
        &mut self,
        method: Method,
        setting: &Setting<'_>,
        progress: Progress<'_>,
    ) -> Result<Arc<dyn State>> {
        fn held<T>(slot: &mut Option<Arc<T>>, make: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
            let operators = slot.take().map_or_else(|| make().map(Arc::new), Ok)?;
            Ok(slot.insert(operators).clone())
        }
        Ok(match method {
            Method::Kansa { scheme, is_constrained } => {
                let operators = held(&mut self.kansa, || kansa::Operators::new(setting, progress))?;
                kansa::start(operators, setting.problem.clone(), scheme, is_constrained)
            }
            Method::Galerkin(scheme) => {
                let operators = held(&mut self.galerkin, || galerkin::Operators::new(setting, progress))?;
                galerkin::start(operators, setting.problem.clone(), scheme, setting.step)
            }
        })
    }

    /// The condition number of the matrix that was factorised.
    pub fn condition(&self) -> f64 {
        let galerkin = self.galerkin.as_ref().map(|operators| operators.condition);
        self.kansa.as_ref().map(|operators| operators.condition).or(galerkin).unwrap_or(1.0)
    }
}
