//! Initial data that stop at the ends of a line, beyond which the water is level and at rest.

use std::sync::Arc;

use super::equation::Problem;
use super::function::{Func, Function, Inputs, Variable};
use crate::geometry::Planar;

/// A point within this part of the line's length from an end is at that end.
const AT_END: f64 = 1e-9;

struct Confined {
    function: Func,
    ends: [f64; 2],
    /// The part of its value at an end that holds beyond it.
    kept: f64,
}

impl Problem {
    /// On a longer line, this u₀ and v₀ give the same wave as its own do between ends with ∂u/∂n + u_t/c = 0.
    pub fn confined_data(&self) -> [Func; 2] {
        let ends = [-1.0, 1.0].map(|way| self.domain.origin.x + way * self.domain.half.x);
        [(&self.u0, 1.0), (&self.v0, 0.0)]
            .map(|(function, kept)| Arc::new(Confined { function: function.clone(), ends, kept }) as Func)
    }
}

impl Function for Confined {
    fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64> {
        let [left, right] = self.ends;
        let within: Vec<f64> = inputs.x.iter().map(|x| x.clamp(left, right)).collect();
        // A node at an end stands for as much water beyond it as before it.
        let share = |x: f64| match (x - left).min(right - x) / (right - left) {
            depth if depth > AT_END => 1.0,
            depth if depth < -AT_END => self.kept,
            _ => (1.0 + self.kept) / 2.0,
        };
        let values = self.function.evaluate(Inputs { x: &within, ..inputs }, count);
        values.into_iter().zip(inputs.x).map(|(value, &x)| share(x) * value).collect()
    }

    fn uses(&self, variable: Variable) -> bool {
        variable == Variable::X || self.function.uses(variable)
    }

    fn may_jump_with(&self, variable: Variable) -> bool {
        (variable == Variable::X && self.kept != 1.0) || self.function.may_jump_with(variable)
    }

    fn jumps(&self, ends: [Planar; 2], samples: usize) -> Vec<f64> {
        self.function.jumps(ends, samples)
    }
}
