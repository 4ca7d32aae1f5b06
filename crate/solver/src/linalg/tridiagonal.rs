//! Symmetric tridiagonal matrices, and the reduction of a dense one to that form.
//!
//! It serves where only shifted systems are to be solved, at a quarter of an eigenproblem's cost.

use wide::f64x4;

use super::kernels::{add_four_rows, add_four_rows_twice, four_dots, four_dots_twice, lanes, splat, total};
use super::{Matrix, add_scaled, dot, largest_size, norm, scaled};

/// Up to this size, Q is multiplied out. A product with it is quicker than its many short reflections,
/// and repays the work within a few hundred steps.
const SMALL: usize = 384;

/// A symmetric tridiagonal matrix, called T below.
pub struct Tridiagonal {
    diagonal: Vec<f64>,
    /// Each entry couples its row to the one before, so the first is 0.
    beside: Vec<f64>,
    /// The largest eigenvalue, rounded up.
    pub largest: f64,
}

/// The shifted matrix I + λT, factorised as L D Lᵀ.
pub struct Shifted {
    /// L's entry below the diagonal in each row, and the inverse of D's.
    rows: Vec<[f64; 2]>,
}

/// A symmetric matrix as Q T Qᵀ. This costs a quarter of an eigenproblem, and Q is applied only to vectors.
pub struct Reduction {
    pub tridiagonal: Tridiagonal,
    /// Q is the product of the I − y yᵀ, with one y in each row. Each starts right of the diagonal.
    reflectors: Matrix,
    /// The products of the y with each other, in groups of four.
    overlaps: Vec<[[f64; 4]; 4]>,
    /// Q itself, if it is small.
    rotation: Option<Matrix>,
}

impl Tridiagonal {
    pub fn new(diagonal: Vec<f64>, beside: Vec<f64>) -> Self {
        let exceeds_all = |value: f64| {
            let mut pivot = 1.0;
            diagonal.iter().zip(&beside).all(|(a, b)| {
                pivot = value - a - b * (b / pivot);
                pivot > 0.0
            })
        };
        let bound = 4.0 * largest_size(diagonal.iter().chain(&beside).copied());
        let (mut low, mut high) = (0.0, bound);
        for _ in 0..f64::MANTISSA_DIGITS + 2 {
            let middle = (low + high) / 2.0;
            *if exceeds_all(middle) { &mut high } else { &mut low } = middle;
        }
        Self { diagonal, beside, largest: high }
    }

    /// Returns the product T x.
    pub fn apply(&self, x: &[f64]) -> Vec<f64> {
        let mut y = vec![0.0; x.len()];
        let (diagonal, beside, mut carried) = (&self.diagonal[..x.len()], &self.beside[..x.len()], 0.0);
        for i in (1..x.len()).rev() {
            (y[i], carried) = (beside[i] * x[i - 1] + diagonal[i] * x[i] + carried, beside[i] * x[i]);
        }
        y[0] = diagonal[0] * x[0] + carried;
        y
    }

    /// Returns the quadratic form xᵀ T x.
    pub fn square(&self, x: &[f64]) -> f64 {
        let (diagonal, beside) = (&self.diagonal[..x.len()], &self.beside[..x.len()]);
        let (mut sum, mut before) = (0.0, 0.0);
        for i in 0..x.len() {
            (sum, before) = (sum + x[i] * (diagonal[i] * x[i] + 2.0 * beside[i] * before), x[i]);
        }
        sum
    }

    /// I + λT must be positive definite.
    pub fn shifted(&self, shift: f64) -> Shifted {
        let mut inverse = 0.0;
        let rows = self.diagonal.iter().zip(&self.beside).map(|(a, b)| {
            let (coupling, before) = (shift * b, inverse);
            inverse = 1.0 / (1.0 + shift * a - coupling * coupling * before);
            [coupling * before, inverse]
        });
        Shifted { rows: rows.collect() }
    }
}

impl Shifted {
    pub fn solve(&self, b: &[f64]) -> Vec<f64> {
        let mut carried = 0.0;
        let forward = b.iter().zip(&self.rows).map(|(b, [lower, inverse])| {
            carried = b - lower * carried;
            carried * inverse
        });
        let mut x: Vec<f64> = forward.collect();
        carried = 0.0;
        for (x, [lower, _]) in x.iter_mut().zip(&self.rows).rev() {
            *x -= carried;
            carried = lower * *x;
        }
        x
    }
}

