//! The matrices that methods share with each other, and a run with the next.

use std::sync::Arc;

use super::method::{Method, Scheme};
use super::state::State;
use super::{galerkin, kansa, leapfrog, local};
use crate::error::SetupError;
use crate::problem::{MatrixKey, Problem};
use crate::space::spline::Matrices;
use crate::space::{Operators, Progress, Solver, Space, Sum};

/// A problem on a space, with the steps to take.
#[derive(Clone, Copy)]
pub struct Discretisation<'a> {
    pub space: &'a Space,
    pub problem: &'a Arc<Problem>,
    pub methods: &'a [Method],
    pub step: f64,
    pub steps: usize,
}

/// These depend on neither the data, the sources nor the potential.
#[derive(Default)]
pub struct Factorisations {
    /// What they were made for.
    origin: Option<(Space, MatrixKey)>,
    kansa: Vec<Arc<kansa::Operators>>,
    galerkin: Option<Arc<dyn Operators>>,
    /// The same, if the space is that of the splines.
    splines: Option<Arc<Matrices>>,
    solvers: Vec<(Sum, Solver)>,
}

impl Discretisation<'_> {
    fn kansa_options(&self, scheme: &kansa::Scheme) -> Result<kansa::Options, SetupError> {
        let Space::Kernels(kernels) = self.space else { return Err(SetupError::NeedsKernels) };
        let is_reduced = self.methods.iter().any(|method| match method.scheme {
            Scheme::Kansa(other) => {
                method.is_constrained && other.needs_reduction && other.implicitness == scheme.implicitness
            }
            Scheme::Galerkin(_) | Scheme::Leapfrog => false,
        });
        let (space, Self { problem, step, steps, .. }) = (kernels.clone(), *self);
        let is_compressed = kansa::compression_pays(
            problem,
            space.collocation.len().max(space.quadrature.len()),
            space.basis.size(),
            steps,
        );
        Ok(kansa::Options { space, step, implicitness: scheme.implicitness, is_compressed, is_reduced })
    }
}

impl Factorisations {
    /// Drops whatever the new run cannot use, before that run allocates its own.
    pub fn retain_for(&mut self, run: Discretisation<'_>) {
        let (key, basis) = (run.problem.matrix_key(), run.space);
        if !self.origin.as_ref().is_some_and(|(space, old)| space.is(basis) && Some(old) == key.as_ref()) {
            *self = Self { origin: key.map(|key| (basis.clone(), key)), ..Self::default() };
        }
        let (mut options, mut sums) = (Vec::new(), Vec::new());
        for method in run.methods {
            match method.scheme {
                Scheme::Kansa(scheme) => options.extend(run.kansa_options(scheme)),
                Scheme::Galerkin(scheme) => sums.extend(scheme.sums(run.problem, run.step)),
                Scheme::Leapfrog => {}
            }
        }
        self.kansa.retain(|operators| options.iter().any(|options| operators.serve(options)));
        self.solvers.retain(|(sum, _)| sums.contains(sum));
        if sums.is_empty() {
            (self.galerkin, self.splines) = (None, None);
        }
    }

    /// The method's first state. Matrices that are not yet held are made and kept.
    pub fn start(
        &mut self,
        method: Method,
        run: Discretisation<'_>,
        progress: Progress<'_>,
    ) -> Result<Arc<dyn State>, SetupError> {
        match method.scheme {
            Scheme::Kansa(scheme) => {
                let operators = self.kansa_operators(run.kansa_options(scheme)?, run.problem, progress)?;
                Ok((scheme.start)(kansa::Context::new(operators, run.problem, method.is_constrained)))
            }
            Scheme::Leapfrog => {
                let Space::Grid(grid) = run.space else { return Err(SetupError::WrongSpace) };
                Ok(leapfrog::start(leapfrog::Stencil::new(grid, run.problem, run.step)))
            }
            Scheme::Galerkin(scheme) => {
                if let (Space::Splines(space), None) = (run.space, &self.splines) {
                    progress("Summing the energy", 0.0);
                    let matrices = Arc::new(Matrices::new(space, run.problem)?);
                    self.splines = Some(matrices.clone());
                    self.galerkin = Some(matrices);
                }
                if let Some(matrices) = self.splines.clone().filter(|_| method.is_numerov()) {
                    return local::start(matrices, run.problem, run.step, method.is_constrained);
                }
                let operators =
                    self.galerkin.take().map_or_else(|| run.space.operators(run.problem, progress), Ok)?;
                self.galerkin = Some(operators.clone());
                let [mass, step] =
                    scheme.sums(run.problem, run.step).map(|sum| self.solver(&*operators, sum));
                Ok(galerkin::start(
                    galerkin::System::new(operators, run.problem, run.step, [mass?, step?]),
                    scheme,
                    method.is_constrained,
                ))
            }
        }
    }

    fn kansa_operators(
        &mut self,
        options: kansa::Options,
        problem: &Problem,
        progress: Progress<'_>,
    ) -> Result<Arc<kansa::Operators>, SetupError> {
        if let Some(held) = self.kansa.iter().find(|operators| operators.serve(&options)) {
            return Ok(held.clone());
        }
        let operators = Arc::new(kansa::Operators::new(options, problem, progress)?);
        self.kansa.push(operators.clone());
        Ok(operators)
    }

    fn solver(&mut self, operators: &dyn Operators, sum: Sum) -> Result<Solver, SetupError> {
        if let Some((_, held)) = self.solvers.iter().find(|held| held.0 == sum) {
            return Ok(held.clone());
        }
        let solver = operators.solver(sum)?;
        self.solvers.push((sum, solver.clone()));
        Ok(solver)
    }

    /// How many sets of matrices are held.
    #[cfg(feature = "audits")]
    pub fn count(&self) -> usize {
        self.kansa.len() + usize::from(self.galerkin.is_some())
    }
}
