//! What is to be solved: the coefficients, the boundary conditions and the data.

mod condition;
mod confined;
mod emitter;
mod equation;
mod function;
mod medium;
mod one_way;
mod patches;
mod pointwise;
mod poke;
mod validation;

pub use condition::{BoundaryKind, Condition};
pub use emitter::{Emitter, Signal};
pub use equation::{MatrixKey, Potential, Problem, Role, Stops};
pub use function::{
    Concentrated, Func, Function, Inputs, Places, Variable, are_equal, constant, depends_on_place,
    derivative, may_jump_in_space,
};
pub use medium::Medium;
pub use one_way::one_way_velocity;
pub use patches::{patched, with_layers};
pub use pointwise::Pointwise;
pub use poke::Poke;
pub use validation::{DataError, Flaw, LARGEST_VALUE, check};
