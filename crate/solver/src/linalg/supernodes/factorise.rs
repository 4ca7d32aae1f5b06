//! Eliminates one supernode after another, and subtracts its share from the later ones.
//!
//! A new tab takes longer to optimise faer's factorisation than to run this one.

use super::{Outline, Shape};
use crate::linalg::strips::Elimination;

/// A matrix in the storage of its factor.
pub struct Factorisation<'a> {
    nodes: Vec<Outline<'a>>,
    /// The supernode of each column.
    owners: Vec<u32>,
    entries: &'a mut [f64],
}

impl<'a> Factorisation<'a> {
    pub fn new(shape: &'a Shape, zeros: &'a mut [f64]) -> Self {
        let nodes: Vec<Outline> = (0..shape.n_supernodes()).map(|i| Outline::new(shape, i)).collect();
        let owners = (0..).zip(&nodes).flat_map(|(i, node)| std::iter::repeat_n(i, node.width)).collect();
        Self { nodes, owners, entries: zeros }
    }

    /// Sets an entry of the matrix, or its mirror image.
    #[inline(never)]
    pub fn set(&mut self, i: u32, j: u32, entry: f64) {
        let (row, column) = (i.max(j), i.min(j) as usize);
        let node = &self.nodes[self.owners[column] as usize];
        let place = match row as usize - node.first {
            own if own < node.width => own,
            _ => node.width + node.below.partition_point(|&other| other < row),
        };
        self.entries[node.start + (column - node.first) * node.height() + place] = entry;
    }

    /// `None` if the matrix is not positive definite to working precision.
    pub fn finish(self) -> Option<()> {
        let mut places = Vec::new();
        for node in &self.nodes {
            let own = &mut self.entries[node.start..][..node.width * node.height()];
            let (mut elimination, mut last_owner) = (Elimination::new(own, node.width)?, None);
            for (k, &column) in node.below.iter().enumerate() {
                let owner = self.owners[column as usize];
                let later = &self.nodes[owner as usize];
                if last_owner.replace(owner) != Some(owner) {
                    find_places(later, &node.below[k..], &mut places);
                }
                let (start, share) = ((column as usize - later.first) * later.height(), elimination.share(k));
                subtract(
                    &mut self.entries[later.start + start..],
                    &places[places.len() - share.len()..],
                    share,
                );
            }
        }
        Some(())
    }
}

/// Where a supernode's columns have these rows.
#[inline(never)]
fn find_places(node: &Outline<'_>, rows: &[u32], places: &mut Vec<u32>) {
    let (own, others) = rows.split_at(rows.partition_point(|&row| (row as usize) < node.first + node.width));
    let mut passed = 0;
    places.clear();
    places.extend(own.iter().map(|row| row - node.first as u32));
    for &row in others {
        while node.below[passed] < row {
            passed += 1;
        }
        places.push((node.width + passed) as u32);
    }
}

#[inline(never)]
fn subtract(column: &mut [f64], places: &[u32], share: &[f64]) {
    for (&place, entry) in places.iter().zip(share) {
        column[place as usize] -= entry;
    }
}
