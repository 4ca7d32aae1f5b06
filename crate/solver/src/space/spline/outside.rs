//! The water beyond the domain, and the border through which energy leaves.

use super::assembly::Sums;
use super::blocks::{Block, Lumped, Stiffness};
use super::layer::Layer;
use super::mesh::Mesh;
use super::stencil::gather;

pub struct Outside {
    /// Without the layer's pieces.
    pub stiffness: Stiffness,
    pub layer: Layer,
    /// For each node, the part of its mass that lies in the domain.
    pub shares: Vec<f32>,
    /// The nodes whose mass lies on both sides.
    pub border: Vec<u32>,
    /// The outer part of their mass: for each of them, and in dense pieces.
    masses: Vec<f64>,
    blocks: Vec<Block>,
}

fn whole_diagonal(mesh: &Mesh, mass: &Lumped) -> Vec<f64> {
    let (mut diagonal, slots) = (mass.diagonal.clone(), mesh.pieces.element().slots());
    diagonal.resize(mesh.numbering.size, 0.0);
    for Block { nodes, matrix } in &mass.blocks {
        (0..slots).for_each(|slot| diagonal[nodes[slot] as usize] += matrix.at(slot, slot));
    }
    for tie in &mesh.numbering.ties {
        diagonal[tie.master as usize] += tie.weight * tie.weight * diagonal[tie.node as usize];
    }
    diagonal
}

impl Outside {
    /// `masses` are those of the domain and of all the water.
    pub fn new(mesh: &Mesh, masses: [&Lumped; 2], Sums { mass, stiffness, .. }: Sums, layer: Layer) -> Self {
        let [part, whole] = masses.map(|mass| whole_diagonal(mesh, mass));
        let shares: Vec<f32> = part.iter().zip(whole).map(|(part, whole)| (part / whole) as f32).collect();
        let border: Vec<u32> =
            (0..shares.len() as u32).filter(|&node| shares[node as usize].fract() > 0.0).collect();
        let masses =
            border.iter().map(|&node| mass.diagonal.get(node as usize).copied().unwrap_or(0.0)).collect();
        let blocks = mass
            .blocks
            .into_iter()
            .filter(|block| block.nodes.iter().any(|&node| shares[node as usize] > 0.0))
            .collect();
        Self { stiffness, layer, shares, border, masses, blocks }
    }

    pub fn at_border(&self, values: &[f64]) -> Vec<f64> {
        self.border.iter().map(|&node| values[node as usize]).collect()
    }

    /// The power that leaves the domain. `forces` are those with which the outside resists at the border, but for its inertia.
    pub fn outflow(&self, forces: &[f64], v: &[f64], a: &[f64]) -> f64 {
        let of_nodes = self
            .border
            .iter()
            .zip(forces)
            .zip(&self.masses)
            .map(|((&node, force), mass)| v[node as usize] * (force + mass * a[node as usize]));
        let of_blocks = self
            .blocks
            .iter()
            .flat_map(|Block { nodes, matrix }| nodes.iter().zip(matrix.times(&gather(nodes, a))));
        let on_border = of_blocks.filter(|(node, _)| self.shares[**node as usize] > 0.0);
        of_nodes.chain(on_border.map(|(&node, force)| force * v[node as usize])).sum()
    }
}
