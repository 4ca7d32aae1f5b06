//! The initial velocity that sends a displacement one way.

use std::sync::Arc;

use super::function::{Func, Function, Inputs, Variable, derivative};
use crate::geometry::Planar;
use crate::linalg::{add_scaled, product};

struct OneWay {
    speed: Func,
    /// The derivatives of u₀, each with the direction's part along its axis.
    slopes: Vec<(f64, Func)>,
}

/// −c d·∇u₀ for a unit vector d. `size` is the domain's.
pub fn one_way_velocity(u0: &Func, speed: &Func, direction: Planar, size: f64) -> Func {
    let axes = [(direction.x, Variable::X), (direction.y, Variable::Y)].into_iter();
    let slopes = axes.filter(|axis| axis.0 != 0.0).map(|(part, axis)| (part, derivative(u0, axis, size)));
    Arc::new(OneWay { speed: speed.clone(), slopes: slopes.collect() })
}

impl Function for OneWay {
    fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64> {
        let mut fall = vec![0.0; count];
        for (part, slope) in &self.slopes {
            add_scaled(&mut fall, -part, &slope.evaluate(inputs, count));
        }
        product(&fall, &self.speed.evaluate(inputs, count))
    }

    fn uses(&self, variable: Variable) -> bool {
        self.speed.uses(variable) || self.slopes.iter().any(|(_, slope)| slope.uses(variable))
    }
}
