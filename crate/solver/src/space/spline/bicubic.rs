//! Arithmetic on the sixteen coefficients of a cell.
//!
//! nalgebra's products are general loops, which a build for size leaves as they are. These are written out.

use std::array::from_fn;
use std::sync::LazyLock;

use wide::f64x4;

use super::lattice::Cell;
use crate::linalg::splat;

/// A 4 × 4 matrix, column by column.
pub type Square = [[f64; 4]; 4];
/// The coefficients of a bicubic polynomial: a row for each spline in x, and a column for each in y.
pub type Polynomial = Square;

pub const ZERO: Square = [[0.0; 4]; 4];

/// In eighths: from a cell's coefficients to those of its halves, which share all rows but one.
const HALVES: [[f64; 4]; 5] = [
    [4.0, 4.0, 0.0, 0.0],
    [1.0, 6.0, 1.0, 0.0],
    [0.0, 4.0, 4.0, 0.0],
    [0.0, 1.0, 6.0, 1.0],
    [0.0, 0.0, 4.0, 4.0],
];

/// For the first and the second half: the matrix, and its transpose.
static HALVINGS: LazyLock<[[Square; 2]; 2]> = LazyLock::new(|| {
    [0, 1].map(|half| {
        let rows: Square = from_fn(|i| HALVES[i + half].map(|eighths| eighths / 8.0));
        [transposed(&rows), rows]
    })
});

#[inline(always)]
pub fn transposed([a, b, c, d]: &Square) -> Square {
    let row = |i: usize| [a[i], b[i], c[i], d[i]];
    [row(0), row(1), row(2), row(3)]
}

/// The product with a vector.
#[inline(always)]
pub fn mix([a, b, c, d]: &Square, [p, q, r, s]: [f64; 4]) -> f64x4 {
    (f64x4::from(*a) * splat(p) + f64x4::from(*b) * splat(q))
        + (f64x4::from(*c) * splat(r) + f64x4::from(*d) * splat(s))
}

/// xᵀ P y.
#[inline(always)]
pub fn between(x: [f64; 4], polynomial: &Polynomial, y: [f64; 4]) -> f64 {
    let [a, b, c, d] = (f64x4::from(x) * mix(polynomial, y)).to_array();
    (a + b) + (c + d)
}

/// Adds factor · x yᵀ.
#[inline(always)]
pub fn add_outer(sum: &mut Square, factor: f64, x: [f64; 4], y: [f64; 4]) {
    let x = f64x4::from(x) * splat(factor);
    for (column, entry) in sum.iter_mut().zip(y) {
        *column = (f64x4::from(*column) + x * splat(entry)).to_array();
    }
}

/// Adds A P B.
#[inline(never)]
pub fn add_sandwich(sum: &mut Square, left: &Square, middle: &Square, right: &Square) {
    for (column, factors) in sum.iter_mut().zip(right) {
        *column = (f64x4::from(*column) + mix(left, mix(middle, *factors).to_array())).to_array();
    }
}

/// Adds a polynomial to that of the quarter of its cell which is this cell of the next level.
pub fn add_to_child(sum: &mut Polynomial, parent: &Polynomial, [i, j]: Cell) {
    add_sandwich(sum, &HALVINGS[(i & 1) as usize][0], parent, &HALVINGS[(j & 1) as usize][1]);
}

/// The transpose of `add_to_child`, for loads.
pub fn add_to_parent(sum: &mut Polynomial, child: &Polynomial, [i, j]: Cell) {
    add_sandwich(sum, &HALVINGS[(i & 1) as usize][1], child, &HALVINGS[(j & 1) as usize][0]);
}

#[test]
fn a_quarter_of_a_cell_holds_the_same_function_and_passes_its_loads_back() {
    use nalgebra::Matrix4;

    use super::cubic::{four_values, values};
    let polynomial: Polynomial = from_fn(|j| from_fn(|i| ((1 + 3 * i + 7 * j * j) as f64).sin()));
    for cell in [[0, 0], [1, 0], [-2, 3], [-1, 5]] {
        let ([x, y], [mut child, mut load, mut raised]) = ([0.3, 0.85], [ZERO; 3]);
        let [above_x, above_y] = [(x, 0), (y, 1)].map(|(s, k)| values((s + f64::from(cell[k] & 1)) / 2.0));
        let value = above_x.dot(&(Matrix4::from(polynomial) * above_y));
        add_to_child(&mut child, &polynomial, cell);
        assert!((between(four_values(x), &child, four_values(y)) - value).abs() < 1e-14);
        add_outer(&mut load, 2.0, four_values(x), four_values(y));
        add_to_parent(&mut raised, &load, cell);
        assert!((Matrix4::from(raised) - 2.0 * above_x * above_y.transpose()).norm() < 1e-14);
    }
}
