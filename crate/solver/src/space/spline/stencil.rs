//! The stiffness of the plain cells, applied to rows of neighbours without any matrix.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

use wide::f64x4;

use super::element::{DEGREE, Nodal, Nodes, SIDE, SLOTS, WEIGHTS, line_stiffness};
use super::lattice::Lattice;
use crate::linalg::splat;

/// The stiffness of an interval, for the parts of a function that are even and odd about its middle.
#[derive(Clone, Copy)]
struct Spring<T> {
    even: [T; 3],
    odd: [T; 3],
}

impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Default> Spring<T> {
    fn new(scale: impl Fn(f64) -> T) -> Self {
        let matrix = line_stiffness();
        let part = |sign: f64| {
            [(0, 0), (0, 1), (1, 1)].map(|(i, j)| scale((matrix[i][j] + sign * matrix[i][DEGREE - j]) / 2.0))
        };
        Self { even: part(1.0), odd: part(-1.0) }
    }

    /// It takes differences first, so a level costs no digits.
    #[inline(always)]
    fn pull(&self, [a, b, middle, d, e]: [T; SIDE]) -> [T; SIDE] {
        let twice = middle + middle;
        let times = |[p, q, r]: [T; 3], outer: T, inner: T| [p * outer + q * inner, q * outer + r * inner];
        let (even, odd) = (times(self.even, a + e - twice, b + d - twice), times(self.odd, a - e, b - d));
        let half = even[0] + even[1];
        [even[0] + odd[0], even[1] + odd[1], T::default() - half - half, even[1] - odd[1], even[0] - odd[0]]
    }
}

/// The arithmetic of one lattice's cells.
pub struct CellStiffness {
    dimension: usize,
    /// Along x: for the four lower rows of nodes, and for the top one.
    lower_rows: Spring<f64x4>,
    top_row: Spring<f64>,
    /// Along y: for a strip's first four columns, for each later four, and for its last column.
    first_columns: Spring<f64x4>,
    columns: Spring<f64x4>,
    last_column: Spring<f64>,
}

type Rows<'a> = [&'a [f64]; SIDE];

impl CellStiffness {
    pub fn new(lattice: &Lattice) -> Self {
        let [along_x, along_y]: [f64; 2] =
            lattice.steepness().map(|steep| steep * steep * lattice.widths.product()).into();
        let [outer, inner, middle, ..] = WEIGHTS;
        let four = |scale: f64, first: f64| {
            Spring::new(|entry| splat(scale * entry) * f64x4::from([first, inner, middle, inner]))
        };
        let top = if lattice.dimension == 1 { 1.0 } else { outer };
        Self {
            dimension: lattice.dimension,
            lower_rows: four(along_x, outer),
            top_row: Spring::new(|entry| along_x * top * entry),
            first_columns: four(along_y, outer),
            columns: four(along_y, 2.0 * outer),
            last_column: Spring::new(|entry| along_y * outer * entry),
        }
    }

    fn add_on_line(&self, values: &[f64], forces: &mut [f64]) {
        let mut carried = 0.0;
        for (u, force) in values.windows(SIDE).step_by(DEGREE).zip(forces.as_chunks_mut::<DEGREE>().0) {
            let [a, b, c, d, e] = self.top_row.pull([u[0], u[1], u[2], u[3], u[4]]);
            *force = [force[0] + a + carried, force[1] + b, force[2] + c, force[3] + d];
            carried = e;
        }
        forces[values.len() - 1] += carried;
    }

