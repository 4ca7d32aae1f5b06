//! The nodes that dense blocks couple, and so the shape of a sparse factor. All others have only a diagonal entry.

use super::blocks::Block;
use super::mesh::Mesh;
use crate::error::SetupError;
use crate::linalg::{Cholesky, Pattern};

const OUTSIDE: u32 = u32::MAX;
const HELD: u32 = u32::MAX - 1;

pub struct Band {
    pub nodes: Vec<u32>,
    /// For each free node, its place among those.
    places: Vec<u32>,
    /// For each tie to a node of the band: the tied node, that one's place in the band, and the weight.
    pub ties: Vec<(u32, u32, f64)>,
    /// Unless the band is empty.
    pattern: Option<Pattern>,
}

/// A block's terms: the free node, the slot and the weight.
fn terms<'a>(mesh: &'a Mesh, block: &'a Block) -> impl Iterator<Item = (u32, usize, f64)> + 'a {
    let nodes = block.nodes[..mesh.pieces.element().slots()].iter().enumerate();
    nodes.flat_map(|(slot, &node)| {
        mesh.numbering.masters(node).map(move |(master, weight)| (master, slot, weight))
    })
}

impl Band {
    /// It leaves the held nodes out.
    pub fn new<'a>(
        mesh: &Mesh,
        blocks: impl Iterator<Item = &'a Block>,
        held: &[u32],
    ) -> Result<Self, SetupError> {
        let (mut places, mut nodes) = (vec![OUTSIDE; mesh.numbering.free], Vec::new());
        held.iter().for_each(|&node| places[node as usize] = HELD);
        let mut place_of = |node: u32| {
            if places[node as usize] == OUTSIDE {
                places[node as usize] = nodes.len() as u32;
                nodes.push(node);
            }
            Some(places[node as usize]).filter(|&place| place != HELD)
        };
        let cliques: Vec<Vec<u32>> =
            blocks.map(|block| terms(mesh, block).filter_map(|term| place_of(term.0)).collect()).collect();
        let ties = mesh.numbering.ties.iter().map(|tie| (tie.node, places[tie.master as usize], tie.weight));
        Ok(Self {
            ties: ties.filter(|tie| tie.1 < HELD).collect(),
            pattern: (!nodes.is_empty()).then(|| Pattern::of_cliques(nodes.len(), &cliques)).transpose()?,
            nodes,
            places,
        })
    }

    /// Whether a node is neither in the band nor held.
    pub fn is_alone(&self, node: usize) -> bool {
        self.places[node] == OUTSIDE
    }

    /// Of a diagonal plus multiples of blocks. Each must lie on the nodes of one that the band was made for.
    pub fn factorise(
        &self,
        mesh: &Mesh,
        diagonal: &[f64],
        blocks: &[(f64, &Block)],
    ) -> Result<Option<Cholesky>, SetupError> {
        let Some(pattern) = &self.pattern else { return Ok(None) };
        let mut entries = pattern.zeros();
        for (factor, block) in blocks {
            let placed =
                terms(mesh, block).map(|(node, slot, weight)| (self.places[node as usize], slot, weight));
            let mut own: Vec<_> = placed.filter(|term| term.0 != HELD).collect();
            own.sort_unstable_by_key(|term| term.0);
            for &(column, j, of_column) in &own {
                let mut position_of = pattern.walk_down(column);
                for &(row, i, of_row) in own.iter().take_while(|term| term.0 <= column) {
                    entries[position_of(row)] += factor * of_row * of_column * block.matrix.at(j, i);
                }
            }
        }
        for (place, &node) in (0..).zip(&self.nodes) {
            entries[pattern.walk_down(place)(place)] += diagonal.get(node as usize).unwrap_or(&0.0);
        }
        pattern.factorise(&entries).map(Some)
    }
}
