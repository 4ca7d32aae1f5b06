//! The largest eigenvalue of one symmetric operator against another, by Davidson's method.

use super::{Matrix, Reduction, add_scaled, combine, dot, scaled};

/// The estimate approaches from below, and is within about 2 % after this many.
const ITERATIONS: usize = 20;

/// The largest θ with A x = θ M x, and its x. `apply` gives A x and M x, and `precondition` roughly inverts M.
pub fn largest_eigenpair(
    size: usize,
    apply: &dyn Fn(&[f64]) -> [Vec<f64>; 2],
    precondition: &dyn Fn(&[f64]) -> Vec<f64>,
) -> (f64, Vec<f64>) {
    // M-orthonormal vectors, each with A and M times it, and the lower triangle of A in their basis.
    let (mut basis, mut projected): (Vec<[Vec<f64>; 3]>, Vec<Vec<f64>>) = Default::default();
    let mut next: Vec<f64> = (1..=size).map(|i| libm::sin(i as f64 * i as f64)).collect();
    let mut best = (0.0, next.clone());
    for _ in 0..ITERATIONS.min(size) {
        let length = dot(&next, &next);
        for [vector, _, weighted] in basis.iter().chain(&basis) {
            let overlap = dot(weighted, &next);
            add_scaled(&mut next, -overlap, vector);
        }
        let [image, weighted] = apply(&next);
        let scale = 1.0 / dot(&next, &weighted).sqrt();
        if !scale.is_finite() || dot(&next, &next) < 1e-20 * length {
            break;
        }
        basis.push([&next, &image, &weighted].map(|vector| scaled(scale, vector)));
        projected.push(basis.iter().map(|[vector, ..]| scale * dot(vector, &image)).collect());
        let small = Matrix::from_fn(basis.len(), basis.len(), |i, j| projected[i.max(j)][i.min(j)]);
        let Some((value, weights)) = Reduction::new(small).map(|small| small.largest_eigenpair()) else {
            break;
        };
        let mut ritz = [(); 3].map(|()| vec![0.0; size]);
        for (parts, weight) in basis.iter().zip(weights) {
            ritz.iter_mut().zip(parts).for_each(|(sum, part)| add_scaled(sum, weight, part));
        }
        let [vector, image, weighted] = ritz;
        next = precondition(&combine([(1.0, &image), (-value, &weighted)]));
        best = (value, vector);
    }
    best
}

#[test]
fn the_top_of_a_crowded_spectrum_is_found_to_two_per_cent() {
    // Second differences against twice the identity: the eigenvalues crowd up to 2.
    let apply = |x: &[f64]| {
        let at = |i: usize| x.get(i).copied().unwrap_or(0.0);
        [(0..x.len()).map(|i| 2.0 * x[i] - at(i + 1) - at(i.wrapping_sub(1))).collect(), scaled(2.0, x)]
    };
    let (largest, _) = largest_eigenpair(5000, &apply, &<[f64]>::to_vec);
    assert!((1.96..=2.0).contains(&largest), "{largest}");
    assert!((largest_eigenpair(2, &apply, &<[f64]>::to_vec).0 - 1.5).abs() < 1e-12);
}