    /// Adds the part along x of the first rows, and the part along y of the second.
    #[inline(always)]
    fn add_on_rows(&self, for_x: Rows<'_>, for_y: Rows<'_>, mut forces: [&mut [f64]; SIDE]) {
        let cells = for_x[0].len() / DEGREE;
        let fours = |rows: Rows<'_>, start: usize| -> [f64x4; SIDE] {
            from_fn(|row| {
                let four = &rows[row][start..start + DEGREE];
                f64x4::from([four[0], four[1], four[2], four[3]])
            })
        };
        // What a cell adds to the nodes on its right face.
        let (mut carried, mut carried_top) = (f64x4::ZERO, 0.0);
        for cell in 0..cells {
            let (start, end) = (DEGREE * cell, DEGREE * (cell + 1));
            let [a, b, c, d, top] = fours(for_x, start);
            let [p, q, r, s] = f64x4::transpose([a, b, c, d]);
            let right = f64x4::from([for_x[0][end], for_x[1][end], for_x[2][end], for_x[3][end]]);
            let [p, q, r, s, right] = self.lower_rows.pull([p, q, r, s, right]);
            let [a, b, c, d] = f64x4::transpose([p + carried, q, r, s]);
            let [p, q, r, s] = top.to_array();
            let [p, q, r, s, right_top] = self.top_row.pull([p, q, r, s, for_x[DEGREE][end]]);
            let along_x = [a, b, c, d, f64x4::from([p + carried_top, q, r, s])];
            (carried, carried_top) = (right, right_top);
            let along_y =
                if cell == 0 { &self.first_columns } else { &self.columns }.pull(fours(for_y, start));
            for (row, forces) in forces.iter_mut().enumerate() {
                let four = &mut forces[start..end];
                let sum = f64x4::from([four[0], four[1], four[2], four[3]]) + along_x[row] + along_y[row];
                four.copy_from_slice(&sum.to_array());
            }
        }
        let (end, [a, b, c, d]) = (DEGREE * cells, carried.to_array());
        let along_y = self.last_column.pull(from_fn(|row| for_y[row][end]));
        for (row, along_x) in [a, b, c, d, carried_top].into_iter().enumerate() {
            forces[row][end] += along_x + along_y[row];
        }
    }

    /// For one cell: the part along x of one function, plus the part along y of another.
    pub fn of_cell(&self, for_x: &Nodal, for_y: &Nodal) -> Nodal {
        let mut forces = [0.0; SLOTS];
        if self.dimension == 1 {
            self.add_on_line(&for_x[..SIDE], &mut forces);
        } else if let [a, b, c, d, e] = forces.as_chunks_mut::<SIDE>().0 {
            let [for_x, for_y] = [for_x, for_y].map(|values| from_fn(|row| &values[SIDE * row..][..SIDE]));
            self.add_on_rows(for_x, for_y, [a, b, c, d, e]);
        }
        forces
    }
}

/// Cells side by side, whose nodes are numbered consecutively along each row.
struct Strip {
    starts: [usize; SIDE],
    nodes: usize,
}

pub struct Stencil {
    pub plain: CellStiffness,
    strips: Vec<Strip>,
    /// The cells that fit no strip, such as those that close a periodic row.
    loose: Vec<Nodes>,
}

#[inline(always)]
pub fn gather(nodes: &Nodes, coefficients: &[f64]) -> Nodal {
    let mut values = [0.0; SLOTS];
    values.iter_mut().zip(nodes).for_each(|(value, &node)| *value = coefficients[node as usize]);
    values
}

#[inline(always)]
pub fn scatter(nodes: &Nodes, parts: &[f64], sums: &mut [f64]) {
    nodes.iter().zip(parts).for_each(|(&node, part)| sums[node as usize] += part);
}

impl Stencil {
    pub fn new(lattice: &Lattice) -> Self {
        Self { plain: CellStiffness::new(lattice), strips: Vec::new(), loose: Vec::new() }
    }

    pub fn push(&mut self, nodes: &Nodes) {
        let starts: [usize; SIDE] = from_fn(|row| nodes[SIDE * row] as usize);
        let is_in_rows = (0..SLOTS).all(|slot| nodes[slot] as usize == starts[slot / SIDE] + slot % SIDE);
        if !is_in_rows || (self.plain.dimension == 2 && starts[0] == starts[DEGREE]) {
            return self.loose.push(*nodes);
        }
        match self.strips.last_mut().filter(|last| last.starts.map(|start| start + last.nodes - 1) == starts)
        {
            Some(last) => last.nodes += DEGREE,
            None => self.strips.push(Strip { starts, nodes: SIDE }),
        }
    }

    /// Every cell's nodes.
    pub fn cells(&self) -> impl Iterator<Item = Nodes> + '_ {
        let of_strip = |&Strip { starts, nodes }: &Strip| {
            (0..nodes / DEGREE)
                .map(move |cell| from_fn(|slot| (starts[slot / SIDE] + DEGREE * cell + slot % SIDE) as u32))
        };
        self.strips.iter().flat_map(of_strip).chain(self.loose.iter().copied())
    }

    pub fn add_product(&self, values: &[f64], forces: &mut [f64]) {
        for strip in &self.strips {
            let ranges = strip.starts.map(|start| start..start + strip.nodes);
            let rows = ranges.clone().map(|range| &values[range]);
            if self.plain.dimension == 1 {
                self.plain.add_on_line(rows[0], &mut forces[ranges[0].clone()]);
            } else {
                let forces = forces.get_disjoint_mut(ranges).expect("a strip's rows share no node");
                self.plain.add_on_rows(rows, rows, forces);
            }
        }
        for nodes in &self.loose {
            let own = gather(nodes, values);
            scatter(nodes, &self.plain.of_cell(&own, &own), forces);
        }
    }
}
