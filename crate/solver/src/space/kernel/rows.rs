//! Boundary conditions as rows of a matrix.

use super::basis::Basis;
use crate::geometry::{BoundaryPoint, Point};
use crate::linalg::{Matrix, add_scaled};
use crate::problem::{BoundaryKind, Condition, Func, Problem, are_equal};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoundaryRow {
    pub point: BoundaryPoint,
    /// Whether the row holds the derivative along the normal, and not the value.
    pub is_slope: bool,
    /// On a periodic side, the opposite point, whose row is subtracted.
    pub partner: Option<Point>,
    /// The part of the value that a Robin side adds to the derivative.
    pub stiffness: f64,
    pub weight: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BoundaryRows(pub Vec<BoundaryRow>);

/// Two sides can share a corner's row if they ask for the same there, whatever the normal.
fn can_share(a: &Condition, b: &Condition) -> bool {
    let is_same = a.kind == b.kind && are_equal(&a.value, &b.value);
    is_same && (a.kind == BoundaryKind::Dirichlet || (a.kind == BoundaryKind::Neumann && !a.does_work()))
}

impl BoundaryRows {
    /// `weight` gives each row its weight, or `None` to leave it out.
    pub fn new(
        problem: &Problem,
        points: &[BoundaryPoint],
        weight: impl Fn(&BoundaryRow) -> Option<f64>,
    ) -> Self {
        let mut rows: Vec<BoundaryRow> = Vec::new();
        for &point in points {
            let condition = &problem.conditions[point.side];
            let is_twin = |other: &BoundaryPoint| {
                other.at == point.at && can_share(condition, &problem.conditions[other.side])
            };
            if point.is_corner
                && let Some(twin) = rows.iter_mut().map(|row| &mut row.point).find(|other| is_twin(other))
            {
                twin.normal = (twin.normal + point.normal).normalize();
                twin.measure += point.measure;
                continue;
            }
            let row = |is_slope, partner| BoundaryRow {
                point,
                is_slope,
                partner,
                stiffness: condition.stiffness,
                weight: 1.0,
            };
            match condition.kind {
                BoundaryKind::Periodic if point.side % 2 == 1 => {}
                BoundaryKind::Periodic => {
                    let partner =
                        Some(point.at - 2.0 * point.normal.component_mul(&problem.domain.half.push(0.0)));
                    rows.extend([row(false, partner), row(true, partner)]);
                }
                kind => rows.push(row(kind != BoundaryKind::Dirichlet, None)),
            }
        }
        Self(rows.into_iter().filter_map(|row| Some(BoundaryRow { weight: weight(&row)?, ..row })).collect())
    }

    pub fn points(&self) -> Vec<Point> {
        self.0.iter().map(|row| row.point.at).collect()
    }

    pub fn matrix(&self, basis: &Basis) -> Matrix {
        let mut matrix = Matrix::zeros(self.0.len(), basis.size());
        for (i, row) in self.0.iter().enumerate() {
            for (sign, at) in [(1.0, row.point.at)].into_iter().chain(row.partner.map(|at| (-1.0, at))) {
                let term =
                    if row.is_slope { basis.slopes(&[at], &[row.point.normal]) } else { basis.values(&[at]) };
                add_scaled(matrix.row_mut(i), sign * row.weight, term.row(0));
            }
            if row.stiffness != 0.0 {
                add_scaled(
                    matrix.row_mut(i),
                    row.weight * row.stiffness,
                    basis.values(&[row.point.at]).row(0),
                );
            }
        }
        matrix
    }

    /// The weighted right-hand side.
    pub fn data(&self, problem: &Problem, time: f64) -> Vec<f64> {
        self.evaluate(problem, time, |condition| &condition.value)
    }

    /// The time derivative of `data`.
    pub fn rates(&self, problem: &Problem, time: f64) -> Vec<f64> {
        self.evaluate(problem, time, |condition| &condition.rate)
    }

    fn evaluate(&self, problem: &Problem, time: f64, formula: fn(&Condition) -> &Func) -> Vec<f64> {
        let sides = self.0.chunk_by(|a, b| a.point.side == b.point.side).flat_map(|rows| {
            let points: Vec<Point> = rows.iter().map(|row| row.point.at).collect();
            let values = problem.evaluate(formula(&problem.conditions[rows[0].point.side]), &points, time);
            rows.iter().zip(values).map(|(row, value)| row.weight * value)
        });
        sides.collect()
    }
}
