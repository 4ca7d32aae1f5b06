//! Gauss points on the pieces and along the boundary, and the splines' values there.

use std::ops::Range;
use std::sync::Arc;

use nalgebra::Vector4;
use wide::f64x4;

use super::bicubic::{self, Polynomial, Square, ZERO, add_outer, add_sandwich, transposed};
use super::cubic::{self, four_values};
use super::lattice::Lattice;
use super::mesh::Mesh;
use super::trapezoid::{Trapezoid, between};
use super::upright;
use crate::geometry::{BoundaryPoint, Planar, Rule};
use crate::problem::{Medium, Problem};
use crate::space::{Derivative, Table};

/// So many Gauss points along an axis integrate the product of two splines exactly.
pub const EXACT_ORDER: usize = 4;
/// Along less than this part of a cell, two points fewer do as well.
const SHORT: f64 = 0.1;

type Basis = fn(f64) -> Vector4<f64>;
type OnUprights = fn(&Polynomial, &[[Planar; 4]], &mut [f64]);

pub struct Quadrature {
    mesh: Arc<Mesh>,
    pub rule: Rule,
    /// The points of each leaf. A cut one has their places in its cell, too.
    pub spans: Vec<(usize, Range<usize>, Vec<Planar>)>,
    /// A whole cell's nodes in x and in y.
    nodes: [Vec<f64>; 2],
}

/// Rules on (0, 1) for a long and for a short slanting stretch, and for a vertical line.
struct Lines([Vec<(f64, f64)>; 3]);

impl Lines {
    fn new(order: usize, dimension: usize) -> Self {
        Self([order + 1, order - 1, if dimension == 1 { 1 } else { order }].map(Rule::legendre))
    }

    fn along(&self, extent: f64) -> &[(f64, f64)] {
        &self.0[usize::from(extent < SHORT)]
    }

    fn on(&self, part: &Trapezoid) -> impl Iterator<Item = (Planar, f64)> {
        let extent =
            [part.x, part.floor, part.ceiling].map(|[a, b]| (b - a).abs()).into_iter().fold(0.0, f64::max);
        self.along(extent).iter().flat_map(move |&(s, a)| {
            let size = a * (part.x[1] - part.x[0]) * (between(part.ceiling, s) - between(part.floor, s));
            self.0[2].iter().filter(move |_| size > 0.0).map(move |&(t, b)| (part.at(s, t), b * size))
        })
    }
}

impl Quadrature {
    pub fn new(mesh: Arc<Mesh>, order: usize) -> Self {
        let (lines, along_x) = (Lines::new(order, mesh.settings.lattice.dimension), Rule::legendre(order));
        let whole: Vec<(Planar, f64)> = lines.0[2]
            .iter()
            .flat_map(|&(y, b)| along_x.iter().map(move |&(x, a)| (Planar::new(x, y), a * b)))
            .collect();
        let (mut rule, mut spans) = (Rule::default(), Vec::new());
        for (i, piece) in mesh.leaves() {
            let (start, parts) =
                (rule.len(), piece.region.trapezoids().iter().filter(|_| piece.region.is_cut()));
            let cut: Vec<(Planar, f64)> = parts.flat_map(|part| lines.on(part)).collect();
            for &(at, weight) in if piece.region.is_cut() { &cut } else { &whole } {
                rule.points.push(mesh.place(piece, at));
                rule.weights.push(weight * mesh.lattice_of(piece).spacing.product());
            }
            spans.push((i, start..rule.len(), cut.into_iter().map(|pair| pair.0).collect()));
        }
        let nodes = [&along_x, &lines.0[2]].map(|rule| rule.iter().map(|pair| pair.0).collect());
        Self { mesh, rule, spans, nodes }
    }

    /// The places of a span's points in their cell.
    pub fn places(&self, cut: &[Planar]) -> Vec<Planar> {
        let whole = self.nodes[1].iter().flat_map(|&y| self.nodes[0].iter().map(move |&x| Planar::new(x, y)));
        if cut.is_empty() { whole.collect() } else { cut.to_vec() }
    }

    /// A column for each node of a whole cell along the axis, and a row for each spline. Spare columns are zero.
    fn tabulate(&self, axis: usize, basis: impl Fn(f64) -> [f64; 4]) -> Square {
        std::array::from_fn(|j| self.nodes[axis].get(j).map_or([0.0; 4], |&s| basis(s)))
    }

