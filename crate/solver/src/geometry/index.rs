//! Finds points by their position, to a tolerance.

use super::rule::Point;

pub struct PointIndex<'a> {
    points: &'a [Point],
    tolerance: f64,
    /// A skew line is cut into as many buckets as there are points: where they start, and how many fit a unit.
    least: f64,
    density: f64,
    /// Each bucket's first point, and the next in its bucket after each point.
    firsts: Vec<usize>,
    nexts: Vec<usize>,
}

const NONE: usize = usize::MAX;

/// No two points of a lattice share a position along this line.
#[inline(always)]
fn key(point: Point) -> f64 {
    let [[x, y, z]] = point.data.0;
    0.754_877_666 * x + 0.569_840_291 * y + 0.3 * z
}

impl<'a> PointIndex<'a> {
    pub fn new(points: &'a [Point], tolerance: f64) -> Self {
        let (mut least, mut most) = (f64::MAX, f64::MIN);
        for key in points.iter().map(|&point| key(point)) {
            (least, most) = (if key < least { key } else { least }, if key > most { key } else { most });
        }
        let (density, links) = (points.len() as f64 / (most - least), vec![NONE; points.len() + 1]);
        let mut index = Self { points, tolerance, least, density, firsts: links.clone(), nexts: links };
        for (i, &point) in points.iter().enumerate() {
            let bucket = index.bucket(key(point));
            index.nexts[i] = std::mem::replace(&mut index.firsts[bucket], i);
        }
        index
    }

    #[inline(always)]
    fn bucket(&self, key: f64) -> usize {
        (((key - self.least) * self.density) as usize).min(self.points.len())
    }

    /// Calls `visit` with the index of each point within the tolerance.
    #[inline(always)]
    pub fn visit_near(&self, point: Point, mut visit: impl FnMut(usize)) {
        let ([[x, y, z]], key) = (point.data.0, key(point));
        for bucket in self.bucket(key - self.tolerance)..self.bucket(key + self.tolerance) + 1 {
            let mut i = self.firsts[bucket];
            while i != NONE {
                let [[other_x, other_y, other_z]] = self.points[i].data.0;
                let (dx, dy, dz) = (other_x - x, other_y - y, other_z - z);
                if (dx * dx + dy * dy + dz * dz).sqrt() <= self.tolerance {
                    visit(i);
                }
                i = self.nexts[i];
            }
        }
    }

    /// The lowest of them.
    pub fn find(&self, point: Point) -> Option<usize> {
        let mut lowest = NONE;
        self.visit_near(point, |i| lowest = lowest.min(i));
        (lowest != NONE).then_some(lowest)
    }

    /// The first two points that coincide.
    pub fn first_repeat(&self) -> Option<[usize; 2]> {
        (0..self.points.len()).find_map(|j| self.find(self.points[j]).filter(|&i| i < j).map(|i| [i, j]))
    }
}

#[test]
fn the_index_finds_what_a_search_of_all_points_finds() {
    let spread = (0..300).map(|i| Point::new(f64::from(i * i).sin(), f64::from(i % 17), f64::from(i % 2)));
    for points in [spread.collect(), vec![Point::new(1.0, 2.0, 3.0); 3], Vec::new()] {
        for tolerance in [0.0, 0.05, 3.0] {
            let index = PointIndex::new(&points, tolerance);
            for point in points.iter().flat_map(|point| [*point, point * 1.01]).chain([Point::repeat(-1e9)]) {
                let lowest = points.iter().position(|other| (other - point).norm() <= tolerance);
                assert_eq!(index.find(point), lowest);
            }
        }
    }
}
