//! Points, and quadrature rules on a line and around a circle.

use std::f64::consts::TAU;
use std::num::NonZeroUsize;

use gauss_quad::GaussLegendre;

/// A place in space. In the plane z is 0, and on a line so is y.
pub type Point = nalgebra::Vector3<f64>;

/// A vertex or a vector of plane geometry.
pub type Planar = nalgebra::Vector2<f64>;

/// The point of space with these coordinates in the plane.
pub fn in_plane(point: impl Into<Planar>) -> Point {
    point.into().push(0.0)
}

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
pub fn direction(turn: f64) -> Planar {
    let (sine, cosine) = libm::sincos(TAU * turn);
    Planar::new(cosine, sine)
}

/// Points beyond one for each spacing. Short pieces need them most.
const SPARE_POINTS: f64 = 3.0;

impl Rule {
    /// Gauss–Legendre nodes and weights on (0, 1).
    pub fn legendre(count: usize) -> Vec<(f64, f64)> {
        let rule = GaussLegendre::new(NonZeroUsize::new(count).unwrap_or(NonZeroUsize::MIN));
        rule.as_node_weight_pairs().iter().map(|(node, weight)| ((1.0 + node) / 2.0, weight / 2.0)).collect()
    }
}

/// The rule on (0, 1) for a piece of this length.
pub(super) fn unit_gauss(length: f64, spacing: f64) -> Vec<(f64, f64)> {
    Rule::legendre(((length / spacing).round() + SPARE_POINTS) as usize)
}

impl Rule {
    /// The tensor product of two rules on a line, with x varying fastest.
    pub(super) fn product(xs: &[(f64, f64)], ys: &[(f64, f64)]) -> Self {
        let count = xs.len() * ys.len();
        let mut rule = Self { points: Vec::with_capacity(count), weights: Vec::with_capacity(count) };
        for &(y, b) in ys {
            rule.points.extend(xs.iter().map(|&(x, _)| in_plane([x, y])));
            rule.weights.extend(xs.iter().map(|&(_, a)| a * b));
        }
        rule
    }
}

/// The number of points around a circle: a multiple of 4, which keeps a square's symmetries.
pub(super) fn ring_count(radius: f64, spacing: f64) -> usize {
    4 * (TAU * radius / (4.0 * spacing)).round().max(1.0) as usize
}
