//! One step. The paper writes it for the new u, as (6) for CN and (8) for CNAB. For the increment δ, both are
//!
//! (I − τ²/4 Δ) δ = τ²/2 Δu + τ v − τ²/2 F′(ū),
//!
//! where ū is the midpoint. A source joins F′, with its sign turned, and c² multiplies both and Δ.

use std::borrow::Cow;
use std::sync::Arc;

use super::solution::{Fields, MidpointSolution, PastStep};
use crate::constraint::Trend;
use crate::energy::{Energy, Exchange};
use crate::error::StepError;
use crate::integrate::kansa::context::{Context, Rule};
use crate::integrate::kansa::per_rule::PerRule;
use crate::integrate::state::{Effort, MOST_ITERATIONS, has_settled, only_flickers};
use crate::linalg::{add_scaled, combine, dot, product, weighted_square};

/// The energy alone is no stopping test for CN: at a loose tolerance F′ would never be iterated.
const SETTLED: f64 = 1e-7;

/// A step under way, holding what its last trial found.
pub struct Step<'a> {
    pub context: &'a Context,
    pub from: &'a MidpointSolution,
    time: f64,
    /// Whether F′(ū) follows the trials. CNAB's first step has nothing to extrapolate from, and iterates too.
    pub iterates: bool,
    /// Whether F′(ū) is now held as it is, whatever the trials.
    pub is_frozen: bool,
    /// The boundary rows' share of the least-squares solution.
    from_boundary: Vec<f64>,
    /// f at the midpoint. Empty if there is no source.
    sources: PerRule<Vec<f64>>,
    /// F′(ū) at the collocation points, and the increment there that gave ū.
    force: Vec<f64>,
    guess: Cow<'a, [f64]>,
    /// δ's coordinates, and its values wherever they have been needed.
    pub increment: Vec<f64>,
    pub changes: PerRule<Option<Vec<f64>>>,
    /// ∫ F(u + δ), which is N_F in the constraint of (19).
    pub potential: f64,
}

/// F′(u + change/2). Empty for a linear problem.
fn midpoint_force(context: &Context, rule: Rule<'_>, u: &[f64], change: &[f64]) -> Vec<f64> {
    if context.problem.is_linear() {
        Vec::new()
    } else {
        rule.terms.force(&combine([(1.0, u), (0.5, change)]))
    }
}

impl<'a> Step<'a> {
    pub fn new(context: &'a Context, from: &'a MidpointSolution, time: f64, is_implicit: bool) -> Self {
        let (rules, Fields { u, increment, .. }) = (context.rules(), &from.fields.collocation);
        Self {
            context,
            from,
            time,
            iterates: !context.problem.is_linear() && (is_implicit || from.past[0].is_none()),
            is_frozen: false,
            from_boundary: context.boundary_increment(
                &from.coordinates,
                from.meter.recent(),
                time + context.step,
            ),
            force: midpoint_force(context, rules.collocation, u, increment),
            sources: rules.map(|rule| rule.terms.source(time + context.step / 2.0).unwrap_or_default()),
            guess: Cow::from(increment),
            increment: Vec::new(),
            changes: PerRule::default(),
            potential: 0.0,
        }
    }

    /// b of (15), at the collocation points.
    pub fn right_side(&self) -> Vec<f64> {
        let (Fields { laplacian, velocity, .. }, tau) = (&self.from.fields.collocation, self.context.step);
        let (mut sum, rule) =
            (combine([(tau * tau / 2.0, laplacian), (tau, velocity)]), self.context.rules().collocation);
        rule.accelerate(&mut sum, -tau * tau / 2.0, &self.force);
        rule.accelerate(&mut sum, tau * tau / 2.0, &self.sources.collocation);
        sum
    }

    /// The solution of (15) for the present F′(ū).
    pub fn free(&self) -> Vec<f64> {
        self.with_boundary(self.context.operators.blocks.collocation.project(&self.right_side()))
    }

    pub fn with_boundary(&self, mut inside: Vec<f64>) -> Vec<f64> {
        add_scaled(&mut inside, 1.0, &self.from_boundary);
        inside
    }

    /// Takes an increment on trial, with its values at the quadrature points if they are known.
    /// Returns a revised free increment while F′(ū) has not settled.
    pub fn try_increment(
        &mut self,
        increment: Vec<f64>,
        at_quadrature: Option<Vec<f64>>,
    ) -> Option<Vec<f64>> {
        let (rule, u) = (self.context.rules().collocation, &self.from.fields.collocation.u);
        (self.increment, self.changes) = (increment, self.from.fields.as_ref().map(|_| None));
        *self.changes.quadrature_mut() = at_quadrature;
        if !self.iterates || self.is_frozen {
            return None;
        }
        let change = self.changes.collocation.get_or_insert_with(|| rule.block.values.apply(&self.increment));
        if has_settled(change, &self.guess, u, SETTLED) {
            return None;
        }
        (self.force, self.guess) = (midpoint_force(self.context, rule, u, change), change.clone().into());
        Some(self.free())
    }

