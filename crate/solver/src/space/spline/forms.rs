//! The dense matrices of a piece that is not plain.

use std::array::from_fn;

use super::element::{Element, Line, SIDE, derived, tabulate};
use crate::error::SetupError;
use crate::geometry::Planar;
use crate::linalg::{Matrix, Reduction, SymmetricEigen, Triangle, add_scaled, scaled};

/// A cut piece also gets this part of its whole cell's matrices, which keeps a sliver's regular. With 1e-8, rounding
/// error costs the energy a digit.
const FILL: f64 = 1e-6;
/// Where nothing is slowed, the mass gets far less, so that a sliver's own modes lie far above the true ones.
const LIGHT_FILL: f64 = 1e-10;

/// Σ weight · ∂φ ∂φᵀ, with derivatives of these orders in x and y. Points with one x should follow each other.
pub fn gram(element: Element, rule: &[(Planar, f64)], orders: [usize; 2]) -> Matrix {
    let ([along_x, along_y], rows) = (orders.map(derived), element.rows());
    let mut sum = vec![[[0.0; SIDE]; SIDE]; rows * rows];
    for line in rule.chunk_by(|a, b| a.0.x == b.0.x) {
        let mut upright = [[0.0; SIDE]; SIDE];
        for &(at, weight) in line {
            add_outer(&mut upright, weight, element.across(&along_y, at.y));
        }
        let factors = tabulate(&along_x, line[0].0.x);
        for (k, block) in sum.iter_mut().enumerate() {
            add_outer(block, upright[k / rows][k % rows], factors);
        }
    }
    Matrix::from_fn(element.slots(), element.slots(), |i, j| {
        sum[rows * (i / SIDE) + j / SIDE][i % SIDE][j % SIDE]
    })
}

#[inline(always)]
fn add_outer(sum: &mut [Line; SIDE], weight: f64, values: Line) {
    for (row, value) in sum.iter_mut().zip(values) {
        *row = from_fn(|j| row[j] + weight * value * values[j]);
    }
}

/// All that a piece's matrices depend on. Places are in its cell's coordinates, and weights are parts of that cell.
pub struct Shape<'a> {
    pub element: Element,
    pub widths: Planar,
    pub rule: &'a [(Planar, f64)],
    /// 1/c² at each point of the rule.
    pub inertia: &'a [f64],
    /// The rule on its whole cell, if it is cut.
    pub whole: Option<Vec<(Planar, f64)>>,
    /// The points of its fixed sides, each with its outward normal and its length in the domain.
    pub fixed: Vec<(Planar, Planar, f64)>,
    /// The points of its Robin sides, each with the stiffness of its spring.
    pub springs: Vec<(Planar, f64)>,
    /// Beyond an open side, the axis along which it is as a plain cell is.
    pub outward: Option<usize>,
    /// The share of each axis in the highest ω² that it may have, if there is such a limit.
    pub top_squares: Option<Planar>,
}

/// How the data on a piece's fixed sides act on it, by Nitsche's method.
pub struct Weak {
    /// A row for each point: the load of a unit datum there.
    pub loads: Matrix,
    /// For each point, the penalty times its length.
    pub penalties: Vec<f64>,
    /// A row for each slowed mode. The added kinetic energy is ½|inertia · u̇ − response · (load of the data's rate)|²,
    /// so that the added mass does not hold back what merely follows the data.
    pub inertia: Matrix,
    pub response: Matrix,
}

pub struct Forms {
    pub mass: Matrix,
    /// The part along each axis. Nitsche's terms count with one of them.
    pub stiffness: [Matrix; 2],
    pub weak: Option<Weak>,
}

/// A matrix in the basis that makes another the identity, with that one's factor R. Its eigenvectors are R times the modes.
fn whitened(matrix: &Matrix, against: &Matrix) -> Result<(Matrix, Triangle), SetupError> {
    let (factor, size) = (Triangle::from_cholesky(against).ok_or(SetupError::SingularMatrix)?, matrix.rows());
    // Row by row, since a blocked solve does not pay at this size.
    let halfway = |matrix: &Matrix| {
        let rows: Vec<_> = (0..size).map(|i| factor.solve_transpose(matrix.row(i))).collect();
        Matrix::from_fn(size, size, |i, j| rows[j][i])
    };
    Ok((halfway(&halfway(matrix)), factor))
}

fn of_rows(rows: &[Vec<f64>], columns: usize) -> Matrix {
    Matrix::from_fn(rows.len(), columns, |i, j| rows[i][j])
}

fn add_product(sum: &mut Matrix, factor: f64, left: &[f64], right: &[f64]) {
    left.iter().enumerate().for_each(|(i, entry)| add_scaled(sum.row_mut(i), factor * entry, right));
}

