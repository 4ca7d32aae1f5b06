//! What stays the same through a Kansa run, and what a scheme must supply.

use std::borrow::Cow;
use std::sync::Arc;

use super::block::Block;
use super::operators::Operators;
use super::per_rule::PerRule;
use crate::energy::potential_energy;
use crate::geometry::Point;
use crate::integrate::state::{Properties, State};
use crate::linalg::{Matrix, add_scaled, product};
use crate::problem::{Pointwise, Poke, Problem};

pub struct Scheme {
    pub properties: Properties,
    /// β, the weight of the new Laplacian in a step.
    pub implicitness: f64,
    /// Whether its constraint is Algorithm 1.
    pub needs_reduction: bool,
    pub start: fn(Context) -> Arc<dyn State>,
}

pub struct Context {
    pub(super) operators: Arc<Operators>,
    pub(super) problem: Arc<Problem>,
    pub(super) is_constrained: bool,
    /// The time step τ.
    pub(super) step: f64,
    terms: PerRule<Pointwise>,
    /// The boundary's drive, if its data do not move.
    still_drive: Option<Vec<f64>>,
    /// The values and the outward slopes at the layout's boundary points, if energy can pass there.
    pub(super) traces: Option<[Matrix; 2]>,
}

/// One rule's matrices, and the problem at its points.
#[derive(Clone, Copy)]
pub(super) struct Rule<'a> {
    pub block: &'a Block,
    pub terms: &'a Pointwise,
}

impl Rule<'_> {
    /// Adds weight · c² · force to a sum. An empty force counts as zero.
    pub fn accelerate(self, sum: &mut [f64], weight: f64, force: &[f64]) {
        match self.block.medium.inertia {
            Some(_) => {
                add_scaled(&mut sum[..force.len()], weight, &self.block.medium.over_inertia(force.to_vec()))
            }
            None => add_scaled(&mut sum[..force.len()], weight, force),
        }
    }

    /// Adds weight · c²γ · velocity to a sum.
    pub fn add_friction(self, sum: &mut [f64], weight: f64, velocity: &[f64]) {
        self.block.friction.iter().for_each(|friction| add_scaled(sum, weight, &product(friction, velocity)));
    }
}

impl Context {
    pub fn new(operators: Arc<Operators>, problem: &Arc<Problem>, is_constrained: bool) -> Self {
        let space = &operators.options.space;
        let points = PerRule {
            collocation: &space.collocation,
            separate: operators.blocks.separate.as_ref().map(|_| &space.quadrature),
        };
        let traces = problem.open_side().map(|_| {
            let (places, normals): (Vec<Point>, Vec<Point>) =
                space.layout.boundary.iter().map(|point| (point.at, point.normal)).unzip();
            [space.basis.values(&places), space.basis.slopes(&places, &normals)]
                .map(|matrix| operators.whitening.factor.whiten(matrix))
        });
        Self {
            terms: points.map(|rule| Pointwise::new(problem, &rule.points)),
            still_drive: (!problem.boundary_moves()).then(|| operators.boundary.drive(problem, 0.0)),
            step: operators.options.step,
            problem: problem.clone(),
            traces,
            operators,
            is_constrained,
        }
    }

    pub(super) fn rules(&self) -> PerRule<Rule<'_>> {
        self.operators.blocks.as_ref().zip(self.terms.as_ref()).map(|(block, terms)| Rule { block, terms })
    }

    /// The boundary rows' share of the increment from these coordinates to the given time.
    pub(super) fn boundary_increment(&self, coordinates: &[f64], recent: [&[f64]; 2], time: f64) -> Vec<f64> {
        let boundary = &self.operators.boundary;
        let drive =
            self.still_drive.as_ref().map_or_else(|| boundary.drive(&self.problem, time).into(), Cow::from);
        boundary.increment(&drive, coordinates, recent)
    }

    /// The weights of the quadrature itself.
    pub(super) fn weights(&self) -> &[f64] {
        &self.operators.options.space.quadrature.weights
    }

    /// ∫ F(u), from the rows of the quadrature block.
    pub(super) fn potential(&self, u: &[f64]) -> f64 {
        potential_energy(&self.problem, self.terms.quadrature(), self.weights(), u)
    }

    /// u at the quadrature points, given its coordinates and its rows in the quadrature block.
    pub(super) fn values<'a>(&self, coordinates: &[f64], rows: &'a [f64]) -> Cow<'a, [f64]> {
        if self.operators.options.is_compressed {
            self.operators.full.quadrature().values.apply(coordinates).into()
        } else {
            rows.into()
        }
    }

    /// The coordinates of a poke: the increment for the right side that the bump itself would give.
    pub(super) fn bump(&self, poke: &Poke) -> Vec<f64> {
        let (space, block) = (&self.operators.options.space, &*self.operators.full.collocation);
        let (points, rule) = (&space.collocation.points, Rule { block, terms: &self.terms.collocation });
        let (values, laplacians) = (poke.values(points), poke.laplacians(&space.domain, points));
        let mut right_side = values.clone();
        rule.add_friction(&mut right_side, self.step / 2.0, &values);
        rule.accelerate(&mut right_side, -block.reach, &laplacians);
        let (mut bump, boundary) = (block.project(&right_side), &self.operators.boundary);
        if let Some(absorbing) = &boundary.absorbing {
            let data = absorbing.data_of(|points| poke.values(points));
            add_scaled(&mut bump, 1.0, &boundary.matrix.apply_transpose(&data));
        }
        bump
    }
}
