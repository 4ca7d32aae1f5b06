//! A scene, read once into typed values. Reading checks all that is cheap to check, and lays out no points.

mod boundary;
mod centres;
mod choices;
mod direction;
mod given;
mod instruments;
mod media;
mod menus;
mod origins;
mod parameters;
mod pokes;
mod problem;
mod samples;
pub mod shapes;
mod solver;
mod sources;
mod space;
mod surface;
mod view;
mod walls;
mod whole;

pub use boundary::{BoundarySettings, SideSettings};
pub use centres::set_centres;
pub use choices::{Choices, SpaceChoice};
pub use given::Given;
pub use media::Medium;
pub use menus::menus;
pub use origins::Origins;
pub use pokes::{Bump, TimedPoke};
pub use problem::{Parts, Statement};
pub use samples::Samples;
pub use solver::{SolverSettings, distinct};
pub use space::{Kernel, SpaceSettings, radial_keys};
pub use view::{Colours, Field, Mode, View};
pub use whole::{Numerics, Settings};
