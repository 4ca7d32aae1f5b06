//! Weighted Gram matrices.

use super::{BLOCK_ROWS, CACHED_STRIPS, Strip, cross, splat, strip};
use crate::linalg::Matrix;

/// Adds Aᵀ W A to the upper triangle of `sum`. What lies below it is left undefined.
pub fn add_upper_gram(sum: &mut Matrix, a: &Matrix, weights: &[f64]) {
    for (block, weights) in weights.chunks(BLOCK_ROWS).enumerate() {
        let rows = block * BLOCK_ROWS..block * BLOCK_ROWS + weights.len();
        let strips: Vec<Strip> = (0..a.columns()).step_by(4).map(|j| strip(a, rows.clone(), j)).collect();
        for (group, cached) in strips.chunks(CACHED_STRIPS).enumerate() {
            let first = group * CACHED_STRIPS;
            let weighted: Vec<Strip> = cached.iter().map(|strip| weigh(strip, weights)).collect();
            for (top, strip) in strips[..first + cached.len()].iter().enumerate() {
                let left = top.max(first);
                add_to_four_rows(sum, [4 * top, 4 * left], strip, &weighted[left - first..]);
            }
        }
    }
}

#[inline(never)]
fn weigh(strip: &Strip, weights: &[f64]) -> Strip {
    strip.iter().zip(weights).map(|(&entries, &weight)| entries * splat(weight)).collect()
}

#[inline(never)]
fn add_to_four_rows(sum: &mut Matrix, [top, left]: [usize; 2], strip: &Strip, others: &[Strip]) {
    for (k, other) in others.iter().enumerate() {
        for (i, terms) in (top..sum.rows()).zip(cross(strip, other)) {
            let row = &mut sum.row_mut(i)[left + 4 * k..];
            match row.first_chunk_mut::<4>() {
                Some(four) => *four = (terms + wide::f64x4::from(*four)).to_array(),
                None => row.iter_mut().zip(terms.as_array()).for_each(|(sum, term)| *sum += term),
            }
        }
    }
}
