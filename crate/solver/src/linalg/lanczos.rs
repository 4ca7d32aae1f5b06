//! The largest eigenvalues of S M, for symmetric positive S and M, by Lanczos's method in blocks.
//!
//! faer's partial eigensolvers start from one vector, whose Krylov space holds one copy of a repeated
//! eigenvalue. A block of b vectors finds up to b copies, so a block that finds b is too small.

use super::{Matrix, SymmetricEigen, add_scaled, dot, scaled};

const FIRST_BLOCK: usize = 3;

type Operator<'a> = &'a dyn Fn(&[f64]) -> Vec<f64>;

pub struct Lanczos<'a> {
    pub size: usize,
    /// On a residual, against its eigenvalue. The eigenvalue's own error is about the square of this.
    pub tolerance: f64,
    /// It gives up after so many times the vectors that well parted eigenvalues need.
    pub patience: usize,
    /// Applies the mass matrix M.
    pub mass: Operator<'a>,
    /// Applies the symmetric operator S. The eigenvalues sought are those of S M.
    pub solve: Operator<'a>,
    /// Whether an eigenvalue counts as a repeat of a larger one, which comes first.
    pub repeats: &'a dyn Fn(f64, f64) -> bool,
    /// Hears how many eigenvalues have been found.
    pub progress: &'a dyn Fn(usize),
}

/// An eigenvalue and its repeats in descending order, each with a vector. All vectors are M-orthonormal.
pub type Cluster = Vec<(f64, Vec<f64>)>;

/// The eigenvalues lie too close together. This is a little below the largest.
#[derive(Debug)]
pub struct Crowded(pub f64);

