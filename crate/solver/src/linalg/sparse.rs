//! Sparse symmetric matrices that share one pattern, and their Cholesky factors.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::perm::PermRef;
use faer::sparse::linalg::cholesky::{
    LltRef, SymbolicCholesky, SymbolicCholeskyRaw, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};

use super::{add_scaled, in_faer, largest_size, supernodes};
use crate::error::SetupError;

/// The upper triangle, by columns. A matrix is a list of entries in this order.
pub struct Pattern {
    starts: Vec<u32>,
    rows: Vec<u32>,
    /// The order in which to eliminate the unknowns. Without it, faer chooses by minimum degree.
    order: Option<Vec<u32>>,
    symbolic: OnceLock<Option<Arc<SymbolicCholesky<u32>>>>,
}

/// A matrix that is ready for products.
pub struct Symmetric {
    pub entries: Vec<f64>,
    /// The stretches of columns in which each repeats the one before, a row further down, as on a uniform lattice.
    stencils: Vec<Range<usize>>,
}

/// Fewer columns than this are quicker one by one.
const SHORTEST_STENCIL: usize = 12;

/// A part of a load that is far below its rounding error.
const FAINT: f64 = 1e-100;

pub struct Cholesky {
    symbolic: Arc<SymbolicCholesky<u32>>,
    factor: Vec<f64>,
}

impl Pattern {
    /// Every two indices of a clique have an entry. Each index must be in some clique.
    #[inline(never)]
    pub fn of_cliques(size: usize, cliques: &[Vec<u32>]) -> Self {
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
        Self { starts, rows, order: None, symbolic: OnceLock::new() }
    }

    pub fn in_order(self, order: Option<Vec<u32>>) -> Self {
        Self { order, symbolic: OnceLock::new(), ..self }
    }

    pub fn zeros(&self) -> Vec<f64> {
        vec![0.0; self.rows.len()]
    }

    fn column(&self, j: usize) -> Range<usize> {
        self.starts[j] as usize..self.starts[j + 1] as usize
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

    /// Finds where a matrix repeats itself.
    pub fn matrix(&self, entries: Vec<f64>) -> Symmetric {
        let repeats = |j: usize| {
            let (own, last) = (self.column(j), self.column(j - 1));
            entries[own.clone()] == entries[last.clone()]
                && self.rows[own].iter().zip(&self.rows[last]).all(|(row, last)| *row == last + 1)
        };
        let (size, mut stencils, mut first) = (self.starts.len() - 1, Vec::new(), 0);
        for j in (1..=size).filter(|&j| j == size || !repeats(j)) {
            stencils.extend((j - first >= SHORTEST_STENCIL).then_some(first..j));
            first = j;
        }
        Symmetric { entries, stencils }
    }

    pub fn apply(&self, Symmetric { entries, stencils }: &Symmetric, x: &[f64]) -> Vec<f64> {
        let (mut y, mut done) = (vec![0.0; x.len()], 0);
        for columns in stencils {
            self.add_columns(entries, done..columns.start, x, &mut y);
            self.add_stencil(entries, columns.clone(), x, &mut y);
            done = columns.end;
        }
        self.add_columns(entries, done..x.len(), x, &mut y);
        y
    }

    /// Adds the share of these columns, and of their mirror images, to y = A x.
    #[inline(never)]
    fn add_columns(&self, entries: &[f64], columns: Range<usize>, x: &[f64], y: &mut [f64]) {
        let y = &mut y[..x.len()];
        for j in columns {
            let (range, own) = (self.column(j), x[j]);
            // The diagonal comes last.
            let (above, mut sum) = (range.start..range.end - 1, entries[range.end - 1] * own);
            for (&i, &entry) in self.rows[above.clone()].iter().zip(&entries[above]) {
                sum += entry * x[i as usize];
                y[i as usize] += entry * own;
            }
            y[j] += sum;
        }
    }

    /// The same for columns that all repeat the first, one diagonal at a time.
    #[inline(never)]
    fn add_stencil(&self, entries: &[f64], columns: Range<usize>, x: &[f64], y: &mut [f64]) {
        for position in self.column(columns.start).filter(|&position| entries[position] != 0.0) {
            let (entry, top) = (entries[position], self.rows[position] as usize);
            add_scaled(&mut y[columns.clone()], entry, &x[top..]);
            if top < columns.start {
                add_scaled(&mut y[top..][..columns.len()], entry, &x[columns.start..]);
            }
        }
    }

    fn view(&self) -> SymbolicSparseColMatRef<'_, u32> {
        let size = self.starts.len() - 1;
        SymbolicSparseColMatRef::new_checked(size, size, &self.starts, None, &self.rows)
    }

