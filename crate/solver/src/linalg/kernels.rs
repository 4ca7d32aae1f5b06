//! The SIMD loops behind the matrix products. Each works on four rows at once.
//!
//! They are written out in full: the page is built for size, which unrolls nothing.

use wide::{f64x2, f64x4};

type FourRows<'a> = [&'a [f64]; 4];

/// The first `count` groups of N entries. Slices of one known length need no bounds checks.
#[inline(always)]
pub(super) fn lanes<const N: usize>(values: &[f64], count: usize) -> &[[f64; N]] {
    &values.as_chunks().0[..count]
}

#[inline(always)]
fn lanes_of_rows<const N: usize>([a, b, c, d]: FourRows<'_>, count: usize) -> [&[[f64; N]]; 4] {
    [lanes(a, count), lanes(b, count), lanes(c, count), lanes(d, count)]
}

/// `f64x4::splat` goes through memory when built for size.
#[inline(always)]
pub fn splat(value: f64) -> f64x4 {
    f64x4::from([value, value, value, value])
}

#[inline(always)]
pub fn both(value: f64) -> f64x2 {
    f64x2::from([value, value])
}

#[inline(always)]
pub(super) fn total(sums: f64x4) -> f64 {
    let [a, b, c, d] = sums.to_array();
    (a + b) + (c + d)
}

/// The rows' products with `x`. Sharing each load of `x` keeps the arithmetic units busy.
#[inline(always)]
pub(super) fn four_dots(rows: FourRows<'_>, x: &[f64]) -> [f64; 4] {
    let count = x.len() / 4;
    let (xs, [a, b, c, d]) = (lanes::<4>(x, count), lanes_of_rows::<4>(rows, count));
    let mut sums = [f64x4::ZERO, f64x4::ZERO, f64x4::ZERO, f64x4::ZERO];
    for i in 0..count {
        let x = f64x4::from(xs[i]);
        sums[0] += f64x4::from(a[i]) * x;
        sums[1] += f64x4::from(b[i]) * x;
        sums[2] += f64x4::from(c[i]) * x;
        sums[3] += f64x4::from(d[i]) * x;
    }
    let mut sums = [folded(sums[0]), folded(sums[1]), folded(sums[2]), folded(sums[3])];
    if x.len() % 4 >= 2 {
        let (i, [a, b, c, d]) = (2 * count, lanes_of_rows::<2>(rows, x.len() / 2));
        let x = f64x2::from(lanes::<2>(x, x.len() / 2)[i]);
        sums[0] += f64x2::from(a[i]) * x;
        sums[1] += f64x2::from(b[i]) * x;
        sums[2] += f64x2::from(c[i]) * x;
        sums[3] += f64x2::from(d[i]) * x;
    }
    finish_dots(sums, rows, x)
}

#[inline(always)]
fn folded(sums: f64x4) -> f64x2 {
    let [a, b, c, d] = sums.to_array();
    f64x2::from([a, b]) + f64x2::from([c, d])
}

/// Sums each row's two lanes, with the last term if the count is odd.
#[inline(always)]
fn finish_dots([p, q, r, s]: [f64x2; 4], [a, b, c, d]: FourRows<'_>, x: &[f64]) -> [f64; 4] {
    let ([p, q], [r, s]) = (f64x2::transpose([p, q]), f64x2::transpose([r, s]));
    let (mut upper, mut lower) = (p + q, r + s);
    if x.len() % 2 == 1 {
        let i = x.len() - 1;
        upper += f64x2::from([a[i], b[i]]) * both(x[i]);
        lower += f64x2::from([c[i], d[i]]) * both(x[i]);
    }
    let ([p, q], [r, s]) = (upper.to_array(), lower.to_array());
    [p, q, r, s]
}

