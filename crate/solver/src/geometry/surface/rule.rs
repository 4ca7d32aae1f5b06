//! Points and weights on a surface, where the lines of a lattice cross it.
//!
//! See Beale, Ying and Wilson, *A simple method for computing singular or nearly singular integrals on closed surfaces*.

use super::Surface;
use super::level::Level;
use crate::geometry::rule::{Point, Rule};

/// In spacings. They keep the lattice off the planes of symmetry, where a formula may have no derivative.
const SHIFTS: [f64; 3] = [0.37, 0.21, 0.59];
/// Of the 52 bits of a crossing's place, so many are found by halving and the rest by Newton's method.
const HALVINGS: i32 = 12;
/// For each line of the lattice to the least radius of curvature. Empirical.
const POWER_PER_LINE: f64 = 0.62;
/// As a part of a full weight.
const NEGLIGIBLE: f64 = 1e-5;

/// A function's values at the points of a lattice that covers a box.
pub struct Sampled {
    first: Point,
    spacing: f64,
    counts: [usize; 3],
    pub values: Vec<f64>,
}

impl Sampled {
    pub fn new(level: &dyn Level, [low, high]: [Point; 2], spacing: f64) -> Self {
        let first = low - spacing * Point::from(SHIFTS);
        let counts = ((high - first) / spacing).map(|steps| steps.ceil() as usize + 1).into();
        let mut sampled = Self { first, spacing, counts, values: Vec::new() };
        let layer = counts[0] * counts[1];
        for start in (0..layer * counts[2]).step_by(layer) {
            let points: Vec<Point> = (start..start + layer).map(|i| sampled.point(i)).collect();
            sampled.values.extend(level.values(&points));
        }
        sampled
    }

    fn indices(&self, i: usize) -> [usize; 3] {
        let [columns, rows, _] = self.counts;
        [i % columns, i / columns % rows, i / (columns * rows)]
    }

    pub fn point(&self, i: usize) -> Point {
        self.first + self.spacing * Point::from(self.indices(i).map(|index| index as f64))
    }

    pub fn is_outermost(&self, i: usize) -> bool {
        self.indices(i).into_iter().zip(self.counts).any(|(index, count)| index == 0 || index + 1 == count)
    }

    /// The lower end and the axis of each step of the lattice along which the sign changes.
    pub fn crossings(&self) -> Vec<(usize, usize)> {
        let strides = [1, self.counts[0], self.counts[0] * self.counts[1]];
        let along = |axis: usize| {
            let pairs = self.values.iter().zip(&self.values[strides[axis]..]).enumerate();
            let changes = pairs.filter(|(_, (a, b))| (**a < 0.0) != (**b < 0.0)).map(|pair| pair.0);
            changes.filter(move |&i| self.indices(i)[axis] + 1 < self.counts[axis]).map(move |i| (i, axis))
        };
        (0..3).flat_map(along).collect()
    }
}

impl Surface {
    /// It has about 1.5 points for each square of the spacing.
    pub fn rule(&self, spacing: f64) -> Rule {
        let sampled = Sampled::new(&*self.level, self.bounds, spacing);
        let (starts, axes): (Vec<usize>, Vec<usize>) = sampled.crossings().into_iter().unzip();
        let mut points: Vec<Point> = starts.iter().map(|&i| sampled.point(i)).collect();
        for halving in 1..=HALVINGS {
            let step =
                |(point, &axis): (&Point, &usize)| point + Point::ith(axis, spacing / 2_f64.powi(halving));
            let trials: Vec<Point> = points.iter().zip(&axes).map(step).collect();
            for (k, value) in self.level.values(&trials).into_iter().enumerate() {
                if (value < 0.0) == (sampled.values[starts[k]] < 0.0) {
                    points[k] = trials[k];
                }
            }
        }
        let (mut slopes, most) = (Vec::new(), spacing / 2_f64.powi(HALVINGS));
        for _ in 0..3 {
            slopes = self.level.slopes(&points);
            for (k, value) in self.level.values(&points).into_iter().enumerate() {
                points[k][axes[k]] -= (value / slopes[k][axes[k]]).max(-most).min(most);
            }
        }
        // Each axis takes a share of the area that is a power of n, and fades before its lines graze the surface.
        // A high power fades more smoothly, but at a sharp bend it changes between two lines.
        let power = ((POWER_PER_LINE * self.sharpest.length / spacing).round() as i32).clamp(4, 8);
        let weight = |(slope, &axis): (&Point, &usize)| {
            let normal = slope.normalize().abs();
            normal[axis].powi(power - 1) / normal.map(|part| part.powi(power)).sum()
        };
        let all = points.into_iter().zip(slopes.iter().zip(&axes).map(weight));
        all.filter(|pair| pair.1 > NEGLIGIBLE)
            .map(|(point, weight)| (point, weight * spacing * spacing))
            .collect()
    }

    /// So many points, each the furthest from all before it.
    pub fn centres(&self, count: usize) -> Vec<Point> {
        // Among fewer candidates than these, the gaps would be uneven.
        let candidates = self.rule((self.area / count as f64).sqrt() / 3.0).points;
        let (mut gaps, mut centres, mut next) = (vec![f64::MAX; candidates.len()], Vec::new(), 0);
        while centres.len() < count.min(candidates.len()) {
            let ([[x, y, z]], mut widest) = (candidates[next].data.0, 0.0);
            centres.push(candidates[next]);
            for (i, (gap, [[a, b, c]])) in
                gaps.iter_mut().zip(candidates.iter().map(|at| at.data.0)).enumerate()
            {
                let square = (a - x) * (a - x) + (b - y) * (b - y) + (c - z) * (c - z);
                *gap = if square < *gap { square } else { *gap };
                if *gap > widest {
                    (next, widest) = (i, *gap);
                }
            }
        }
        centres
    }
}