    fn analyse(&self) -> Option<SymbolicCholesky<u32>> {
        let mut places = vec![0; self.starts.len() - 1];
        self.order.iter().flatten().zip(0..).for_each(|(&i, place)| places[i as usize] = place);
        let ordering = self.order.as_ref().map_or(SymmetricOrdering::Amd, |order| {
            SymmetricOrdering::Custom(PermRef::<u32>::new_checked(&order[..], &places[..], order.len()))
        });
        factorize_symbolic_cholesky(self.view(), Side::Upper, ordering, Default::default()).ok()
    }

    pub fn factorise(&self, entries: &[f64]) -> Result<Cholesky, SetupError> {
        let symbolic = self.symbolic.get_or_init(|| self.analyse().map(Arc::new));
        let symbolic = symbolic.clone().ok_or(SetupError::OutOfMemory)?;
        let mut factor = Vec::new();
        factor.try_reserve_exact(symbolic.len_val()).map_err(|_| SetupError::OutOfMemory)?;
        factor.resize(symbolic.len_val(), 0.0);
        let mut room =
            MemBuffer::try_new(symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default()))
                .map_err(|_| SetupError::OutOfMemory)?;
        let (matrix, room) = (SparseColMatRef::new(self.view(), entries), MemStack::new(&mut room));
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
    pub fn solve(&self, load: &[f64]) -> Vec<f64> {
        let (SymbolicCholeskyRaw::Supernodal(shape), Some(order)) =
            (self.symbolic.raw(), self.symbolic.perm())
        else {
            return self.solve_thin(load);
        };
        // A wave that starts from rest asks for this several times.
        if load.iter().all(|&entry| entry == 0.0) {
            return load.to_vec();
        }
        let (there, back) = order.arrays();
        let mut x: Vec<f64> = there.iter().map(|&i| load[i as usize]).collect();
        supernodes::solve_in_place(shape, &self.factor, &mut x);
        back.iter().map(|&i| x[i as usize]).collect()
    }

    /// A line's factor has no supernodes. Far from a load, the solution would fade into subnormal numbers, which
    /// many processors take a hundred times as long over. A faint load everywhere keeps it above them.
    fn solve_thin(&self, load: &[f64]) -> Vec<f64> {
        let floor = FAINT * largest_size(load.iter().copied());
        let mut x = self.solve_in_faer(&load.iter().map(|entry| entry + floor).collect::<Vec<_>>());
        let noise = FAINT.sqrt() * largest_size(x.iter().copied());
        x.iter_mut().filter(|entry| entry.abs() < noise).for_each(|entry| *entry = 0.0);
        x
    }

    fn solve_in_faer(&self, load: &[f64]) -> Vec<f64> {
        let mut x = load.to_vec();
        let mut room = MemBuffer::new(self.symbolic.solve_in_place_scratch::<f64>(1, Par::Seq));
        let column = MatMut::from_column_major_slice_mut(&mut x, load.len(), 1);
        let factor = LltRef::new(&self.symbolic, &self.factor);
        in_faer(|| factor.solve_in_place_with_conj(Conj::No, column, Par::Seq, MemStack::new(&mut room)));
        x
    }
}