/// Back substitution for the first four unknowns of `x`, whose others are known. Each row of the upper
/// triangle starts at its diagonal entry.
#[inline(always)]
pub(super) fn substitute_four([p, q, r, s]: FourRows<'_>, x: &mut [f64]) {
    let Some(([a, b, c, d], rest)) = x.split_first_chunk_mut() else { return };
    let known = four_dots([&p[4..], &q[3..], &r[2..], &s[1..]], rest);
    *d = (*d - known[3]) / s[0];
    *c = (*c - known[2] - *d * r[1]) / r[0];
    *b = (*b - known[1] - *d * q[2] - *c * q[1]) / q[0];
    *a = (*a - known[0] - *d * p[3] - *c * p[2] - *b * p[1]) / p[0];
}

/// `four_dots` for two vectors. Their arithmetic passes while the rows come from memory.
#[inline(always)]
pub(super) fn four_dots_twice(rows: FourRows<'_>, [x, y]: [&[f64]; 2]) -> [[f64; 4]; 2] {
    let count = x.len() / 2;
    let (xs, ys, [a, b, c, d]) =
        (lanes::<2>(x, count), lanes::<2>(y, count), lanes_of_rows::<2>(rows, count));
    let (mut with_x, mut with_y) = ([f64x2::ZERO; 4], [f64x2::ZERO; 4]);
    for i in 0..count {
        let mut add = |row: usize, entries: [f64; 2]| {
            with_x[row] += f64x2::from(entries) * f64x2::from(xs[i]);
            with_y[row] += f64x2::from(entries) * f64x2::from(ys[i]);
        };
        add(0, a[i]);
        add(1, b[i]);
        add(2, c[i]);
        add(3, d[i]);
    }
    [finish_dots(with_x, rows, x), finish_dots(with_y, rows, y)]
}

/// Adds a combination of the rows to `sum`, which is read and written once for all of them.
#[inline(always)]
pub(super) fn add_four_rows(sum: &mut [f64], factors: [f64; 4], rows: FourRows<'_>) {
    let (count, [p, q, r, s]) = (sum.len() / 4, factors);
    let (sums, [a, b, c, d]) = (&mut sum.as_chunks_mut::<4>().0[..count], lanes_of_rows::<4>(rows, count));
    for i in 0..count {
        let terms = (f64x4::from(a[i]) * splat(p) + f64x4::from(b[i]) * splat(q))
            + (f64x4::from(c[i]) * splat(r) + f64x4::from(d[i]) * splat(s));
        sums[i] = (f64x4::from(sums[i]) + terms).to_array();
    }
    add_last_columns(sum, factors, rows, 4 * count);
}

#[inline(always)]
fn add_last_columns(sum: &mut [f64], [p, q, r, s]: [f64; 4], [a, b, c, d]: FourRows<'_>, first: usize) {
    for i in first..sum.len() {
        sum[i] += (a[i] * p + b[i] * q) + (c[i] * r + d[i] * s);
    }
}

/// `add_four_rows` for two sums.
#[inline(always)]
pub(super) fn add_four_rows_twice([x, y]: [&mut [f64]; 2], factors: [[f64; 4]; 2], rows: FourRows<'_>) {
    let count = x.len() / 2;
    let (xs, ys) = (&mut x.as_chunks_mut::<2>().0[..count], &mut y.as_chunks_mut::<2>().0[..count]);
    let [a, b, c, d] = lanes_of_rows::<2>(rows, count);
    let pairs = |[p, q, r, s]: [f64; 4]| [both(p), both(q), both(r), both(s)];
    let [for_x, for_y] = [pairs(factors[0]), pairs(factors[1])];
    for i in 0..count {
        let (a, b, c, d) = (f64x2::from(a[i]), f64x2::from(b[i]), f64x2::from(c[i]), f64x2::from(d[i]));
        let add = |sum: &mut [f64; 2], [p, q, r, s]: [f64x2; 4]| {
            *sum = (f64x2::from(*sum) + ((a * p + b * q) + (c * r + d * s))).to_array();
        };
        add(&mut xs[i], for_x);
        add(&mut ys[i], for_y);
    }
    add_last_columns(x, factors[0], rows, 2 * count);
    add_last_columns(y, factors[1], rows, 2 * count);
}
