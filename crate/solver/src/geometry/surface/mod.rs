//! A closed surface in space, which is the zeros of a function. Nothing here has a mesh.

mod frame;
mod level;
mod rule;
mod survey;

use std::fmt;

pub use frame::Frame;
pub use level::{Bend, Level};
pub use survey::{Extreme, SurfaceError};

use super::rule::{Point, Rule};

/// As a part of the size. A point that is nearer lies on the surface.
const ON: f64 = 1e-9;
/// The fractional parts of its multiples are evenly spread, however many are taken.
const GOLDEN: f64 = 0.618_033_988_749_895;

pub struct Surface {
    level: Box<dyn Level>,
    /// The sign of the function outside.
    outside: f64,
    /// The lowest and the highest corner of a box that holds it.
    pub bounds: [Point; 2],
    /// A fine rule that depends on nothing else.
    survey: Rule,
    pub area: f64,
    /// The least radius of curvature, and the least way along a normal to another part of the surface.
    pub sharpest: Extreme,
    pub thinnest: Extreme,
}

impl PartialEq for Surface {
    fn eq(&self, other: &Self) -> bool {
        self.level.identity() == other.level.identity()
    }
}

impl fmt::Debug for Surface {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.level.identity())
    }
}

impl Surface {
    /// The longest edge of its box.
    pub fn size(&self) -> f64 {
        (self.bounds[1] - self.bounds[0]).max()
    }

    /// The function, with the sign that makes it negative inside.
    pub fn levels(&self, points: &[Point]) -> Vec<f64> {
        crate::linalg::scaled(self.outside, &self.level.values(points))
    }

    /// About the way from the surface to each point near it.
    fn offsets(&self, points: &[Point]) -> Vec<Point> {
        let slopes = self.level.slopes(points).into_iter();
        slopes
            .zip(self.level.values(points))
            .map(|(slope, value)| value / slope.norm_squared() * slope)
            .collect()
    }

    pub fn contains(&self, point: Point) -> bool {
        self.offsets(&[point])[0].norm() < ON * self.size()
    }

    /// Takes points near the surface onto it, by Newton's method.
    pub fn projected(&self, mut points: Vec<Point>) -> Vec<Point> {
        for _ in 0..40 {
            let mut largest: f64 = 0.0;
            for (offset, point) in self.offsets(&points).into_iter().zip(&mut points) {
                if offset.iter().all(|part| part.is_finite()) {
                    *point -= offset.cap_magnitude(0.1 * self.size());
                    largest = largest.max(offset.norm());
                }
            }
            if largest < 1e-3 * ON * self.size() {
                break;
            }
        }
        points
    }

    /// The point of the surface that is nearest to any point.
    pub fn nearest(&self, target: Point) -> Point {
        if self.contains(target) {
            return target;
        }
        let distance = |point: &Point| (point - target).norm_squared();
        let start = self.survey.points.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let (mut best, mut stride) = (start.copied().unwrap_or(target), 1.0);
        let sideways = |point: Point| {
            let normal = self.level.slopes(&[point])[0].normalize();
            target - point - normal * normal.dot(&(target - point))
        };
        for _ in 0..200 {
            let way = sideways(best);
            if stride * way.norm() < 1e-3 * ON * self.size() {
                break;
            }
            let next = self.projected(vec![best + (stride * way).cap_magnitude(0.02 * self.size())])[0];
            // Near the end the distance itself no longer changes, in double precision.
            if sideways(next).norm() < 0.9 * way.norm() || distance(&next) < (1.0 - 1e-9) * distance(&best) {
                best = next;
            } else {
                stride /= 2.0;
            }
        }
        best
    }

    /// Points of equal weight that follow no lattice.
    pub fn scattered(&self, count: usize) -> Vec<Point> {
        let sums = self.survey.weights.iter().scan(0.0, |sum, weight| {
            *sum += weight / self.area;
            Some(*sum)
        });
        let sums: Vec<f64> = sums.collect();
        let at = |part: f64| sums.partition_point(|&sum| sum < part).min(sums.len() - 1);
        (1..=count).map(|i| self.survey.points[at((i as f64 * GOLDEN).fract())]).collect()
    }
}
