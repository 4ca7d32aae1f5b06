//! Kernels of the distance in space, with their derivatives along a surface.

use std::sync::Arc;

use wide::f64x2;

use super::radial::{Centre, Kernel, Pair};
use crate::geometry::{Planar, Point, Surface};
use crate::linalg::Matrix;

pub struct Curved {
    pub surface: Arc<Surface>,
    pub centres: Vec<Point>,
}

/// A kernel at each centre's distance from one point, as it would be in a plane.
struct Distances<'a> {
    kernel: &'a Kernel,
    /// Each centre, on the negative x axis at its distance from the origin.
    line: Vec<Centre>,
    sums: Vec<f64x2>,
}

impl Distances<'_> {
    fn measure(&mut self, point: Point, centres: &[Point]) {
        let [[x, y, z]] = point.data.0;
        for (placed, [[a, b, c]]) in self.line.iter_mut().zip(centres.iter().map(|centre| centre.data.0)) {
            // At its centre, the slope over the distance is a limit.
            placed.at.x = -((a - x) * (a - x) + (b - y) * (b - y) + (c - z) * (c - z)).sqrt() - 1e-140;
        }
    }

    fn write(&mut self, pair: Pair, rows: [&mut [f64]; 2]) {
        self.kernel.sum_at(Planar::zeros(), &self.line, pair, &mut self.sums, rows);
    }

    /// Φ′/r.
    fn write_slopes(&mut self, [slopes, unused]: [&mut [f64]; 2]) {
        self.write(Pair::Gradient, [slopes, unused]);
        slopes.iter_mut().zip(&self.line).for_each(|(slope, placed)| *slope /= -placed.at.x);
    }
}

impl Curved {
    fn distances<'a>(&self, kernel: &'a Kernel) -> Distances<'a> {
        let line = (0..self.centres.len()).map(|sum| Centre { at: Planar::zeros(), sum }).collect();
        Distances { kernel, line, sums: vec![f64x2::ZERO; self.centres.len()] }
    }

    pub fn values(&self, kernel: &Kernel, points: &[Point]) -> Matrix {
        let (mut distances, mut unused) = (self.distances(kernel), vec![0.0; self.centres.len()]);
        let mut values = Matrix::zeros(points.len(), self.centres.len());
        for (i, &point) in points.iter().enumerate() {
            distances.measure(point, &self.centres);
            distances.write(Pair::ValueAndLaplacian, [values.row_mut(i), &mut unused]);
        }
        values
    }

    /// The two halves of a gradient are those along each point's own tangents.
    pub fn matrices(&self, kernel: &Kernel, points: &[Point], pair: Pair) -> [Matrix; 2] {
        let (mut distances, mut slopes) = (self.distances(kernel), vec![0.0; self.centres.len()]);
        let [mut first, mut second] = [(); 2].map(|()| Matrix::zeros(points.len(), self.centres.len()));
        for (i, (&point, frame)) in points.iter().zip(self.surface.frames(points)).enumerate() {
            let [first, second] = [first.row_mut(i), second.row_mut(i)];
            distances.measure(point, &self.centres);
            distances.write_slopes([&mut slopes, second]);
            let offsets = self.centres.iter().map(|centre| point - centre).zip(&slopes).enumerate();
            if pair == Pair::Gradient {
                for (j, (offset, slope)) in offsets {
                    [first[j], second[j]] = frame.tangents.map(|tangent| slope * tangent.dot(&offset));
                }
            } else {
                distances.write(pair, [first, second]);
                offsets
                    .for_each(|(j, (offset, &slope))| second[j] = frame.laplacian(offset, slope, second[j]));
            }
        }
        [first, second]
    }
}
