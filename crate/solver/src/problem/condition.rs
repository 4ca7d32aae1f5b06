//! What holds on one side of the boundary.

use super::function::{Func, Variable};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BoundaryKind {
    Dirichlet,
    Neumann,
    /// ∂u/∂n + stiffness · u is given.
    Robin,
    Periodic,
    /// ∂u/∂n + u_t/c = 0.
    Absorbing,
}

impl BoundaryKind {
    /// Whether the side's data are a force on it.
    pub fn takes_force(self) -> bool {
        matches!(self, Self::Neumann | Self::Robin)
    }
}

#[derive(Clone)]
pub struct Condition {
    pub kind: BoundaryKind,
    /// That of the springs which hold a Robin side, and 0 on any other.
    pub stiffness: f64,
    /// u, or the force on the side.
    pub value: Func,
    /// The time derivative of `value`.
    pub rate: Func,
}

impl Condition {
    pub fn moves(&self) -> bool {
        self.value.uses(Variable::T)
    }

    /// Whether the data can put energy in or take it out.
    pub fn does_work(&self) -> bool {
        match self.kind {
            BoundaryKind::Dirichlet => self.moves(),
            BoundaryKind::Neumann | BoundaryKind::Robin => self.value.constant() != Some(0.0),
            BoundaryKind::Periodic | BoundaryKind::Absorbing => false,
        }
    }
}
