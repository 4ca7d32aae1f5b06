//! The five-point stencil, and the boundary conditions as ghost values behind the faces of a staircase.

use std::sync::Arc;

use crate::geometry::Point;
use crate::problem::{BoundaryKind, Condition, Func, Medium, Pointwise, Problem};
use crate::space::grid::{Face, GridSpace};
use crate::space::{Coordinates, FunctionSpace};

pub struct Stencil {
    pub grid: GridSpace,
    pub problem: Arc<Problem>,
    pub terms: Pointwise,
    /// Its damping includes that of the absorbing sides.
    pub medium: Medium,
    /// c²γ, where there is damping.
    pub decay: Option<Vec<f64>>,
    /// The time step τ.
    pub step: f64,
    pub step_limit: f64,
    /// 1/h² along each axis.
    weights: [f64; 2],
    /// Each side's faces, by their numbers and their middles.
    sides: Vec<(Vec<usize>, Vec<Point>)>,
    /// At each face.
    speeds: Vec<f64>,
}

impl Stencil {
    pub fn new(grid: &GridSpace, problem: &Arc<Problem>, step: f64) -> Self {
        let (stairs, rule) = (&*grid.0, &grid.0.rule);
        let weights =
            [0, 1].map(|axis| if axis < stairs.dimension { stairs.spacing[axis].powi(-2) } else { 0.0 });
        let mut medium = Medium::new(problem, &rule.points, &rule.weights);
        let least_inertia = medium.inertia.iter().flatten().copied().reduce(f64::min).unwrap_or(1.0);
        let inner: Vec<Point> = stairs.faces.iter().map(|face| rule.points[face.cell]).collect();
        let (speeds, mut sides) = (
            problem.evaluate(&problem.speed, &inner, 0.0),
            vec![(Vec::new(), Vec::new()); problem.conditions.len()],
        );
        for (i, face) in stairs.faces.iter().enumerate() {
            sides[face.side].0.push(i);
            sides[face.side].1.push(face.middle);
            if problem.conditions[face.side].kind == BoundaryKind::Absorbing {
                medium.damping.get_or_insert_with(|| vec![0.0; rule.len()])[face.cell] +=
                    face.slant / (speeds[i] * stairs.spacing[face.axis]);
                // On a line, ending the string at the last centre keeps the order at two.
                if stairs.dimension == 1 {
                    medium.inertia.get_or_insert_with(|| vec![1.0; rule.len()])[face.cell] /= 2.0;
                }
            }
        }
        Self {
            grid: grid.clone(),
            problem: problem.clone(),
            terms: Pointwise::new(problem, &rule.points),
            decay: medium.damping.clone().map(|damping| medium.over_inertia(damping)),
            medium,
            step,
            step_limit: (least_inertia / (weights[0] + weights[1])).sqrt(),
            weights,
            sides,
            speeds,
        }
    }

    pub fn cells(&self) -> usize {
        self.grid.0.rule.len()
    }

    /// The length or area of a cell.
    pub fn volume(&self) -> f64 {
        self.grid.0.spacing.product()
    }

    /// Appends the ghosts to the cells' values, from each side's `data` at this time.
    pub fn add_ghosts(&self, values: &mut Vec<f64>, data: fn(&Condition) -> &Func, time: f64) {
        let (stairs, cells) = (&*self.grid.0, self.cells());
        values.resize(self.grid.size(), 0.0);
        for (condition, (faces, middles)) in self.problem.conditions.iter().zip(&self.sides) {
            for (&i, datum) in faces.iter().zip(self.problem.evaluate(data(condition), middles, time)) {
                let Face { cell, axis, slant, .. } = stairs.faces[i];
                values[cells + i] = match condition.kind {
                    BoundaryKind::Dirichlet => 2.0 * datum - values[cell],
                    BoundaryKind::Neumann => values[cell] + slant * stairs.spacing[axis] * datum,
                    BoundaryKind::Absorbing | BoundaryKind::Periodic => values[cell],
                };
            }
        }
    }

    /// Gives u its slope at the absorbing sides. A step has that in the damping, but a picture needs it here.
    pub fn slope_absorbing_ghosts(&self, u: &mut [f64], v: &[f64]) {
        let stairs = &*self.grid.0;
        for (i, face) in stairs.faces.iter().enumerate() {
            if self.problem.conditions[face.side].kind == BoundaryKind::Absorbing {
                u[self.cells() + i] -= face.slant * stairs.spacing[face.axis] * v[face.cell] / self.speeds[i];
            }
        }
    }

    /// Δu in each cell, and ∫ ½|∇u|². `u` has its ghosts.
    pub fn laplacian(&self, u: &[f64]) -> (Vec<f64>, f64) {
        let ([along_x, along_y], mut squares) = (self.weights, 0.0);
        let at_cell = |(&[left, right, below, above], own): (&[u32; 4], &f64)| {
            let rise = |i: u32| u[i as usize] - own;
            let (left, right, below, above) = (rise(left), rise(right), rise(below), rise(above));
            squares += along_x * (left * left + right * right) + along_y * (below * below + above * above);
            along_x * (left + right) + along_y * (below + above)
        };
        let laplacian = self.grid.0.neighbours.iter().zip(u).map(at_cell).collect();
        (laplacian, self.volume() * squares / 4.0)
    }

    /// The mean flux through each face, along the way that u moves there. Both have their ghosts.
    pub fn boundary_work(&self, old: &[f64], new: &[f64]) -> f64 {
        let work = self.grid.0.faces.iter().zip(self.cells()..).map(|(&Face { cell, axis, .. }, ghost)| {
            let flux = self.weights[axis] * (old[ghost] - old[cell] + new[ghost] - new[cell]) / 2.0;
            flux * (new[ghost] - old[ghost] + new[cell] - old[cell]) / 2.0
        });
        self.volume() * work.sum::<f64>()
    }
}

impl Coordinates for Stencil {
    fn coefficients(&self, coordinates: &[f64]) -> Vec<f64> {
        coordinates.to_vec()
    }

    /// The stencil's energy is no sum over points, so this gives it to second order only.
    #[cfg(feature = "audits")]
    fn fresh_table(&self) -> Box<dyn crate::space::Table + '_> {
        self.grid.independent_table()
    }

    fn condition(&self) -> Option<f64> {
        None
    }
}
