//! Matrices that are diagonal or a stencil on the plain cells, and dense on the other pieces.

use std::array::from_fn;
use std::sync::Arc;

use wide::f64x2;

use super::element::{Nodal, Nodes, SLOTS};
use super::stencil::{Stencil, gather, scatter};
use crate::linalg::{Matrix, both, combine, splat, sweep};

const PAIRS: usize = SLOTS.div_ceil(2);

/// A piece's symmetric matrix, laid out for products. Pieces of one shape share it.
#[derive(Clone)]
pub struct Dense(Arc<[[f64x2; PAIRS]]>);

impl From<&Matrix> for Dense {
    fn from(matrix: &Matrix) -> Self {
        let entry = |i: usize, j: usize| matrix.row(i).get(j).copied().unwrap_or(0.0);
        Self(
            (0..matrix.rows())
                .map(|i| from_fn(|k| f64x2::from([entry(i, 2 * k), entry(i, 2 * k + 1)])))
                .collect(),
        )
    }
}

impl Dense {
    pub fn at(&self, i: usize, j: usize) -> f64 {
        self.0[i][j / 2].as_array()[j % 2]
    }

    #[inline(always)]
    pub fn times(&self, values: &Nodal) -> Nodal {
        let mut sums = [f64x2::ZERO; PAIRS];
        for (row, &value) in self.0.iter().zip(values) {
            sums = from_fn(|k| sums[k] + row[k] * both(value));
        }
        let mut product = [0.0; SLOTS];
        product.copy_from_slice(&sums.map(f64x2::to_array).as_flattened()[..SLOTS]);
        product
    }
}

#[derive(Clone)]
pub struct Block {
    pub nodes: Nodes,
    pub matrix: Dense,
}

/// A mass or a damping.
#[derive(Clone)]
pub struct Lumped {
    /// For the nodes of the plain cells. It is empty if they have none.
    pub diagonal: Vec<f64>,
    pub blocks: Vec<Block>,
}

impl Lumped {
    pub fn zeros(nodes: usize) -> Self {
        Self { diagonal: vec![0.0; nodes], blocks: Vec::new() }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self {
            diagonal: combine([(1.0, &self.diagonal), (1.0, &other.diagonal)]),
            blocks: [&self.blocks[..], &other.blocks].concat(),
        }
    }

    pub fn add_product(&self, factor: f64, values: &[f64], sums: &mut [f64]) {
        let count = self.diagonal.len();
        sweep([&self.diagonal, &values[..count]], [&mut sums[..count]], |[entry, value], [sum]| {
            *sum += splat(factor) * entry * value;
            []
        });
        for Block { nodes, matrix } in &self.blocks {
            scatter(nodes, &matrix.times(&gather(nodes, values).map(|value| factor * value)), sums);
        }
    }

    pub fn times(&self, values: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; values.len()];
        self.add_product(1.0, values, &mut sums);
        sums
    }

    /// aᵀ M b.
    pub fn between(&self, a: &[f64], b: &[f64]) -> f64 {
        let count = self.diagonal.len();
        let [plain] =
            sweep([&self.diagonal, &a[..count], &b[..count]], [], |[entry, a, b], []| [entry * a * b]);
        let of_block = |Block { nodes, matrix }: &Block| {
            crate::linalg::dot(&gather(nodes, a), &matrix.times(&gather(nodes, b)))
        };
        plain + self.blocks.iter().map(of_block).sum::<f64>()
    }
}

pub struct Stiffness {
    pub stencil: Stencil,
    pub blocks: Vec<Block>,
}

impl Stiffness {
    pub fn add_product(&self, values: &[f64], forces: &mut [f64]) {
        self.stencil.add_product(values, forces);
        for Block { nodes, matrix } in &self.blocks {
            scatter(nodes, &matrix.times(&gather(nodes, values)), forces);
        }
    }

    pub fn times(&self, values: &[f64]) -> Vec<f64> {
        let mut forces = vec![0.0; values.len()];
        self.add_product(values, &mut forces);
        forces
    }
}
