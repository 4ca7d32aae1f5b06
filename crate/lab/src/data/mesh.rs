//! Evenly spaced points over a domain's bounding box, or the corners of a surface's skin, at which functions are saved.

use kansa_waves_solver::geometry::{Domain, Point};
use kansa_waves_solver::space::Space;

use super::arrays::Arrays;
use crate::skin::Skin;

/// The fewest and the most intervals along the longer edge, in one and in two dimensions.
const INTERVALS: [[f64; 2]; 2] = [[400.0, 4000.0], [100.0, 400.0]];
const PER_SPACING: f64 = 2.0;

pub struct Mesh {
    /// In the user's coordinates: x, and in the plane y. A surface has triangles instead.
    pub axes: Vec<Vec<f64>>,
    triangles: Vec<[u32; 3]>,
    /// The indices of the points that lie in the domain.
    inside: Vec<usize>,
    /// Those points, in the domain's own coordinates.
    pub places: Vec<Point>,
}

impl Mesh {
    /// Fine enough for any function of the space.
    pub fn of(domain: &Domain, space: &Space) -> Self {
        let [fewest, most] = INTERVALS[domain.dimension() - 1];
        let intervals = (PER_SPACING * domain.size() / space.spacing()).clamp(fewest, most);
        Self::new(domain, (intervals / 20.0).ceil() * 20.0)
    }

    /// With about so many intervals along the longer edge. Both ends and the middle of each edge are points.
    pub fn new(domain: &Domain, intervals: f64) -> Self {
        if let Some(skin) = domain.surface().map(Skin::of) {
            let (inside, places) = ((0..skin.points.len()).collect(), skin.points.clone());
            return Self { axes: Vec::new(), triangles: skin.triangles.clone(), inside, places };
        }
        let local = [0, 1].map(|axis| {
            let reach = (intervals * domain.half[axis] / domain.size() - 1e-9).ceil() as i32;
            (-reach..=reach)
                .map(|i| domain.half[axis] * f64::from(i) / f64::from(reach.max(1)))
                .collect::<Vec<_>>()
        });
        let all = local[1].iter().flat_map(|&y| local[0].iter().map(move |&x| Point::new(x, y, 0.0)));
        let (inside, points): (_, Vec<Point>) =
            all.enumerate().filter(|pair| domain.contains(pair.1)).unzip();
        let placed = |axis: usize| local[axis].iter().map(|value| value + domain.origin[axis]).collect();
        Self {
            axes: (0..domain.dimension()).map(placed).collect(),
            triangles: Vec::new(),
            inside,
            places: points,
        }
    }

    /// That of one function's array.
    fn shape(&self) -> Vec<usize> {
        if self.axes.is_empty() {
            vec![self.places.len()]
        } else {
            self.axes.iter().rev().map(Vec::len).collect()
        }
    }

    pub fn points(&self) -> usize {
        self.shape().iter().product()
    }

    /// Spreads values at the `places` row by row from the lowest y, with NaN outside the domain.
    pub fn spread(&self, inside: Vec<f64>) -> Vec<f64> {
        let mut values = vec![f64::NAN; self.points()];
        self.inside.iter().zip(inside).for_each(|(&i, value)| values[i] = value);
        values
    }

    /// Several functions of one space, one after the other.
    pub fn values(&self, space: &Space, functions: &[Vec<f64>]) -> Vec<f64> {
        let sampler = space.sampler(&self.places);
        functions.iter().flat_map(|function| self.spread(sampler(function))).collect()
    }

    pub fn save_axes(&self, arrays: &mut Arrays) {
        ["x", "y"].into_iter().zip(&self.axes).for_each(|(name, axis)| arrays.list(name, axis));
        if self.axes.is_empty() {
            arrays.points("points", &self.places, 3);
            arrays.indices("triangles", &[self.triangles.len(), 3], self.triangles.as_flattened());
        }
    }

    /// Saves the values of several functions as one array, indexed by function, y and x, or by function and point.
    pub fn save(&self, arrays: &mut Arrays, name: &str, values: Vec<f64>) {
        arrays.numbers(
            name,
            &[values.len() / self.points()].into_iter().chain(self.shape()).collect::<Vec<_>>(),
            values,
        );
    }
}