impl Reduction {
    /// `None` if the matrix is not finite.
    pub fn new(mut a: Matrix) -> Option<Self> {
        if !a.is_finite() {
            return None;
        }
        let size = a.rows();
        let (mut diagonal, mut beside) = (Vec::new(), vec![0.0]);
        // A reflection subtracts y wᵀ + w yᵀ. That waits for the next one's pass over the matrix.
        let (mut y, mut w) = (vec![0.0; size], vec![0.0; size]);
        for k in 0..size {
            let row = a.row_mut(k);
            add_scaled(&mut row[k..], -y[k], &w[k..]);
            add_scaled(&mut row[k..], -w[k], &y[k..]);
            diagonal.push(row[k]);
            row[..=k].fill(0.0);
            beside.push(make_reflector(&mut row[k + 1..]));
            let (next, mut image) = (row.to_vec(), vec![0.0; size]);
            for i in k + 1..size {
                update_and_multiply(&mut a.row_mut(i)[i..], [&y[i..], &w[i..]], &next[i..], &mut image[i..]);
            }
            let half = dot(&image, &next) / 2.0;
            add_scaled(&mut image, -half, &next);
            (y, w) = (next, image);
        }
        beside.truncate(size);
        let overlaps = (0..size.div_ceil(4)).map(|group| {
            let rows = group_rows(&a, group);
            rows.map(|row| four_dots(rows, row))
        });
        let reduction = Self {
            tridiagonal: Tridiagonal::new(diagonal, beside),
            overlaps: overlaps.collect(),
            reflectors: a,
            rotation: None,
        };
        Some(Self { rotation: (size <= SMALL).then(|| reduction.multiplied_out()), ..reduction })
    }

    fn multiplied_out(&self) -> Matrix {
        let size = self.reflectors.rows();
        let mut columns = Vec::with_capacity(size + 1);
        for first in (0..size).step_by(2) {
            let mut pair: [Vec<f64>; 2] =
                [first, first + 1].map(|j| (0..size).map(|i| f64::from(i == j)).collect());
            // The later reflections leave these unit vectors as they are.
            (0..=first / 4).rev().for_each(|group| self.reflect(group, true, &mut pair));
            columns.extend(pair);
        }
        Matrix::from_fn(size, size, |i, j| columns[j][i])
    }

    /// The largest eigenvalue, or 0 if none is positive, and its unit vector by inverse iteration.
    pub(super) fn largest_eigenpair(&self) -> (f64, Vec<f64>) {
        let form = &self.tridiagonal;
        let mut x: Vec<f64> = (1..=form.diagonal.len()).map(|i| (i as f64).sqrt()).collect();
        let shifted = form.shifted(if form.largest > 0.0 { -(1.0 - 1e-10) / form.largest } else { 0.0 });
        for _ in 0..3 {
            x = shifted.solve(&x);
        }
        let [vector] = self.to_original([&scaled(1.0 / norm(&x), &x)]);
        (form.largest, vector)
    }

    /// Takes each vector x to the coordinates in which the matrix is tridiagonal: Qᵀ x.
    pub fn to_reduced<const N: usize>(&self, xs: [&[f64]; N]) -> [Vec<f64>; N] {
        if let Some(rotation) = &self.rotation {
            return in_one_pass(
                xs,
                |x| rotation.apply_transpose(x),
                |xs| rotation.apply_transpose_to_both(xs),
            );
        }
        let mut xs = xs.map(<[f64]>::to_vec);
        (0..self.overlaps.len()).for_each(|group| self.reflect(group, false, &mut xs));
        xs
    }

    /// Takes each vector x back to the original coordinates: Q x.
    pub fn to_original<const N: usize>(&self, xs: [&[f64]; N]) -> [Vec<f64>; N] {
        if let Some(rotation) = &self.rotation {
            return in_one_pass(xs, |x| rotation.apply(x), |xs| rotation.apply_to_both(xs));
        }
        let mut xs = xs.map(<[f64]>::to_vec);
        (0..self.overlaps.len()).rev().for_each(|group| self.reflect(group, true, &mut xs));
        xs
    }

    #[inline(never)]
    fn reflect(&self, group: usize, is_backwards: bool, xs: &mut [Vec<f64>]) {
        let (rows, [p, q, r, s]) = (group_rows(&self.reflectors, group), &self.overlaps[group]);
        let factors = |[mut a, mut b, mut c, mut d]: [f64; 4]| {
            if is_backwards {
                c -= r[3] * d;
                b -= q[3] * d + q[2] * c;
                a -= p[3] * d + p[2] * c + p[1] * b;
            } else {
                b -= q[0] * a;
                c -= r[0] * a + r[1] * b;
                d -= s[0] * a + s[1] * b + s[2] * c;
            }
            [-a, -b, -c, -d]
        };
        if let [x, y] = xs {
            let (x, y) = (&mut x[4 * group..], &mut y[4 * group..]);
            let [of_x, of_y] = four_dots_twice(rows, [x, y]);
            return add_four_rows_twice([x, y], [factors(of_x), factors(of_y)], rows);
        }
        for x in xs {
            let dots = four_dots(rows, &x[4 * group..]);
            add_four_rows(&mut x[4 * group..], factors(dots), rows);
        }
    }
}

