//! The cells of a grid whose centres lie in the domain, and what lies across each of their faces.

use std::collections::BTreeMap;

use crate::geometry::{Domain, Edge, Planar, Point, Rule, edges, in_plane};

const ABSENT: u32 = u32::MAX;
/// In cells. The lines through the centres move by this much, so that none meets a vertex or runs along an edge.
const HAIR: [f64; 2] = [1.234e-7, 2.718e-7];
/// A count of cells may move by this part, if the grid then fits the straight walls better.
const LEEWAY: f64 = 0.06;

/// A face of a cell with the boundary behind it.
#[derive(Clone, Copy)]
pub struct Face {
    pub cell: usize,
    pub axis: usize,
    pub middle: Point,
    pub side: usize,
    /// The length of the true boundary that the face stands for, over its own.
    pub slant: f64,
}

pub struct Staircase {
    pub dimension: usize,
    pub counts: [usize; 2],
    pub spacing: Planar,
    pub is_periodic: [bool; 2],
    /// The cells' centres and sizes.
    pub rule: Rule,
    /// The values to the left, the right, below and above each cell. A ghost for each face follows the cells' values.
    pub neighbours: Vec<[u32; 4]>,
    pub faces: Vec<Face>,
    /// The centre of the grid's first cell.
    first: Planar,
    /// For each cell of the whole grid, its place in `rule`.
    places: Vec<u32>,
}

/// Where an edge crosses a line of centres.
#[derive(Clone, Copy)]
struct Crossing {
    /// In cells from the line's first centre.
    at: f64,
    side: usize,
    slant: f64,
}

/// The number of cells near `wanted` whose faces come nearest to the edges that run across an axis.
fn fitted_count(edges: &[Edge], axis: usize, length: f64, wanted: f64) -> usize {
    let across: Vec<&Edge> = edges.iter().filter(|edge| edge.from[axis] == edge.to[axis]).collect();
    let misfit = |count: usize| {
        let gaps = across.iter().map(|edge| {
            let cells = (edge.from[axis] / length + 0.5) * count as f64;
            (cells - cells.round()).abs() * (edge.to - edge.from).norm()
        });
        gaps.sum::<f64>() / length + 1e-6 * (count as f64 - wanted).abs()
    };
    let [low, high] = [-LEEWAY, LEEWAY].map(|part| ((1.0 + part) * wanted).round().max(1.0) as usize);
    (low..=high).min_by(|&a, &b| misfit(a).total_cmp(&misfit(b))).unwrap_or(low)
}

impl Staircase {
    /// Cells about `h` wide that fill the bounding box.
    pub fn new(domain: &Domain, h: f64, is_periodic: [bool; 2]) -> Self {
        let (edges, dimension) = (edges(domain, domain.size()), domain.dimension());
        let lengths =
            Planar::new(2.0 * domain.half.x, if dimension == 1 { 1.0 } else { 2.0 * domain.half.y });
        let counts = [0, 1].map(|axis| {
            if axis < dimension { fitted_count(&edges, axis, lengths[axis], lengths[axis] / h) } else { 1 }
        });
        let spacing = Planar::new(lengths.x / counts[0] as f64, lengths.y / counts[1] as f64);
        let mut stairs = Self {
            dimension,
            counts,
            spacing,
            is_periodic,
            rule: Rule::default(),
            neighbours: Vec::new(),
            faces: Vec::new(),
            first: (spacing - lengths) / 2.0,
            places: vec![ABSENT; counts[0] * counts[1]],
        };
        let crossings = [0, 1].map(|axis| stairs.crossings(&edges, axis));
        let cells = stairs.fill(&crossings[0]);
        stairs.neighbours = (0..cells.len() as u32).map(|cell| [cell; 4]).collect();
        (0..dimension).for_each(|axis| stairs.link(&cells, axis, &crossings[axis]));
        stairs
    }

    /// A point in cells from the first centre.
    pub(super) fn measure(&self, point: Planar) -> Planar {
        (point - self.first).component_div(&self.spacing)
    }

    pub(super) fn cell_at(&self, [i, j]: [i64; 2]) -> Option<usize> {
        let [columns, rows] = self.counts.map(|count| count as i64);
        let is_on_grid = (0..columns).contains(&i) && (0..rows).contains(&j);
        let place = is_on_grid.then(|| self.places[(j * columns + i) as usize])?;
        (place != ABSENT).then_some(place as usize)
    }

