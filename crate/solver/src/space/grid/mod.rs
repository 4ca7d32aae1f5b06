//! The space of finite differences: values at the centres of a staircase of cells, and bilinear between them.

mod staircase;

use std::sync::Arc;

pub use staircase::{Face, Staircase};

use super::interface::{Derivative, FunctionSpace, Sampler, Table};
use crate::geometry::{Point, Rule};
use crate::problem::{Medium, Problem};

/// A point outside the staircase takes the nearest cell up to so many away.
const REACH: i64 = 3;

/// Its coefficients are the cells' values, and then a ghost value behind each face of the boundary.
#[derive(Clone)]
pub struct GridSpace(pub Arc<Staircase>);

/// The coefficients that make a value, each with its weight.
type Row = [(u32, f64); 4];

fn apply(row: &Row, coefficients: &[f64]) -> f64 {
    row.iter().map(|&(i, weight)| weight * coefficients.get(i as usize).copied().unwrap_or(0.0)).sum()
}

impl GridSpace {
    fn nearest_cell(&self, point: Point) -> Option<usize> {
        let stairs = &*self.0;
        let [i, j]: [i64; 2] = stairs.measure(point.xy()).map(|cells| cells.round() as i64).into();
        stairs.cell_at([i, j]).or_else(|| {
            let around = (-REACH..=REACH).flat_map(|di| (-REACH..=REACH).map(move |dj| [i + di, j + dj]));
            let distance = |cell: usize| (stairs.rule.points[cell] - point).norm_squared();
            around
                .filter_map(|place| stairs.cell_at(place))
                .min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
        })
    }

    /// From the point's own cell and its neighbours, so that nothing is mixed across a wall.
    fn row(&self, point: Point) -> Row {
        self.nearest_cell(point).map_or_else(Row::default, |cell| self.row_in(cell, point, Derivative::Value))
    }

    #[inline(always)]
    fn row_in(&self, cell: usize, point: Point, derivative: Derivative) -> Row {
        let stairs = &*self.0;
        let offset = (point - stairs.rule.points[cell]).xy().component_div(&stairs.spacing);
        let ways = [0, 1].map(|axis| 2 * axis + usize::from(offset[axis] >= 0.0));
        let beside = ways.map(|way| stairs.neighbours[cell][way]);
        let onwards = |axis: usize| Some(stairs.neighbours.get(beside[axis] as usize)?[ways[1 - axis]]);
        let diagonal = onwards(0).or_else(|| onwards(1));
        let [s, t] = [0, 1].map(|axis| offset[axis].abs().min(1.0));
        let [ds, dt] = [0, 1].map(|axis| if offset[axis] >= 0.0 { 1.0 } else { -1.0 } / stairs.spacing[axis]);
        let [own, along_x, along_y, twist] = match derivative {
            Derivative::Value => [1.0, s, t, s * t],
            Derivative::Along(0) => [0.0, ds, 0.0, ds * t],
            Derivative::Along(_) => [0.0, 0.0, dt, s * dt],
            Derivative::Laplacian => unreachable!("only a Kansa velocity has a Laplacian"),
        };
        let twist = if diagonal.is_some() { twist } else { 0.0 };
        [
            (cell as u32, own - along_x - along_y + twist),
            (beside[0], along_x - twist),
            (beside[1], along_y - twist),
            (diagonal.unwrap_or(cell as u32), twist),
        ]
    }
}

impl FunctionSpace for GridSpace {
    fn size(&self) -> usize {
        self.0.rule.len() + self.0.faces.len()
    }

    fn spacing(&self) -> f64 {
        if self.0.dimension == 1 { self.0.spacing.x } else { self.0.spacing.min() }
    }

    fn quadrature(&self) -> &Rule {
        &self.0.rule
    }

    fn evaluate(&self, coefficients: &[f64], points: &[Point]) -> Vec<f64> {
        points.iter().map(|&point| apply(&self.row(point), coefficients)).collect()
    }

    fn sampler(&self, points: &[Point]) -> Sampler {
        let rows: Vec<Row> = points.iter().map(|&point| self.row(point)).collect();
        Arc::new(move |coefficients| rows.iter().map(|row| apply(row, coefficients)).collect())
    }

    /// Two points in each cell, so that the slope towards every neighbour counts.
    fn independent_table(&self) -> Box<dyn Table> {
        let stairs = &*self.0;
        let quarter =
            Point::new(stairs.spacing.x, if stairs.dimension == 1 { 0.0 } else { stairs.spacing.y }, 0.0)
                / 4.0;
        let halves = |&centre: &Point| {
            [centre - quarter, centre + quarter].map(|at| (at, stairs.spacing.product() / 2.0))
        };
        Box::new(GridTable { grid: self.clone(), rule: stairs.rule.points.iter().flat_map(halves).collect() })
    }
}

struct GridTable {
    grid: GridSpace,
    rule: Rule,
}

impl Table for GridTable {
    fn rule(&self) -> &Rule {
        &self.rule
    }

    fn medium(&self, problem: &Problem) -> Medium {
        Medium::new(problem, &self.rule.points, &self.rule.weights)
    }

    fn evaluate(&self, requests: &[(Derivative, &[f64])]) -> Vec<Vec<f64>> {
        let answer = |&(kind, function): &(Derivative, &[f64])| {
            let points = self.rule.points.iter().enumerate();
            points.map(|(i, &point)| apply(&self.grid.row_in(i / 2, point, kind), function)).collect()
        };
        requests.iter().map(answer).collect()
    }

    fn work(&self) -> [usize; 2] {
        [8 * self.rule.len(), 0]
    }
}
