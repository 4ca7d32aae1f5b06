//! Operations on slices, and the SIMD kernels behind the matrix–vector products.

use wide::f64x4;

/// The products of several rows with `x`. Sharing each load of `x` keeps the arithmetic units busy.
#[inline]
pub(super) fn dots<const N: usize>(rows: [&[f64]; N], x: &[f64]) -> [f64; N] {
    let (lanes, tail) = x.as_chunks::<4>();
    let row_lanes = rows.map(|row| &row.as_chunks::<4>().0[..lanes.len()]);
    let mut sums = [f64x4::ZERO; N];
    for (i, lane) in lanes.iter().enumerate() {
        for (sum, row) in sums.iter_mut().zip(row_lanes) {
            *sum += f64x4::new(row[i]) * f64x4::new(*lane);
        }
    }
    std::array::from_fn(|k| {
        let [a, b, c, d] = sums[k].to_array();
        let rest: f64 = rows[k][4 * lanes.len()..].iter().zip(tail).map(|(a, b)| a * b).sum();
        (a + b) + (c + d) + rest
    })
}

/// Adds a combination of several rows to `sum`, which is read and written once for all of them.
#[inline]
pub(super) fn add_rows<const N: usize>(sum: &mut [f64], factors: [f64; N], rows: [&[f64]; N]) {
    let (lanes, tail) = sum.as_chunks_mut::<4>();
    let count = lanes.len();
    let row_lanes = rows.map(|row| &row.as_chunks::<4>().0[..count]);
    let splats = factors.map(f64x4::splat);
    for (i, lane) in lanes.iter_mut().enumerate() {
        let mut total = f64x4::new(*lane);
        for (factor, row) in splats.iter().zip(row_lanes) {
            total += *factor * f64x4::new(row[i]);
        }
        *lane = total.to_array();
    }
    for (i, entry) in tail.iter_mut().enumerate() {
        for (factor, row) in factors.iter().zip(rows) {
            *entry += factor * row[4 * count + i];
        }
    }
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    dots([a], b)[0]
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
    add_rows(sum, [factor], [term]);
}

pub fn scaled(factor: f64, values: &[f64]) -> Vec<f64> {
    values.iter().map(|value| factor * value).collect()
}

/// The linear combination of equally long vectors.
pub fn combine<const N: usize>(terms: [(f64, &[f64]); N]) -> Vec<f64> {
    let mut sum = vec![0.0; terms[0].1.len()];
    add_rows(&mut sum, terms.map(|term| term.0), terms.map(|term| term.1));
    sum
}

/// The product entry by entry.
pub fn product(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a * b).collect()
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
