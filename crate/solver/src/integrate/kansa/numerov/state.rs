//! Numerov's scheme at one time.

use std::borrow::Cow;
use std::sync::Arc;

use super::solution::NumerovSolution;
use super::{limit, step};
use crate::energy::Energy;
use crate::integrate::kansa::context::Context;
use crate::integrate::state::{State, StepRequest, Stepped, Velocity};
use crate::linalg::combine;
use crate::problem::Poke;
use crate::space::Coordinates;

struct Numerov {
    context: Arc<Context>,
    solution: NumerovSolution,
}

pub fn start(context: Context) -> Arc<dyn State> {
    let [coordinates, rate] = context.operators.initial(&context.problem);
    let velocities = context.operators.blocks.as_ref().map(|block| block.values.apply(&rate));
    Arc::new(Numerov {
        solution: NumerovSolution::start(&context, 0.0, coordinates, &rate, velocities),
        context: Arc::new(context),
    })
}

impl State for Numerov {
    fn next(&self, request: &StepRequest) -> Stepped {
        let (solution, effort) = step::take(&self.context, &self.solution, request);
        Ok((Arc::new(Self { context: self.context.clone(), solution }), effort))
    }

    fn poked(&self, poke: &Poke) -> Arc<dyn State> {
        let (context, solution) = (self.context.clone(), &self.solution);
        let coordinates = combine([(1.0, &solution.coordinates), (1.0, &context.bump(poke))]);
        let velocities = solution.fields.as_ref().map(|fields| fields.v.clone());
        Arc::new(Self {
            solution: NumerovSolution::start(
                &context,
                solution.time,
                coordinates,
                &solution.rate(context.step),
                velocities,
            ),
            context,
        })
    }

    fn energy(&self) -> Energy {
        self.solution.energy
    }

    fn values(&self) -> Cow<'_, [f64]> {
        self.context.values(&self.solution.coordinates, &self.solution.fields.quadrature().u)
    }

    fn basis(&self) -> &dyn Coordinates {
        &self.context.operators.whitening
    }

    fn coordinates(&self) -> [Vec<f64>; 2] {
        [self.solution.coordinates.clone(), self.solution.rate(self.context.step)]
    }

    fn velocity(&self) -> Velocity {
        self.solution.velocity(self.context.step)
    }

    fn step_limit(&self) -> Option<f64> {
        let operators = &self.context.operators;
        Some(*operators.step_limit.get_or_init(|| limit::step_limit(operators)))
    }
}
