//! The symmetries of a square, and the orbits of points under a group of them.

use super::index::PointIndex;
use super::rule::{Point, Rule};
use crate::linalg::largest_size;

/// Flips signs, after swapping x and y if asked. The quarter turns are among these.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Mirror {
    swaps: bool,
    signs: [f64; 2],
}

impl Mirror {
    /// Every symmetry of an interval or a square but the identity.
    fn candidates(dimension: usize) -> Vec<Self> {
        let sign = |bits: u8| if bits == 0 { 1.0 } else { -1.0 };
        let count = if dimension == 1 { 2 } else { 8 };
        (1..count)
            .map(|bits| Self { swaps: bits & 4 != 0, signs: [sign(bits & 1), sign(bits & 2)] })
            .collect()
    }

    #[inline(always)]
    fn of(self, point: Point) -> Point {
        let [[x, y, z]] = point.data.0;
        let (x, y) = if self.swaps { (y, x) } else { (x, y) };
        Point::new(self.signs[0] * x, self.signs[1] * y, z)
    }
}

/// For finding the images of points among them.
fn index(points: &[Point]) -> PointIndex<'_> {
    PointIndex::new(points, 1e-13 * largest_size(points.iter().flat_map(|point| [point.x, point.y])))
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
        if self.0.is_empty() {
            return;
        }
        let tolerances: Vec<f64> =
            values.iter().map(|list| 1e-12 * largest_size(list.iter().copied())).collect();
        let agree = |i: usize, j: usize| {
            values.iter().zip(&tolerances).all(|(list, tolerance)| (list[i] - list[j]).abs() <= *tolerance)
        };
        let (index, mut is_checked, mut is_closed) = (index(points), vec![false; points.len()], true);
        let mut images = Vec::new();
        for (i, &point) in points.iter().enumerate() {
            if is_checked[i] {
                continue;
            }
            let before = self.order();
            self.0.retain(|mirror| {
                index.find(mirror.of(point)).filter(|&j| agree(i, j)).map(|j| images.push(j)).is_some()
            });
            is_closed = if self.order() < before { self.is_closed() } else { is_closed };
            // A group takes these images to each other, so they need no check of their own.
            images.drain(..).for_each(|j| is_checked[j] |= is_closed);
        }
        // Data on the edge of the tolerance can leave a set that is no group.
        if !is_closed {
            self.0.clear();
        }
    }

    fn is_closed(&self) -> bool {
        let mark = Point::new(1.0, 2.0, 0.0);
        let holds = |image: Point| image == mark || self.0.iter().any(|mirror| mirror.of(mark) == image);
        self.0.iter().all(|a| self.0.iter().all(|b| holds(a.of(b.of(mark)))))
    }

    /// The first point of each orbit, and the orbit that each point belongs to.
    pub fn orbits(&self, points: &[Point]) -> (Vec<Point>, Vec<usize>) {
        if self.0.is_empty() {
            return (points.to_vec(), (0..points.len()).collect());
        }
        let (index, mut firsts, mut orbits) = (index(points), Vec::new(), vec![usize::MAX; points.len()]);
        for (i, &point) in points.iter().enumerate() {
            if orbits[i] == usize::MAX {
                let images = self.0.iter().filter_map(|mirror| index.find(mirror.of(point)));
                images.chain([i]).for_each(|j| orbits[j] = orbits[j].min(firsts.len()));
                firsts.push(point);
            }
        }
        (firsts, orbits)
    }

    /// The length or area that the first point of each orbit stands for by itself.
    pub fn cell_sizes(&self, rule: &Rule) -> Vec<f64> {
        let (points, orbits) = self.orbits(&rule.points);
        let mut sizes = vec![0.0; points.len()];
        orbits.iter().zip(&rule.weights).for_each(|(&orbit, &weight)| sizes[orbit] = weight);
        sizes
    }

    /// One point for each orbit, with the weight of all its members.
    pub fn fold(&self, rule: &Rule) -> Rule {
        let (points, orbits) = self.orbits(&rule.points);
        let mut weights = vec![0.0; points.len()];
        orbits.iter().zip(&rule.weights).for_each(|(&orbit, weight)| weights[orbit] += weight);
        Rule { points, weights }
    }
}

#[test]
fn data_keep_only_their_own_symmetries() {
    let points: Vec<Point> =
        (0..25).map(|i| Point::new(f64::from(i % 5 - 2), f64::from(i / 5 - 2), 0.0)).collect();
    let orders_and_orbits = |field: fn(f64, f64) -> f64| {
        let (mut group, values) =
            (Group::full(2), points.iter().map(|p| field(p.x, p.y)).collect::<Vec<_>>());
        group.restrict(&points, &[&values]);
        [group.order(), group.orbits(&points).0.len()]
    };
    assert_eq!(orders_and_orbits(|x, y| x * x + y * y), [8, 6]);
    assert_eq!(orders_and_orbits(|x, _| x * x), [4, 9]);
    // A pinwheel has quarter turns, and no mirror.
    assert_eq!(orders_and_orbits(|x, y| x * y * (x * x - y * y)), [4, 7]);
    assert_eq!(orders_and_orbits(|x, y| x + y), [2, 15]);
    // One point spoils them all, even though it is late in its orbit.
    assert_eq!(orders_and_orbits(|x, y| f64::from(x == 1.0 && y == 2.0)), [1, 25]);
}
