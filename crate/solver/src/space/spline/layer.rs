//! The perfectly matched layer: beyond an open side, each cell's width across it is multiplied by s = 1 + σ/∂ₜ.
//!
//! sₓ s_y M a = −(s_y/sₓ) Kₓ u − (sₓ/s_y) K_y u, with each ∂ₜ⁻¹ by the trapezoid rule. Every piece out here is a product
//! of two lines, and plain along the one that is stretched, so sₓ s_y can be divided out node by node. The first
//! `calm` cells are not stretched, which keeps the domain's own pieces out of that.

use std::collections::BTreeMap;

use wide::f64x2;

use super::blocks::Dense;
use super::element::{Nodal, Nodes, SLOTS};
use super::lattice::{Cell, Lattice};
use super::stencil::{CellStiffness, gather, scatter};
use crate::linalg::both;

/// σ times a cell's width over c in the last cell, and the power by which it rises. Three cells then reflect
/// less than 1e-3 of a wave that the lattice resolves.
const LAST_LOSS: f64 = 10.0;
const RISE: f64 = 1.75;

/// σ along each axis, for the speed 1.
pub fn losses(lattice: &Lattice, cell: Cell) -> [f64; 2] {
    let depths = lattice.depths(cell);
    [0, 1].map(|axis| match depths[axis] {
        (depth, _) if depth <= lattice.calm => 0.0,
        (depth, cells) => {
            LAST_LOSS * (f64::from(depth - lattice.calm) / f64::from(cells - lattice.calm)).powf(RISE)
                / lattice.widths[axis]
        }
    })
}

pub struct Stretched {
    pub nodes: Nodes,
    pub losses: [f64; 2],
    /// The two parts of its stiffness, unless it is plain.
    pub dense: Option<[Dense; 2]>,
}

pub struct Layer {
    pieces: Vec<Stretched>,
    /// Their nodes, once for each axis along which they are stretched, with the mean σ of the pieces around.
    nodes: Vec<(u32, f64)>,
    speed: f64,
}

impl Layer {
    /// `unstretched` lists the nodes of each other piece beyond the domain. `speed` is the highest c out there.
    pub fn new(
        pieces: Vec<Stretched>,
        unstretched: impl Iterator<Item = Nodes>,
        slots: usize,
        speed: f64,
    ) -> Self {
        let mut sums: BTreeMap<u32, [f64; 3]> = BTreeMap::new();
        for (nodes, [x, y]) in pieces
            .iter()
            .map(|piece| (piece.nodes, piece.losses))
            .chain(unstretched.map(|nodes| (nodes, [0.0; 2])))
        {
            for &node in &nodes[..slots] {
                let sum = sums.entry(node).or_default();
                *sum = [sum[0] + x, sum[1] + y, sum[2] + 1.0];
            }
        }
        let means = sums.into_iter().flat_map(|(node, [x, y, count])| [(node, x / count), (node, y / count)]);
        Self { pieces, nodes: means.filter(|node| node.1 != 0.0).collect(), speed }
    }

    /// The numbers that it remembers of one sequence of functions.
    pub fn memory(&self) -> usize {
        2 * SLOTS * self.pieces.len() + self.nodes.len()
    }

    fn add(piece: &Stretched, plain: &CellStiffness, [for_x, for_y]: [&Nodal; 2], forces: &mut [f64]) {
        match &piece.dense {
            None => scatter(&piece.nodes, &plain.of_cell(for_x, for_y), forces),
            Some([along_x, along_y]) => {
                scatter(&piece.nodes, &along_x.times(for_x), forces);
                scatter(&piece.nodes, &along_y.times(for_y), forces);
            }
        }
    }

    /// Adds K u, as it is before the layer has any memory.
    pub fn add_unstretched(&self, plain: &CellStiffness, values: &[f64], forces: &mut [f64]) {
        self.pieces
            .iter()
            .for_each(|piece| Self::add(piece, plain, [&gather(&piece.nodes, values); 2], forces));
    }

    /// Completes K u for the next function of a sequence. `forces` must hold that of all other pieces, and nothing else.
    pub fn add_stretched(
        &self,
        plain: &CellStiffness,
        step: f64,
        values: &[f64],
        (old, new): (&[f64], &mut [f64]),
        forces: &mut [f64],
    ) {
        let (half, split) = (self.speed * step / 2.0, 2 * SLOTS * self.pieces.len());
        let memories = old[..split]
            .as_chunks::<2>()
            .0
            .chunks_exact(SLOTS)
            .zip(new.as_chunks_mut::<2>().0.chunks_exact_mut(SLOTS));
        let (mut for_x, mut for_y) = ([0.0; SLOTS], [0.0; SLOTS]);
        for (piece, (old, new)) in self.pieces.iter().zip(memories) {
            // A lane for each axis.
            let [x, y] = piece.losses.map(|loss| half * loss);
            let (own, other, one) = (f64x2::from([x, y]), f64x2::from([y, x]), both(1.0));
            let (kept, gained) = ((one - own) / (one + own), both(2.0) * (other - own) / (one + own));
            for slot in 0..SLOTS {
                let (u, before) = (both(values[piece.nodes[slot] as usize]), f64x2::from(old[slot]));
                let after = kept * before + gained * u;
                new[slot] = after.to_array();
                [for_x[slot], for_y[slot]] = (u + both(0.5) * (before + after)).to_array();
            }
            Self::add(piece, plain, [&for_x, &for_y], forces);
        }
        for (&(node, loss), (old, new)) in self.nodes.iter().zip(old[split..].iter().zip(&mut new[split..])) {
            let force = &mut forces[node as usize];
            *force = (*force - old) / (1.0 + half * loss);
            *new = old + 2.0 * half * loss * *force;
        }
    }
}
