//! The whole problem, and the one list of its coefficients.

use super::condition::{BoundaryKind, Condition};
use super::function::{Func, Places, Variable, are_equal, derivative};
use crate::geometry::{BoundaryPoint, Domain, Point, Rule};

#[derive(Clone)]
pub struct Potential {
    /// The potential F itself.
    pub value: Func,
    /// Its derivative F′ in u, which pulls u back.
    pub force: Func,
    /// Its second derivative F″.
    pub curvature: Func,
}

impl From<Func> for Potential {
    fn from(value: Func) -> Self {
        let force = derivative(&value, Variable::U, 1.0);
        Self { curvature: derivative(&force, Variable::U, 1.0), force, value }
    }
}

/// u_tt/c² + γ u_t − Δu + F′(u; x) = f, with its data.
#[derive(Clone)]
pub struct Problem {
    pub domain: Domain,
    /// One for each of the domain's sides.
    pub conditions: Vec<Condition>,
    /// The speed c of small waves.
    pub speed: Func,
    /// The damping γ.
    pub damping: Func,
    /// Their sum is f.
    pub sources: Vec<Func>,
    pub potential: Potential,
    pub u0: Func,
    pub v0: Func,
    pub exact: Option<Func>,
    pub source_stops: Stops,
}

/// Places and times at which an integral must be broken, because what it sums is too narrow or too short for its rule.
#[derive(Clone, Default, PartialEq)]
pub struct Stops {
    /// Along each axis.
    pub places: [Vec<f64>; 2],
    /// In ascending order.
    pub times: Vec<f64>,
}

/// What a function stands for in a problem.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Displacement,
    Velocity,
    Exact,
    /// The data of the side with this index.
    Boundary(usize),
    Speed,
    Damping,
    Source(usize),
    Potential,
}

impl Role {
    /// Whether a change of it makes the factorised matrices useless.
    fn is_in_matrices(self) -> bool {
        matches!(self, Self::Speed | Self::Damping)
    }
}

/// All that the matrices know of a problem, beside its space.
#[derive(Clone, Debug, PartialEq)]
pub struct MatrixKey {
    coefficients: Vec<String>,
    /// Each side's kind, its stiffness, whether it does work, and whether its data are those of each other side.
    sides: Vec<(BoundaryKind, f64, bool, Option<usize>)>,
}

impl Problem {
    /// The same with free sides for the absorbing ones, and with this damping.
    pub fn closed(&self, damping: Func) -> Self {
        let mut closed = Self { damping, ..self.clone() };
        let absorbing = closed.conditions.iter_mut().filter(|side| side.kind == BoundaryKind::Absorbing);
        absorbing.for_each(|side| side.kind = BoundaryKind::Neumann);
        closed
    }

    /// Folding, validation, defaults and the reuse of matrices all read this list.
    pub fn coefficients(&self) -> Vec<(Role, &Func)> {
        // No `..` here: a new field must fail to compile until it has its place in the list.
        let Self {
            domain: _,
            conditions,
            speed,
            damping,
            sources,
            potential,
            u0,
            v0,
            exact,
            source_stops: _,
        } = self;
        let mut list =
            vec![(Role::Displacement, u0), (Role::Velocity, v0), (Role::Potential, &potential.value)];
        list.extend(exact.iter().map(|exact| (Role::Exact, exact)));
        list.extend([(Role::Speed, speed), (Role::Damping, damping)]);
        list.extend(sources.iter().enumerate().map(|(i, source)| (Role::Source(i), source)));
        list.extend(conditions.iter().enumerate().map(|(i, side)| (Role::Boundary(i), &side.value)));
        list
    }

