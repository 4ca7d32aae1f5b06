//! The initial velocity that sends a displacement one way.

use std::sync::Arc;

use super::function::{Func, Function, Inputs, Variable, derivative, may_jump_in_space};
use crate::geometry::Planar;
use crate::linalg::{add_scaled, product};

struct OneWay {
    speed: Func,
    /// The derivatives of u₀, each with the direction's part along its axis.
    slopes: Vec<(f64, Func)>,
}

/// A jump of u₀ is spread over this part of the domain's size, so that an integral of the velocity takes it in.
const JUMP_WIDTH: f64 = 1e-6;

/// The slope of a function that may jump, as a difference across a tiny distance.
struct Across {
    function: Func,
    shift: Planar,
}

impl Across {
    /// Both lie to one side, so that a sample at a jump's own round place misses the spike.
    fn shifts(&self) -> [Planar; 2] {
        [2.4, 0.4].map(|times| times * self.shift)
    }
}

impl Function for Across {
    fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64> {
        let [ahead, behind] = self.shifts().map(|shift| {
            let [x, y] = [(inputs.x, shift.x), (inputs.y, shift.y)]
                .map(|(along, shift)| along.iter().map(|at| at + shift).collect::<Vec<_>>());
            self.function.evaluate(Inputs { x: &x, y: &y, ..inputs }, count)
        });
        let slopes =
            ahead.iter().zip(behind).map(|(ahead, behind)| (ahead - behind) / (2.0 * self.shift.norm()));
        // At the boundary, one of the two may lie where the function has no value.
        slopes.map(|slope| if slope.is_nan() { 0.0 } else { slope }).collect()
    }

    fn uses(&self, variable: Variable) -> bool {
        self.function.uses(variable)
    }

    fn may_jump_with(&self, variable: Variable) -> bool {
        self.function.may_jump_with(variable)
    }

    fn jumps(&self, ends: [Planar; 2], samples: usize) -> Vec<f64> {
        self.shifts()
            .into_iter()
            .flat_map(|shift| self.function.jumps(ends.map(|end| end + shift), samples))
            .collect()
    }
}

/// −c d·∇u₀ for a unit vector d. `size` is the domain's.
pub fn one_way_velocity(u0: &Func, speed: &Func, direction: Planar, size: f64) -> Func {
    if may_jump_in_space(u0) {
        let slope: Func = Arc::new(Across { function: u0.clone(), shift: JUMP_WIDTH * size * direction });
        return Arc::new(OneWay { speed: speed.clone(), slopes: vec![(1.0, slope)] });
    }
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

    fn may_jump_with(&self, variable: Variable) -> bool {
        self.slopes.iter().any(|(_, slope)| slope.may_jump_with(variable))
    }

    fn jumps(&self, ends: [Planar; 2], samples: usize) -> Vec<f64> {
        self.slopes.iter().flat_map(|(_, slope)| slope.jumps(ends, samples)).collect()
    }
}
