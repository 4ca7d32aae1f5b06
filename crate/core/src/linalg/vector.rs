//! Operations on slices, and the SIMD kernels behind the matrix–vector products.
//!
//! The loops are written out in full: the page is built for size, which unrolls nothing.

use wide::f64x4;

#[inline(always)]
fn lanes(values: &[f64], count: usize) -> &[[f64; 4]] {
    &values.as_chunks().0[..count]
}

/// `f64x4::splat` goes through memory when built for size.
#[inline(always)]
fn splat(value: f64) -> f64x4 {
    f64x4::new([value, value, value, value])
}

#[inline(always)]
fn total(sums: f64x4) -> f64 {
    let [a, b, c, d] = sums.to_array();
    (a + b) + (c + d)
}

/// The products of four rows with `x`. Sharing each load of `x` keeps the arithmetic units busy.
#[inline(always)]
pub(super) fn four_dots([a, b, c, d]: [&[f64]; 4], x: &[f64]) -> [f64; 4] {
    let count = x.len() / 4;
    let (xs, first, second, third, fourth) =
        (lanes(x, count), lanes(a, count), lanes(b, count), lanes(c, count), lanes(d, count));
    let mut sums = [f64x4::ZERO; 4];
    for i in 0..count {
        let x = f64x4::new(xs[i]);
        sums[0] += f64x4::new(first[i]) * x;
        sums[1] += f64x4::new(second[i]) * x;
        sums[2] += f64x4::new(third[i]) * x;
        sums[3] += f64x4::new(fourth[i]) * x;
    }
    let mut dots = [total(sums[0]), total(sums[1]), total(sums[2]), total(sums[3])];
    for i in 4 * count..x.len() {
        dots = [dots[0] + a[i] * x[i], dots[1] + b[i] * x[i], dots[2] + c[i] * x[i], dots[3] + d[i] * x[i]];
    }
    dots
}

/// Adds a combination of four rows to `sum`, which is read and written once for all of them.
#[inline(always)]
pub(super) fn add_four_rows(sum: &mut [f64], [p, q, r, s]: [f64; 4], [a, b, c, d]: [&[f64]; 4]) {
    let count = sum.len() / 4;
    let (first, second, third, fourth) = (lanes(a, count), lanes(b, count), lanes(c, count), lanes(d, count));
    let sums = &mut sum.as_chunks_mut::<4>().0[..count];
    for i in 0..count {
        let terms = (f64x4::new(first[i]) * splat(p) + f64x4::new(second[i]) * splat(q))
            + (f64x4::new(third[i]) * splat(r) + f64x4::new(fourth[i]) * splat(s));
        sums[i] = (f64x4::new(sums[i]) + terms).to_array();
    }
    for i in 4 * count..sum.len() {
        sum[i] += (a[i] * p + b[i] * q) + (c[i] * r + d[i] * s);
    }
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let count = b.len() / 4;
    let (left, right, mut sums) = (lanes(a, count), lanes(b, count), f64x4::ZERO);
    for i in 0..count {
        sums += f64x4::new(left[i]) * f64x4::new(right[i]);
    }
    (4 * count..b.len()).fold(total(sums), |sum, i| sum + a[i] * b[i])
}

pub fn norm(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

/// The largest absolute value. Unlike `f64::max`, it passes a NaN on.
pub fn largest_size(values: impl IntoIterator<Item = f64>) -> f64 {
    values
        .into_iter()
        .fold(0.0, |most, value| if value.abs() > most || value.is_nan() { value.abs() } else { most })
}

pub fn add_scaled(sum: &mut [f64], factor: f64, term: &[f64]) {
    let count = sum.len() / 4;
    let (sums, terms) = (&mut sum.as_chunks_mut::<4>().0[..count], lanes(term, count));
    for i in 0..count {
        sums[i] = (f64x4::new(sums[i]) + f64x4::new(terms[i]) * splat(factor)).to_array();
    }
    for i in 4 * count..sum.len() {
        sum[i] += term[i] * factor;
    }
}

pub fn scaled(factor: f64, values: &[f64]) -> Vec<f64> {
    let mut result = vec![0.0; values.len()];
    add_scaled(&mut result, factor, values);
    result
}

/// The linear combination of equally long vectors.
pub fn combine<const N: usize>(terms: [(f64, &[f64]); N]) -> Vec<f64> {
    let mut sum = if terms[0].0 == 1.0 { terms[0].1.to_vec() } else { scaled(terms[0].0, terms[0].1) };
    for (factor, term) in &terms[1..] {
        add_scaled(&mut sum, *factor, term);
    }
    sum
}

/// The product entry by entry.
pub fn product(a: &[f64], b: &[f64]) -> Vec<f64> {
    let mut result = a.to_vec();
    for (a, b) in result.iter_mut().zip(b) {
        *a *= b;
    }
    result
}

/// Σ wᵢ vᵢ².
pub fn weighted_square(weights: &[f64], values: &[f64]) -> f64 {
    dot(&product(weights, values), values)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_nan_is_never_hidden_by_the_maximum() {
        assert!(largest_size([1.0, f64::NAN, 2.0]).is_nan());
        assert_eq!(largest_size([1.0, -3.0, 2.0]), 3.0);
    }
}