    /// A cut cell's points, if they stand in vertical lines of four.
    fn uprights<'a>(&self, cut: &'a [Planar]) -> Option<&'a [[Planar; 4]]> {
        (self.nodes[1].len() == 4).then_some(cut.as_chunks().0)
    }

    /// `basis` takes an axis and a place along it. `scale` turns a derivative in a lattice's cell into one in the domain.
    /// `on_uprights` is a quicker way for a cut cell, where there is one.
    fn combine(
        &self,
        polynomials: &[Polynomial],
        basis: impl Fn(usize, f64) -> [f64; 4],
        scale: impl Fn(&Lattice) -> f64,
        on_uprights: Option<OnUprights>,
    ) -> Vec<f64> {
        let scales: Vec<f64> = self.mesh.levels.iter().map(|level| scale(&level.lattice)).collect();
        let along_y: Vec<Square> =
            scales.iter().map(|scale| self.tabulate(1, |s| basis(1, s).map(|value| scale * value))).collect();
        let (along_x, mut values) =
            (transposed(&self.tabulate(0, |s| basis(0, s))), vec![0.0; self.rule.len()]);
        for (i, range, cut) in &self.spans {
            let (polynomial, level) = (&polynomials[*i], self.mesh.pieces[*i].level);
            let values = &mut values[range.clone()];
            let is_cut = cut.len() == values.len();
            if let (true, Some(evaluate), Some(lines)) = (is_cut, on_uprights, self.uprights(cut)) {
                evaluate(polynomial, lines, values);
            } else if is_cut {
                for (value, at) in values.iter_mut().zip(cut) {
                    *value = scales[level] * bicubic::between(basis(0, at.x), polynomial, basis(1, at.y));
                }
            } else if let Some(whole) = values.as_chunks_mut().0.first_chunk_mut() {
                add_sandwich(whole, &along_x, polynomial, &along_y[level]);
            } else {
                let mut padded = ZERO;
                add_sandwich(&mut padded, &along_x, polynomial, &along_y[level]);
                for (values, column) in values.chunks_mut(self.nodes[0].len()).zip(&padded) {
                    values.iter_mut().zip(column).for_each(|(value, found)| *value = *found);
                }
            }
        }
        values
    }

    pub fn values(&self, coefficients: &[f64]) -> Vec<f64> {
        self.combine(
            &self.mesh.polynomials(coefficients),
            |_, s| four_values(s),
            |_| 1.0,
            Some(upright::values),
        )
    }

    /// The integral against each function of a function that is given at the points of the exact rule.
    pub fn load(&self, values: &[f64]) -> Vec<f64> {
        assert_eq!(self.nodes[0].len(), EXACT_ORDER);
        let (along_x, along_y) = (self.tabulate(0, four_values), transposed(&self.tabulate(1, four_values)));
        let (mut loads, mut weighted) = (vec![ZERO; self.mesh.pieces.len()], ZERO);
        for (i, range, cut) in &self.spans {
            let (values, weights) = (&values[range.clone()], &self.rule.weights[range.clone()]);
            // A moving source covers few cells.
            if values.iter().all(|&value| value == 0.0) {
                continue;
            }
            let is_cut = cut.len() == values.len();
            if let (true, Some(lines)) = (is_cut, self.uprights(cut)) {
                upright::add_load(&mut loads[*i], lines, values, weights);
            } else if is_cut {
                for ((at, value), weight) in cut.iter().zip(values).zip(weights) {
                    add_outer(&mut loads[*i], value * weight, four_values(at.x), four_values(at.y));
                }
            } else {
                let columns = values.as_chunks::<4>().0.iter().zip(weights.as_chunks::<4>().0);
                for (column, (values, weights)) in weighted.iter_mut().zip(columns) {
                    *column = (f64x4::from(*values) * f64x4::from(*weights)).to_array();
                }
                add_sandwich(&mut loads[*i], &along_x, &weighted, &along_y);
            }
        }
        self.mesh.gather(loads)
    }
}

impl Table for Quadrature {
    fn rule(&self) -> &Rule {
        &self.rule
    }

    fn medium(&self, problem: &Problem) -> Medium {
        Medium::new(problem, &self.rule.points, &self.rule.weights)
    }

    fn evaluate(&self, requests: &[(Derivative, &[f64])]) -> Vec<Vec<f64>> {
        let answer = |&(derivative, coefficients): &(Derivative, &[f64])| {
            let polynomials = self.mesh.polynomials(coefficients);
            let along = |axis: usize, order: usize| {
                let mut bases: [Basis; 2] = [cubic::values; 2];
                bases[axis] = [cubic::values, cubic::slopes, cubic::bends][order];
                self.combine(
                    &polynomials,
                    |axis, s| bases[axis](s).into(),
                    |lattice| lattice.steepness()[axis].powi(order as i32),
                    None,
                )
            };
            match derivative {
                Derivative::Value => along(0, 0),
                Derivative::Along(axis) => along(axis, 1),
                Derivative::Laplacian => crate::linalg::combine([(1.0, &along(0, 2)), (1.0, &along(1, 2))]),
            }
        };
        requests.iter().map(answer).collect()
    }

    fn work(&self) -> [usize; 2] {
        [2 * self.rule.len(), 64 * self.mesh.pieces.len()]
    }
}

/// A Gauss point of the boundary, with its piece and its place in that piece's cell.
#[derive(Clone, Copy)]
pub struct EdgePoint {
    pub point: BoundaryPoint,
    pub piece: usize,
    pub at: Planar,
}

/// In the order of their pieces.
pub fn edge_points(mesh: &Mesh) -> Vec<EdgePoint> {
    let dimension = mesh.settings.lattice.dimension;
    let (lines, mut points) = (Lines::new(EXACT_ORDER, dimension), Vec::new());
    for (i, piece) in mesh.leaves() {
        for edge in &piece.region.edges {
            let along = (edge.to - edge.from).component_mul(&mesh.lattice_of(piece).spacing);
            let normal = Planar::new(along.y, -along.x).push(0.0) / along.norm();
            for &(s, weight) in
                if dimension == 1 { &lines.0[2] } else { lines.along((edge.to - edge.from).amax()) }
            {
                let (at, measure) = (edge.from.lerp(&edge.to, s), weight * along.norm());
                let point = BoundaryPoint {
                    at: mesh.place(piece, at),
                    normal,
                    side: edge.side,
                    measure,
                    is_corner: false,
                };
                points.push(EdgePoint { point, piece: i, at });
            }
        }
    }
    points
}
