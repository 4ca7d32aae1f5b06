//! Domains, point layouts, quadrature and symmetry.
//!
//! Every point here is measured from the middle of the domain's bounding box, so that nothing
//! depends on where the user put the origin. In one dimension, y is 0.

mod domain;
mod gauss;
mod halton;
mod index;
mod layout;
mod polygon;
mod scan;
mod side;
mod symmetry;
mod tuned;
mod uniform;

pub use domain::{Domain, Shape};
pub use index::PointIndex;
pub use layout::{Layout, LayoutKind, LayoutSettings};
pub use polygon::Polygon;
pub use side::BoundaryPoint;
pub use symmetry::Group;

pub type Point = nalgebra::Vector2<f64>;

/// Points with weights: a quadrature rule, or the rows of a least-squares problem.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rule {
    pub points: Vec<Point>,
    pub weights: Vec<f64>,
}

impl Rule {
    pub fn len(&self) -> usize {
        self.points.len()
    }

    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }
}

impl FromIterator<(Point, f64)> for Rule {
    fn from_iter<I: IntoIterator<Item = (Point, f64)>>(pairs: I) -> Self {
        let (points, weights) = pairs.into_iter().unzip();
        Self { points, weights }
    }
}

/// The unit vector at a fraction of a full turn. libm gives the same digits on every platform.
fn direction(turn: f64) -> Point {
    let (sine, cosine) = libm::sincos(std::f64::consts::TAU * turn);
    Point::new(cosine, sine)
}
