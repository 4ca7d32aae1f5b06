//! A Galerkin state: amplitudes of the modes, on top of a lifting of the boundary data.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Operators, Scheme};
use crate::geometry::Rule;
use crate::linalg::{Triangle, add_scaled, combine, dot, weighted_square};
use crate::method::{Effort, Energy, State, StepRequest, Stepped, Velocity};
use crate::problem::{Poke, Problem};

/// Exact for a force that is a polynomial up to degree 7.
const AVERAGING_POINTS: usize = 4;

pub(super) struct Context {
    pub operators: Arc<Operators>,
    pub problem: Arc<Problem>,
    pub scheme: Scheme,
    pub step: f64,
    /// The Gauss rule along a step.
    pub averaging: Vec<(f64, f64)>,
}

/// The boundary data at one time. Being mass-orthogonal to the modes, the lifting adds no inertia.
pub(super) struct Lifting {
    coordinates: Vec<f64>,
    rate: Vec<f64>,
    /// At the quadrature points.
    pub values: Vec<f64>,
    /// ∫ ∇lifting · ∇mode.
    coupling: Vec<f64>,
    gradient_energy: f64,
    /// The Neumann load less `coupling`.
    pub drive: Vec<f64>,
}

impl Lifting {
    fn new(Context { operators, problem, .. }: &Context, time: f64) -> Arc<Self> {
        let coordinates = operators.lifting.apply_transpose(&operators.essential.data(problem, time));
        let stiff = operators.stiffness.apply(&coordinates);
        let coupling = operators.modes.apply(&stiff);
        let load = operators.load.apply_transpose(&operators.natural.data(problem, time));
        Arc::new(Self {
            rate: operators.lifting.apply_transpose(&operators.essential.rates(problem, time)),
            values: operators.values.apply(&coordinates),
            gradient_energy: dot(&stiff, &coordinates) / 2.0,
            drive: combine([(1.0, &load), (-1.0, &coupling)]),
            coupling,
            coordinates,
        })
    }
}

pub(super) struct Galerkin {
    pub context: Arc<Context>,
    pub lifting: Arc<Lifting>,
    pub amplitudes: Vec<f64>,
    pub rates: Vec<f64>,
    /// u at the quadrature points, unless the problem is linear and has no use for them.
    values: Option<Vec<f64>>,
}

pub fn start(operators: Arc<Operators>, problem: Arc<Problem>, scheme: Scheme, step: f64) -> Arc<dyn State> {
    let [amplitudes, rates] =
        problem.initial(&operators.space.quadrature.points).map(|values| operators.project(&values));
    let context =
        Arc::new(Context { operators, problem, scheme, step, averaging: Rule::legendre(AVERAGING_POINTS) });
    Galerkin::make(&context, Lifting::new(&context, 0.0), amplitudes, rates)
}

impl Context {
    pub fn values(&self, lifting: &Lifting, amplitudes: &[f64]) -> Vec<f64> {
        combine([(1.0, &lifting.values), (1.0, &self.operators.expand(amplitudes))])
    }
}

impl Galerkin {
    fn make(
        context: &Arc<Context>,
        lifting: Arc<Lifting>,
        amplitudes: Vec<f64>,
        rates: Vec<f64>,
    ) -> Arc<dyn State> {
        let values = (!context.problem.is_linear()).then(|| context.values(&lifting, &amplitudes));
        Arc::new(Self { context: context.clone(), lifting, amplitudes, rates, values })
    }

    pub(super) fn lifting_at(&self, time: f64) -> Arc<Lifting> {
        if self.context.problem.boundary_moves() {
            Lifting::new(&self.context, time)
        } else {
            self.lifting.clone()
        }
    }
}

impl State for Galerkin {
    fn next(&self, request: &StepRequest) -> Stepped {
        let lifting = self.lifting_at(request.time + self.context.step);
        let ([amplitudes, rates], iterations) = super::schemes::advance(self, &lifting, request)?;
        Ok((
            Self::make(&self.context, lifting, amplitudes, rates),
            Effort { iterations, ..Effort::default() },
        ))
    }

    fn poked(&self, poke: &Poke) -> Arc<dyn State> {
        let operators = &self.context.operators;
        let bump: Vec<f64> =
            operators.space.quadrature.points.iter().map(|&point| poke.value(point)).collect();
        let amplitudes = combine([(1.0, &self.amplitudes), (1.0, &operators.project(&bump))]);
        Self::make(&self.context, self.lifting.clone(), amplitudes, self.rates.clone())
    }

    fn energy(&self) -> Energy {
        let (Context { operators, problem, .. }, lifting) = (&*self.context, &self.lifting);
        let weights = &operators.space.quadrature.weights;
        Energy {
            kinetic: (dot(&self.rates, &self.rates) + dot(&lifting.rate, &lifting.rate)) / 2.0,
            gradient: weighted_square(&operators.squares, &self.amplitudes) / 2.0
                + dot(&lifting.coupling, &self.amplitudes)
                + lifting.gradient_energy,
            potential: match &self.values {
                Some(u) => dot(weights, &problem.potential.of_u(u)),
                None => problem.potential.constant.unwrap_or(0.0) * weights.iter().sum::<f64>(),
            },
        }
    }

    fn values(&self) -> Cow<'_, [f64]> {
        self.values
            .as_ref()
            .map_or_else(|| self.context.values(&self.lifting, &self.amplitudes).into(), Cow::from)
    }

    fn factor(&self) -> &Triangle {
        &self.context.operators.factor
    }

    fn coordinates(&self) -> [Vec<f64>; 2] {
        let operators = &self.context.operators;
        [(&self.amplitudes, &self.lifting.coordinates), (&self.rates, &self.lifting.rate)].map(
            |(amplitudes, lifting)| {
                let mut whitened = operators.modes.apply_transpose(amplitudes);
                add_scaled(&mut whitened, 1.0, lifting);
                whitened
            },
        )
    }

    fn velocity(&self) -> Velocity {
        let [_, rate] = self.coordinates();
        Velocity::plain(rate)
    }

    fn step_limit(&self) -> Option<f64> {
        let reach = match self.context.scheme {
            Scheme::Verlet => 2.0,
            Scheme::Rk4 => 8_f64.sqrt(),
            _ => return None,
        };
        self.context.operators.squares.last().map(|square| reach / square.sqrt())
    }
}
