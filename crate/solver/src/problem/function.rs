//! A coefficient or datum of a problem, wherever its values come from.

use std::sync::Arc;

use crate::geometry::{Planar, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    X,
    Y,
    /// It has a value only on a surface. Elsewhere its name is free.
    Z,
    /// The distance from the origin.
    R,
    T,
    U,
    /// The parameter of a curve, which takes the place of u. Elsewhere its name is free.
    S,
}

impl Variable {
    /// Those whose names no parameter may take.
    pub const RESERVED: [Self; 5] = [Self::X, Self::Y, Self::R, Self::T, Self::U];
    pub const AXES: [Self; 3] = [Self::X, Self::Y, Self::Z];
    pub const PLACE: [Self; 4] = [Self::X, Self::Y, Self::Z, Self::R];

    pub fn name(self) -> &'static str {
        ["x", "y", "z", "r", "t", "u", "s"][self as usize]
    }
}

/// The variables' values, in the user's coordinates. Every array that a function uses has one entry for each point.
#[derive(Clone, Copy, Default)]
pub struct Inputs<'a> {
    pub x: &'a [f64],
    pub y: &'a [f64],
    /// Empty but on a surface.
    pub z: &'a [f64],
    pub u: &'a [f64],
    pub t: f64,
}

impl Inputs<'_> {
    pub fn point(&self, i: usize) -> Point {
        Point::from([self.x, self.y, self.z].map(|along| along.get(i).copied().unwrap_or(0.0)))
    }
}

/// So many values stay in the cache.
const CHUNK: usize = 1024;

/// Points in the user's coordinates, as one list for each axis.
#[derive(Default)]
pub struct Places(pub(super) [Vec<f64>; 3]);

impl Places {
    /// With the first so many of their coordinates.
    pub fn new(points: impl Iterator<Item = Point> + Clone, coordinates: usize) -> Self {
        let along = |axis: usize| points.clone().map(|point| point[axis]).collect();
        Self([0, 1, 2].map(|axis| if axis < coordinates { along(axis) } else { Vec::new() }))
    }

    pub fn inputs<'a>(&'a self, u: &'a [f64], t: f64) -> Inputs<'a> {
        Inputs { x: &self.0[0], y: &self.0[1], z: &self.0[2], u, t }
    }

    fn chunk(&self, function: &Func, t: f64, u: &[f64], start: usize) -> Vec<f64> {
        let range = start..u.len().min(start + CHUNK);
        let [x, y, z] = self.0.each_ref().map(|along| along.get(range.clone()).unwrap_or_default());
        function.evaluate(Inputs { x, y, z, u: &u[range.clone()], t }, range.len())
    }

    /// A function's values for these values of u, a few at a time, each lot with the index of its first.
    pub fn in_chunks(&self, function: &Func, t: f64, u: &[f64]) -> impl Iterator<Item = (usize, Vec<f64>)> {
        (0..u.len()).step_by(CHUNK).map(move |start| (start, self.chunk(function, t, u, start)))
    }

    /// Replaces the values of u by those of a function of them.
    pub fn replace(&self, function: &Func, t: f64, u: &mut [f64]) {
        for start in (0..u.len()).step_by(CHUNK) {
            let chunk = self.chunk(function, t, u, start);
            u[start..][..chunk.len()].copy_from_slice(&chunk);
        }
    }
}

pub type Func = Arc<dyn Function>;

/// Where a function cannot answer one of the optional questions, the solver assumes the worst.
pub trait Function: Send + Sync {
    fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64>;

    /// The value of a function of the time alone.
    fn at_time(&self, t: f64) -> f64 {
        self.evaluate(Inputs { t, ..Inputs::default() }, 1)[0]
    }

    /// Whether the value may depend on this variable.
    fn uses(&self, variable: Variable) -> bool;

    /// Whether it is known to be made of pieces, between which it may jump as this variable changes.
    fn may_jump_with(&self, _: Variable) -> bool {
        false
    }

