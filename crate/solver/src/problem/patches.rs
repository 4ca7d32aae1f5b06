//! Coefficients that are put together from parts: regions of another medium, and absorbing layers.

use std::sync::Arc;

use super::equation::Problem;
use super::function::{Func, Function, Inputs, Variable};
use crate::geometry::{Curve, Domain, Planar, Point};

/// γ at the side, in units of 1/(c · the layer's width). Less lets a wave return from the side, and
/// more reflects it from the layer.
const LAYER_STRENGTH: f64 = 16.0;

struct Patched {
    base: Func,
    patches: Vec<(Domain, f64)>,
}

/// The function with its own value in each region. A later region covers an earlier one.
pub fn patched(base: Func, patches: Vec<(Domain, f64)>) -> Func {
    if patches.is_empty() { base } else { Arc::new(Patched { base, patches }) }
}

impl Function for Patched {
    fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64> {
        let mut values = self.base.evaluate(inputs, count);
        for (region, own) in &self.patches {
            for (value, (&x, &y)) in values.iter_mut().zip(inputs.x.iter().zip(inputs.y)) {
                *value = if region.contains(Point::new(x, y, 0.0) - region.origin) { *own } else { *value };
            }
        }
        values
    }

    fn uses(&self, variable: Variable) -> bool {
        matches!(variable, Variable::X | Variable::Y)
    }

    fn may_jump_with(&self, variable: Variable) -> bool {
        self.uses(variable)
    }

    fn jumps(&self, ends: [Planar; 2], samples: usize) -> Vec<f64> {
        let of_patches = self
            .patches
            .iter()
            .flat_map(|(region, _)| region.crossings(ends.map(|end| end - region.origin.xy())));
        of_patches.chain(self.base.jumps(ends, samples)).collect()
    }

    fn identity(&self) -> Option<String> {
        Some(format!("{} {:?}", self.base.identity()?, self.patches))
    }
}

struct Layered {
    base: Func,
    speed: Func,
    origin: Point,
    layers: Vec<Stretch>,
}

/// A few neighbouring curves of one side, so that a far point can pass over them all.
#[derive(Debug)]
struct Stretch {
    curves: Vec<Curve>,
    width: f64,
    /// The corners of a box that holds the whole ramp.
    bounds: [[f64; 2]; 2],
}

impl Stretch {
    fn new(curves: &[Curve], width: f64) -> Self {
        let ends = curves.iter().flat_map(|curve| match *curve {
            Curve::Segment { from, to, .. } => [from, to],
            Curve::Circle { radius, .. } => [-radius, radius].map(Planar::repeat),
        });
        let nothing = [f64::MAX, f64::MIN].map(Planar::repeat);
        let [low, high] = ends.fold(nothing, |[low, high], end| [low.inf(&end), high.sup(&end)]);
        let bounds = [low.add_scalar(-width).into(), high.add_scalar(width).into()];
        Self { curves: curves.to_vec(), width, bounds }
    }

    #[inline(always)]
    fn may_reach(&self, x: f64, y: f64) -> bool {
        let [low, high] = self.bounds;
        low[0] < x && x < high[0] && low[1] < y && y < high[1]
    }

    fn ramp(&self, point: Point) -> f64 {
        let distance = self.curves.iter().map(|curve| curve.distance(point)).fold(f64::INFINITY, f64::min);
        (1.0 - distance / self.width).max(0.0).powi(2) / self.width
    }
}

/// The problem's damping, plus a ramp of this width inside each side. It rises as the square of the depth.
pub fn with_layers(problem: &Problem, widths: &[f64]) -> Func {
    let sides = problem.domain.sides().into_iter().zip(widths).filter(|(_, width)| **width > 0.0);
    let mut layers = Vec::new();
    sides.for_each(|(side, &width)| {
        layers.extend(side.curves.chunks(24).map(|curves| Stretch::new(curves, width)))
    });
    let (base, speed) = (problem.damping.clone(), problem.speed.clone());
    if layers.is_empty() {
        base
    } else {
        Arc::new(Layered { base, speed, origin: problem.domain.origin, layers })
    }
}

impl Function for Layered {
    fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64> {
        let [mut values, speeds] = [&self.base, &self.speed].map(|function| function.evaluate(inputs, count));
        for (i, value) in values.iter_mut().enumerate() {
            let (x, y) = (inputs.x[i] - self.origin.x, inputs.y[i] - self.origin.y);
            let near = self.layers.iter().filter(|stretch| stretch.may_reach(x, y));
            *value += LAYER_STRENGTH / speeds[i]
                * near.map(|stretch| stretch.ramp(Point::new(x, y, 0.0))).fold(0.0, f64::max);
        }
        values
    }

    fn uses(&self, variable: Variable) -> bool {
        matches!(variable, Variable::X | Variable::Y)
    }

    fn identity(&self) -> Option<String> {
        Some(format!("{} {:?}", self.base.identity()?, self.layers))
    }
}
