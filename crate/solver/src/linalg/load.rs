//! A vector with few entries.

use super::largest_size;

/// A load on a few nodes. A node may come more than once.
#[derive(Clone, Default)]
pub struct Load(pub Vec<(u32, f64)>);

impl Load {
    /// The entries of a full load, but for those below its rounding error.
    pub fn of(full: &[f64]) -> Self {
        let floor = 1e-17 * largest_size(full.iter().copied());
        Self(
            (0..)
                .zip(full.iter().copied())
                .filter(|entry| entry.1.abs() > floor || !entry.1.is_finite())
                .collect(),
        )
    }

    pub fn push(&mut self, nodes: &[u32], factor: f64, parts: &[f64]) {
        self.0.extend(nodes.iter().zip(parts).map(|(&node, part)| (node, factor * part)));
    }

    pub fn add_to(&self, factor: f64, sums: &mut [f64]) {
        self.0.iter().for_each(|&(node, part)| sums[node as usize] += factor * part);
    }

    pub fn dot(&self, values: impl Fn(usize) -> f64) -> f64 {
        self.0.iter().map(|&(node, part)| part * values(node as usize)).sum()
    }
}
