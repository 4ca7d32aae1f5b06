//! The function whose zeros are a surface.

use nalgebra::Matrix3;

use crate::geometry::rule::Point;

pub type Bend = Matrix3<f64>;

pub trait Level: Send + Sync {
    fn values(&self, points: &[Point]) -> Vec<f64>;
    /// The gradients.
    fn slopes(&self, points: &[Point]) -> Vec<Point>;
    /// The second derivatives.
    fn bends(&self, points: &[Point]) -> Vec<Bend>;
    /// Text that is equal only for equal functions.
    fn identity(&self) -> String;
}