impl Shape<'_> {
    /// Equal for pieces whose matrices are, such as those along a straight wall.
    pub fn key(&self) -> Vec<i64> {
        let of_rule = self
            .rule
            .iter()
            .zip(self.inertia)
            .flat_map(|(&(at, weight), inertia)| [at.x, at.y, weight, inertia.ln()]);
        let of_sides = self.fixed.iter().flat_map(|&(at, normal, _)| [at.x, at.y, normal.x, normal.y]);
        let of_sides =
            of_sides.chain(self.springs.iter().flat_map(|&(at, stiffness)| [at.x, at.y, stiffness.ln()]));
        let head =
            [self.widths.x.ln(), self.rule.len() as f64, self.outward.map_or(-1.0, |axis| axis as f64)];
        head.into_iter().chain(of_rule).chain(of_sides).map(|number| (1e11 * number).round() as i64).collect()
    }

    fn filled(&self, rule: &[(Planar, f64)], orders: [usize; 2], fill: f64, scale: f64) -> Matrix {
        let whole = self.whole.iter().flatten().map(|&(at, weight)| (at, fill * weight));
        let both: Vec<_> = rule.iter().copied().chain(whole).collect();
        gram(self.element, &both, orders).scaled(scale * self.widths.product())
    }

    pub fn forms(&self) -> Result<Forms, SetupError> {
        let weighted: Vec<_> = self
            .rule
            .iter()
            .zip(self.inertia)
            .map(|(&(at, weight), inertia)| (at, weight * inertia))
            .collect();
        let fill = if self.top_squares.is_some() { FILL } else { LIGHT_FILL };
        let mut mass = self.filled(&weighted, [0, 0], fill * self.inertia[0], 1.0);
        let mut stiffness =
            [0, 1].map(|axis| self.filled(self.rule, [1 - axis, axis], FILL, self.widths[axis].powi(-2)));
        // Beyond an open side only the other axis counts, so that the piece stays a product of two lines.
        let (last, shares) =
            self.outward.map_or((1, Planar::repeat(1.0)), |axis| (1 - axis, Planar::ith(1 - axis, 1.0)));
        let counted = |parts: &[Matrix; 2]| parts[0].blend(shares.x, &parts[1], shares.y);
        let nitsche = (!self.fixed.is_empty())
            .then(|| self.hold(&counted(&stiffness), &mut stiffness[last]))
            .transpose()?;
        if !self.springs.is_empty() {
            stiffness[last] = stiffness[last].blend(1.0, &gram(self.element, &self.springs, [0, 0]), 1.0);
        }

        let (mut inertia, mut response) = (Vec::new(), Vec::new());
        if let Some(top) = self.top_squares.map(|squares| squares.dot(&shares)) {
            let (relative, factor) = whitened(&counted(&stiffness), &mass)?;
            let SymmetricEigen { values, vectors } =
                SymmetricEigen::new(&relative).ok_or(SetupError::SingularMatrix)?;
            for (k, &square) in values.iter().enumerate().filter(|(_, square)| **square > top) {
                let root = (square / top - 1.0).sqrt();
                inertia.push(scaled(root, &factor.matrix().apply_transpose(vectors.row(k))));
                response
                    .extend(nitsche.is_some().then(|| scaled(root / square, &factor.solve(vectors.row(k)))));
            }
            inertia.iter().for_each(|row| add_product(&mut mass, 1.0, row, row));
        }
        let slots = self.element.slots();
        let weak = nitsche.map(|(loads, penalties)| Weak {
            loads: of_rows(&loads, slots),
            penalties,
            inertia: of_rows(&inertia, slots),
            response: of_rows(&response, slots),
        });
        Ok(Forms { mass, stiffness, weak })
    }

    /// Adds Nitsche's terms, with twice the least penalty that keeps `stiffness` positive. Gives each point's load and penalty.
    fn hold(&self, stiffness: &Matrix, sum: &mut Matrix) -> Result<(Vec<Vec<f64>>, Vec<f64>), SetupError> {
        let slots = self.element.slots();
        let slope = |at: Planar, normal: Planar| self.element.slopes(at, normal.component_div(&self.widths));
        let mut fluxes = Matrix::zeros(slots, slots);
        for &(at, normal, length) in &self.fixed {
            let slopes = &slope(at, normal)[..slots];
            add_product(&mut fluxes, length, slopes, slopes);
        }
        // The stiffness alone is singular, for the constants, and these have no flux.
        let floor = self.filled(self.rule, [0, 0], 1.0, FILL / self.widths.x.powi(2));
        let (relative, _) = whitened(&fluxes, &stiffness.blend(1.0, &floor, 1.0))?;
        let penalty = 2.0 * Reduction::new(relative).ok_or(SetupError::SingularMatrix)?.tridiagonal.largest;
        let at_point = |&(at, normal, length): &(Planar, Planar, f64)| {
            let (values, slopes) = (&self.element.values(at)[..slots], &slope(at, normal)[..slots]);
            let load: Vec<f64> =
                values.iter().zip(slopes).map(|(value, slope)| length * (penalty * value - slope)).collect();
            add_product(sum, 1.0, values, &load);
            add_product(sum, -length, slopes, values);
            (load, length * penalty)
        };
        Ok(self.fixed.iter().map(at_point).unzip())
    }
}
