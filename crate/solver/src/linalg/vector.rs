//! Operations on slices, four entries at a time.

use std::array::from_fn;

use wide::f64x4;

use super::kernels::{lanes, splat, total};

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let count = b.len() / 4;
    let (left, right, mut sums) = (lanes::<4>(a, count), lanes::<4>(b, count), f64x4::ZERO);
    for i in 0..count {
        sums += f64x4::from(left[i]) * f64x4::from(right[i]);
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

/// The least and the greatest of finite values.
pub fn extremes(values: &[f64]) -> [f64; 2] {
    let (fours, rest) = values.as_chunks::<4>();
    let (mut low, mut high) = (splat(f64::MAX), splat(f64::MIN));
    for &four in fours {
        (low, high) = (low.fast_min(four.into()), high.fast_max(four.into()));
    }
    let least = low.as_array().iter().chain(rest).copied().fold(f64::MAX, f64::min);
    [least, high.as_array().iter().chain(rest).copied().fold(f64::MIN, f64::max)]
}

/// Replaces each entry of `values` by a function of it and of the same entry of `other`.
#[inline(always)]
pub fn update(values: &mut [f64], other: &[f64], function: impl Fn(f64x4, f64x4) -> f64x4) {
    let count = values.len() / 4;
    let (fours, others) = (&mut values.as_chunks_mut::<4>().0[..count], lanes::<4>(other, count));
    for i in 0..count {
        fours[i] = function(fours[i].into(), others[i].into()).to_array();
    }
    for i in 4 * count..values.len() {
        values[i] = function(splat(values[i]), splat(other[i])).to_array()[0];
    }
}

/// One pass over equally long vectors, which may change the `outputs` and gives the sums of what `work` returns.
/// As a function of its own, a browser optimises it at once.
#[inline(never)]
pub fn sweep<const I: usize, const O: usize, const S: usize>(
    inputs: [&[f64]; I],
    mut outputs: [&mut [f64]; O],
    work: impl Fn([f64x4; I], &mut [f64x4; O]) -> [f64x4; S],
) -> [f64; S] {
    let (length, mut sums) = (inputs[0].len(), [f64x4::ZERO; S]);
    let count = length / 4;
    let read: [&[[f64; 4]]; I] = from_fn(|k| lanes(inputs[k], count));
    let written = outputs.each_mut().map(|output| &mut output.as_chunks_mut::<4>().0[..count]);
    for i in 0..count {
        let mut results = from_fn(|k| written[k][i].into());
        let terms = work(from_fn(|k| read[k][i].into()), &mut results);
        sums = from_fn(|k| sums[k] + terms[k]);
        (0..O).for_each(|k| written[k][i] = results[k].to_array());
    }
    let mut sums = sums.map(total);
    for i in 4 * count..length {
        let mut results = from_fn(|k| splat(outputs[k][i]));
        let terms = work(from_fn(|k| splat(inputs[k][i])), &mut results);
        sums = from_fn(|k| sums[k] + terms[k].as_array()[0]);
        (0..O).for_each(|k| outputs[k][i] = results[k].as_array()[0]);
    }
    sums
}

/// `update` into a new vector, in one pass.
#[inline(always)]
pub fn zipped(a: &[f64], b: &[f64], function: impl Fn(f64x4, f64x4) -> f64x4) -> Vec<f64> {
    let count = a.len() / 4;
    let (left, right, mut fours) =
        (lanes::<4>(a, count), lanes::<4>(b, count), Vec::with_capacity(count + 1));
    for i in 0..count {
        fours.push(function(left[i].into(), right[i].into()).to_array());
    }
    let mut result = fours.into_flattened();
    for i in 4 * count..a.len() {
        result.push(function(splat(a[i]), splat(b[i])).to_array()[0]);
    }
    result
}

pub fn add_scaled(sum: &mut [f64], factor: f64, term: &[f64]) {
    update(sum, term, |sum, term| sum + term * splat(factor));
}

pub fn scaled(factor: f64, values: &[f64]) -> Vec<f64> {
    zipped(values, values, |value, _| value * splat(factor))
}

fn combine_two(p: f64, a: &[f64], q: f64, b: &[f64]) -> Vec<f64> {
    zipped(a, b, |a, b| a * splat(p) + b * splat(q))
}

/// The linear combination of two or more equally long vectors.
pub fn combine<const N: usize>(terms: [(f64, &[f64]); N]) -> Vec<f64> {
    let mut sum = combine_two(terms[0].0, terms[0].1, terms[1].0, terms[1].1);
    for (factor, term) in &terms[2..] {
        add_scaled(&mut sum, *factor, term);
    }
    sum
}

/// The product entry by entry.
pub fn product(a: &[f64], b: &[f64]) -> Vec<f64> {
    zipped(a, b, |a, b| a * b)
}

/// Returns the weighted sum of squares Σ wᵢ vᵢ².
pub fn weighted_square(weights: &[f64], values: &[f64]) -> f64 {
    let count = values.len() / 4;
    let (factors, fours, mut sums) = (lanes::<4>(weights, count), lanes::<4>(values, count), f64x4::ZERO);
    for i in 0..count {
        sums += f64x4::from(factors[i]) * f64x4::from(fours[i]) * f64x4::from(fours[i]);
    }
    (4 * count..values.len()).fold(total(sums), |sum, i| sum + weights[i] * values[i] * values[i])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_nan_is_never_hidden_by_the_maximum() {
        assert!(largest_size([1.0, f64::NAN, 2.0]).is_nan());
        assert_eq!(largest_size([1.0, -3.0, 2.0]), 3.0);
    }

    #[test]
    fn the_extremes_are_found_in_every_place() {
        for turn in 0..11 {
            let mut values = [3.0, -7.0, 1.0, 2.0, 9.0, 0.0, -1.0, 4.0, 5.0, 6.0, -2.0];
            values.rotate_left(turn);
            assert_eq!(extremes(&values), [-7.0, 9.0]);
        }
    }
}
