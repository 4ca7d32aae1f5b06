//! The two loops in which the factorisation spends its time.
//!
//! On x86 they use 256-bit vectors where the processor has them. No product is fused with its sum, so
//! every platform finds the same bits.

use wide::f64x4;

use crate::linalg::kernels::splat;

/// Returns the rows of AᵀB, over the length of B.
#[inline(always)]
pub fn cross(a: &[f64x4], b: &[f64x4]) -> [f64x4; 4] {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V3::try_new() {
        return simd.vectorize(|| cross_by(a, b, |sum, factor, four| add_in_avx(simd, sum, factor, four)));
    }
    cross_by(a, b, add)
}

/// Adds A B to a strip, where B has these four rows.
#[inline(never)]
pub fn add_product(strip: &mut [f64x4], a: &[f64x4], b: &[f64x4; 4]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V3::try_new() {
        return simd.vectorize(|| {
            add_product_by(strip, a, b, |sum, factor, four| add_in_avx(simd, sum, factor, four))
        });
    }
    add_product_by(strip, a, b, add);
}

#[inline(always)]
fn add(sum: f64x4, factor: f64, four: f64x4) -> f64x4 {
    sum + splat(factor) * four
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn add_in_avx(simd: pulp::x86::V3, sum: f64x4, factor: f64, four: f64x4) -> f64x4 {
    use pulp::cast;
    cast(simd.add_f64x4(cast(sum), simd.mul_f64x4(simd.splat_f64x4(factor), cast(four))))
}

#[inline(always)]
fn cross_by(a: &[f64x4], b: &[f64x4], add: impl Fn(f64x4, f64, f64x4) -> f64x4) -> [f64x4; 4] {
    let (a, mut sums) = (&a[..b.len()], [f64x4::ZERO, f64x4::ZERO, f64x4::ZERO, f64x4::ZERO]);
    for i in 0..b.len() {
        let (factors, entries) = (a[i].as_array(), b[i]);
        sums[0] = add(sums[0], factors[0], entries);
        sums[1] = add(sums[1], factors[1], entries);
        sums[2] = add(sums[2], factors[2], entries);
        sums[3] = add(sums[3], factors[3], entries);
    }
    sums
}

#[inline(always)]
fn add_product_by(
    strip: &mut [f64x4],
    a: &[f64x4],
    &[p, q, r, s]: &[f64x4; 4],
    add: impl Fn(f64x4, f64, f64x4) -> f64x4,
) {
    let a = &a[..strip.len()];
    for i in 0..strip.len() {
        let factors = a[i].as_array();
        strip[i] = add(add(add(add(strip[i], factors[0], p), factors[1], q), factors[2], r), factors[3], s);
    }
}

#[test]
fn the_processors_own_vectors_give_the_same_bits() {
    let strip = |seed: usize| -> Vec<f64x4> {
        (0..37).map(|i| std::array::from_fn(|j| ((seed + i * i + 7 * j) as f64).sin()).into()).collect()
    };
    let (a, [mut own, mut plain]) = (strip(1), [strip(2), strip(2)]);
    let square = cross(&a, &own);
    assert_eq!(square, cross_by(&a, &own, add));
    add_product(&mut own, &a, &square);
    add_product_by(&mut plain, &a, &square, add);
    assert_eq!(own, plain);
}
