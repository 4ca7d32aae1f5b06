//! What the Kansa method carries from one step to the next.

use std::borrow::Cow;
use std::sync::Arc;

use super::stride::Stride;
use super::{Operators, Scheme};
use crate::constraint::Trend;
use crate::linalg::{Triangle, add_scaled, combine, dot, weighted_square};
use crate::method::{Energy, State, StepRequest, Stepped, Velocity};
use crate::problem::{Poke, Problem};

/// What stays the same through a run.
pub(super) struct Context {
    pub operators: Arc<Operators>,
    pub problem: Arc<Problem>,
    pub scheme: Scheme,
    pub is_constrained: bool,
    /// `drive`, if the boundary data do not move.
    still_drive: Option<Vec<f64>>,
    /// The coordinates of the initial velocity.
    first_rate: Vec<f64>,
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
    /// The last step and the one before it.
    pub strides: [Option<Arc<Stride>>; 2],
    pub trend: Trend,
}

impl Context {
    /// The boundary data at a time, as `Edge::increment` takes them.
    pub fn drive(&self, time: f64) -> Cow<'_, [f64]> {
        let Operators { edge, boundary_rows, .. } = &*self.operators;
        let moving = || edge.rows.apply_transpose(&boundary_rows.data(&self.problem, time)).into();
        self.still_drive.as_ref().map_or_else(moving, Cow::from)
    }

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
    let mut context =
        Context { operators, problem, scheme, is_constrained, still_drive: None, first_rate: rate };
    context.still_drive = (!context.problem.boundary_moves()).then(|| context.drive(0.0).into_owned());
    let state = Kansa {
        context: Arc::new(context),
        coordinates,
        stiff: Vec::new(),
        fields,
        energy: Energy { kinetic, ..Energy::default() },
        strides: [None, None],
        trend: Trend::default(),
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
        let tau = self.context.operators.step;
        let rate = match &self.strides {
            [Some(last), Some(before)] => {
                combine([(1.5 / tau, &last.increment), (-0.5 / tau, &before.increment)])
            }
            _ => self.velocity().value,
        };
        [self.coordinates.clone(), rate]
    }

    fn velocity(&self) -> Velocity {
        let (tau, first) = (self.context.operators.step, Velocity::plain(self.context.first_rate.clone()));
        match &self.strides {
            [Some(last), Some(before)] => last.counted(tau, before.carried(tau)),
            [Some(last), None] => last.counted(tau, first),
            [None, _] => first,
        }
    }
}