#[test]
fn a_ring_of_springs_is_applied_and_solved() {
    let links: Vec<Vec<u32>> = (0..5).map(|i| vec![i, (i + 1) % 5]).collect();
    let pattern = Pattern::of_cliques(5, &links);
    let mut matrix = pattern.zeros();
    for link in &links {
        matrix[pattern.walk_down(link[0])(link[0])] = 3.0;
        matrix[pattern.walk_down(link[0].max(link[1]))(link[0].min(link[1]))] = -1.0;
    }
    let (x, image) = ([1.0, 2.0, 3.0, 4.0, 5.0], [-4.0, 2.0, 3.0, 4.0, 10.0]);
    assert_eq!(pattern.apply(&pattern.matrix(matrix.clone()), &x), image);
    let solved = pattern.factorise(&matrix).unwrap().solve(&image);
    assert!(solved.iter().zip(x).all(|(a, b)| (a - b).abs() < 1e-14));
    assert!(pattern.factorise(&super::scaled(-1.0, &matrix)).is_err());
}

#[test]
fn supernodes_of_every_width_give_back_a_known_solution() {
    let (side, size) = (37, 37 * 37);
    let corners = (0..size).filter(|i| i % side < side - 3 && i / side < side - 3);
    let patches: Vec<Vec<u32>> =
        corners.map(|i| (0..16).map(|k| i + k % 4 + side * (k / 4)).collect()).collect();
    let pattern = Pattern::of_cliques(size as usize, &patches);
    let mut matrix: Vec<f64> = (0..pattern.rows.len()).map(|k| (k as f64).sin()).collect();
    (0..size).for_each(|i| matrix[pattern.walk_down(i)(i)] = 50.0);
    let factor = pattern.factorise(&matrix).unwrap();
    let SymbolicCholeskyRaw::Supernodal(shape) = factor.symbolic.raw() else { panic!("no supernodes") };
    let widths = || shape.supernode_end().iter().zip(shape.supernode_begin()).map(|(end, begin)| end - begin);
    assert!((0..4).all(|remainder| widths().any(|width| width > 4 && width % 4 == remainder)));
    let x: Vec<f64> = (0..size).map(|i| f64::from(i).cos()).collect();
    let load = pattern.apply(&pattern.matrix(matrix.clone()), &x);
    for solved in [factor.solve(&load), factor.solve_in_faer(&load)] {
        assert!(solved.iter().zip(&x).all(|(a, b)| (a - b).abs() < 1e-13));
    }
    for (i, wrong) in [(0, -1.0), (size / 2, 0.0), (size - 1, f64::NAN), (7, f64::INFINITY)] {
        let mut matrix = matrix.clone();
        matrix[pattern.walk_down(i)(i)] = wrong;
        assert!(pattern.factorise(&matrix).is_err(), "{wrong}");
    }
}

#[test]
fn a_stencil_ends_where_the_matrix_changes() {
    let links: Vec<Vec<u32>> = (0..97).map(|i| vec![i, i + 3]).collect();
    let (pattern, weight) = (Pattern::of_cliques(100, &links), |i: u32| [2.0, 0.0, 3.0][i as usize / 40]);
    let (mut entries, mut image) = (pattern.zeros(), vec![0.0; 100]);
    let x: Vec<f64> = (0..100).map(|i| f64::from(i * i % 7)).collect();
    for i in 0..97 {
        entries[pattern.walk_down(i + 3)(i)] = weight(i);
        entries[pattern.walk_down(i + 3)(i + 3)] = 5.0;
        let (above, below) = (i as usize, i as usize + 3);
        image[above] += weight(i) * x[below];
        image[below] += weight(i) * x[above] + 5.0 * x[below];
    }
    let matrix = pattern.matrix(entries);
    assert_eq!(matrix.stencils, [3..43, 43..83, 83..100]);
    assert_eq!(pattern.apply(&matrix, &x), image);
}

#[test]
fn a_long_chain_fades_to_zero_without_subnormal_numbers() {
    let links: Vec<Vec<u32>> = (0..2999).map(|i| vec![i, i + 1]).collect();
    let (pattern, mut load) = (Pattern::of_cliques(3000, &links), vec![0.0; 3000]);
    let mut matrix = vec![-2.0; pattern.rows.len()];
    (0..3000).for_each(|i| matrix[pattern.walk_down(i)(i)] = 5.0);
    load[0] = 4.0;
    let x = pattern.factorise(&matrix).unwrap().solve(&load);
    assert!((0..100).all(|i| (x[i] / 0.5_f64.powi(i as i32) - 1.0).abs() < 1e-12));
    assert!(x[200..].iter().all(|&entry| entry == 0.0));
}
