//! Crank–Nicolson at one time.

use std::borrow::Cow;
use std::sync::Arc;

use super::constrained;
use super::solution::{Fields, MidpointSolution};
use super::step::Step;
use crate::constraint::Trend;
use crate::energy::Energy;
use crate::integrate::kansa::context::Context;
use crate::integrate::kansa::meters::BoundaryMeter;
use crate::integrate::state::{Effort, State, StepRequest, Stepped, Velocity};
use crate::linalg::{combine, dot, scaled, weighted_square};
use crate::problem::Poke;
use crate::space::Coordinates;

struct Constants {
    context: Context,
    is_implicit: bool,
    /// The coordinates of the initial velocity.
    first_rate: Vec<f64>,
}

struct CrankNicolson {
    constants: Arc<Constants>,
    solution: MidpointSolution,
}

pub fn start(context: Context, is_implicit: bool) -> Arc<dyn State> {
    let ([coordinates, first_rate], blocks) =
        (context.operators.initial(&context.problem), &context.operators.blocks);
    let fields = blocks.as_ref().map(|block| Fields {
        velocity: block.values.apply(&first_rate),
        increment: vec![0.0; block.values.rows()],
        ..Fields::default()
    });
    let kinetic = weighted_square(&blocks.quadrature().kinetic_weights, &fields.quadrature().velocity) / 2.0;
    let solution = MidpointSolution {
        fields,
        energy: Energy { kinetic, ..Energy::default() },
        ..MidpointSolution::default()
    };
    displaced(Arc::new(Constants { context, is_implicit, first_rate }), solution, coordinates)
}

/// The state with another u, and the same velocity.
fn displaced(constants: Arc<Constants>, solution: MidpointSolution, coordinates: Vec<f64>) -> Arc<dyn State> {
    let context = &constants.context;
    let fields = solution.fields.zip(context.operators.blocks.as_ref()).map(|(fields, block)| Fields {
        u: block.values.apply(&coordinates),
        laplacian: block.laplacians.apply(&coordinates),
        ..fields
    });
    let stiff = context.operators.stiffness.apply(&coordinates);
    let energy = Energy {
        gradient: dot(&stiff, &coordinates) / 2.0,
        potential: context.potential(&fields.quadrature().u),
        ..solution.energy
    };
    let first = scaled(context.step, &constants.first_rate);
    let recent =
        solution.past.each_ref().map(|past| past.as_ref().map_or(&first[..], |past| &past.increment));
    let meter = BoundaryMeter::new(context, &coordinates, recent);
    Arc::new(CrankNicolson {
        solution: MidpointSolution { coordinates, stiff, fields, energy, meter, ..solution },
        constants,
    })
}

impl State for CrankNicolson {
    fn next(&self, request: &StepRequest) -> Stepped {
        let Constants { context, is_implicit, .. } = &*self.constants;
        let mut step = Step::new(context, &self.solution, request.time, *is_implicit);
        let (effort, trend) = match context.operators.reduction.as_ref().filter(|_| context.is_constrained) {
            Some(reduction) => constrained::solve(&mut step, reduction, request)?,
            None => (step.solve_unconstrained()?, Trend::default()),
        };
        let (solution, at_boundary) = step.finish(trend);
        let effort = Effort { exchange: effort.exchange.plus(at_boundary), ..effort };
        Ok((Arc::new(Self { constants: self.constants.clone(), solution }), effort))
    }

    fn poked(&self, poke: &Poke) -> Arc<dyn State> {
        let coordinates =
            combine([(1.0, &self.solution.coordinates), (1.0, &self.constants.context.bump(poke))]);
        displaced(self.constants.clone(), self.solution.clone(), coordinates)
    }

    fn energy(&self) -> Energy {
        self.solution.energy
    }

    fn values(&self) -> Cow<'_, [f64]> {
        self.constants.context.values(&self.solution.coordinates, &self.solution.fields.quadrature().u)
    }

    fn basis(&self) -> &dyn Coordinates {
        &self.constants.context.operators.whitening
    }

    fn coordinates(&self) -> [Vec<f64>; 2] {
        let tau = self.constants.context.step;
        let rate = match &self.solution.past {
            [Some(last), Some(before)] => {
                combine([(1.5 / tau, &last.increment), (-0.5 / tau, &before.increment)])
            }
            _ => self.velocity().value,
        };
        [self.solution.coordinates.clone(), rate]
    }

    fn velocity(&self) -> Velocity {
        let (tau, first) = (self.constants.context.step, &self.constants.first_rate);
        match &self.solution.past {
            [Some(last), Some(before)] => last.velocity(tau, before),
            [Some(last), None] => Velocity::plain(combine([(2.0 / tau, &last.increment), (-1.0, first)])),
            [None, _] => Velocity::plain(first.clone()),
        }
    }
}
