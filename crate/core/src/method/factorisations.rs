//! The matrices that methods share with each other, and a run with the next.

use std::sync::Arc;

use super::{Method, State, galerkin, kansa};
use crate::error::Result;
use crate::problem::Problem;
use crate::space::{Progress, Space};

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
