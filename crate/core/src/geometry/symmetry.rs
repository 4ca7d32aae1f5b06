//! The symmetries of a square, and the orbits of points under a group of them.

use super::{Point, PointIndex, Rule};
use crate::linalg::largest_size;

/// Flips signs, after swapping x and y if asked. The quarter turns are among these.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mirror {
    swaps: bool,
    signs: [f64; 2],
}

impl Mirror {
    /// Every symmetry of an interval or a square but the identity.
    pub fn candidates(dimension: usize) -> Vec<Self> {
        let sign = |bits: u8| if bits == 0 { 1.0 } else { -1.0 };
        let count = if dimension == 1 { 2 } else { 8 };
        (1..count)
            .map(|bits| Self { swaps: bits & 4 != 0, signs: [sign(bits & 1), sign(bits & 2)] })
            .collect()
    }

    pub fn of(self, point: Point) -> Point {
        if self.swaps { point.yx() } else { point }.component_mul(&Point::from(self.signs))
    }

    /// For each mirror, the index of each point's image, or `None` if an image is missing.
    pub fn images(mirrors: &[Self], points: &[Point]) -> Vec<Option<Vec<usize>>> {
        if mirrors.is_empty() {
            return Vec::new();
        }
        let index = PointIndex::new(points, 1e-13 * largest_size(points.iter().map(Point::amax)));
        mirrors
            .iter()
            .map(|mirror| points.iter().map(|&point| index.find(mirror.of(point))).collect())
            .collect()
    }
}

/// The mirrors that a whole problem shares. The default has none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Group(Vec<Mirror>);

impl Group {
    pub fn full(dimension: usize) -> Self {
        Self(Mirror::candidates(dimension))
    }

    pub fn order(&self) -> usize {
        self.0.len() + 1
    }

    /// Keeps the mirrors that map the points onto themselves, and leave each list of values as it is.
    pub fn restrict(&mut self, points: &[Point], values: &[&[f64]]) {
        let tolerances: Vec<f64> =
            values.iter().map(|list| 1e-12 * largest_size(list.iter().copied())).collect();
        let keeps = |images: Vec<usize>| {
            let mut lists = values.iter().zip(&tolerances);
            lists.all(|(list, tolerance)| {
                images.iter().zip(*list).all(|(&j, value)| (list[j] - value).abs() <= *tolerance)
            })
        };
        let mut verdicts =
            Mirror::images(&self.0, points).into_iter().map(|images| images.is_some_and(keeps));
        self.0.retain(|_| verdicts.next().unwrap_or(false));
        // Data on the edge of the tolerance can leave a set that is no group.
        let mark = Point::new(1.0, 2.0);
        let holds = |image: Point| image == mark || self.0.iter().any(|mirror| mirror.of(mark) == image);
        if !self.0.iter().all(|a| self.0.iter().all(|b| holds(a.of(b.of(mark))))) {
            self.0.clear();
        }
    }

    /// The first point of each orbit, and the orbit that each point belongs to.
    pub fn orbits(&self, points: &[Point]) -> (Vec<Point>, Vec<usize>) {
        let images: Vec<Vec<usize>> = Mirror::images(&self.0, points).into_iter().flatten().collect();
        let (mut firsts, mut orbits) = (Vec::new(), Vec::with_capacity(points.len()));
        for (i, &point) in points.iter().enumerate() {
            match images.iter().map(|image| image[i]).find(|&j| j < i) {
                Some(earlier) => orbits.push(orbits[earlier]),
                None => {
                    orbits.push(firsts.len());
                    firsts.push(point);
                }
            }
        }
        (firsts, orbits)
    }

    /// One point for each orbit, with the weight of all its members.
    pub fn fold(&self, rule: &Rule) -> Rule {
        let (points, orbits) = self.orbits(&rule.points);
        let mut weights = vec![0.0; points.len()];
        orbits.iter().zip(&rule.weights).for_each(|(&orbit, weight)| weights[orbit] += weight);
        Rule { points, weights }
    }
}
