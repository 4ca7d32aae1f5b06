//! Solves with a sum of the matrices: by division where it is diagonal, and by a sparse factor in the band where not.

use std::sync::Arc;

use super::blocks::Block;
use super::mesh::Mesh;
use crate::error::SetupError;
use crate::linalg::{Cholesky, Pattern, splat, sweep};

const OUTSIDE: u32 = u32::MAX;
const HELD: u32 = u32::MAX - 1;

pub struct Factor {
    mesh: Arc<Mesh>,
    /// For the nodes of plain cells. It is 0 for those that are held.
    inverse: Vec<f64>,
    band: Vec<u32>,
    /// For each tie to a node of the band: the tied node, that one's place in the band, and the weight.
    ties: Vec<(u32, u32, f64)>,
    cholesky: Option<Cholesky>,
}

impl Factor {
    /// Of a diagonal plus multiples of blocks, without the rows and columns of the held nodes.
    pub fn new(
        mesh: &Arc<Mesh>,
        diagonal: Vec<f64>,
        blocks: &[(f64, &Block)],
        held: &[u32],
    ) -> Result<Self, SetupError> {
        let (numbering, slots) = (&mesh.numbering, mesh.pieces.element().slots());
        let (mut places, mut band) = (vec![OUTSIDE; numbering.free], Vec::new());
        held.iter().for_each(|&node| places[node as usize] = HELD);
        // For each block, its terms in the order of the band: the place there, the slot and the weight.
        let mut terms: Vec<Vec<(u32, usize, f64)>> = Vec::new();
        for (_, block) in blocks {
            let mut own = Vec::with_capacity(slots);
            for (slot, &node) in block.nodes[..slots].iter().enumerate() {
                for (master, weight) in numbering.masters(node) {
                    let place = &mut places[master as usize];
                    if *place == OUTSIDE {
                        *place = band.len() as u32;
                        band.push(master);
                    }
                    own.extend((*place != HELD).then_some((*place, slot, weight)));
                }
            }
            own.sort_unstable_by_key(|term| term.0);
            terms.push(own);
        }
        let cliques: Vec<Vec<u32>> =
            terms.iter().map(|own| own.iter().map(|term| term.0).collect()).collect();
        let pattern = Pattern::of_cliques(band.len(), &cliques);
        let mut entries = pattern.zeros();
        for ((factor, block), own) in blocks.iter().zip(&terms) {
            for &(column, j, of_column) in own {
                let mut position_of = pattern.walk_down(column);
                for &(row, i, of_row) in own.iter().take_while(|term| term.0 <= column) {
                    entries[position_of(row)] += factor * of_row * of_column * block.matrix.at(j, i);
                }
            }
        }
        for (place, &node) in (0..).zip(&band) {
            entries[pattern.walk_down(place)(place)] += diagonal.get(node as usize).unwrap_or(&0.0);
        }
        let mut inverse = diagonal;
        inverse
            .iter_mut()
            .zip(&places)
            .for_each(|(entry, &place)| *entry = if place == OUTSIDE { 1.0 / *entry } else { 0.0 });
        let ties = numbering.ties.iter().map(|tie| (tie.node, places[tie.master as usize], tie.weight));
        Ok(Self {
            mesh: mesh.clone(),
            inverse,
            ties: ties.filter(|tie| tie.1 < HELD).collect(),
            cholesky: (!band.is_empty()).then(|| pattern.factorise(&entries)).transpose()?,
            band,
        })
    }

    /// Writes `factor` times the solution, which is 0 at the held nodes.
    pub fn write(&self, factor: f64, loads: &[f64], solution: &mut [f64]) {
        let (plain, rest) = solution.split_at_mut(self.inverse.len());
        sweep([&self.inverse, &loads[..self.inverse.len()]], [plain], |[inverse, load], [x]| {
            *x = splat(factor) * inverse * load;
            []
        });
        rest.fill(0.0);
        let Some(cholesky) = &self.cholesky else { return };
        let mut in_band: Vec<f64> = self.band.iter().map(|&node| loads[node as usize]).collect();
        self.ties
            .iter()
            .for_each(|&(node, place, weight)| in_band[place as usize] += weight * loads[node as usize]);
        self.band
            .iter()
            .zip(cholesky.solve(&in_band))
            .for_each(|(&node, x)| solution[node as usize] = factor * x);
        self.mesh.numbering.spread(solution);
    }

    pub fn solve(&self, loads: &[f64]) -> Vec<f64> {
        let mut solution = vec![0.0; loads.len()];
        self.write(1.0, loads, &mut solution);
        solution
    }
}
