//! The Galerkin operators on splines.

use std::sync::{Arc, OnceLock};

use super::SplineSpace;
use super::assembly::Matrices;
use super::bicubic::ZERO;
use super::cubic::Products;
use super::forms::{Held, Recipe, add_outer, values_at};
use super::points::{EdgePoint, edge_points};
use crate::error::SetupError;
use crate::geometry::{Point, Rule};
use crate::linalg::{add_scaled, combine, dot, largest_eigenpair, scaled};
use crate::problem::{BoundaryKind, Condition, Func, Medium, Problem};
use crate::space::{Coordinates, Lifting, Operators, Progress, Solver, Sum, Table};

pub struct Sparse {
    space: SplineSpace,
    medium: Medium,
    matrices: Matrices,
    solve_mass: Solver,
    /// The points of the Dirichlet sides with their terms, and those of the Neumann sides.
    held: (Vec<EdgePoint>, Vec<Held>),
    free: Vec<EdgePoint>,
    largest_eigenvalue: OnceLock<f64>,
}

/// Each side's own function at its points.
fn data(problem: &Problem, points: &[EdgePoint], function: fn(&Condition) -> &Func, time: f64) -> Vec<f64> {
    let of_side = |side: &[EdgePoint]| {
        let places: Vec<Point> = side.iter().map(|edge| edge.point.at).collect();
        problem.evaluate(function(&problem.conditions[side[0].point.side]), &places, time)
    };
    points.chunk_by(|a, b| a.point.side == b.point.side).flat_map(of_side).collect()
}

fn solver_of(matrices: &Matrices, matrix: &[f64]) -> Result<Solver, SetupError> {
    let factor = matrices.pattern.factorise(matrix)?;
    Ok(Arc::new(move |load| factor.solve(load)))
}

impl Sparse {
    pub fn new(space: SplineSpace, problem: &Problem, progress: Progress<'_>) -> Result<Self, SetupError> {
        progress("Summing the energy", 0.0);
        let (mesh, quadrature) = (&*space.mesh, &*space.quadrature);
        let (medium, mut boundary) = (quadrature.medium(problem), edge_points(mesh));
        let recipe =
            Recipe::new(mesh, medium.inertia.iter().flatten().copied().reduce(f64::min).unwrap_or(1.0));
        let kind = |edge: &EdgePoint| problem.conditions[edge.point.side].kind;
        let speeds = problem.evaluate(
            &problem.speed,
            &boundary.iter().map(|edge| edge.point.at).collect::<Vec<_>>(),
            0.0,
        );
        let (mut spans, mut edges) =
            (quadrature.spans.iter().rev(), boundary.iter().zip(speeds).rev().peekable());
        let matrices = Matrices::new(&recipe, problem.is_damped() || problem.absorbs(), |i| {
            let (range, cut) = spans.next().map_or((0..0, &[][..]), |(_, range, cut)| (range.clone(), cut));
            let coefficients = [&medium.inertia, &medium.damping]
                .map(|values| values.as_ref().map(|values| &values[range.clone()]));
            let mut forms = recipe.inside(
                &mesh.pieces[i],
                &quadrature.places(cut),
                &quadrature.rule.weights[range],
                coefficients,
            );
            while let Some((edge, speed)) = edges.next_if(|(edge, _)| edge.piece == i) {
                let values = values_at(edge.at);
                match kind(edge) {
                    BoundaryKind::Dirichlet => recipe.held(edge).add_to(&mut forms, &values),
                    BoundaryKind::Absorbing => {
                        add_outer(&mut forms.damping, edge.point.measure / speed, &values, &values)
                    }
                    BoundaryKind::Neumann | BoundaryKind::Periodic => {}
                }
            }
            forms
        });
        boundary.sort_by_key(|edge| edge.point.side);
        let [held, free] = [BoundaryKind::Dirichlet, BoundaryKind::Neumann]
            .map(|wanted| boundary.iter().copied().filter(|edge| kind(edge) == wanted).collect::<Vec<_>>());
        let terms = held.iter().map(|edge| recipe.held(edge)).collect();
        progress("Factorising", 0.2);
        let solve_mass = solver_of(&matrices, &matrices.mass.entries)?;
        progress("Factorising", 0.6);
        Ok(Self {
            space,
            medium,
            matrices,
            solve_mass,
            held: (held, terms),
            free,
            largest_eigenvalue: OnceLock::new(),
        })
    }

