//! Sparse symmetric matrices, and their Cholesky factors.

use std::sync::Arc;

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::SupernodalThreshold;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, SymbolicCholesky, SymbolicCholeskyRaw, SymmetricOrdering,
    factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Par, Side};

use super::{extremes, in_faer, supernodes};
use crate::error::SetupError;

/// The upper triangle, by columns. A matrix is a list of entries in this order.
pub struct Pattern {
    starts: Vec<u32>,
    rows: Vec<u32>,
    /// The order and the shape of the factor of any such matrix.
    symbolic: Arc<SymbolicCholesky<u32>>,
}

/// A part of a load that is far below its rounding error.
const FAINT: f64 = 1e-100;

pub struct Cholesky {
    symbolic: Arc<SymbolicCholesky<u32>>,
    factor: Vec<f64>,
}

fn view<'a>(starts: &'a [u32], rows: &'a [u32]) -> SymbolicSparseColMatRef<'a, u32> {
    let size = starts.len() - 1;
    SymbolicSparseColMatRef::new_checked(size, size, starts, None, rows)
}

impl Pattern {
    /// Every two indices of a clique have an entry. Each index must be in some clique.
    #[inline(never)]
    pub fn of_cliques(size: usize, cliques: &[Vec<u32>]) -> Result<Self, SetupError> {
        let mut memberships = vec![Vec::new(); size];
        for (k, clique) in (0_u32..).zip(cliques) {
            clique.iter().for_each(|&i| memberships[i as usize].push(k));
        }
        let (mut starts, mut rows, mut last_seen) = (vec![0], Vec::new(), vec![u32::MAX; size]);
        for (column, memberships) in (0_u32..).zip(memberships) {
            let start = rows.len();
            for &row in memberships.iter().flat_map(|&k| &cliques[k as usize]).filter(|&&row| row <= column) {
                if std::mem::replace(&mut last_seen[row as usize], column) != column {
                    rows.push(row);
                }
            }
            rows[start..].sort_unstable();
            starts.push(rows.len() as u32);
        }
        // A piece's inner nodes always make a supernode.
        let shape = CholeskySymbolicParams {
            supernodal_flop_ratio_threshold: SupernodalThreshold::FORCE_SUPERNODAL,
            ..Default::default()
        };
        let symbolic =
            factorize_symbolic_cholesky(view(&starts, &rows), Side::Upper, SymmetricOrdering::Amd, shape)
                .map_err(|_| SetupError::OutOfMemory)?;
        Ok(Self { starts, rows, symbolic: Arc::new(symbolic) })
    }

    pub fn zeros(&self) -> Vec<f64> {
        vec![0.0; self.rows.len()]
    }

    /// Finds the positions of a column's entries. They must be asked for from the top down.
    #[inline(always)]
    pub fn walk_down(&self, column: u32) -> impl FnMut(u32) -> usize + '_ {
        let mut position = self.starts[column as usize] as usize;
        move |row| {
            while self.rows[position] < row {
                position += 1;
            }
            position
        }
    }

    pub fn factorise(&self, entries: &[f64]) -> Result<Cholesky, SetupError> {
        let (symbolic, mut factor) = (self.symbolic.clone(), Vec::new());
        factor.try_reserve_exact(symbolic.len_val()).map_err(|_| SetupError::OutOfMemory)?;
        factor.resize(symbolic.len_val(), 0.0);
        let mut room =
            MemBuffer::try_new(symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default()))
                .map_err(|_| SetupError::OutOfMemory)?;
        let (matrix, room) =
            (SparseColMatRef::new(view(&self.starts, &self.rows), entries), MemStack::new(&mut room));
        let (as_it_is, tuning) = Default::default();
        in_faer(|| {
            symbolic
                .factorize_numeric_llt(&mut factor, matrix, Side::Upper, as_it_is, Par::Seq, room, tuning)
                .map(drop)
        })
        .map_err(|_| SetupError::SingularMatrix)?;
        Ok(Cholesky { symbolic, factor })
    }
}