    /// For each line of centres along an axis, in order.
    fn crossings(&self, edges: &[Edge], axis: usize) -> Vec<Vec<Crossing>> {
        let (other, mut lines) = (1 - axis, vec![Vec::new(); self.counts[1 - axis]]);
        for edge in edges {
            let [a, b] = [edge.from, edge.to].map(|end| self.measure(end) - Planar::from(HAIR));
            let [low, high] = [a[other].min(b[other]), a[other].max(b[other])].map(|end| end.ceil() as usize);
            let slant = (edge.to - edge.from).normalize()[other].abs();
            for (line, found) in lines.iter_mut().enumerate().take(high).skip(low) {
                let at = a[axis] + (line as f64 - a[other]) / (b[other] - a[other]) * (b[axis] - a[axis]);
                found.push(Crossing { at, side: edge.side, slant });
            }
        }
        lines.iter_mut().for_each(|line| line.sort_by(|a: &Crossing, b| a.at.total_cmp(&b.at)));
        lines
    }

    /// Takes in the cells between each row's crossings, and gives their columns and rows.
    fn fill(&mut self, rows: &[Vec<Crossing>]) -> Vec<[i64; 2]> {
        let mut cells = Vec::new();
        for (j, row) in rows.iter().enumerate() {
            for [enters, leaves] in row.as_chunks().0 {
                for i in enters.at.ceil() as usize..self.counts[0].min(leaves.at.ceil() as usize) {
                    self.places[j * self.counts[0] + i] = cells.len() as u32;
                    cells.push([i as i64, j as i64]);
                    self.rule.points.push(in_plane(
                        self.first + Planar::new(i as f64, j as f64).component_mul(&self.spacing),
                    ));
                }
            }
        }
        self.rule.weights = vec![self.spacing.product(); cells.len()];
        cells
    }

    /// Joins neighbours along an axis, unless an edge parts them. So a wall counts, however thin it is.
    fn link(&mut self, cells: &[[i64; 2]], axis: usize, lines: &[Vec<Crossing>]) {
        let (count, is_periodic) = (self.counts[axis] as i64, self.is_periodic[axis]);
        let wrapped = |i: i64| if is_periodic { i.rem_euclid(count) } else { i };
        // The first and the last crossing after each centre. A box's sides come in pairs, by axis.
        let mut gaps: BTreeMap<[i64; 2], [Crossing; 2]> = BTreeMap::new();
        for (line, crossings) in (0..).zip(lines) {
            for &crossing in crossings.iter().filter(|crossing| !is_periodic || crossing.side / 2 != axis) {
                gaps.entry([line, wrapped(crossing.at.floor() as i64)]).or_insert([crossing; 2])[1] =
                    crossing;
            }
        }
        for (cell, &place) in cells.iter().enumerate() {
            for (end, way) in [(0, -1), (1, 1)] {
                let mut next = place;
                next[axis] = wrapped(place[axis] + way);
                let gap = gaps.get(&[place[1 - axis], if way < 0 { next[axis] } else { place[axis] }]);
                let across = match (gap, self.cell_at(next)) {
                    (Some(gap), _) => {
                        let (Crossing { side, slant, .. }, mut middle) =
                            (gap[1 - end], self.rule.points[cell]);
                        middle[axis] += way as f64 * self.spacing[axis] / 2.0;
                        self.faces.push(Face { cell, axis, middle, side, slant });
                        cells.len() + self.faces.len() - 1
                    }
                    (None, neighbour) => neighbour.unwrap_or(cell),
                };
                self.neighbours[cell][2 * axis + end] = across as u32;
            }
        }
    }
}

#[test]
fn the_slanted_faces_of_a_ring_add_up_to_its_perimeter() {
    let ring = Domain::ring(Planar::zeros(), 0.5, 1.0);
    let stairs = Staircase::new(&ring, 0.01, [false; 2]);
    assert!((stairs.rule.weights.iter().sum::<f64>() / ring.measure() - 1.0).abs() < 2e-3);
    for (side, radius) in [0.5, 1.0].into_iter().enumerate() {
        let faces = stairs.faces.iter().filter(|face| face.side == side);
        let length: f64 = faces.map(|face| face.slant * stairs.spacing[1 - face.axis]).sum();
        assert!((length / (std::f64::consts::TAU * radius) - 1.0).abs() < 2e-3, "{length}");
    }
}