    /// Σ datum · term(index, the functions' values), over boundary points. `None` if all data are 0.
    fn boundary_load(
        &self,
        points: &[EdgePoint],
        data: &[f64],
        term: impl Fn(usize, Products) -> Products,
    ) -> Option<Vec<f64>> {
        data.iter().any(|&datum| datum != 0.0).then(|| {
            let mut loads = vec![ZERO; self.space.mesh.pieces.len()];
            for (i, (edge, &datum)) in points.iter().zip(data).enumerate().filter(|(_, pair)| *pair.1 != 0.0)
            {
                add_scaled(
                    loads[edge.piece].as_flattened_mut(),
                    datum,
                    term(i, values_at(edge.at)).as_slice(),
                );
            }
            self.space.mesh.gather(loads)
        })
    }
}

impl Operators for Sparse {
    fn basis(&self) -> &dyn Coordinates {
        &self.space
    }

    fn quadrature(&self) -> &Rule {
        &self.space.quadrature.rule
    }

    fn medium(&self) -> &Medium {
        &self.medium
    }

    fn mass(&self, x: &[f64]) -> Vec<f64> {
        self.matrices.pattern.apply(&self.matrices.mass, x)
    }

    fn stiffness(&self, x: &[f64]) -> Vec<f64> {
        self.matrices.pattern.apply(&self.matrices.stiffness, x)
    }

    fn damping(&self, x: &[f64]) -> Option<Vec<f64>> {
        let Matrices { pattern, damping, .. } = &self.matrices;
        damping.as_ref().map(|damping| pattern.apply(damping, x))
    }

    fn solver(&self, sum: Sum) -> Result<Solver, SetupError> {
        if sum == Sum::default() {
            return Ok(self.solve_mass.clone());
        }
        let matrix = self.matrices.sum(sum);
        if sum.stiffness < 0.0 {
            // A shift to just below the lowest mode makes the sum negative definite.
            let solve = solver_of(&self.matrices, &scaled(-1.0, &matrix))?;
            return Ok(Arc::new(move |load| scaled(-1.0, &solve(load))));
        }
        solver_of(&self.matrices, &matrix)
    }

    fn values(&self, x: &[f64]) -> Vec<f64> {
        self.space.quadrature.values(x)
    }

    fn load(&self, values: &[f64]) -> Vec<f64> {
        self.space.quadrature.load(values)
    }

    /// The boundary's inertia pulls u towards the data g. ℓ is the function that this pull alone would make.
    fn lifting(&self, problem: &Problem, time: f64) -> Lifting {
        let ((points, terms), zeros) = (&self.held, || vec![0.0; self.space.mesh.size]);
        let [values, rates] =
            [data(problem, points, |side| &side.value, time), data(problem, points, |side| &side.rate, time)];
        let lift = |data: &[f64]| {
            let pull = self.boundary_load(points, data, |i, values| terms[i].inertia * values)?;
            Some(((self.solve_mass)(&pull), pull))
        };
        let square = |data: &[f64], weight: fn(&Held) -> f64| {
            data.iter().zip(terms).map(|(g, term)| weight(term) * g * g).sum::<f64>()
        };
        let slopes = data(problem, &self.free, |side| &side.value, time);
        let mut lifting = Lifting {
            coordinates: [zeros(), zeros()],
            values: Vec::new(),
            coupling: zeros(),
            flux: self
                .boundary_load(&self.free, &slopes, |i, values| self.free[i].point.measure * values)
                .unwrap_or_else(zeros),
            drag: None,
            kinetic_energy: 0.0,
            gradient_energy: 0.0,
        };
        let load = self.boundary_load(points, &values, |i, values| terms[i].penalty * values - terms[i].flux);
        if let Some(((level, _), load)) = lift(&values).zip(load) {
            let stiff = self.stiffness(&level);
            lifting.gradient_energy =
                (dot(&level, &stiff) + square(&values, |term| term.penalty)) / 2.0 - dot(&level, &load);
            lifting.coupling = combine([(1.0, &stiff), (-1.0, &load)]);
            lifting.values = self.values(&level);
            lifting.coordinates[0] = level;
        } else if problem.boundary_moves() {
            lifting.values = scaled(0.0, &self.quadrature().weights);
        }
        if let Some((rate, pull)) = lift(&rates) {
            lifting.kinetic_energy = (square(&rates, |term| term.inertia) - dot(&rate, &pull)) / 2.0;
            lifting.drag = self.damping(&rate).map(|drag| {
                let own = dot(&drag, &rate);
                (drag, own)
            });
            lifting.coordinates[1] = rate;
        }
        lifting
    }

    fn coordinates(&self, x: &[f64]) -> Vec<f64> {
        x.to_vec()
    }

    fn largest_eigenvalue(&self, _: &Solver) -> f64 {
        let apply = |x: &[f64]| [self.stiffness(x), self.mass(x)];
        *self
            .largest_eigenvalue
            .get_or_init(|| largest_eigenpair(self.space.mesh.size, &apply, &*self.solve_mass).0)
    }
}
