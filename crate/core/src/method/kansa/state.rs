//! What the Kansa method carries from one step to the next.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Operators, Scheme};
use crate::constraint::Trend;
use crate::linalg::{Triangle, add_scaled, dot, weighted_square};
use crate::method::{Energy, State, StepRequest, Stepped, Velocity};
use crate::problem::{Poke, Problem};

/// What stays the same through a run.
pub(super) struct Context {
    pub operators: Arc<Operators>,
    pub problem: Arc<Problem>,
    pub scheme: Scheme,
    pub is_constrained: bool,
    /// The boundary data, if they do not move.
    pub still_data: Option<Vec<f64>>,
}

/// Values at the rows of one site.
#[derive(Clone)]
pub(super) struct Fields {
    pub u: Vec<f64>,
    pub laplacian: Vec<f64>,
    /// As the last step's momentum equation gives it.
    pub velocity: Vec<f64>,
    /// The last step's increment of u.
    pub increment: Vec<f64>,
}

#[derive(Clone)]
pub(super) struct Kansa {
    pub context: Arc<Context>,
    pub coordinates: Vec<f64>,
    /// The stiffness matrix times `coordinates`.
    pub stiff: Vec<f64>,
    /// One for each site.
    pub fields: Vec<Fields>,
    pub energy: Energy,
    /// The last step's increment of the coordinates; `None` at the start.
    pub increment: Option<Vec<f64>>,
    pub trend: Trend,
    /// A difference quotient of the coordinates, for pictures.
    pub rate: Vec<f64>,
    /// `Fields::velocity` as functions.
    pub carried: Velocity,
    /// 2δ/τ less the previous state's `carried`: the velocity in the energy.
    pub counted: Velocity,
}

impl Context {
    /// ∫ F(u), from the rows of the quadrature site.
    pub fn potential(&self, u: &[f64]) -> f64 {
        let weights = &self.operators.space.quadrature.weights;
        match self.problem.potential.constant {
            Some(0.0) => 0.0,
            Some(level) => level * weights.iter().sum::<f64>(),
            None => dot(weights, &self.problem.potential.of_u(u)),
        }
    }
}

pub fn start(
    operators: Arc<Operators>,
    problem: Arc<Problem>,
    scheme: Scheme,
    is_constrained: bool,
) -> Arc<dyn State> {
    let [coordinates, rate] = operators.initial(&problem);
    let sites = &operators.sites;
    let at_rest = |velocity: Vec<f64>| Fields {
        u: Vec::new(),
        laplacian: Vec::new(),
        increment: vec![0.0; velocity.len()],
        velocity,
    };
    let fields: Vec<Fields> = sites.iter().map(|site| at_rest(site.rows.values.apply(&rate))).collect();
    let kinetic =
        weighted_square(&sites[sites.len() - 1].energy_weights, &fields[sites.len() - 1].velocity) / 2.0;
    let still_data = (!problem.boundary_moves()).then(|| operators.boundary_rows.data(&problem, 0.0));
    let state = Kansa {
        context: Arc::new(Context { operators, problem, scheme, is_constrained, still_data }),
        coordinates,
        stiff: Vec::new(),
        fields,
        energy: Energy { kinetic, ..Energy::default() },
        increment: None,
        trend: Trend::default(),
        carried: Velocity::plain(rate.clone()),
        counted: Velocity::plain(rate.clone()),
        rate,
    };
    state.displaced()
}

impl Kansa {
    pub(super) fn at_quadrature(&self) -> &Fields {
        &self.fields[self.fields.len() - 1]
    }

    /// Recomputes all that follows from `coordinates`.
    fn displaced(mut self) -> Arc<dyn State> {
        let operators = &self.context.operators;
        for (fields, site) in self.fields.iter_mut().zip(&operators.sites) {
            fields.u = site.rows.values.apply(&self.coordinates);
            fields.laplacian = site.rows.laplacians.apply(&self.coordinates);
        }
        self.stiff = operators.stiffness.apply(&self.coordinates);
        self.energy.gradient = dot(&self.stiff, &self.coordinates) / 2.0;
        self.energy.potential = self.context.potential(&self.at_quadrature().u);
        Arc::new(self)
    }
}

impl State for Kansa {
    fn next(&self, request: &StepRequest) -> Stepped {
        super::step::take(self, request)
    }

    fn poked(&self, poke: &Poke) -> Arc<dyn State> {
        let Operators { space, step, full_sites, .. } = &*self.context.operators;
        let smoothed =
            |&point| poke.value(point) - step * step / 4.0 * poke.laplacian(point, space.kernel.dimension);
        let right_side: Vec<f64> = space.collocation.points.iter().map(smoothed).collect();
        let mut state = self.clone();
        add_scaled(&mut state.coordinates, 1.0, &full_sites[0].project(&right_side, *step));
        state.displaced()
    }

    fn energy(&self) -> Energy {
        self.energy
    }

    fn values(&self) -> Cow<'_, [f64]> {
        let sites = &self.context.operators.full_sites;
        let (full, u) = (&sites[sites.len() - 1].rows.values, &self.at_quadrature().u);
        if self.context.problem.is_linear() { full.apply(&self.coordinates).into() } else { u.into() }
    }

    fn factor(&self) -> &Triangle {
        &self.context.operators.factor
    }

    fn coordinates(&self) -> [Vec<f64>; 2] {
        [self.coordinates.clone(), self.rate.clone()]
    }

    fn velocity(&self) -> Velocity {
        self.counted.clone()
    }
}