/// The image of each vector. Two share their pass over the matrix.
#[inline(always)]
fn in_one_pass<const N: usize>(
    xs: [&[f64]; N],
    of_one: impl Fn(&[f64]) -> Vec<f64>,
    of_both: impl Fn([&[f64]; 2]) -> [Vec<f64>; 2],
) -> [Vec<f64>; N] {
    let [x, y] = xs[..] else { return xs.map(of_one) };
    let mut both = of_both([x, y]);
    std::array::from_fn(|i| std::mem::take(&mut both[i]))
}

/// Four reflectors from their diagonal on. The last row is zero, and fills up the last group.
#[inline(always)]
fn group_rows(reflectors: &Matrix, group: usize) -> [&[f64]; 4] {
    let row = |k: usize| &reflectors.row((4 * group + k).min(reflectors.rows() - 1))[4 * group..];
    [row(0), row(1), row(2), row(3)]
}

/// Replaces x by the y whose reflection takes it to the first axis, and returns where it lands.
fn make_reflector(x: &mut [f64]) -> f64 {
    let scale = largest_size(x.iter().copied());
    if scale < f64::MIN_POSITIVE {
        x.fill(0.0);
        return 0.0;
    }
    let mut y = scaled(1.0 / scale, x);
    let length = norm(&y).copysign(y[0]);
    y[0] += length;
    x.copy_from_slice(&scaled(1.0 / (length * y[0]).sqrt(), &y));
    -length * scale
}

/// One row of a symmetric A, from its diagonal on. Subtracts y wᵀ + w yᵀ, and then adds the share of
/// this row and of its mirror image to `image` = A x.
#[inline(never)]
fn update_and_multiply(row: &mut [f64], [y, w]: [&[f64]; 2], x: &[f64], image: &mut [f64]) {
    let (count, mut sums) = (row.len() / 4, f64x4::ZERO);
    let (rows, images) =
        (&mut row.as_chunks_mut::<4>().0[..count], &mut image.as_chunks_mut::<4>().0[..count]);
    let (ys, ws, xs) = (lanes::<4>(y, count), lanes::<4>(w, count), lanes::<4>(x, count));
    let (own_y, own_w, own_x) = (y[0], w[0], x[0]);
    for i in 0..count {
        let entries =
            f64x4::from(rows[i]) - (f64x4::from(ws[i]) * splat(own_y) + f64x4::from(ys[i]) * splat(own_w));
        rows[i] = entries.to_array();
        sums += entries * f64x4::from(xs[i]);
        images[i] = (f64x4::from(images[i]) + entries * splat(own_x)).to_array();
    }
    let mut sum = total(sums);
    for j in 4 * count..row.len() {
        row[j] -= w[j] * own_y + y[j] * own_w;
        sum += row[j] * x[j];
        image[j] += row[j] * own_x;
    }
    image[0] += sum - row[0] * own_x;
}

#[test]
fn the_reduced_matrix_acts_as_nalgebras_dense_one() {
    use nalgebra::{DMatrix, DVector};
    for (size, rank, scale) in
        [(1, 1, 1.0), (2, 2, 1.0), (4, 0, 1.0), (5, 2, 1e200), (8, 8, 1e-200), (23, 30, 1.0)]
    {
        let b = DMatrix::from_fn(rank, size, |i, j| ((3 * i * i + 7 * j * j + i * j + 1) as f64).sin());
        let (a, x) = (b.transpose() * b, DVector::from_fn(size, |i, _| (i as f64).cos()));
        let reduction = Reduction::new(Matrix::from_fn(size, size, |i, j| scale * a[(i, j)])).unwrap();
        let (t, [reduced]) = (&reduction.tridiagonal, reduction.to_reduced([x.as_slice()]));
        assert!((t.largest / scale - a.symmetric_eigenvalues().max()).abs() < 1e-12, "{size}");
        let (largest, mode) = reduction.largest_eigenpair();
        let mode = DVector::from(mode);
        assert!((&a * &mode - largest / scale * &mode).norm() + (mode.norm() - 1.0).abs() < 1e-11, "{size}");
        assert!((t.square(&reduced) / scale - x.dot(&(&a * &x))).abs() < 1e-11, "{size}");
        let [image, solved] = reduction
            .to_original([&t.apply(&reduced), &t.shifted(0.3 / scale).solve(&reduced)])
            .map(DVector::from);
        assert!((image / scale - &a * &x).norm() < 1e-12, "{size}");
        let reflecting = Reduction { rotation: None, ..reduction };
        let [once, _] = reflecting.to_reduced([x.as_slice(); 2]).map(DVector::from);
        let [back] = reflecting.to_original([&reduced]).map(DVector::from);
        assert!((once - DVector::from(reduced)).norm() < 1e-13 && (back - &x).norm() < 1e-13, "{size}");
        assert!((&solved + 0.3 * &a * &solved - x).norm() < 1e-12, "{size}");
    }
    assert!(Reduction::new(Matrix::from_fn(2, 2, |_, _| f64::NAN)).is_none());
}