impl Cholesky {
    /// Far from a load, the solution would fade into subnormal numbers, which many processors take a hundred times as
    /// long over. A faint load everywhere keeps it above them.
    pub fn solve(&self, load: &[f64]) -> Vec<f64> {
        let (SymbolicCholeskyRaw::Supernodal(shape), Some(order)) =
            (self.symbolic.raw(), self.symbolic.perm())
        else {
            unreachable!("the factor is supernodal and ordered");
        };
        let ([least, greatest], (there, back)) = (extremes(load), order.arrays());
        let floor = FAINT * greatest.max(-least);
        let mut x: Vec<f64> = there.iter().map(|&i| load[i as usize] + floor).collect();
        supernodes::solve_in_place(shape, &self.factor, &mut x);
        let [least, greatest] = extremes(&x);
        let noise = FAINT.sqrt() * greatest.max(-least);
        back.iter()
            .map(|&i| x[i as usize])
            .map(|entry| if entry.abs() < noise { 0.0 } else { entry })
            .collect()
    }
}

#[test]
fn supernodes_of_every_width_give_back_a_known_solution() {
    let (side, size) = (37, 37 * 37);
    let corners = (0..size).filter(|i| i % side < side - 3 && i / side < side - 3);
    let patches: Vec<Vec<u32>> =
        corners.map(|i| (0..16).map(|k| i + k % 4 + side * (k / 4)).collect()).collect();
    let pattern = Pattern::of_cliques(size as usize, &patches).unwrap();
    let mut matrix: Vec<f64> = (0..pattern.rows.len()).map(|k| (k as f64).sin()).collect();
    (0..size).for_each(|i| matrix[pattern.walk_down(i)(i)] = 50.0);
    let factor = pattern.factorise(&matrix).unwrap();
    let SymbolicCholeskyRaw::Supernodal(shape) = factor.symbolic.raw() else { panic!("no supernodes") };
    let widths = || shape.supernode_end().iter().zip(shape.supernode_begin()).map(|(end, begin)| end - begin);
    assert!((0..4).all(|remainder| widths().any(|width| width > 4 && width % 4 == remainder)));
    let (x, mut load): (Vec<f64>, _) =
        ((0..size).map(|i| f64::from(i).cos()).collect(), vec![0.0; size as usize]);
    for (j, k) in
        (0..x.len()).flat_map(|j| (pattern.starts[j]..pattern.starts[j + 1]).map(move |k| (j, k as usize)))
    {
        let i = pattern.rows[k] as usize;
        load[i] += matrix[k] * x[j];
        load[j] += f64::from(i != j) * matrix[k] * x[i];
    }
    assert!(factor.solve(&load).iter().zip(&x).all(|(a, b)| (a - b).abs() < 1e-13));
    for (i, wrong) in [(0, -1.0), (size / 2, 0.0), (size - 1, f64::NAN), (7, f64::INFINITY)] {
        let mut matrix = matrix.clone();
        matrix[pattern.walk_down(i)(i)] = wrong;
        assert!(pattern.factorise(&matrix).is_err(), "{wrong}");
    }
}

#[test]
fn a_long_chain_fades_to_zero_without_subnormal_numbers() {
    let links: Vec<Vec<u32>> = (0..2999).map(|i| vec![i, i + 1]).collect();
    let (pattern, mut load) = (Pattern::of_cliques(3000, &links).unwrap(), vec![0.0; 3000]);
    let mut matrix = vec![-2.0; pattern.rows.len()];
    (0..3000).for_each(|i| matrix[pattern.walk_down(i)(i)] = 5.0);
    load[0] = 4.0;
    let x = pattern.factorise(&matrix).unwrap().solve(&load);
    assert!((0..100).all(|i| (x[i] / 0.5_f64.powi(i as i32) - 1.0).abs() < 1e-12));
    assert!(x[200..].iter().all(|&entry| entry == 0.0));
}