/// Fixed, so that every run gives the same vectors.
fn noise(size: usize, seed: usize) -> Vec<f64> {
    let mixed = |i: usize| {
        let bits = ((seed as u64) << 32 | i as u64).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (bits ^ bits >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    };
    (0..size).map(|i| mixed(i) as f64 / u64::MAX as f64 - 0.5).collect()
}

impl Lanczos<'_> {
    /// At least `count` eigenpairs, in whole clusters.
    pub fn largest(&self, count: usize) -> Result<Vec<Cluster>, Crowded> {
        let mut block = FIRST_BLOCK;
        loop {
            let clusters = self.with_block(count, block)?;
            // One that is full beyond the count needs no more copies.
            if clusters.iter().all(|cluster| cluster.len() < block) || block > count + FIRST_BLOCK {
                return Ok(clusters);
            }
            block *= 2;
        }
    }

    /// Takes the parts along `basis` out of each vector, and gives them. Twice is enough against rounding error.
    fn orthogonalise(&self, basis: &[Vec<f64>], vectors: &mut [Vec<f64>]) -> Vec<Vec<f64>> {
        let mut parts = vec![vec![0.0; basis.len()]; vectors.len()];
        for _ in 0..2 {
            let weighted: Vec<Vec<f64>> = vectors.iter().map(|vector| (self.mass)(vector)).collect();
            for (j, known) in basis.iter().enumerate() {
                for ((vector, weighted), parts) in vectors.iter_mut().zip(&weighted).zip(&mut parts) {
                    let part = dot(known, weighted);
                    add_scaled(vector, -part, known);
                    parts[j] += part;
                }
            }
        }
        parts
    }

    fn image(&self, vector: &[f64]) -> Vec<f64> {
        (self.solve)(&(self.mass)(vector))
    }

    fn length(&self, vector: &[f64]) -> f64 {
        dot(vector, &(self.mass)(vector)).sqrt()
    }

    /// The vectors are orthogonal to the basis already, but not to each other.
    fn extend(&self, basis: &mut Vec<Vec<f64>>, vectors: Vec<Vec<f64>>) {
        let start = basis.len();
        for vector in vectors {
            let (before, mut one) = (self.length(&vector), [vector]);
            self.orthogonalise(&basis[start..], &mut one);
            let mut length = self.length(&one[0]);
            if length <= 1e-3 * before {
                // Little is left, and rounding error may lean it towards the older vectors.
                self.orthogonalise(basis, &mut one);
                length = self.length(&one[0]);
            }
            basis.push(scaled(1.0 / length, &one[0]));
        }
    }

    fn with_block(&self, count: usize, block: usize) -> Result<Vec<Cluster>, Crowded> {
        let most = (self.patience * (5 * count + 30 * block + 100)).min(self.size);
        // The lower triangle of S M in the basis.
        let (mut basis, mut projected): (Vec<Vec<f64>>, Vec<Vec<f64>>) = Default::default();
        let mut rest: Vec<Vec<f64>> = (0..block).map(|seed| self.image(&noise(self.size, seed))).collect();
        let mut next_look = 2 * count + 6 * block;
        loop {
            self.extend(&mut basis, rest);
            rest = basis[basis.len() - block..].iter().map(|vector| self.image(vector)).collect();
            projected.extend(self.orthogonalise(&basis, &mut rest));
            let (size, is_last) = (basis.len(), basis.len() + block > most);
            if size < next_look && !is_last {
                continue;
            }
            let small = Matrix::from_fn(size, size, |i, j| projected[i.max(j)][i.min(j)]);
            let SymmetricEigen { values, vectors } = SymmetricEigen::new(&small).ok_or(Crowded(f64::NAN))?;
            let lengths: Vec<f64> = rest.iter().map(|vector| self.length(vector)).collect();
            let residual = |i: usize| {
                vectors.row(i)[size - block..]
                    .iter()
                    .zip(&lengths)
                    .map(|(y, length)| y.abs() * length)
                    .sum::<f64>()
            };
            let found: Vec<usize> =
                (0..size).rev().take_while(|&i| residual(i) <= self.tolerance * values[i]).collect();
            (self.progress)(found.len().min(count));
            if let Some(clusters) = self.clusters(&found, &values, count) {
                let pair = |&i: &usize| {
                    let mut sum = vec![0.0; self.size];
                    basis.iter().zip(vectors.row(i)).for_each(|(vector, &y)| add_scaled(&mut sum, y, vector));
                    // One more solve clears out what M hardly sees.
                    (values[i], scaled(1.0 / values[i], &self.image(&sum)))
                };
                return Ok(clusters.iter().map(|cluster| cluster.iter().map(pair).collect()).collect());
            }
            if is_last {
                return Err(Crowded(values[size - 1]));
            }
            next_look = size + size / 6;
        }
    }

    /// The first clusters of those that have converged, if they reach the count and the next one has begun.
    fn clusters<'a>(&self, mut found: &'a [usize], values: &[f64], count: usize) -> Option<Vec<&'a [usize]>> {
        let (mut clusters, mut total) = (Vec::new(), 0);
        while total < count {
            let length = found.iter().position(|&i| !(self.repeats)(values[found[0]], values[i]))?;
            let (cluster, later) = found.split_at(length.max(1));
            clusters.push(cluster);
            (found, total) = (later, total + cluster.len());
        }
        Some(clusters)
    }
}

#[test]
fn an_eigenvalue_is_found_as_often_as_it_occurs() {
    // S M is diagonal, with 1/k occurring k times.
    let entries: Vec<f64> = (1..=40_u8).flat_map(|k| vec![1.0 / f64::from(k); k.into()]).collect();
    let lanczos = Lanczos {
        size: entries.len(),
        tolerance: 1e-8,
        patience: 1,
        mass: &|x| scaled(2.0, x),
        solve: &|x| scaled(0.5, &super::product(&entries, x)),
        repeats: &|a, b| a - b < 1e-6,
        progress: &|_| (),
    };
    let clusters = lanczos.largest(30).unwrap();
    assert_eq!(clusters.iter().map(Vec::len).collect::<Vec<_>>(), [1, 2, 3, 4, 5, 6, 7, 8]);
    for ((value, vector), expected) in clusters.concat().iter().zip(&entries) {
        assert!((value - expected).abs() < 1e-12 && (dot(vector, vector) - 0.5).abs() < 1e-9);
    }
}
