//! What Numerov's step carries from one step to the next, and how it starts.

use std::sync::Arc;

use crate::energy::Energy;
use crate::integrate::kansa::context::{Context, Rule};
use crate::integrate::kansa::meters::{BoundaryMeter, VolumeMeter};
use crate::integrate::kansa::per_rule::PerRule;
use crate::integrate::numerov::{Carried, VELOCITY_WEIGHTS};
use crate::integrate::state::Velocity;
use crate::linalg::{add_scaled, combine, dot, scaled, weighted_square};

/// Values at the rows of one block.
#[derive(Clone)]
pub struct Fields {
    pub u: Vec<f64>,
    /// The acceleration c²Δu that the tension gives, before the constraint's shift. A step takes it times βτ² only.
    pub laplacian: Vec<f64>,
    /// The velocity in the energy.
    pub v: Vec<f64>,
    pub carried: Carried,
    /// The last step's increment of u.
    pub increment: Vec<f64>,
}

#[derive(Clone)]
pub struct NumerovSolution {
    pub time: f64,
    pub coordinates: Vec<f64>,
    pub fields: PerRule<Fields>,
    pub energy: Energy,
    /// The last three increments, the latest first. At a start they are those that would have led there.
    pub increments: [Arc<Vec<f64>>; 3],
    /// The coordinates at which the last three accelerations were taken, the latest first.
    pub sites: [Arc<Vec<f64>>; 3],
    /// What the constraint has multiplied the velocity by. `None` before the first step.
    pub velocity_factor: Option<f64>,
    pub boundary: BoundaryMeter,
    pub volume: VolumeMeter,
}

/// The acceleration without the damping.
pub fn undamped(
    context: &Context,
    rule: Rule<'_>,
    mut laplacian: Vec<f64>,
    u: &[f64],
    source: &[f64],
) -> Vec<f64> {
    if !context.problem.is_linear() {
        rule.accelerate(&mut laplacian, -1.0, &rule.terms.force(u));
    }
    rule.accelerate(&mut laplacian, 1.0, source);
    laplacian
}

impl NumerovSolution {
    /// `rate` holds the coordinates of the velocity, and `velocities` its values.
    pub fn start(
        context: &Context,
        time: f64,
        coordinates: Vec<f64>,
        rate: &[f64],
        velocities: PerRule<Vec<f64>>,
    ) -> Self {
        let (tau, blocks) = (context.step, &context.operators.blocks);
        let fields = context.rules().zip(velocities).map(|(rule, v)| {
            let (u, [laplacian, laplacian_rate]) = (
                rule.block.values.apply(&coordinates),
                rule.block.laplacians.apply_to_both([&coordinates, rate]),
            );
            let at = |s: f64, a: &[f64]| {
                let [laplacian, u, v] = [(&laplacian, &laplacian_rate[..]), (&u, &v), (&v, a)]
                    .map(|(value, rate)| combine([(1.0, value), (s, rate)]));
                let mut sum =
                    undamped(context, rule, laplacian, &u, &rule.terms.source(time + s).unwrap_or_default());
                rule.add_friction(&mut sum, -1.0, &v);
                sum
            };
            let a = at(0.0, &v);
            let carried = Carried::start(tau, &v, a.clone(), |s| at(s, &a));
            Fields { u, laplacian, v, carried, increment: Vec::new() }
        });
        let a = blocks.collocation.project(&fields.collocation.carried.a);
        let increments =
            [0.5, 1.5, 2.5].map(|back| Arc::new(combine([(tau, rate), (-back * tau * tau, &a)])));
        let fields = fields
            .zip(blocks.as_ref())
            .map(|(fields, block)| Fields { increment: block.values.apply(&increments[0]), ..fields });
        let before = Arc::new(combine([(1.0, &coordinates), (-1.0, &increments[0])]));
        let Fields { u, v, .. } = fields.quadrature();
        Self {
            energy: Energy {
                kinetic: weighted_square(&blocks.quadrature().kinetic_weights, v) / 2.0,
                gradient: dot(&context.operators.stiffness.apply(&coordinates), &coordinates) / 2.0,
                potential: context.potential(u),
            },
            boundary: BoundaryMeter::new(context, &coordinates, [&increments[0], &increments[1]]),
            volume: VolumeMeter::new(context, time, v),
            sites: [Arc::new(coordinates.clone()), before.clone(), before],
            velocity_factor: None,
            time,
            coordinates,
            fields,
            increments,
        }
    }

    /// The coordinates of the velocity, by the backward difference of third order.
    pub fn rate(&self, tau: f64) -> Vec<f64> {
        let [last, before, earlier] = &self.increments;
        combine([(11.0 / (6.0 * tau), last), (-7.0 / (6.0 * tau), before), (2.0 / (6.0 * tau), earlier)])
    }

    /// The velocity in the energy, as a function.
    pub fn velocity(&self, tau: f64) -> Velocity {
        let Some(factor) = self.velocity_factor else { return Velocity::plain(self.rate(tau)) };
        let (weights, size) = (VELOCITY_WEIGHTS.map(|weight| factor * tau * weight), self.coordinates.len());
        let mut laplacian = vec![0.0; size];
        weights.iter().zip(&self.sites).for_each(|(&weight, site)| add_scaled(&mut laplacian, weight, site));
        Velocity {
            value: scaled(factor / tau, &self.increments[0]),
            laplacian: Some(laplacian),
            forces: weights.iter().zip(&self.sites).map(|(weight, site)| (-weight, site.to_vec())).collect(),
            sources: weights
                .into_iter()
                .zip([0.0, 1.0, 2.0])
                .map(|(weight, back)| (weight, (self.time - back * tau).max(0.0)))
                .collect(),
            // The weighted sum of the three velocities, to second order.
            drag: Some(combine([
                (factor * 7.0 / 12.0, &self.increments[0]),
                (-factor / 12.0, &self.increments[1]),
            ])),
        }
    }
}
