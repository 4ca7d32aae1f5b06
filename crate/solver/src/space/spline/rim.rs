//! What the boundary's data do: they hold the nodes of plain cells, pull on other pieces, or push as a flux.

use std::sync::Arc;

use super::element::{Element, Nodes};
use super::forms::{Forms, Weak};
use super::rules::EdgePoint;
use super::stencil::gather;
use crate::geometry::{BoundaryPoint, Point};
use crate::linalg::{Load, add_scaled, combine, dot, product, scaled};
use crate::problem::{Func, Problem};

/// A piece with a fixed side.
pub struct Fixed {
    pub nodes: Nodes,
    pub forms: Arc<Forms>,
    pub points: Vec<EdgePoint>,
}

#[derive(Default)]
pub struct Rim {
    pub held: Vec<u32>,
    /// For each of them.
    pub held_points: Vec<BoundaryPoint>,
    pub fixed: Vec<Fixed>,
    /// The points of the free sides, each with its piece's nodes and its place in that piece's cell.
    pub free: Vec<(Nodes, EdgePoint)>,
}

/// Dirichlet data, or one of their derivatives in time.
#[derive(Clone, Default)]
pub struct Data {
    pub held: Vec<f64>,
    /// At the points of the fixed pieces, in their order.
    pub weak: Vec<f64>,
}

impl Data {
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        let sum = |own: &[f64], other: &[f64]| combine([(1.0, own), (factor, other)]);
        Self { held: sum(&self.held, &other.held), weak: sum(&self.weak, &other.weak) }
    }

    pub fn times(&self, factor: f64) -> Self {
        Self { held: scaled(factor, &self.held), weak: scaled(factor, &self.weak) }
    }

    pub fn is_zero(&self) -> bool {
        self.held.iter().chain(&self.weak).all(|&datum| datum == 0.0)
    }
}

/// Each side's own function at its points.
fn evaluate<'a>(
    problem: &Problem,
    functions: &[Func],
    points: impl Iterator<Item = &'a BoundaryPoint>,
    time: f64,
) -> Vec<f64> {
    let points: Vec<&BoundaryPoint> = points.collect();
    let of_side = |side: &[&BoundaryPoint]| {
        problem.evaluate(
            &functions[side[0].side],
            &side.iter().map(|point| point.at).collect::<Vec<Point>>(),
            time,
        )
    };
    points.chunk_by(|a, b| a.side == b.side).flat_map(of_side).collect()
}

impl Rim {
    /// `functions` has one for each side.
    pub fn data(&self, problem: &Problem, functions: &[Func], time: f64) -> Data {
        let weak = self.fixed.iter().flat_map(|piece| &piece.points).map(|edge| &edge.point);
        Data {
            held: evaluate(problem, functions, self.held_points.iter(), time),
            weak: evaluate(problem, functions, weak, time),
        }
    }

    /// The values of a piece's polynomial at its fixed points, as data.
    pub fn traces(piece: &Fixed, element: Element, polynomial: &[f64]) -> Vec<f64> {
        piece.points.iter().map(|edge| dot(&element.values(edge.at), polynomial)).collect()
    }

    /// Each fixed piece with its own data.
    fn pieces<'a>(&'a self, data: &'a Data) -> impl Iterator<Item = (&'a Nodes, &'a Weak, &'a [f64])> {
        let mut rest = &data.weak[..];
        self.fixed.iter().filter_map(move |piece| {
            let own = rest.split_off(..piece.points.len())?;
            Some((&piece.nodes, piece.forms.weak.as_ref()?, own))
        })
    }

    pub fn set_held(&self, data: &Data, coefficients: &mut [f64]) {
        self.held.iter().zip(&data.held).for_each(|(&node, &datum)| coefficients[node as usize] = datum);
    }

    /// The elastic load of the data, by Nitsche's terms.
    pub fn push(&self, data: &Data) -> Load {
        let mut load = Load::default();
        for (nodes, weak, own) in self.pieces(data).filter(|piece| piece.2.iter().any(|&datum| datum != 0.0))
        {
            load.push(nodes, 1.0, &weak.loads.apply_transpose(own));
        }
        load
    }

    /// The penalty's inner product of two sets of data.
    pub fn penalty(&self, a: &Data, b: &Data) -> f64 {
        self.pieces(a)
            .zip(self.pieces(b))
            .map(|((_, weak, a), (.., b))| dot(&weak.penalties, &product(a, b)))
            .sum()
    }

    /// What the added inertia takes to follow the data.
    pub fn pull(&self, data: &Data) -> Load {
        let mut load = Load::default();
        for (nodes, weak, own) in self.pieces(data).filter(|piece| piece.2.iter().any(|&datum| datum != 0.0))
        {
            load.push(nodes, 1.0, &weak.pull(own));
        }
        load
    }

    /// The added inertia's product of the data `a` with the lag of a function behind the data `b`.
    pub fn lag(&self, a: &Data, coefficients: &[f64], b: &Data) -> f64 {
        self.pieces(a)
            .zip(self.pieces(b))
            .map(|((nodes, weak, a), (.., b))| {
                let mut lag = weak.follow(b);
                add_scaled(
                    &mut lag,
                    -1.0,
                    &weak.inertia.apply(&gather(nodes, coefficients)[..weak.inertia.columns()]),
                );
                dot(&weak.follow(a), &lag)
            })
            .sum()
    }

    /// What the data add to the kinetic energy ½ vᵀ M v, if they change at this rate.
    pub fn kinetic_energy(&self, rate: &Data, velocity: &[f64]) -> f64 {
        (self.lag(rate, velocity, rate) - self.pull(rate).dot(|node| velocity[node])) / 2.0
    }

    /// Appends the load of the Neumann data.
    pub fn add_flux(&self, element: Element, problem: &Problem, time: f64, load: &mut Load) {
        let functions: Vec<Func> = problem.conditions.iter().map(|side| side.value.clone()).collect();
        let slopes = evaluate(problem, &functions, self.free.iter().map(|(_, edge)| &edge.point), time);
        for ((nodes, EdgePoint { point, at }), slope) in self.free.iter().zip(slopes) {
            load.push(nodes, slope * point.measure, &element.values(*at)[..element.slots()]);
        }
    }
}

impl Weak {
    /// The slowed modes' response to data at the piece's points.
    fn follow(&self, data: &[f64]) -> Vec<f64> {
        self.response.apply(&self.loads.apply_transpose(data))
    }

    pub fn pull(&self, data: &[f64]) -> Vec<f64> {
        self.inertia.apply_transpose(&self.follow(data))
    }
}
