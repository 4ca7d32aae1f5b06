//! The matrices on the splines, as the operators that every Galerkin scheme and the modes can use.

use std::sync::Arc;

use super::matrices::Matrices;
use super::sources::Sources;
use crate::error::SetupError;
use crate::geometry::Rule;
use crate::linalg::{dot, scaled};
use crate::problem::{Func, Problem};
use crate::space::{Coordinates, Datum, Forcing, FunctionSpace, Lifting, Operators, Solver, Sum};

impl Operators for Matrices {
    fn basis(&self) -> &dyn Coordinates {
        &self.space
    }

    fn quadrature(&self) -> &Rule {
        self.space.quadrature()
    }

    fn mass(&self, x: &[f64]) -> Vec<f64> {
        self.mass.times(x)
    }

    fn stiffness(&self, x: &[f64]) -> Vec<f64> {
        self.stiffness.times(x)
    }

    fn damping(&self, x: &[f64]) -> Option<Vec<f64>> {
        self.damping.as_ref().map(|damping| damping.times(x))
    }

    fn solver(&self, sum: Sum) -> Result<Solver, SetupError> {
        let (sign, factor) = (sum.sign(), self.factor(sum, sum.sign())?);
        Ok(Arc::new(move |load| scaled(sign, &factor.solve(load))))
    }

    fn values(&self, x: &[f64]) -> Vec<f64> {
        self.space.values(x)
    }

    fn load(&self, values: &[f64]) -> Vec<f64> {
        let mut loads = vec![0.0; self.space.size()];
        self.space.add_loads(values, &mut loads);
        loads
    }

    fn fit(&self, datum: Datum<'_>) -> Vec<f64> {
        Matrices::fit(self, &self.mass_factor().expect("a scheme has factorised the mass"), datum)
    }

    fn forcing(self: Arc<Self>, problem: &Arc<Problem>, step: f64) -> Forcing {
        let sources = Sources::new(&self, problem, step);
        Box::new(move |time| sources.at(time))
    }

    fn lifting(&self, problem: &Problem, time: f64) -> Lifting {
        let mass = self.mass_factor().expect("a scheme has factorised the mass");
        let (values, rates): (Vec<Func>, Vec<Func>) =
            problem.conditions.iter().map(|side| (side.value.clone(), side.rate.clone())).unzip();
        let [data, rates] = [values, rates].map(|functions| self.rim.data(problem, &functions, time));
        let [level, rate] = [&data, &rates].map(|data| self.lift(&mass, data));
        let (push, mut coupling) = (self.rim.push(&data), self.stiffness.times(&level));
        let gradient_energy =
            (dot(&level, &coupling) + self.rim.penalty(&data, &data)) / 2.0 - push.dot(|node| level[node]);
        push.add_to(-1.0, &mut coupling);
        Lifting {
            values: self.space.values(&level),
            coupling,
            drag: Operators::damping(self, &rate).map(|drag| {
                let own = dot(&drag, &rate);
                (drag, own)
            }),
            kinetic_energy: self.mass.between(&rate, &rate) / 2.0 + self.rim.kinetic_energy(&rates, &rate),
            gradient_energy,
            coordinates: [level, rate],
        }
    }

    fn coordinates(&self, x: &[f64]) -> Vec<f64> {
        x.to_vec()
    }

    fn largest_eigenvalue(&self) -> f64 {
        self.top_square
    }
}
