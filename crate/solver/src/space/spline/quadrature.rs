//! The rules on the whole mesh: the methods' own, and an independent one for audits.

use std::sync::Arc;

use super::mesh::Mesh;
use super::rules::{EXACT_ORDER, Rules};
use super::samples::Samples;
use crate::geometry::{Point, Rule};
use crate::linalg::sweep;
use crate::problem::{Medium, Problem};
use crate::space::{Derivative, Table};

/// The nodes of the plain cells, and then Gauss points on the other pieces.
pub struct Quadrature {
    /// Its weights count only the domain.
    pub rule: Rule,
    /// These count the water beyond it too, if there is any.
    wider: Option<Vec<f64>>,
    gauss: Samples,
}

/// The axis of the lines that a piece's rule stands in.
pub fn rule_axis(mesh: &Mesh) -> usize {
    mesh.pieces.lattice.dimension - 1
}

impl Quadrature {
    pub fn new(mesh: &Mesh) -> Self {
        let (plain, element) = (mesh.numbering.plain, mesh.pieces.element());
        let mut rule = Rule { points: vec![Point::zeros(); plain], weights: vec![0.0; plain] };
        let (mut wider, mut gauss) = (vec![0.0; plain], Samples::new(rule_axis(mesh)));
        let rules = Rules::for_medium(mesh, EXACT_ORDER);
        for (i, piece) in mesh.pieces.list.iter().enumerate() {
            let (area, share) = (mesh.pieces.lattice_of(piece).widths.product(), f64::from(piece.is_inside));
            if piece.is_plain {
                for (slot, &node) in piece.nodes[..element.slots()].iter().enumerate() {
                    let ((at, weight), node) = (element.node(slot), node as usize);
                    if wider[node] == 0.0 {
                        rule.points[node] = mesh.anchor(piece, at);
                    }
                    wider[node] += area * weight;
                    rule.weights[node] += share * area * weight;
                }
                continue;
            }
            for (at, weight) in rules.on(piece) {
                gauss.push(Some((i, at)));
                rule.points.push(mesh.anchor(piece, at));
                rule.weights.push(share * area * weight);
                wider.push(area * weight);
            }
        }
        rule.points.shrink_to_fit();
        rule.weights.shrink_to_fit();
        Self { wider: (wider != rule.weights).then_some(wider), rule, gauss: gauss.finished() }
    }

    /// For all of the water.
    pub fn weights(&self) -> &[f64] {
        self.wider.as_ref().unwrap_or(&self.rule.weights)
    }

    /// A function at the points.
    pub fn write(&self, mesh: &Mesh, coefficients: &[f64], values: &mut [f64]) {
        let (at_nodes, others) = values.split_at_mut(mesh.numbering.plain);
        at_nodes.copy_from_slice(&coefficients[..at_nodes.len()]);
        self.gauss.write(&mesh.pieces, [0; 2], coefficients, others);
    }

    pub fn values(&self, mesh: &Mesh, coefficients: &[f64]) -> Vec<f64> {
        let mut values = vec![0.0; self.rule.len()];
        self.write(mesh, coefficients, &mut values);
        values
    }

    /// Adds the integral against each node's function of a function that is given at the points.
    pub fn add_loads(&self, mesh: &Mesh, values: &[f64], loads: &mut [f64]) {
        let (plain, weights) = (mesh.numbering.plain, self.weights());
        sweep([&values[..plain], &weights[..plain]], [&mut loads[..plain]], |[value, weight], [load]| {
            *load += value * weight;
            []
        });
        self.gauss.add_loads(&mesh.pieces, |i| values[plain + i] * weights[plain + i], loads);
    }
}

/// Gauss points on every piece in the domain.
pub struct GaussTable {
    mesh: Arc<Mesh>,
    rule: Rule,
    samples: Samples,
}

impl GaussTable {
    pub fn new(mesh: Arc<Mesh>, order: usize) -> Self {
        let (rules, mut rule) = (Rules::for_medium(&mesh, order), Rule::default());
        let mut samples = Samples::new(rule_axis(&mesh));
        let mut whole = None;
        for (i, piece) in mesh.pieces.list.iter().enumerate().filter(|(_, piece)| piece.is_inside) {
            let area = mesh.pieces.lattice_of(piece).widths.product();
            let own = if piece.is_plain {
                &*whole.get_or_insert_with(|| rules.on(piece))
            } else {
                &rules.on(piece)
            };
            for &(at, weight) in own {
                samples.push(Some((i, at)));
                rule.points.push(mesh.anchor(piece, at));
                rule.weights.push(area * weight);
            }
        }
        rule.points.shrink_to_fit();
        rule.weights.shrink_to_fit();
        Self { mesh, rule, samples: samples.finished() }
    }
}

impl Table for GaussTable {
    fn rule(&self) -> &Rule {
        &self.rule
    }

    fn medium(&self, problem: &Problem) -> Medium {
        Medium::at_points(problem, &self.rule.points)
    }

    fn evaluate(&self, requests: &[(Derivative, &[f64])]) -> Vec<Vec<f64>> {
        let answer = |&(derivative, coefficients): &(Derivative, &[f64])| {
            let of_orders = |orders| self.samples.evaluate(&self.mesh.pieces, orders, coefficients);
            match derivative {
                Derivative::Value => of_orders([0, 0]),
                Derivative::Along(axis) => of_orders([1 - axis, axis]),
                Derivative::Laplacian => unreachable!("only a Kansa velocity has a Laplacian"),
            }
        };
        requests.iter().map(answer).collect()
    }

    fn work(&self) -> [usize; 2] {
        [3 * self.rule.len(), 0]
    }
}
