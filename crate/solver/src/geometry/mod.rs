//! Domains, point layouts, quadrature and symmetry.
//!
//! Every point here is measured from the middle of the domain's bounding box, so that nothing
//! depends on where the user put the origin. A surface keeps the coordinates of its equation.

mod bands;
mod boundary;
mod crossings;
mod domain;
mod flatten;
mod gauss;
mod halton;
mod index;
mod layout;
mod loops;
mod polygon;
mod rule;
mod scan;
mod side;
mod surface;
mod symmetry;
mod touching;
mod tuned;
mod uniform;
mod walls;

pub use boundary::gauss_boundary;
pub use domain::{Domain, Shape};
pub use flatten::{Edge, edges, flatten};
pub use gauss::gauss_rule;
pub use halton::scattered;
pub use index::PointIndex;
pub use layout::{CROSSINGS_PER_SQUARE, Layout, LayoutKind, LayoutSettings};
pub use polygon::{Polygon, PolygonError};
pub use rule::{Planar, Point, Rule, direction, in_plane};
pub use side::{BoundaryPoint, Curve};
pub use surface::{Bend, Extreme, Frame, Level, Surface, SurfaceError};
pub use symmetry::Group;
pub use uniform::lattice;
pub use walls::without;
