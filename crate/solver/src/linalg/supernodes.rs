//! Substitution with a supernodal Cholesky factor, for one right-hand side.
//!
//! faer's own solve makes two general products and two triangular solves of each supernode, and most
//! supernodes are too small to repay that. Here each is one pass over its columns, four at a time.
//! With faer's, the preset `double-slit` takes 1.3 to 1.45 times as long in wasm.

use faer::sparse::linalg::cholesky::supernodal::SymbolicSupernodalCholesky;

use super::kernels::{add_four_rows, substitute_four};
use super::{add_scaled, dot};

type Shape = SymbolicSupernodalCholesky<u32>;

/// Neighbouring columns of L that share their rows below the diagonal block.
struct Supernode<'a> {
    first: usize,
    width: usize,
    below: &'a [u32],
    /// They go column after column, each from the top of the diagonal block.
    entries: &'a [f64],
}

impl<'a> Supernode<'a> {
    fn new(shape: &'a Shape, factor: &'a [f64], index: usize) -> Self {
        let node = shape.supernode(index);
        Self {
            first: node.start(),
            width: shape.supernode_end()[index] as usize - node.start(),
            below: node.pattern(),
            entries: &factor[shape.col_ptr_for_val()[index] as usize..],
        }
    }

    /// Returns a column from its diagonal entry down.
    #[inline(always)]
    fn column(&self, j: usize) -> &'a [f64] {
        let height = self.width + self.below.len();
        &self.entries[j * height..][j..height]
    }

    #[inline(always)]
    fn four_columns(&self, j: usize) -> [&'a [f64]; 4] {
        [self.column(j), self.column(j + 1), self.column(j + 2), self.column(j + 3)]
    }

    /// Copies the unknowns of its rows into one piece.
    #[inline(always)]
    fn gather<'b>(&self, x: &[f64], room: &'b mut [f64]) -> &'b mut [f64] {
        let local = &mut room[..self.width + self.below.len()];
        let (own, others) = local.split_at_mut(self.width);
        own.copy_from_slice(&x[self.first..][..self.width]);
        for (value, &i) in others.iter_mut().zip(self.below) {
            *value = x[i as usize];
        }
        local
    }

    /// Does this supernode's share of replacing x by L⁻¹ x.
    #[inline(never)]
    fn forwards(&self, x: &mut [f64], room: &mut [f64]) {
        let (local, fours) = (self.gather(x, room), self.width / 4);
        for j in (0..fours).map(|k| 4 * k) {
            let [p, q, r, s] = self.four_columns(j);
            let Some(([a, b, c, d], rest)) = local[j..].split_first_chunk_mut() else { return };
            *a /= p[0];
            *b = (*b - *a * p[1]) / q[0];
            *c = (*c - *a * p[2] - *b * q[1]) / r[0];
            *d = (*d - *a * p[3] - *b * q[2] - *c * r[1]) / s[0];
            add_four_rows(rest, [-*a, -*b, -*c, -*d], [&p[4..], &q[3..], &r[2..], &s[1..]]);
        }
        for j in 4 * fours..self.width {
            let column = self.column(j);
            let solved = local[j] / column[0];
            local[j] = solved;
            add_scaled(&mut local[j + 1..], -solved, &column[1..]);
        }
        x[self.first..][..self.width].copy_from_slice(&local[..self.width]);
        for (value, &i) in local[self.width..].iter().zip(self.below) {
            x[i as usize] = *value;
        }
    }

    /// Does this supernode's share of replacing x by L⁻ᵀ x.
    #[inline(never)]
    fn backwards(&self, x: &mut [f64], room: &mut [f64]) {
        let (local, fours) = (self.gather(x, room), self.width / 4);
        for j in (4 * fours..self.width).rev() {
            let column = self.column(j);
            local[j] = (local[j] - dot(&column[1..], &local[j + 1..])) / column[0];
        }
        for j in (0..fours).rev().map(|k| 4 * k) {
            substitute_four(self.four_columns(j), &mut local[j..]);
        }
        x[self.first..][..self.width].copy_from_slice(&local[..self.width]);
    }
}

/// Replaces x by (L Lᵀ)⁻¹ x.
pub fn solve_in_place(shape: &Shape, factor: &[f64], x: &mut [f64]) {
    let (nodes, mut room) = (0..shape.n_supernodes(), vec![0.0; x.len()]);
    nodes.clone().for_each(|i| Supernode::new(shape, factor, i).forwards(x, &mut room));
    nodes.rev().for_each(|i| Supernode::new(shape, factor, i).backwards(x, &mut room));
}
