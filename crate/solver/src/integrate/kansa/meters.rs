//! Measures what comes and goes in a Kansa step, each part as a force along a displacement.

use super::context::Context;
use crate::energy::{Exchange, LineIntegral};
use crate::linalg::{dot, product, scaled};
use crate::problem::{BoundaryKind, Condition};

/// The flux through the boundary. It is good to about 1e-3, so it is measured and never enforced.
#[derive(Clone, Default)]
pub struct BoundaryMeter {
    driven: LineIntegral,
    absorbed: LineIntegral,
    /// The last two increments, which an absorbing side takes its velocity from. Empty if no side is open.
    recent: [Vec<f64>; 2],
}

/// The force on each boundary point of the sides that do work, and of those that absorb.
fn fluxes(context: &Context, coordinates: &[f64]) -> [Vec<f64>; 2] {
    let Some([values, slopes]) = &context.traces else { return Default::default() };
    let (points, mut slopes) = (&context.operators.options.space.layout.boundary, slopes.apply(coordinates));
    // What stretches a spring stays in the energy.
    for (i, point) in points.iter().enumerate() {
        slopes[i] += context.problem.conditions[point.side].stiffness * dot(values.row(i), coordinates);
    }
    let kinds: [fn(&Condition) -> bool; 2] =
        [Condition::does_work, |side| side.kind == BoundaryKind::Absorbing];
    kinds.map(|counts| {
        let force = |(point, slope): (&crate::geometry::BoundaryPoint, &f64)| {
            point.measure * slope * f64::from(counts(&context.problem.conditions[point.side]))
        };
        points.iter().zip(&slopes).map(force).collect()
    })
}

impl BoundaryMeter {
    pub fn new(context: &Context, coordinates: &[f64], recent: [&[f64]; 2]) -> Self {
        let [driven, absorbed] = fluxes(context, coordinates).map(LineIntegral::starting_at);
        Self {
            driven,
            absorbed,
            recent: if context.traces.is_some() { recent.map(<[f64]>::to_vec) } else { Default::default() },
        }
    }

    pub fn recent(&self) -> [&[f64]; 2] {
        [&self.recent[0], &self.recent[1]]
    }

    /// Takes the coordinates after a step, and that step's increment.
    pub fn advance(
        &mut self,
        context: &Context,
        coordinates: &[f64],
        increment: &[f64],
        is_fourth_order: bool,
    ) -> Exchange {
        let Some([values, _]) = &context.traces else { return Exchange::default() };
        let ([driving, absorbing], moved) = (fluxes(context, coordinates), values.apply(increment));
        self.recent = [increment.to_vec(), std::mem::take(&mut self.recent[0])];
        Exchange {
            work: self.driven.advance(driving, &moved, is_fourth_order),
            dissipated: -self.absorbed.advance(absorbing, &moved, is_fourth_order),
        }
    }
}

/// The sources and the damping, to fourth order.
#[derive(Clone, Default)]
pub struct VolumeMeter {
    sources: LineIntegral,
    damping: LineIntegral,
}

/// Of a source and a velocity at the quadrature points. The source is empty if there is none.
fn forces(context: &Context, source: &[f64], velocity: &[f64]) -> [Vec<f64>; 2] {
    let (weights, damping) = (context.weights(), &context.operators.blocks.quadrature().medium.damping);
    let drag = damping.as_ref().map(|damping| product(damping, velocity)).unwrap_or_default();
    [source, &drag].map(|force| if force.is_empty() { scaled(0.0, weights) } else { product(weights, force) })
}

impl VolumeMeter {
    pub fn new(context: &Context, time: f64, velocity: &[f64]) -> Self {
        if !context.problem.is_open_inside() {
            return Self::default();
        }
        let source = context.rules().quadrature().terms.source(time).unwrap_or_default();
        let [sources, damping] = forces(context, &source, velocity).map(LineIntegral::starting_at);
        Self { sources, damping }
    }

    /// Takes the source and the damped velocity after a step, and that step's increment.
    pub fn advance(
        &mut self,
        context: &Context,
        source: &[f64],
        velocity: &[f64],
        increment: &[f64],
    ) -> Exchange {
        if !context.problem.is_open_inside() {
            return Exchange::default();
        }
        let [source, drag] = forces(context, source, velocity);
        Exchange {
            work: self.sources.advance(source, increment, true),
            dissipated: self.damping.advance(drag, increment, true),
        }
    }
}
