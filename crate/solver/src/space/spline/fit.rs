//! Fits data piece by piece, and averages the fits by the pieces' masses.
//!
//! A projection over the whole domain would put huge values into slivers, whose mass is mostly added.

use super::element::Element;
use super::factor::Factor;
use super::forms::gram;
use super::matrices::Matrices;
use super::piece::Piece;
use super::rim::Rim;
use super::rules::{EXACT_ORDER, Rules};
use super::seams::Seams;
use super::stencil::scatter;
use crate::geometry::{Planar, Point};
use crate::linalg::{Triangle, add_scaled, product};
use crate::problem::LARGEST_VALUE;
use crate::space::Datum;

impl Matrices {
    /// The part of the fit that is zero where the boundary is fixed. `mass` is the mass's factor.
    pub fn fit(&self, mass: &Factor, datum: Datum<'_>) -> Vec<f64> {
        let (mesh, quadrature) = (&*self.space.mesh, &*self.space.quadrature);
        let (element, plain) = (mesh.pieces.element(), mesh.numbering.plain);
        let mut loads = vec![0.0; mesh.numbering.size];
        if datum.function.is_some_and(|function| function.constant() == Some(0.0)) {
            return loads;
        }
        let mut at_nodes = (datum.values)(&quadrature.rule.points[..plain]);
        // Beyond an open side, data go on as their formula does, where that has a value.
        let values_on = |piece: &Piece, places: &[Planar]| {
            let lattice = mesh.pieces.lattice_of(piece);
            let anchored =
                (datum.values)(&places.iter().map(|&at| mesh.anchor(piece, at)).collect::<Vec<Point>>());
            if piece.is_inside {
                return anchored;
            }
            let beyond = (datum.values)(
                &places
                    .iter()
                    .map(|&at| mesh.water.beyond(lattice.place(piece.cell, at)))
                    .collect::<Vec<Point>>(),
            );
            beyond
                .into_iter()
                .zip(anchored)
                .map(|(own, anchored)| if own.abs() < LARGEST_VALUE { own } else { anchored })
                .collect()
        };
        let nodes: Vec<Planar> = (0..element.slots()).map(|slot| element.node(slot).0).collect();
        for piece in mesh.pieces.list.iter().filter(|piece| piece.is_plain && !piece.is_inside) {
            piece
                .nodes
                .iter()
                .zip(values_on(piece, &nodes))
                .for_each(|(&node, value)| at_nodes[node as usize] = value);
        }
        loads[..plain].copy_from_slice(&product(&at_nodes, &self.mass.diagonal));

        let seams = Seams::new(datum.function);
        let is_crossed = seams.crossed(&mesh.water, &mesh.pieces.lattice);
        let rules = Rules::new(mesh, EXACT_ORDER + 1, &seams, &is_crossed);
        let fitted = |piece: &Piece| {
            let rule = rules.on(piece);
            let values = values_on(piece, &rule.iter().map(|point| point.0).collect::<Vec<_>>());
            let is_level = values.iter().all(|&value| value == values[0]);
            let fit = (!is_level).then(|| least_squares(element, &rule, &rules.around(piece), &values));
            fit.flatten().unwrap_or_else(|| vec![values[0]; element.slots()])
        };
        // Where the data jump, their values at the nodes would misplace the jump.
        for piece in mesh.pieces.list.iter().filter(|piece| piece.is_plain && rules.is_crossed(piece)) {
            for (slot, (value, &node)) in fitted(piece).into_iter().zip(&piece.nodes).enumerate() {
                let (node, weight) =
                    (node as usize, element.node(slot).1 * mesh.pieces.lattice.widths.product());
                loads[node] +=
                    weight / quadrature.weights()[node] * self.mass.diagonal[node] * (value - at_nodes[node]);
            }
        }
        let mut fixed = self.rim.fixed.iter();
        for (i, forms) in &self.dense {
            let (nodes, fit) = (&mesh.pieces.list[*i].nodes, fitted(&mesh.pieces.list[*i]));
            scatter(nodes, &forms.mass.apply(&fit), &mut loads);
            if let Some((weak, piece)) = forms.weak.as_ref().and_then(|weak| Some((weak, fixed.next()?))) {
                let pull = weak.pull(&Rim::traces(piece, element, &fit));
                nodes.iter().zip(pull).for_each(|(&node, part)| loads[node as usize] -= part);
            }
        }
        mass.solve(&loads)
    }
}

/// The polynomial nearest to some values on a piece. Where the piece leaves it free, it is the smoothest.
fn least_squares(
    element: Element,
    rule: &[(Planar, f64)],
    whole: &[(Planar, f64)],
    values: &[f64],
) -> Option<Vec<f64>> {
    const SMOOTHING: f64 = 1e-10;
    let area: f64 = rule.iter().map(|point| point.1).sum();
    let roughness = gram(element, whole, [1, 0]).blend(1.0, &gram(element, whole, [0, 1]), 1.0);
    let factor =
        Triangle::from_cholesky(&gram(element, rule, [0, 0]).blend(1.0, &roughness, SMOOTHING * area))?;
    let mut load = vec![0.0; element.slots()];
    // A level would cost digits.
    for (&(at, weight), value) in rule.iter().zip(values) {
        add_scaled(&mut load, weight * (value - values[0]), &element.values(at));
    }
    Some(factor.solve_gram(&load).into_iter().map(|part| part + values[0]).collect())
}
