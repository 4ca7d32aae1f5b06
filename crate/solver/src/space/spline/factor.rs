//! Solves with a sum of the matrices: by division where it is diagonal, and by a sparse factor in the band where not.

use std::sync::Arc;

use super::band::Band;
use super::blocks::Block;
use super::mesh::Mesh;
use crate::error::SetupError;
use crate::linalg::{Cholesky, splat, sweep};

pub struct Factor {
    mesh: Arc<Mesh>,
    /// For the nodes of plain cells. It is 0 for those that are held or in the band.
    inverse: Vec<f64>,
    band: Arc<Band>,
    cholesky: Option<Cholesky>,
}

impl Factor {
    /// Of a diagonal plus multiples of blocks, without the rows and columns of the held nodes.
    pub fn new(
        mesh: &Arc<Mesh>,
        band: Arc<Band>,
        diagonal: Vec<f64>,
        blocks: &[(f64, &Block)],
    ) -> Result<Self, SetupError> {
        let (cholesky, mut inverse) = (band.factorise(mesh, &diagonal, blocks)?, diagonal);
        for (node, entry) in inverse.iter_mut().enumerate() {
            *entry = if band.is_alone(node) { 1.0 / *entry } else { 0.0 };
        }
        Ok(Self { mesh: mesh.clone(), inverse, band, cholesky })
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
        let mut in_band: Vec<f64> = self.band.nodes.iter().map(|&node| loads[node as usize]).collect();
        self.band
            .ties
            .iter()
            .for_each(|&(node, place, weight)| in_band[place as usize] += weight * loads[node as usize]);
        self.band
            .nodes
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
