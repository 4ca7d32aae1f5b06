//! The five-point stencil, and the boundary conditions as ghost values behind the faces of a staircase.

use std::sync::Arc;

use super::forcing::Forcing;
use super::kick::Kick;
use crate::geometry::Point;
use crate::integrate::pool::Pool;
use crate::problem::{BoundaryKind, Condition, Func, Medium, Problem};
use crate::space::grid::{Face, GridSpace};
use crate::space::{Coordinates, FunctionSpace};

pub struct Stencil {
    pub grid: GridSpace,
    pub problem: Arc<Problem>,
    pub forcing: Forcing,
    /// Its damping includes that of the absorbing sides.
    pub kick: Kick,
    pub pool: Pool,
    /// The time step τ.
    pub step: f64,
    pub step_limit: f64,
    /// Each side's faces, by their numbers and their middles.
    sides: Vec<(Vec<usize>, Vec<Point>)>,
    /// At each face.
    speeds: Vec<f64>,
}

impl Stencil {
    pub fn new(grid: &GridSpace, problem: &Arc<Problem>, step: f64) -> Self {
        let (stairs, rule) = (&*grid.0, &grid.0.rule);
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
        let forcing = Forcing::new(problem, &rule.points);
        let kick = Kick::new(stairs, medium, &forcing.is_forced, step);
        Self {
            grid: grid.clone(),
            problem: problem.clone(),
            forcing,
            pool: Pool::default(),
            step,
            step_limit: (least_inertia / (kick.weights[0] + kick.weights[1])).sqrt(),
            kick,
            sides,
            speeds,
        }
    }

    /// With the ghosts.
    pub fn size(&self) -> usize {
        self.grid.size()
    }

    pub fn cells(&self) -> usize {
        self.grid.0.rule.len()
    }

    /// The length or area of a cell.
    pub fn volume(&self) -> f64 {
        self.grid.0.spacing.product()
    }

    /// Writes the ghosts behind the cells' values, from each side's `data` at this time.
    pub fn set_ghosts(&self, values: &mut [f64], data: fn(&Condition) -> &Func, time: f64) {
        let (stairs, cells) = (&*self.grid.0, self.cells());
        for (condition, (faces, middles)) in self.problem.conditions.iter().zip(&self.sides) {
            for (&i, datum) in faces.iter().zip(self.problem.evaluate(data(condition), middles, time)) {
                let Face { cell, axis, slant, .. } = stairs.faces[i];
                values[cells + i] = match condition.kind {
                    BoundaryKind::Dirichlet => 2.0 * datum - values[cell],
                    BoundaryKind::Neumann | BoundaryKind::Robin => {
                        let length = slant * stairs.spacing[axis];
                        let pull = length * condition.stiffness / 2.0;
                        ((1.0 - pull) * values[cell] + length * datum) / (1.0 + pull)
                    }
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

    /// The stiffness of a face's spring, for a cell's unit of volume.
    fn spring(&self, face: &Face) -> f64 {
        self.problem.conditions[face.side].stiffness * face.slant / self.grid.0.spacing[face.axis]
    }

    /// What the faces add to −Σ u Δu, to make it Σ |∇u|² and twice the springs' energy. Half of each lies in the domain.
    pub fn elastic_at_faces(&self, u: &[f64]) -> f64 {
        let of_face = |(face @ &Face { cell, axis, .. }, ghost): (&Face, &f64)| {
            let on_face = (ghost + u[cell]) / 2.0;
            (self.kick.weights[axis] * (ghost - u[cell]) + self.spring(face) * on_face) * on_face
        };
        self.grid.0.faces.iter().zip(&u[self.cells()..]).map(of_face).sum()
    }

    /// The mean flux through each face, along the way that u moves there. Both have their ghosts.
    pub fn boundary_work(&self, old: &[f64], new: &[f64]) -> f64 {
        let work =
            self.grid.0.faces.iter().zip(self.cells()..).map(|(face @ &Face { cell, axis, .. }, ghost)| {
                let flux = self.kick.weights[axis] * (old[ghost] - old[cell] + new[ghost] - new[cell]) / 2.0;
                let flux = flux + self.spring(face) * (old[ghost] + old[cell] + new[ghost] + new[cell]) / 4.0;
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