    pub fn update_potential(&mut self) {
        self.potential = if self.context.problem.is_linear() {
            self.from.energy.potential
        } else {
            let values = &self.context.operators.blocks.quadrature().values;
            let change = self.changes.quadrature_mut().get_or_insert_with(|| values.apply(&self.increment));
            self.context.potential(&combine([(1.0, &self.from.fields.quadrature().u), (1.0, change)]))
        };
    }

    /// What the sources and the damping do along an increment: f δ and γ δ²/τ.
    pub fn exchange_along(&self, increment: &[f64]) -> Exchange {
        if !self.context.problem.is_open_inside() {
            return Exchange::default();
        }
        let block = self.context.operators.blocks.quadrature();
        let change = block.values.apply(increment);
        let weighted = product(self.context.weights(), &change);
        let loss =
            block.medium.damping.as_ref().map_or(0.0, |damping| dot(&weighted, &product(damping, &change)));
        Exchange { work: dot(&weighted, self.sources.quadrature()), dissipated: loss / self.context.step }
    }

    /// Problem (15): least squares with no constraint.
    pub fn solve_unconstrained(&mut self) -> Result<Effort, StepError> {
        let mut free = self.free();
        for iterations in 1..=MOST_ITERATIONS {
            self.is_frozen = iterations == MOST_ITERATIONS
                && only_flickers(&free, &self.increment, &self.from.coordinates);
            let Some(revised) = self.try_increment(free, None) else {
                self.update_potential();
                return Ok(Effort {
                    iterations,
                    exchange: self.exchange_along(&self.increment),
                    ..Effort::default()
                });
            };
            free = revised;
        }
        Err(StepError::NoConvergence)
    }

    /// The fields after the step, with the velocity from its momentum equation. `force` is F′(ū), if it is at hand.
    fn advanced(
        &self,
        rule: Rule<'_>,
        old: &Fields,
        coordinates: &[f64],
        increment: Vec<f64>,
        force: Option<Vec<f64>>,
        source: &[f64],
    ) -> Fields {
        let (tau, to_midpoint) = (self.context.step, if self.iterates { &increment } else { &old.increment });
        let force = force.unwrap_or_else(|| midpoint_force(self.context, rule, &old.u, to_midpoint));
        let laplacian = rule.block.laplacians.apply(coordinates);
        let mut velocity =
            combine([(1.0 / tau, &increment), (tau / 4.0, &laplacian), (tau / 4.0, &old.laplacian)]);
        rule.accelerate(&mut velocity, -tau / 2.0, &force);
        rule.accelerate(&mut velocity, tau / 2.0, source);
        rule.add_friction(&mut velocity, -0.5, &increment);
        Fields { u: combine([(1.0, &old.u), (1.0, &increment)]), laplacian, velocity, increment }
    }

    /// The solution that the last trial leads to, and the work of the boundary on the way.
    pub fn finish(mut self, trend: Trend) -> (MidpointSolution, Exchange) {
        let (context, from) = (self.context, self.from);
        let coordinates = combine([(1.0, &from.coordinates), (1.0, &self.increment)]);
        // The collocation points come first, and have their extrapolated force already.
        let mut known_force = (!self.iterates).then(|| std::mem::take(&mut self.force));
        let parts = context
            .rules()
            .zip(from.fields.as_ref())
            .zip(std::mem::take(&mut self.changes))
            .zip(self.sources.as_ref());
        let fields = parts.map(|(((rule, old), change), source)| {
            let change = change.unwrap_or_else(|| rule.block.values.apply(&self.increment));
            self.advanced(rule, old, &coordinates, change, known_force.take(), source)
        });

        // Equation (18), with the velocity of (17).
        let velocity = combine([
            (2.0 / context.step, &fields.quadrature().increment),
            (-1.0, &from.fields.quadrature().velocity),
        ]);
        let stiff = context.operators.stiffness.apply(&coordinates);
        let energy = Energy {
            kinetic: weighted_square(&context.operators.blocks.quadrature().kinetic_weights, &velocity) / 2.0,
            gradient: dot(&stiff, &coordinates) / 2.0,
            potential: self.potential,
        };

        let (last, mut meter) = (from.past[0].clone(), from.meter.clone());
        let exchange = meter.advance(context, &coordinates, &self.increment, false);
        let extrapolated = last.as_ref().filter(|_| !self.iterates).map(|last| last.increment.clone());
        let taken = PastStep {
            time: self.time,
            start: from.coordinates.clone(),
            increment: self.increment,
            extrapolated,
        };
        (
            MidpointSolution {
                coordinates,
                stiff,
                fields,
                energy,
                past: [Some(Arc::new(taken)), last],
                trend,
                meter,
            },
            exchange,
        )
    }
}
