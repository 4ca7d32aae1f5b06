//! How a surface lies and bends at a point.

use super::{Bend, Surface};
use crate::geometry::rule::Point;

#[derive(Clone, Copy)]
pub struct Frame {
    /// It points outwards.
    pub normal: Point,
    /// Two unit vectors along the surface, at right angles.
    pub tangents: [Point; 2],
    /// κ = div n, the sum of the two principal curvatures.
    pub curvature: f64,
    /// The greater of their sizes.
    pub sharpness: f64,
}

impl Surface {
    pub fn frames(&self, points: &[Point]) -> Vec<Frame> {
        let frame = |(slope, bend): (Point, Bend)| {
            let (normal, bend) = (self.outside * slope.normalize(), self.outside / slope.norm() * bend);
            let first = normal.cross(&Point::ith(normal.iamin(), 1.0)).normalize();
            let tangents @ [a, b] = [first, normal.cross(&first)];
            let [along_a, along_b, mixed] =
                [(a, a), (b, b), (a, b)].map(|(one, other)| one.dot(&(bend * other)));
            let (mean, spread) = ((along_a + along_b) / 2.0, ((along_a - along_b) / 2.0).hypot(mixed));
            Frame { normal, tangents, curvature: 2.0 * mean, sharpness: mean.abs() + spread }
        };
        self.level.slopes(points).into_iter().zip(self.level.bends(points)).map(frame).collect()
    }
}

impl Frame {
    /// Along the surface, the Laplacian of a function Φ of the distance r in space from a centre. `offset` leads from
    /// that centre to here, `slope` is Φ′/r, and `flat` is the Laplacian in a plane, Φ″ + Φ′/r.
    #[inline(always)]
    pub fn laplacian(&self, offset: Point, slope: f64, flat: f64) -> f64 {
        let height = self.normal.dot(&offset);
        let steepness = height * height / offset.norm_squared().max(f64::MIN_POSITIVE);
        flat - (flat - 2.0 * slope) * steepness - slope * self.curvature * height
    }
}