    /// The fractions of a segment at which it may jump, in any order. A search for them takes so many samples.
    fn jumps(&self, _ends: [Planar; 2], _samples: usize) -> Vec<f64> {
        Vec::new()
    }

    /// The point or line that it stands for, if it is a smooth likeness of one.
    fn concentrated(&self) -> Option<&dyn Concentrated> {
        None
    }

    /// The value, if it is known to depend on nothing.
    fn constant(&self) -> Option<f64> {
        None
    }

    /// The derivative, if it is known exactly.
    fn exact_derivative(&self, _: Variable) -> Option<Func> {
        None
    }

    /// Text that is equal only for equal functions.
    fn identity(&self) -> Option<String> {
        None
    }

    /// Functions of the place alone, through which alone this one depends on the place.
    fn spatial_parts(&self) -> Option<Vec<Func>> {
        None
    }

    /// A function of the place and one of the time, whose product is this one.
    fn factors(&self) -> Option<[Func; 2]> {
        None
    }
}

/// A source at a point or along a line.
pub trait Concentrated {
    /// In the user's coordinates. A point's two ends are the same.
    fn ends_at(&self, t: f64) -> [Point; 2];
    fn moves(&self) -> bool;
    /// The force of a point, or of a unit length of a line, for a scheme with this step.
    fn strength(&self, t: f64, step: f64) -> f64;
}

struct Constant(f64);

impl Function for Constant {
    fn evaluate(&self, _: Inputs<'_>, count: usize) -> Vec<f64> {
        vec![self.0; count]
    }

    fn uses(&self, _: Variable) -> bool {
        false
    }

    fn constant(&self) -> Option<f64> {
        Some(self.0)
    }

    fn identity(&self) -> Option<String> {
        Some(self.0.to_string())
    }
}

pub fn constant(value: f64) -> Func {
    Arc::new(Constant(value))
}

pub fn depends_on_place(function: &Func) -> bool {
    Variable::PLACE.into_iter().any(|variable| function.uses(variable))
}

pub fn may_jump_in_space(function: &Func) -> bool {
    Variable::PLACE.into_iter().any(|variable| function.may_jump_with(variable))
}

pub fn are_equal(a: &Func, b: &Func) -> bool {
    Arc::ptr_eq(a, b) || a.identity().is_some_and(|identity| Some(identity) == b.identity())
}

/// The exact derivative, or else a central difference over a small part of `scale`.
pub fn derivative(function: &Func, variable: Variable, scale: f64) -> Func {
    function.exact_derivative(variable).unwrap_or_else(|| match variable {
        Variable::T | Variable::U if !function.uses(variable) => constant(0.0),
        _ => Arc::new(Difference { function: function.clone(), variable, step: 1e-5 * scale }),
    })
}

struct Difference {
    function: Func,
    variable: Variable,
    step: f64,
}

impl Function for Difference {
    fn evaluate(&self, inputs: Inputs<'_>, count: usize) -> Vec<f64> {
        let shifted = |shift: f64| {
            let moved = |values: &[f64], own: Variable| -> Vec<f64> {
                values.iter().map(|value| value + if own == self.variable { shift } else { 0.0 }).collect()
            };
            let [x, y, z, u] = [
                (inputs.x, Variable::X),
                (inputs.y, Variable::Y),
                (inputs.z, Variable::Z),
                (inputs.u, Variable::U),
            ]
            .map(|(values, own)| moved(values, own));
            self.function
                .evaluate(Inputs { x: &x, y: &y, z: &z, u: &u, t: moved(&[inputs.t], Variable::T)[0] }, count)
        };
        shifted(self.step)
            .iter()
            .zip(shifted(-self.step))
            .map(|(after, before)| (after - before) / (2.0 * self.step))
            .collect()
    }

    fn uses(&self, variable: Variable) -> bool {
        self.function.uses(variable)
    }
}