    /// `None` if a coefficient cannot be compared, so that nothing may be reused.
    pub fn matrix_key(&self) -> Option<MatrixKey> {
        let in_matrices = self.coefficients().into_iter().filter(|(role, _)| role.is_in_matrices());
        let first_alike =
            |side: &Condition| self.conditions.iter().position(|other| are_equal(&side.value, &other.value));
        Some(MatrixKey {
            coefficients: in_matrices.map(|(_, function)| function.identity()).collect::<Option<_>>()?,
            sides: self
                .conditions
                .iter()
                .map(|side| (side.kind, side.stiffness, side.does_work(), first_alike(side)))
                .collect(),
        })
    }

    /// On the same space.
    pub fn shares_matrices_with(&self, other: &Self) -> bool {
        self.matrix_key().is_some_and(|key| Some(key) == other.matrix_key())
    }

    /// Whether F′ is zero.
    pub fn is_linear(&self) -> bool {
        self.potential.force.constant() == Some(0.0) && self.potential.value.constant().is_some()
    }

    /// Whether the sum of two solutions is one, as it is where F is at most quadratic.
    pub fn superposes(&self) -> bool {
        let Potential { value, force, curvature } = &self.potential;
        let jumps = value.may_jump_with(Variable::U) || force.may_jump_with(Variable::U);
        self.is_linear() || !(jumps || curvature.uses(Variable::U))
    }

    pub fn is_damped(&self) -> bool {
        self.damping.constant() != Some(0.0)
    }

    /// Whether sources or damping change the energy inside the domain.
    pub fn is_open_inside(&self) -> bool {
        self.is_damped() || !self.sources.is_empty()
    }

    /// The first side through which energy can pass.
    pub fn open_side(&self) -> Option<usize> {
        self.conditions.iter().position(|side| side.does_work() || side.kind == BoundaryKind::Absorbing)
    }

    /// Whether a source or a side keeps putting energy in.
    pub fn is_driven(&self) -> bool {
        !self.sources.is_empty() || self.conditions.iter().any(Condition::does_work)
    }

    pub fn absorbs(&self) -> bool {
        self.conditions.iter().any(|side| side.kind == BoundaryKind::Absorbing)
    }

    pub fn robin_sides(&self) -> Vec<usize> {
        (0..self.conditions.len()).filter(|&side| self.conditions[side].kind == BoundaryKind::Robin).collect()
    }

    /// Those of these points that lie on a Robin side, each with the stiffness of its spring.
    pub fn springs(&self, boundary: &[BoundaryPoint]) -> Rule {
        let spring =
            |point: &BoundaryPoint| (point.at, point.measure * self.conditions[point.side].stiffness);
        boundary.iter().map(spring).filter(|spring| spring.1 != 0.0).collect()
    }

    /// Whether the energy can change at all.
    pub fn is_open(&self) -> bool {
        self.is_open_inside() || self.open_side().is_some()
    }

    /// Only a box can be periodic, and its sides come first, in pairs.
    pub fn periodic_axes(&self) -> [bool; 2] {
        [0, 2].map(|side| self.conditions.get(side).is_some_and(|side| side.kind == BoundaryKind::Periodic))
    }

    pub fn boundary_moves(&self) -> bool {
        self.conditions.iter().any(Condition::moves)
    }

    pub fn places(&self, points: &[Point]) -> Places {
        Places::new(points.iter().map(|point| self.domain.origin + point), self.domain.coordinates().max(2))
    }

    /// A function's values at points of the domain.
    pub fn evaluate(&self, function: &Func, points: &[Point], t: f64) -> Vec<f64> {
        if let Some(value) = function.constant() {
            return vec![value; points.len()];
        }
        function.evaluate(self.places(points).inputs(&[], t), points.len())
    }

    /// The potential or one of its derivatives, for the values `u` at points of the domain.
    pub fn evaluate_for(&self, function: &Func, points: &[Point], u: &[f64]) -> Vec<f64> {
        function.evaluate(self.places(points).inputs(u, 0.0), points.len())
    }

    /// u and its time derivative at t = 0.
    pub fn initial(&self, points: &[Point]) -> [Vec<f64>; 2] {
        [&self.u0, &self.v0].map(|function| self.evaluate(function, points, 0.0))
    }
}
